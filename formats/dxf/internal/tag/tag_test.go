package tag

import (
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

func TestScannerReadsWhatEachStyleWrites(t *testing.T) {
	for name, style := range map[string]Style{
		"LF":         {newline: "\n"},
		"CRLF":       {newline: "\r\n", padded: true},
		"CR":         {newline: "\r"},
		"binary":     {newline: "\n", binary: true, wideCodes: true},
		"binary R12": {newline: "\n", binary: true},
	} {
		var data []byte
		if style.binary {
			data = []byte(binarySentinel)
		}
		numbers := Numbers{{group.Radius, 2.5}, {group.Color, -3}, {group.XLong, 70000}}
		data = style.Append(data, group.Type, []byte("SECTION"))
		for k, text := range []string{"2.5", "-3", "70000"} {
			data = style.Append(data, numbers[k].Code, []byte(text))
		}
		s, err := NewScanner(strings.NewReader(string(data)))
		if err != nil || s.Scan() != nil || string(s.Value) != "SECTION" {
			t.Fatalf("%s: cannot read the first tag of %q: %v", name, data, err)
		}
		if got := s.StyleOf(data[s.Start:]); got != style {
			t.Errorf("%s: the style is %+v", name, got)
		}
		for _, want := range numbers {
			err := s.Scan()
			value, ok := s.Float()
			if err != nil || !ok || (Number{s.Code, value}) != want {
				t.Errorf("%s: got group %d = %g (%v), want %v", name, s.Code, value, err, want)
			}
		}
	}
}

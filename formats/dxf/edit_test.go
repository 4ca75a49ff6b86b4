package dxf_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/compact"
)

func simplified(ctx context.Context, data []byte, options convert.Options) ([]byte, *convert.Report, error) {
	var out bytes.Buffer
	options.From, options.Stdin, options.Stdout = "dxf", bytes.NewReader(data), &out
	report, err := convert.Simplify(ctx, "-", "-", nil, options)
	return out.Bytes(), report, err
}

// inBinary encodes tags whose codes are those of the tests here.
func inBinary(text string, wide bool) string {
	data, lines := []byte("AutoCAD Binary DXF\r\n\x1a\x00"), strings.Split(text, "\n")
	for i := 0; i+1 < len(lines); i += 2 {
		code, number := sample.Must(strconv.Atoi(lines[i])), func() float64 { return sample.Must(strconv.ParseFloat(lines[i+1], 64)) }
		if !wide && code > 254 {
			data = append(data, 255)
		}
		if data = append(data, byte(code)); wide || code > 254 {
			data = append(data, byte(code>>8))
		}
		switch {
		case code >= 10 && code < 60:
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(number()))
		case code >= 60 && code < 80:
			data = binary.LittleEndian.AppendUint16(data, uint16(number()))
		case code == 90:
			data = binary.LittleEndian.AppendUint32(data, uint32(number()))
		default:
			data = append(append(data, lines[i+1]...), 0)
		}
	}
	return string(data)
}

func aroundAnOutline(version, outline string) string {
	return testkit.DXF("0 SECTION|2 HEADER|9 $ACADVER|1 " + version + "|0 ENDSEC|0 SECTION|2 ENTITIES|0 TEXT|10 1.50|20 2|1 é|" +
		outline + "|0 POINT|10 7|20 7.0|0 ENDSEC|0 EOF")
}

func withVertices(xs ...int) string {
	text := "0 POLYLINE|8 cut|62 3|66 1|10 0|20 0|30 0|70 0|1001 CAM|1000 deep"
	for _, x := range xs {
		text += fmt.Sprintf("|0 VERTEX|8 cut|10 %d|20 %d|30 0", x, max(x-40, 0))
	}
	return text + "|0 SEQEND|8 cut|6 BYLAYER"
}

func TestSimplifyWritesTheKindOfFileThatItRead(t *testing.T) {
	before := withVertices(0, 10, 20, 30, 40, 50)
	for version, after := range map[string]string{
		"AC1009": withVertices(0, 40, 50),
		"AC1032": "0 LWPOLYLINE|100 AcDbEntity|8 cut|62 3|100 AcDbPolyline|90 3|70 0|10 0|20 0|10 40|20 0|10 50|20 10|1001 CAM|1000 deep",
	} {
		for name, encode := range map[string]func(string) string{
			"plain":  strings.Clone,
			"CRLF":   func(s string) string { return "\xef\xbb\xbf" + strings.ReplaceAll(s, "\n", "\r\n") },
			"CR":     func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
			"remark": func(s string) string { return strings.ReplaceAll(s, "0\nPOINT", "999\nnext\n0\nPOINT") + "padding" },
			"binary": func(s string) string { return inBinary(s, version != "AC1009") },
			"UTF-16": func(s string) string {
				return sample.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
			},
		} {
			got, _, err := simplified(t.Context(), []byte(encode(aroundAnOutline(version, before))), convert.Options{})
			if want := encode(aroundAnOutline(version, after)); err != nil || string(got) != want {
				t.Errorf("%s, %s: %v\n%q\n%q", version, name, err, got, want)
			}
		}
	}
}

// FuzzSimplify requires that whatever can be simplified still reads afterwards, and has not grown without a reason.
func FuzzSimplify(f *testing.F) {
	for _, seed := range []string{
		testkit.Read(f, testkit.Data("plate.dxf")), aroundAnOutline("AC1009", withVertices(0, 10, 20, 50)),
		inBinary(aroundAnOutline("AC1015", withVertices(0, 10, 20, 50)), true),
		testkit.DXF(`0 SECTION|2 BLOCKS|0 BLOCK|2 b|0 LWPOLYLINE|5 A|39 2|70 1|10 0|20 0|42 1|10 4|20 0|10 4|20 2|10 4|20 4|230 -1|0 ENDBLK|0 ENDSEC
			0 SECTION|2 ENTITIES|0 INSERT|2 b|41 3|70 2|44 9|0 LINE|10 0|20 0|11 9|21 9|0 ELLIPSE|10 0|20 0|11 8|21 0|40 0.5|41 0|42 3
			0 SPLINE|71 2|40 0|40 0|40 0|40 1|40 1|40 1|10 9|20 9|10 12|20 3|10 20|20 9|30 1|0 ENDSEC|0 EOF`),
	} {
		for flags := range byte(4) {
			f.Add([]byte(seed), flags)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, flags byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond) // it keeps the fuzzer moving
		defer cancel()
		options := convert.Options{Form: compact.Form(flags&1) * compact.LinesAndArcs, Duplicates: convert.Duplicates(flags >> 1 & 1)}
		out, report, err := simplified(ctx, data, options)
		_, unreadable := dxf.Format().Reader.Read(ctx, bytes.NewReader(data), formats.ReadOptions{})
		if err != nil || unreadable != nil {
			return
		}
		if _, err := dxf.Format().Reader.Read(t.Context(), bytes.NewReader(out), formats.ReadOptions{}); err != nil {
			t.Fatalf("%v\n%q", err, out)
		}
		if len(out) > len(data) && flags&1 == 0 || report.Deviation > report.Tolerance && !report.Exact {
			t.Fatal(report)
		}
	})
}

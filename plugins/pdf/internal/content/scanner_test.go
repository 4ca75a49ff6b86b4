package content

import (
	"fmt"
	"strings"
	"testing"
)

func spell(t Token) string {
	if t.Kind == Number {
		return fmt.Sprint(t.Number)
	}
	words := []string{string(t.Text)}
	for _, item := range t.Items {
		words = append(words, spell(item))
	}
	return [...]string{Name: "name", String: "string", Array: "array", Dictionary: "dictionary", Operator: ""}[t.Kind] + "‹" + strings.Join(words, " ") + "›"
}

func scan(text string) (string, error) {
	var words []string
	s := NewScanner([]byte(text))
	for t := s.Next(); t.Kind != End; t = s.Next() {
		if t.Is("BI") {
			s.SkipImage()
		}
		words = append(words, spell(t))
	}
	return strings.Join(words, " "), s.Err()
}

var samples = map[string]string{
	"1 -.5 +2. --3 m%comment\rf*":                     "1 -0.5 2 -3 ‹m› ‹f*›",
	`/A#20b/C(a(b)\)\101\n)<4 14>Tj`:                  "name‹A b› name‹C› string‹a(b))A\n› string‹A@› ‹Tj›",
	"[1[/a]]<</K<41>>>":                               "array‹ 1 array‹ name‹a››› dictionary‹ name‹K› string‹A››",
	"BI /W 1 ID (\xffEI \x80\x81 EI\n1 w":             "‹BI› 1 ‹w›",
	"BI/F/A85 ID aEI\nb(c~>\nEI 1 w":                  "‹BI› 1 ‹w›",
	"BI/Filter[/ASCII85Decode/Fl]ID aEI\nb(c~>EI 1 w": "‹BI› 1 ‹w›",
}

func TestTokens(t *testing.T) {
	for text, want := range samples {
		if got, err := scan(text); got != want || err != nil {
			t.Errorf("%q gave %s, %v", text, got, err)
		}
	}
}

func TestWhatIsNotClosedIsAnError(t *testing.T) {
	for _, text := range []string{"(a", `(a\`, "<41", "<4x>", "[1", "<</A", "BI ID x", strings.Repeat("[", 1e6), "[" + strings.Repeat("1 ", 1e6) + "]"} {
		if _, err := scan(text); err == nil {
			t.Errorf("%.20q was accepted", text)
		}
	}
}

func FuzzScanner(f *testing.F) {
	for text := range samples {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s := NewScanner(data)
		for before := 0; s.Next().Kind != End; before = s.Offset() {
			if s.Offset() <= before || s.Offset() > len(data) {
				t.Fatalf("a token went from %d to %d", before, s.Offset())
			}
		}
	})
}

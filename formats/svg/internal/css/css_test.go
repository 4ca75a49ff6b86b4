package css_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
)

func TestWords(t *testing.T) {
	if got := css.Words(" a/**/ f(1, (2))/ 'x y',3px"); !slices.Equal(got, []string{"a", "f(1, (2))", "/", "'x y'", ",", "3px"}) {
		t.Errorf("%q", got)
	}
	if name, arguments, ok := css.Call(`PATH("\41 \"")`); !ok || name != "path" || css.Unquoted(arguments[0]) != `A"` {
		t.Errorf("%q %q", name, arguments)
	}
}

func TestQuantity(t *testing.T) {
	for text, want := range map[string]string{
		"1e1%": "20 true", "calc(1 + 2 * 3 - 8 / 4)": "5 true", "calc((1 + 2) * max(1, 2%))": "12 true", "clamp(1, 9, min(3, 4))": "3 true",
		"3px": "false", "calc(1 / 0)": "false", "calc(1 +)": "false", "calc(1 2 3)": "false", "sign(1)": "false", "": "false",
	} {
		got := "false"
		if value, ok := css.Quantity(text, css.Share(200)); ok {
			got = fmt.Sprint(value, ok)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestFontFaces(t *testing.T) {
	cascade := css.New(func(_, _ string) ([]int, bool) { return nil, true })
	cascade.AddSheet([]byte(`/* @font-face { font-family: Commented } */
		@FONT-FACE { src: local(x), url( "font-style.woff" ) format("woff"), url(data:;base64,AA==); Font-Family: "A;}" }
		@media screen { @font-face { font-weight: 100; font-weight: bold; src: url('data:;base64,AA
BB'), url(data:,C
D) } }
		@media speech { @font-face { font-family: Unused } }`), nil)
	want := []css.FontFace{
		{Descriptors: map[string]string{"font-family": `"A;}"`}, URLs: []string{"font-style.woff", "data:;base64,AA=="}},
		{Descriptors: map[string]string{"font-weight": "bold"}, URLs: []string{"data:;base64,AA\nBB", "data:,C\nD"}},
	}
	if got := cascade.FontFaces(); !reflect.DeepEqual(got, want) || cascade.Problems != nil {
		t.Errorf("got %q, with the problems %q", got, cascade.Problems)
	}
}

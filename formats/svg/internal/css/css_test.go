package css_test

import (
	"fmt"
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

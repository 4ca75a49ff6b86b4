package svg_test

import (
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/check"
)

func TestPathDataIsAsTightAsItCanBe(t *testing.T) {
	for given, want := range map[string]string{
		`d="M 0.5 0.5 L 50.25 50 L 49.75 50.5 L 49.75 60 L 1 60"`:        `d="M.5.5 50.25 50l-.5.5V60H1"`,
		`d="M20 20 C 21 25 25 25 26 20 C 27 15 29 15 30 20"`:             `d="M20 20c1 5 5 5 6 0s3-5 4 0"`,
		`d="M20 20 Q 22 25 24 20 Q 26 15 28 20 Q 30 25 32 20"`:           `d="M20 20q2 5 4 0t4 0 4 0"`,
		`d="M20 20 L 28 20 Q 24 29 20 20 Z M 21 21 L 22 21 L 22 22 Z"`:   `d="M28 20q-4 9-8 0zm-7 1h1v1z"`,
		`d="M20 20 A 2.5 2.5 0 1 1 23 20"`:                               `d="M20 20a2.5 2.5 0 1 1 3 0"`,
		`d="M20 20 A 2.5 2.5 0 0 0 25 20 V 9"`:                           `d="M20 20a2.5 2.5 0 0 0 5 0V9"`,
		`d="M20 20 A 1.5875 1.5875 0 0 0 20 23.175 A 1 1 0 0 0 20 20 Z"`: `a1.5875 1.5875 0 0 0-3.175 0 1.5875 1.5875 0 0 0 3.175 0z"`,
		`d="M20 20 A 1.5875 1.5875 0 0 1 23.175 20 A 1 1 0 0 1 20 20 Z"`: `cy="20" r="1.5875"`,
		`d="M20 20 A 8 3 0 0 1 36 20 A 8 3 0 0 1 20 20 Z"`:               `a8 3 0 0 1`,
		`d="M20 20 L 23.336 23 L 26.672 20 L 30.004 23"`:                 `d="M20 20l3.34 3 3.33-3L30 23"`,
	} {
		d, _ := check.Read(t, format, page("<path "+given+"/>"), none)
		if got, moved := check.Write(t, format, d, formats.WriteOptions{Slack: 0.01}); !strings.Contains(got, want) || moved > 0.01 {
			t.Errorf("%s moved by %g to\n%s", given, moved, got)
		}
	}
}

func TestSharedStylesAreSaidOnce(t *testing.T) {
	var paths string
	for _, fill := range []string{"red", "red", "red", "blue", "lime"} {
		paths += `<path d="M0 0H9V9z" stroke-width="2" opacity=".5" fill="` + fill + `"/>`
	}
	d, _ := check.Read(t, format, page(paths), none)
	text, _ := check.Write(t, format, d, formats.WriteOptions{})
	if strings.Count(text, "stroke-width") != 1 || strings.Count(text, "#ff0000") != 1 || strings.Count(text, ` opacity=`) != 5 {
		t.Error(text)
	}
	back, _ := check.Read(t, format, text, none)
	for i, s := range back.Shapes {
		if want := d.Shapes[i].Style; s.Style.Fill != want.Fill || s.Style.Width != want.Width || s.Style.Transparency != want.Transparency {
			t.Errorf("shape %d has %+v", i, s.Style)
		}
	}
}

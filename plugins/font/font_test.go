package font_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/font"
)

func TestText(t *testing.T) {
	var notes formats.Notes
	set := func(options map[string]string) (*formats.Drawing, error) {
		return font.Format().Reader.Read(t.Context(), bytes.NewReader(gomono.TTF), formats.ReadOptions{Options: options, Notes: &notes})
	}
	d, err := set(map[string]string{"text": `B B\nB漢`, "size": "72pt"})
	if err != nil || d.Validate() != nil || len(d.Shapes) != 3 || len(d.Shapes[0].Curves) != 3 || notes.List()[0].Level != formats.Skipped {
		t.Fatal(d, notes.List(), err)
	}
	first := func(i int) (x, y float64) { p := d.Shapes[i].Curves[0].Points[0]; return p.X, p.Y }
	x0, y0 := first(0)
	x1, _ := first(1)
	// Go Mono advances by 1229 of its 2048 units.
	if x2, y2 := first(2); math.Abs(x1-x0-2*25.4*1229/2048) > 1e-12 || x2 != x0 || y2 > y0-25.4 || d.Shapes[0].Curves[0].Bounds().Max.Y < 15 {
		t.Error(x0, y0, x1, x2, y2)
	}
	for _, wrong := range []map[string]string{nil, {"text": "a", "size": "big"}, {"text": "a", "index": "1"}} {
		if _, err := set(wrong); !errors.Is(err, formats.ErrOption) {
			t.Error(wrong, err)
		}
	}
}

// set returns the left and right edge of each glyph, in the font's unit.
func set(t *testing.T, file, text string, settings ...string) (edges string, d *formats.Drawing, err error) {
	t.Helper()
	options := map[string]string{"text": text, "size": "1000mm"}
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		options[key] = value
	}
	d, err = font.Format().Reader.Read(t.Context(), strings.NewReader(testkit.Read(t, "testdata", file)), formats.ReadOptions{Options: options})
	for i := 0; err == nil && i < len(d.Shapes); i++ {
		box := d.Shapes[i].Curves[0].Bounds()
		edges += fmt.Sprintf(" %.5g-%.5g", box.Min.X, box.Max.X)
	}
	return strings.TrimSpace(edges), d, err
}

func TestShaping(t *testing.T) {
	for name, c := range map[string]struct{ file, text, setting, want string }{
		"fractions":        {"fractional.otf", "Z", "", "0-416"},
		"Cyrillic kerning": {"cyrillic-kerning.otf", "ГА", "", "0-500 480-980"},
		"a ligature":       {"sample.ttf", "fi", "", "0-120"},
		"no ligature":      {"sample.ttf", "fi", "features=-liga", "0-100 300-410"},
		"Arabic":           {"sample.ttf", "بب", "", "0-220 300-510"},
		"digits in Arabic": {"sample.ttf", "بب 12", "", "0-130 300-440 900-1120 1200-1410"},
		"Arabic in Latin":  {"sample.ttf", "f بب", "", "0-100 600-820 900-1110"},
		"digits between":   {"sample.ttf", "f بب 12 f", "", "0-100 600-730 900-1040 1500-1720 1800-2010 2400-2500"},
		"a variable font":  {"sample.ttf", "ii", "axes=wght=600", "0-135 325-460"},
	} {
		if got, _, err := set(t, c.file, c.text, c.setting); got != c.want {
			t.Errorf("%s: got %s, want %s; %v", name, got, c.want, err)
		}
	}
	for setting, want := range map[string]string{"axes=wght=900": "it has wght=400 to 800", "axes=wdth=1": "wdth=1", "features=[": "no feature"} {
		if _, _, err := set(t, "sample.ttf", "i", setting); !errors.Is(err, formats.ErrOption) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", setting, err)
		}
	}
}

func TestImpliedPointsKeepTheirHalves(t *testing.T) {
	if _, d, err := set(t, "sample.ttf", "n"); err != nil || !slices.Contains(d.Shapes[0].Curves[0].Points, geom.Pt(50.5, 301)) {
		t.Error(d, err)
	}
}

func TestDamagedFonts(t *testing.T) {
	whole, r := []byte(testkit.Read(t, "testdata", "sample.ttf")), sample.New(1)
	options := formats.ReadOptions{Options: map[string]string{"text": "fi بب n", "axes": "wght=500"}}
	if _, err := font.Format().Reader.Read(t.Context(), bytes.NewReader(whole[:len(whole)-40]), options); err == nil {
		t.Error("a truncated font was read")
	}
	for range 2000 {
		data := slices.Clone(whole)
		data[200+r.IntN(len(data)-200)] = byte(r.IntN(256))
		if d, err := font.Format().Reader.Read(t.Context(), bytes.NewReader(data), options); err == nil && d.Validate() != nil {
			t.Fatal(d.Validate())
		}
	}
}

func TestTextGoesOnAfterEachKindOfSeparator(t *testing.T) {
	for _, separator := range []string{"\u2029", "\u2028", "\u0085", "\r\n"} {
		got, d, err := set(t, "sample.ttf", "f"+separator+"f")
		if got != "0-100 0-100" || d.Shapes[1].Curves[0].Bounds().Max.Y >= d.Shapes[0].Curves[0].Bounds().Max.Y {
			t.Errorf("%q: got %s, not a letter on each of two lines; %v", separator, got, err)
		}
	}
}

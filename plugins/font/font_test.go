package font_test

import (
	"bytes"
	"errors"
	"math"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/mdspline/mdspline/formats"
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

package stroke_test

import (
	"testing"

	"github.com/mdspline/mdspline/internal/geometry/stroke"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestStrays(t *testing.T) {
	p := geom.Pt
	flat, pointed := sample.Polyline(false, p(0, 0), p(10, 30), p(10.01, 30), p(20, 0)), sample.Polyline(false, p(0, 0), p(10, 30), p(20, 0))
	straight, hooked := sample.Polyline(false, p(0, 0), p(20, 0)), sample.Polyline(false, p(0, 0), p(19.9, 0), p(20, 0.09))
	for name, c := range map[string]struct {
		places []geom.Point
		want   bool
	}{
		"a flat tip becomes a spike":  {stroke.Pen{HalfWidth: 2, MiterLimit: 4}.Strays(flat, pointed, 0.1), true},
		"round joins have no tips":    {stroke.Pen{HalfWidth: 2}.Strays(flat, pointed, 0.1), false},
		"a thin stroke's do not show": {stroke.Pen{HalfWidth: 0.03, MiterLimit: 4}.Strays(flat, pointed, 0.1), false},
		"nothing has changed":         {stroke.Pen{HalfWidth: 2, MiterLimit: 4, FlatEnds: true}.Strays(flat, flat, 0.1), false},
		"a flat end turns":            {stroke.Pen{HalfWidth: 2, FlatEnds: true}.Strays(hooked, straight, 0.1), true},
		"a round one may":             {stroke.Pen{HalfWidth: 2}.Strays(hooked, straight, 0.1), false},
	} {
		if (c.places != nil) != c.want {
			t.Errorf("%s: %v", name, c.places)
		}
	}
}

package formats_test

import (
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

func fade() []formats.Stop { return []formats.Stop{{Opacity: 1}, {Offset: 1}} }

func TestLineOfASkewedGradientGivesTheSameOffsets(t *testing.T) {
	skew := geom.Transform{X: geom.Pt(2, 1), Y: geom.Pt(3, -1), Z: geom.Point{Z: 1}, Origin: geom.Pt(5, 7)}
	from, to := formats.LinearGradient(geom.Pt(0, 0), geom.Pt(4, 0), fade()...).Transformed(skew).Line()
	along := to.Sub(from)
	for _, p := range []geom.Point{geom.Pt(0, 9), geom.Pt(1, -3), geom.Pt(4, 2)} {
		if offset := skew.Apply(p).Sub(from).Dot(along) / along.Dot(along); math.Abs(offset-p.X/4) > 1e-12 {
			t.Errorf("%v has the offset %g", p, offset)
		}
	}
}

func TestTransformKeepsGradientsShared(t *testing.T) {
	paint := formats.RadialGradient(geom.Pt(1, 2), 3, fade()...).Paint()
	d := &formats.Drawing{Shapes: []formats.Shape{{Style: &formats.Style{Fill: paint}}, {Style: &formats.Style{Stroke: paint}}}}
	moved := d.Transform(geom.Translation(geom.Pt(10, 0))).Shapes
	if g := moved[0].Style.Fill.Gradient; g != moved[1].Style.Stroke.Gradient || g.Transform.Origin != geom.Pt(11, 2) {
		t.Errorf("got %+v and %+v", g, moved[1].Style.Stroke.Gradient)
	}
	if paint.Gradient.Transform.Origin != geom.Pt(1, 2) {
		t.Error("the source has moved")
	}
	if flat := d.Transform(geom.Scaling(1, 0, 1)); flat.Shapes[0].Style.Fill.Gradient != nil || flat.Validate() != nil {
		t.Error("a gradient without an area is left")
	}
}

func TestBadGradientsAndGroupsAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*formats.Gradient, *formats.Group){
		"no size": func(g *formats.Gradient, _ *formats.Group) { g.Transform.X = geom.Point{} },
		"gradient has no size": func(g *formats.Gradient, _ *formats.Group) {
			g.Radial, g.Transform.Origin.X = false, 1e20
		},
		"focus":                   func(g *formats.Gradient, _ *formats.Group) { g.FocalRadius = -1 },
		"spread":                  func(g *formats.Gradient, _ *formats.Group) { g.Spread = "wrap" },
		"two stops":               func(g *formats.Gradient, _ *formats.Group) { g.Stops = g.Stops[:1] },
		"stops[1] has an offset":  func(g *formats.Gradient, _ *formats.Group) { g.Stops[0].Offset, g.Stops[1].Offset = 1, 0 },
		"stops[0] has an opacity": func(g *formats.Gradient, _ *formats.Group) { g.Stops[0].Opacity = math.NaN() },
		"nested":                  func(_ *formats.Gradient, g *formats.Group) { g.Parent = g },
		"group's transparency":    func(_ *formats.Gradient, g *formats.Group) { g.Transparency = 2 },
	} {
		shape := formats.Shape{Group: &formats.Group{}, Style: &formats.Style{Fill: formats.RadialGradient(geom.Pt(0, 0), 1, fade()...).Paint()}}
		spoil(shape.Style.Fill.Gradient, shape.Group)
		if err := (&formats.Drawing{Shapes: []formats.Shape{shape}}).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

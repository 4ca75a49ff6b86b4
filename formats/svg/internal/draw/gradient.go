package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// placed returns a paint whose gradient, if it has one, lies where a shape shows it. The curves are in user space.
// The opacity is that of the fill or the stroke: it goes into the stops, and is yet to be applied to the plain colour.
func (p *painter) placed(paint style.Paint, opacity float64, s *style.State, curves []md.Curve) style.Paint {
	t := paint.Template
	if t == nil {
		return paint
	}
	plain := style.Paint{Paint: paint.Paint, Loss: paint.Loss}
	if !p.canvas.keepsWholePaint() {
		plain.Loss = &report.Gradient
		return plain
	}
	frame, space := s.Frame, s.Transform
	if string(t.Attributes["gradientUnits"]) != "userSpaceOnUse" {
		box := p.paintBox(curves)
		if size := box.Size(); !(size.X > 0 && size.Y > 0) {
			return style.Paint{Paint: paint.Fallback}
		}
		frame.Viewport = geom.Pt(1, 1)
		space = unitSquareTo(box).Then(space)
	}
	g := p.unplaced(t, frame)
	if g == nil {
		plain.Paint = style.PaintOf(t.Stops[len(t.Stops)-1])
		return plain
	}
	if g = g.Transformed(p.gradientTransform(t, s.Frame).Then(space)); g == nil {
		return style.Paint{}
	}
	g.Stops = slices.Clone(t.Stops)
	for i := range g.Stops {
		g.Stops[i].Opacity *= opacity
	}
	if spread := formats.Spread(t.Attributes["spreadMethod"]); spread == formats.Reflect || spread == formats.Repeat {
		g.Spread = spread
	}
	plain.Gradient = p.gradients.Share(g)
	return plain
}

// paintBox returns the box that lays out a gradient. A run of text takes that of its whole element.
func (p *painter) paintBox(curves []md.Curve) geom.Box {
	if p.textBox != nil {
		return p.textBox()
	}
	return md.Bounds(curves)
}

func unitSquareTo(box geom.Box) geom.Transform {
	return geom.Scaling(box.Size().X, box.Size().Y, 1).Then(geom.Translation(box.Min))
}

// unplaced returns a gradient as its own coordinates give it, without stops. It returns nil if that has no extent.
func (p *painter) unplaced(t *style.Template, frame syntax.Frame) *formats.Gradient {
	frame.FontSize = p.walker.Styles.At(t.Node).FontSize
	length := func(name string, a syntax.Axis, otherwise float64) float64 {
		text := t.Attributes[name]
		if text == nil {
			return otherwise
		}
		value, ok := frame.Length(text, a)
		if !ok || !geom.Pt(value, 0).Valid() {
			p.log.At(report.Length, t.Node, text)
			return otherwise
		}
		return value
	}
	point := func(x, y string, otherwise geom.Point) geom.Point {
		return geom.Pt(length(x, syntax.Across, otherwise.X), length(y, syntax.Down, otherwise.Y))
	}
	if !t.Radial {
		from, to := point("x1", "y1", geom.Point{}), point("x2", "y2", geom.Pt(frame.Viewport.X, 0))
		if from == to {
			return nil
		}
		return formats.LinearGradient(from, to)
	}
	half, _ := frame.Length([]byte("50%"), syntax.Diagonal)
	center, radius := point("cx", "cy", frame.Viewport.Scale(0.5)), length("r", syntax.Diagonal, half)
	g := formats.RadialGradient(center, radius)
	g.Focus = point("fx", "fy", center).Sub(center).Scale(1 / radius)
	g.FocalRadius = max(length("fr", syntax.Diagonal, 0), 0) / radius
	if radius <= 0 || !g.Focus.Valid() || g.FocalRadius > geom.MaxCoordinate {
		return nil
	}
	return g
}

// gradientTransform returns a gradient's own transform. The attribute gradientTransform takes the place of transform.
func (p *painter) gradientTransform(t *style.Template, frame syntax.Frame) geom.Transform {
	e := *p.walker.Styles.At(t.Node).Element
	e.Values[property.Transform] = t.Attributes["gradientTransform"]
	return geometry.Transform(p.log, &e, &frame, geom.Box{Max: frame.Viewport}, geom.Identity())
}

// countStops bounds the work on gradients, of which each shape may have its own copy.
func (p *painter) countStops(n int32, s *formats.Style) error {
	const mostStops = 5_000_000
	for _, g := range [2]*formats.Gradient{s.Fill.Gradient, s.Stroke.Gradient} {
		if g != nil {
			p.stops += len(g.Stops)
		}
	}
	if p.stops > mostStops {
		return p.tree.Errorf(n, "the shapes' gradients add up to more than the limit of 5 million stops")
	}
	return nil
}

package draw

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// styleKey holds everything that a formats.Style is made from, so that shapes with equal keys can share one.
type styleKey struct {
	style.Look
	scale      float64 // from user space to the drawing
	dashScale  float64 // the same, with pathLength
	nonScaling bool
	stretch    [2]geom.Point // where an uneven scale sends the axes, if that is kept
}

// styleOf returns the style for a shape whose curves are in user space, and notes what the style cannot carry.
func (p *painter) styleOf(s *style.State, curves []md.Curve) *formats.Style {
	e := s.Element
	key := styleKey{Look: s.Look}
	key.Fill = p.placed(key.Resolved(key.Fill), key.FillOpacity, s, curves)
	if key.Strokes(e) {
		key.Stroke = p.placed(key.Resolved(key.Stroke), key.StrokeOpacity, s, curves)
		p.scaleStroke(&key, s, curves)
	} else {
		key.Stroke = style.Paint{}
	}
	for _, paint := range [2]style.Paint{key.Fill, key.Stroke} {
		if paint.Loss != nil {
			p.log.Put(*paint.Loss, 1)
		}
	}
	if s.TakesMarkers() && !p.options.Annotations {
		p.log.Put(report.Markers, 1)
	}
	if s.Crisp && key.Fills() {
		p.canvas.noteCrispEdges()
	}
	if s.PaintOrder.HasStrokeFirst() && !p.splitsPaints() && key.Fills() && key.Strokes(e) {
		p.log.At(report.PaintOrder, e.Node, nil)
	}
	shared := p.styles[key]
	if shared == nil {
		if len(p.styles) > mostCached {
			clear(p.styles)
		}
		shared = key.style()
		p.styles[key] = shared
	}
	return shared
}

// scaleStroke sets how a stroke's width and dashes scale into the drawing. Under an uneven scale the width takes the
// geometric mean of the two scales.
func (p *painter) scaleStroke(key *styleKey, s *style.State, curves []md.Curve) {
	e := s.Element
	const evenEnough = 2.002 // For scales a and b this is (a² + b²) / ab, when they are 4% apart.
	key.scale = math.Sqrt(math.Abs(s.Transform.Determinant()))
	key.nonScaling = e.HasNonScalingStroke() || e.IsHairline()
	if key.nonScaling {
		key.scale = p.screenPixel()
	} else if hasTurnedSquares(s, curves) && key.scale > 0 {
		p.keepTurn(key, s)
	} else if p.keepsStretch {
		key.stretch = unevenPart(s.Transform, key.scale)
	} else if x, y := s.Transform.X, s.Transform.Y; x.Dot(x)+y.Dot(y) > evenEnough*key.scale*key.scale {
		p.log.Put(report.UnevenScale, 1)
	}
	if e.IsHairline() {
		key.Width = 0
	}
	key.dashScale = key.scale
	text := e.Values[property.PathLength]
	if key.Dashes == nil || text == nil {
		return
	}
	stated, unit, ok := syntax.Measure(text)
	if !ok || unit != "" || !(stated > 0) {
		p.log.At(report.PathLength, e.Node, text)
		return
	}
	length := 0.0
	for _, c := range curves {
		length += c.Bezier().Length()
	}
	key.dashScale *= length / stated
}

// screenPixel returns the size of a pixel of the screen in the drawing, whatever the option DPI says.
func (p *painter) screenPixel() float64 {
	return formats.Pixel.Millimetres() / p.walker.Page.Units.Millimetres()
}

// hasTurnedSquares reports whether a shape has dots with square caps, whose sides do not follow the drawing's axes.
func hasTurnedSquares(s *style.State, curves []md.Curve) bool {
	const straightEnough = 1e-9
	x := s.Transform.X
	return s.Look.Cap == "square" && math.Abs(x.X*x.Y) > straightEnough*x.Dot(x) && slices.ContainsFunc(curves, formats.IsDot)
}

// keepTurn has the stroke drawn in the directions of user space, since a dot has no direction of its own.
func (p *painter) keepTurn(key *styleKey, s *style.State) {
	if p.keepsStretch {
		key.stretch = [2]geom.Point{s.Transform.X.Scale(1 / key.scale), s.Transform.Y.Scale(1 / key.scale)}
	} else {
		p.log.At(report.TurnedDot, s.Element.Node, nil)
	}
}

func (key *styleKey) style() *formats.Style {
	own := &formats.Style{
		Fill: key.Solid(key.Fill, key.FillOpacity), Stroke: key.Solid(key.Stroke, key.StrokeOpacity),
		EvenOdd: key.EvenOdd, Transparency: 1 - key.Opacity,
	}
	if loss := key.Fill.Loss; loss != &report.Gradient && loss != &report.GradientPart { // A gradient's mean has its opacity.
		own.StandsIn = loss != nil
	}
	if own.Stroke.Opacity == 0 {
		return own
	}
	own.Width = key.Width * key.scale
	own.NonScaling = key.nonScaling
	own.Cap = key.Cap
	own.Join = key.Join
	if key.stretch != [2]geom.Point{} {
		own.Stretch = &geom.Transform{X: key.stretch[0], Y: key.stretch[1], Z: geom.Point{Z: 1}}
	}
	if key.MiterLimit != 4 {
		own.MiterLimit = key.MiterLimit
	}
	if key.Dashes != nil {
		own.DashOffset = key.DashOffset * key.dashScale
		for _, length := range *key.Dashes {
			own.Dashes = append(own.Dashes, length*key.dashScale)
		}
	}
	return own
}

// unevenPart returns the images of the axes under a transform that is divided by its mean scale, or zeros if it keeps
// circles round.
func unevenPart(t geom.Transform, scale float64) (axes [2]geom.Point) {
	const even = 2 + 1e-13 // The squared lengths of the two axes add up to 2 for a similarity.
	x := t.X.Scale(1 / scale)
	y := t.Y.Scale(1 / scale)
	if x.Valid() && y.Valid() && x.Dot(x)+y.Dot(y) > even {
		return [2]geom.Point{x, y}
	}
	return axes
}

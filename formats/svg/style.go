package svg

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type styleKey struct {
	style.Look
	scale      float64 // from user space to the drawing
	dashScale  float64 // the same, with pathLength
	nonScaling bool
	stretch    [2]geom.Point // where an uneven scale sends the axes, if that is kept
}

// style returns the shared style for a shape with curves in user space. A stroke under an uneven scale gets the mean width.
func (r *reading) style(e *property.Element, s *style.State, curves []md.Curve) *formats.Style {
	key := styleKey{Look: s.Look}
	key.Fill = key.Fill.WithoutGradient()
	key.Stroke = key.Stroke.WithoutGradient()
	if key.Strokes(e) {
		r.scaleStroke(&key, e, s, curves)
	} else {
		key.Stroke = style.Paint{}
	}
	for _, p := range [2]style.Paint{key.Fill, key.Stroke} {
		if p.Loss != nil {
			r.Notes.Put(*p.Loss, 1)
		}
	}
	if r.takesMarkers(e, s) && !r.Annotations {
		r.Notes.Put(report.Markers, 1)
	}
	if s.Crisp && key.Fills() && r.purpose == toDraw {
		r.Notes.Put(report.Crisp, 1)
	}
	if s.PaintOrder.HasStrokeFirst() && !r.splitsPaints() && key.Fills() && key.Strokes(e) {
		r.log.At(report.PaintOrder, e.Node, nil)
	}
	shared := r.styles[key]
	if shared == nil {
		if len(r.styles) > mostCached {
			clear(r.styles)
		}
		shared = key.style()
		r.styles[key] = shared
	}
	return shared
}

func (r *reading) scaleStroke(key *styleKey, e *property.Element, s *style.State, curves []md.Curve) {
	const evenEnough = 2.002 // the axes' squares, over their product: scales that are 4% apart
	key.scale = math.Sqrt(math.Abs(s.Transform.Determinant()))
	key.nonScaling = string(e.Values[property.VectorEffect]) == "non-scaling-stroke" || e.IsHairline()
	if key.nonScaling {
		key.scale = formats.Pixel.Millimetres() / r.drawing.Units.Millimetres() // a screen's, whatever --dpi says
	} else if r.StrokeOutlines || r.purpose == toMask && r.Clips {
		key.stretch = unevenPart(s.Transform, key.scale)
	} else if x, y := s.Transform.X, s.Transform.Y; x.Dot(x)+y.Dot(y) > evenEnough*key.scale*key.scale {
		r.Notes.Put(report.UnevenScale, 1)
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
		r.log.At(report.PathLength, e.Node, text)
		return
	}
	length := 0.0
	for _, c := range curves {
		length += c.Bezier().Length()
	}
	key.dashScale *= length / stated
}

func (key *styleKey) style() *formats.Style {
	own := &formats.Style{
		Fill: key.Solid(key.Fill, key.FillOpacity), Stroke: key.Solid(key.Stroke, key.StrokeOpacity),
		EvenOdd: key.EvenOdd, Transparency: 1 - key.Opacity,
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

// unevenPart returns where a transform sends the axes, apart from its mean scale, or zeros if it keeps circles round.
func unevenPart(t geom.Transform, scale float64) (axes [2]geom.Point) {
	const even = 2 + 1e-13 // the sum of the axes' squares, which is 2 for a similarity
	x := t.X.Scale(1 / scale)
	y := t.Y.Scale(1 / scale)
	if x.Valid() && y.Valid() && x.Dot(x)+y.Dot(y) > even {
		return [2]geom.Point{x, y}
	}
	return axes
}

// splitsPaints reports whether a stroke that is painted under its fill becomes a shape of its own.
func (r *reading) splitsPaints() bool { return (r.StrokeOutlines || r.paintsAsSeen()) && r.judges() }

// paintsAsSeen reports whether context paints and the order of painting are followed, and not only noted.
func (r *reading) paintsAsSeen() bool { return (r.Annotations || r.Text) }

// clipLook is that of a shape that clips, whose own paint does not count.
func clipLook(evenOdd bool) style.Look {
	l := style.InitialLook()
	l.Fill = style.Paint{Paint: formats.Solid(white)}
	l.EvenOdd = evenOdd
	return l
}

// mostCached bounds each cache of things that shapes share.
const mostCached = 4096

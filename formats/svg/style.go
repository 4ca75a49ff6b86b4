package svg

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type styleKey struct {
	look
	scale      float64 // from user space to the drawing
	dashScale  float64 // the same, with pathLength
	nonScaling bool
	stretch    [2]geom.Point // where an uneven scale sends the axes, if that is kept
}

// style returns the shared style for a shape with curves in user space. A stroke under an uneven scale gets the mean width.
func (r *reading) style(e *property.Element, s *state, curves []md.Curve) *formats.Style {
	key := styleKey{look: s.look}
	key.fill = key.fill.withoutGradient()
	key.stroke = key.stroke.withoutGradient()
	if key.strokes(e) {
		r.scaleStroke(&key, e, s, curves)
	} else {
		key.stroke = paint{}
	}
	for _, p := range [2]paint{key.fill, key.stroke} {
		if p.loss != nil {
			r.Notes.Put(*p.loss, 1)
		}
	}
	if r.takesMarkers(e, s) && !r.Annotations {
		r.Notes.Put(report.Markers, 1)
	}
	if s.crisp && key.fills() && r.purpose == toDraw {
		r.Notes.Put(report.Crisp, 1)
	}
	if s.paintOrder.hasStrokeFirst() && !r.splitsPaints() && key.fills() && key.strokes(e) {
		r.lose(report.PaintOrder, e.Node, nil)
	}
	style := r.styles[key]
	if style == nil {
		if len(r.styles) > mostCached {
			clear(r.styles)
		}
		style = key.style()
		r.styles[key] = style
	}
	return style
}

func (r *reading) scaleStroke(key *styleKey, e *property.Element, s *state, curves []md.Curve) {
	const evenEnough = 2.002 // the axes' squares, over their product: scales that are 4% apart
	key.scale = math.Sqrt(math.Abs(s.transform.Determinant()))
	key.nonScaling = string(e.Values[property.VectorEffect]) == "non-scaling-stroke" || e.IsHairline()
	if key.nonScaling {
		key.scale = formats.Pixel.Millimetres() / r.drawing.Units.Millimetres() // a screen's, whatever --dpi says
	} else if r.StrokeOutlines || r.purpose == toMask && r.Clips {
		key.stretch = unevenPart(s.transform, key.scale)
	} else if x, y := s.transform.X, s.transform.Y; x.Dot(x)+y.Dot(y) > evenEnough*key.scale*key.scale {
		r.Notes.Put(report.UnevenScale, 1)
	}
	if e.IsHairline() {
		key.width = 0
	}
	key.dashScale = key.scale
	text := e.Values[property.PathLength]
	if key.dashes == nil || text == nil {
		return
	}
	stated, unit, ok := syntax.Measure(text)
	if !ok || unit != "" || !(stated > 0) {
		r.lose(report.PathLength, e.Node, text)
		return
	}
	length := 0.0
	for _, c := range curves {
		length += c.Bezier().Length()
	}
	key.dashScale *= length / stated
}

func (key *styleKey) style() *formats.Style {
	style := &formats.Style{
		Fill: key.solid(key.fill, key.fillOpacity), Stroke: key.solid(key.stroke, key.strokeOpacity),
		EvenOdd: key.evenOdd, Transparency: 1 - key.opacity,
	}
	if style.Stroke.Opacity == 0 {
		return style
	}
	style.Width = key.width * key.scale
	style.NonScaling = key.nonScaling
	style.Cap = key.cap
	style.Join = key.join
	if key.stretch != [2]geom.Point{} {
		style.Stretch = &geom.Transform{X: key.stretch[0], Y: key.stretch[1], Z: geom.Point{Z: 1}}
	}
	if key.miterLimit != 4 {
		style.MiterLimit = key.miterLimit
	}
	if key.dashes != nil {
		style.DashOffset = key.dashOffset * key.dashScale
		for _, length := range *key.dashes {
			style.Dashes = append(style.Dashes, length*key.dashScale)
		}
	}
	return style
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
func (r *reading) paintsAsSeen() bool { return r.edit == nil && (r.Annotations || r.Text) }

// clipLook is that of a shape that clips, whose own paint does not count.
func clipLook(evenOdd bool) look {
	l := initialLook()
	l.fill = paint{Paint: formats.Solid(white)}
	l.evenOdd = evenOdd
	return l
}

// mostCached bounds each cache of things that shapes share.
const mostCached = 4096

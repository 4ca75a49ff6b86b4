package write

import (
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var blackHairline = &formats.Style{Stroke: formats.Solid(formats.Color{})}

// fadingGroup returns the group of a shape that fades, and is within some number of others that do. It may be nil.
func fadingGroup(s formats.Shape, depth int) *formats.Group {
	for _, g := range s.Group.Path() {
		if g.Transparency > 0 {
			if depth == 0 {
				return g
			}
			depth--
		}
	}
	return nil
}

// content returns the stream for some shapes that are within some number of fading groups.
func (w *writer) content(shapes []formats.Shape, depth int) ([]byte, error) {
	var s stream
	for len(shapes) > 0 {
		err := w.ctx.Err()
		if err != nil {
			return nil, err
		}
		count := 1
		if group := fadingGroup(shapes[0], depth); group == nil {
			err = w.putShape(&s, shapes[0])
		} else {
			for count < len(shapes) && fadingGroup(shapes[count], depth) == group {
				count++
			}
			err = w.putGroup(&s, shapes[:count], group, depth)
		}
		if err != nil {
			return nil, err
		}
		shapes = shapes[count:]
	}
	s.setPaint("")
	w.setLayer(&s, "")
	return s.data, nil
}

func (w *writer) putGroup(s *stream, shapes []formats.Shape, group *formats.Group, depth int) error {
	data, err := w.content(shapes, depth+1)
	w.setLayer(s, "")
	w.putFaded(s, data, w.boxOf(shapes...), 1-group.Transparency)
	return err
}

func (w *writer) putFaded(s *stream, data []byte, box geom.Box, opacity float64) {
	s.setPaint(w.setOpacity("ca", opacity) + w.setOpacity("CA", opacity) + "0 g")
	s.put(w.name("XObject", w.addGroup(data, box, "DeviceRGB")), "Do")
}

func (w *writer) putShape(s *stream, shape formats.Shape) error {
	opacity := 1 - shape.OwnTransparency()
	if shape.Style == nil {
		shape.Style = blackHairline
	}
	hasFill, hasStroke := shape.Style.Fill.Opacity > 0, shape.Style.Stroke.Opacity > 0
	if len(shape.Curves) == 0 {
		return nil
	}
	if !hasFill && !hasStroke {
		w.notes.Put(formats.Skipped.Note("not-writable", "shape that paints nothing"), 1)
		return nil
	}
	w.setLayer(s, shape.Layer)
	isPlain := opacity == 1 && shape.Style.Fill.Gradient == nil && shape.Style.Stroke.Gradient == nil &&
		shape.Style.Stroke.Opacity == 1
	if isPlain || !hasFill || !hasStroke {
		return w.putPainted(s, shape, *shape.Style, opacity)
	}
	// With one operator, a clear stroke would hide the fill under it, and a gradient's mask would apply to both.
	target := s
	if opacity < 1 {
		target = new(stream)
	}
	err := errors.Join(w.putPainted(target, shape, shape.Style.WithoutStroke(), 1), w.putPainted(target, shape, shape.Style.WithoutFill(), 1))
	if opacity < 1 {
		target.setPaint("")
		w.putFaded(s, target.data, w.boxOf(shape), opacity)
	}
	return err
}

func (w *writer) putPainted(s *stream, shape formats.Shape, style formats.Style, opacity float64) error {
	var operators, painting string
	if style.Fill.Opacity > 0 {
		operators = w.setInk(filling, style.Fill, opacity, shape)
		painting = "f"
	}
	if style.Stroke.Opacity > 0 {
		operators += w.setInk(stroking, style.Stroke, opacity, shape) + w.setPen(style, shape.Curves)
		painting = "S"
		if style.Fill.Opacity > 0 {
			painting = "B"
		}
	}
	if style.EvenOdd && style.Fill.Opacity > 0 {
		painting += "*"
	}
	s.setPaint(operators)
	for _, c := range shape.Curves {
		if err := w.putCurve(s, c); err != nil {
			return err
		}
	}
	s.put(painting)
	return nil
}

func (w *writer) putCurve(s *stream, c md.Curve) error {
	cubics, err := compact.Conform(w.ctx, c, compact.Options{Tolerance: w.arcSlack, MaxDegree: 3, Form: compact.Plain, Target: compact.Beziers})
	if err != nil {
		return err
	}
	c = cubics.Curve
	w.arcDeviation = max(w.arcDeviation, cubics.Deviation)
	for i, piece := range c.Segments() {
		p := piece.Points
		if i == 0 {
			w.putPoints(s, "m", p[0])
		}
		switch {
		case piece.Degree() == 1:
			if !c.Closed || i == 0 || i < len(c.Degrees)-1 { // Closing draws the last line.
				w.putPoints(s, "l", p[1])
			}
		case piece.Degree() == 2:
			w.putPoints(s, "c", p[0].Lerp(p[1], 2.0/3), p[2].Lerp(p[1], 2.0/3), p[2])
		default:
			w.putPoints(s, "c", p[1:]...)
		}
	}
	if c.Closed && !formats.IsDot(c) {
		s.put("h")
	}
	return nil
}

func (w *writer) putPoints(s *stream, operator string, points ...geom.Point) {
	for _, p := range points {
		p = w.toPage.Apply(p)
		s.data = appendNumber(appendNumber(s.data, p.X, w.decimals), p.Y, w.decimals)
	}
	s.put(operator)
}

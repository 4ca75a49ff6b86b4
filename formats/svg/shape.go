package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// isHidden reports whether visibility keeps an element from being drawn, and notes that.
func (r *reading) isHidden(s *style.State) bool {
	isHidden := s.Hidden && r.purpose != toMeasure && (!r.Hidden || r.purpose != toDraw)
	if isHidden && r.purpose == toDraw {
		r.Notes.Put(report.Hidden, 1)
	}
	return isHidden
}

func (r *reading) shape(e *property.Element, s *style.State, use *property.Element) error {
	if r.isHidden(s) {
		return nil
	}
	if r.purpose == toClip {
		s.Look = clipLook(s.ClipEvenOdd)
	}
	p := &r.pen
	filled := s.Look.Fills()
	stroked := s.Look.Strokes(e)
	p.Curves, p.Dots = p.Curves[:0], 0
	p.ClosesAll = filled && !stroked
	p.KeepsDots = stroked && s.Look.Cap != ""
	errorAt, data := geometry.Outline(r.log, p, e, &s.Frame)
	p.Finish(false)
	if errorAt >= 0 {
		r.log.At(report.PathError, e.Node, data[errorAt:])
	}
	r.applyTransform(e, s, func() geom.Box { return r.shapeBox(e, s, p.Curves) })
	r.Notes.Put(report.NoSize, p.Dots)
	var id string
	if s.Uses == 0 {
		id = string(e.Values[property.ID])
	} else if s.Uses == 1 && use != nil {
		id = string(use.Values[property.ID])
	}
	var places []pathdata.Vertex
	if r.Annotations && r.judges() && r.takesMarkers(e, s) {
		places = r.verticesOf(e, s)
	}
	return r.addShape(e, s, formats.Shape{ID: id, Curves: slices.Clone(p.Curves)}, places)
}

// addShape paints a shape whose curves are in user space, and the markers at some places, in their order.
func (r *reading) addShape(e *property.Element, s *style.State, shape formats.Shape, places []pathdata.Vertex) error {
	if len(shape.Curves) == 0 {
		return r.drawMarkers(e, s, places)
	}
	shape.Layer = s.Layer
	stroked := s.Look.Strokes(e)
	fillsArea := s.Look.Fills() && !pathdata.EnclosesNothing(shape.Curves)
	if r.judges() {
		shape.Style = r.style(e, s, shape.Curves)
	}
	if err := r.place(e, s, shape.Curves); err != nil {
		return err
	}
	if r.purpose == toDraw && !r.Hidden && (s.Look.Opacity == 0 || !stroked && !fillsArea) {
		r.unpainted = append(r.unpainted, shape)
		return r.drawMarkers(e, s, places)
	}
	isSplit := stroked && fillsArea && r.splitsPaints() && (s.PaintOrder.HasStrokeFirst() || s.PaintOrder[1] == 'm' && places != nil)
	whole := byte('f') // the part with which a shape that is not split is painted
	if !fillsArea {
		whole = 's'
	}
	for _, part := range []byte(s.PaintOrder) {
		switch {
		case part == 'm':
			if err := r.drawMarkers(e, s, places); err != nil {
				return err
			}
		case isSplit:
			r.drawing.Shapes = append(r.drawing.Shapes, partOf(shape, part))
		case part == whole:
			r.drawing.Shapes = append(r.drawing.Shapes, shape)
		}
	}
	return nil
}

// partOf returns a shape's fill, for f, or a copy of it with only the stroke.
func partOf(s formats.Shape, part byte) formats.Shape {
	if part == 'f' {
		s.Style = new(s.Style.WithoutStroke())
		return s
	}
	return formats.Shape{Layer: s.Layer, Style: new(s.Style.WithoutFill()), Curves: md.Transformed(s.Curves, geom.Identity())}
}

// place moves curves from user space into the drawing.
func (r *reading) place(e *property.Element, s *style.State, curves []md.Curve) error {
	for _, c := range curves {
		for i, q := range c.Points {
			c.Points[i] = s.Transform.Apply(q)
			if !c.Points[i].Valid() {
				return r.Errorf(e.Node, "a coordinate is NaN, infinite or beyond %g", geom.MaxCoordinate)
			}
		}
		if err := r.spendPoints(e.Node, len(c.Points)); err != nil {
			return err
		}
	}
	return nil
}

// spendPoints counts some that an element draws. Markers and text were not counted beforehand, so memory is asked about too.
func (r *reading) spendPoints(n int32, count int) (err error) {
	const pointsUnasked = 1 << 20
	before := r.points
	r.points += count
	if r.purpose != toDraw {
		r.budget.Spend(pointWork * count)
	}
	if r.points > formats.MaxPoints {
		err = formats.ErrTooManyPoints
	} else if r.paintsAsSeen() && r.points/pointsUnasked > before/pointsUnasked {
		err = memory.Check(memory.ForDrawing(float64(len(r.drawing.Shapes)), float64(r.points)), "drawing its markers and text")
	}
	if err != nil {
		return r.Errorf(n, "%w", err)
	}
	return nil
}

// drawText adds a shape for each run of a text element. The first one gets the element's id.
func (r *reading) drawText(s *style.State) error {
	id := string(s.Element.Values[property.ID])
	return r.loaded.Typesetter.Draw(r.ctx, r.log, s, func(run *style.State, curves []md.Curve) error {
		if r.isHidden(run) {
			return nil
		}
		if r.purpose == toClip {
			run.Look = clipLook(false)
		}
		first := len(r.drawing.Shapes)
		err := r.addShape(run.Element, run, formats.Shape{Curves: curves}, nil)
		if len(r.drawing.Shapes) > first && run.Uses == 0 {
			r.drawing.Shapes[first].ID = id
			id = ""
		}
		return err
	})
}

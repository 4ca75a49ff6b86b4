package svg

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func (r *reading) shape(e *styled, s *state, use *styled) error {
	if s.hidden && r.purpose != toMeasure && (!r.Hidden || r.purpose != toDraw) {
		if r.purpose == toDraw {
			r.Notes.Put(hiddenNote, 1)
		}
		return nil
	}
	if r.purpose == toClip {
		s.look = clipLook(s.clipEvenOdd)
	}
	p, filled, stroked := &r.pen, s.look.fills(), s.look.strokes(e)
	p.curves, p.dots = p.curves[:0], 0
	p.closesAll, p.keepsDots = r.edit == nil && filled && !stroked, stroked && s.look.cap != ""
	errorAt, data := r.outline(e, s)
	if p.finish(false); errorAt >= 0 {
		r.note(pathErrorNote, e.node, data[errorAt:])
	}
	r.applyTransform(e, s, func() geom.Box { return r.shapeBox(e, s, p.curves) })
	if r.edit != nil {
		return r.edit.visit(r, e, s, p.curves, errorAt < 0)
	}
	if r.Notes.Put(noSizeNote, p.dots); len(p.curves) == 0 {
		return nil
	}
	shape := formats.Shape{Layer: s.layer, Curves: slices.Clone(p.curves)}
	fillsArea := filled && !enclosesNothing(shape.Curves)
	if r.judges() {
		shape.Style = r.style(e, s, shape.Curves)
	}
	if err := r.place(e, s, shape.Curves); err != nil {
		return err
	}
	if s.uses == 0 {
		shape.ID = string(e.values[keyID])
	} else if s.uses == 1 && use != nil {
		shape.ID = string(use.values[keyID])
	}
	if r.purpose == toDraw && !r.Hidden && (s.look.opacity == 0 || !stroked && !fillsArea) {
		r.unpainted = append(r.unpainted, shape)
	} else if s.strokeFirst && filled && stroked && r.splitsPaints() {
		r.drawing.Shapes = append(r.drawing.Shapes, strokeThenFill(shape)...)
	} else {
		r.drawing.Shapes = append(r.drawing.Shapes, shape)
	}
	return nil
}

func strokeThenFill(s formats.Shape) []formats.Shape {
	stroke := formats.Shape{Layer: s.Layer, Style: new(s.Style.WithoutFill())}
	for _, c := range s.Curves {
		stroke.Curves = append(stroke.Curves, c.Clone())
	}
	s.Style = new(s.Style.WithoutStroke())
	return []formats.Shape{stroke, s}
}

func enclosesNothing(curves []md.Curve) bool {
	return !slices.ContainsFunc(curves, func(c md.Curve) bool { return !collinear(c.Points) })
}

// place moves curves from user space into the drawing.
func (r *reading) place(e *styled, s *state, curves []md.Curve) error {
	for _, c := range curves {
		for i, q := range c.Points {
			if c.Points[i] = s.transform.Apply(q); !c.Points[i].Valid() {
				return r.errorAt(int(r.nodes[e.node].name), "a coordinate is NaN, infinite or beyond %g", geom.MaxCoordinate)
			}
		}
		if r.points += len(c.Points); r.points > formats.MaxPoints {
			return fmt.Errorf("line %d: %w", r.lineOf(int(r.nodes[e.node].name)), formats.ErrTooManyPoints)
		}
		if r.purpose != toDraw {
			r.budget.Spend(pointWork * len(c.Points))
		}
	}
	return nil
}

// outline draws a shape with the pen. It returns the offset of an error in its data, or −1.
func (r *reading) outline(e *styled, s *state) (errorAt int, data []byte) {
	p, v := &r.pen, &e.values
	radii := func() geom.Point { // one that is missing or negative takes the other's value
		radii := r.point(e, keyRX, s, geom.Pt(-1, -1))
		if radii.X < 0 {
			radii.X = radii.Y
		}
		if radii.Y < 0 {
			radii.Y = radii.X
		}
		return radii
	}
	var size geom.Point
	switch e.kind {
	case pathElement:
		return p.path(v[keyD]), v[keyD]
	case polylineElement, polygonElement:
		return p.points(v[keyPoints], e.kind == polygonElement), v[keyPoints]
	case lineElement:
		p.moveTo(r.point(e, keyX1, s, size))
		p.lineTo(r.point(e, keyX2, s, size))
		return -1, nil
	case rectElement:
		size = r.point(e, keyWidth, s, size)
	case circleElement:
		radius := r.length(e, keyR, diagonal, s, 0)
		size = geom.Pt(radius, radius)
	default:
		size = radii()
	}
	switch {
	case size.X <= 0 || size.Y <= 0:
		p.dots++
	case e.kind != rectElement:
		p.ellipse(r.point(e, keyCX, s, geom.Point{}), size)
	default:
		corner := radii()
		if corner = geom.Pt(min(corner.X, size.X/2), min(corner.Y, size.Y/2)); corner.X <= 0 || corner.Y <= 0 {
			corner = geom.Point{}
		}
		p.rectangle(r.point(e, keyX, s, geom.Point{}), size, corner)
	}
	return -1, nil
}

package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// builder makes the curves of entities. It reuses its memory from one to the next, and its zero value is ready for use.
type builder struct {
	path     md.Builder
	vertices []vertex
}

var errNoLength error = record.Skip(noLengthNote)

func (b *builder) current() geom.Point { return b.path.Points()[len(b.path.Points())-1] }

func (b *builder) lineTo(p geom.Point) {
	if p != b.current() {
		b.path.LineTo(p)
	}
}

// finish adds the builder's curve to the entity, mapped from its own plane if it has one.
func (b *builder) finish(s *shape, closed bool, frame *geom.Transform) error {
	if b.path.Len() == 0 {
		return errNoLength
	}
	if frame != nil && frame.Z != plane.Up {
		for i, p := range b.path.Points() {
			b.path.Points()[i] = frame.Apply(p)
		}
	}
	s.curves = append(s.curves, b.path.Curve(closed))
	return nil
}

func (b *builder) finishArc(s *shape, arc bezier.Arc, frame *geom.Transform) error {
	if arc.Sweep == 0 || arc.U == (geom.Point{}) {
		return errNoLength
	}
	b.path.MoveTo(arc.At(arc.Start))
	b.path.ArcTo(arc, arc.At(arc.Start+arc.Sweep))
	return b.finish(s, arc.Sweep >= 2*math.Pi, frame)
}

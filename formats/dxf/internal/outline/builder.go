package outline

import (
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Builder makes the curves of entities. It reuses its memory from one to the next, and its zero value is ready for use.
type Builder struct {
	PaintsTapers bool // a polyline of varying width is read as the area that it covers

	path     md.Builder
	vertices []Vertex
}

// ErrNoLength is the record.Skipped for an entity that draws nothing.
var ErrNoLength error = record.Skip(noLengthNote)

func (b *Builder) current() geom.Point { return b.path.Points()[len(b.path.Points())-1] }

// lineTo adds a line to the path, unless it would have no length.
func (b *Builder) lineTo(p geom.Point) {
	if p != b.current() {
		b.path.LineTo(p)
	}
}

// finish adds the path to a shape as a curve. If a frame is given, the path is in that object coordinate system (OCS),
// and is mapped to the world's.
func (b *Builder) finish(s *Shape, closed bool, frame *geom.Transform) error {
	if b.path.Len() == 0 {
		return ErrNoLength
	}
	if frame != nil && frame.Z != plane.Up {
		for i, p := range b.path.Points() {
			b.path.Points()[i] = frame.Apply(p)
		}
	}
	s.Curves = append(s.Curves, b.path.Curve(closed))
	return nil
}

func (b *Builder) finishArc(s *Shape, arc bezier.Arc, frame *geom.Transform) error {
	if arc.Sweep == 0 || arc.U == (geom.Point{}) {
		return ErrNoLength
	}
	b.path.MoveTo(arc.At(arc.Start))
	b.path.ArcTo(arc, arc.At(arc.Start+arc.Sweep))
	return b.finish(s, arc.Sweep >= 2*math.Pi, frame)
}

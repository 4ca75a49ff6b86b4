package outline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Vertex is a corner of a polyline. Its bulge is tan(θ/4), where θ is the counter-clockwise sweep of the arc to the
// next vertex.
type Vertex struct {
	At     geom.Point
	Bulge  float64
	Widths [2]float64 // at the start and the end of the segment after it
}

// finishPolyline adds the curve through the builder's vertices to a shape.
func (b *Builder) finishPolyline(s *Shape, closed bool, frame *geom.Transform) error {
	if len(b.vertices) == 0 {
		return ErrNoLength
	}
	if closed {
		b.vertices = append(b.vertices, b.vertices[0])
	}
	s.Vertices = len(b.vertices)
	if b.PaintsTapers && frame != nil && len(b.vertices) > 1 && s.Loses(VaryingNote) {
		return b.paintTapered(s, closed, *frame)
	}
	b.path.MoveTo(b.vertices[0].At)
	for i, v := range b.vertices[1:] {
		if bulge := b.vertices[i].Bulge; math.Abs(bulge) < 1e-9 || v.At == b.current() {
			b.lineTo(v.At)
		} else {
			BulgeTo(&b.path, b.current(), v.At, bulge)
		}
	}
	return b.finish(s, closed, frame)
}

// BulgeTo adds the arc with a bulge between two points of a level plane.
func BulgeTo(b *md.Builder, from, to geom.Point, bulge float64) {
	middle := from.Lerp(to, 0.5)
	right := to.Sub(from).Cross(plane.Up).Scale(0.5)
	squared := bulge * bulge
	arc := bezier.Arc{Sweep: 4 * math.Atan(bulge)}
	// A flat arc's centre is too far away to be accurate, so the conic is made from the chord. With b = tan(θ/4), its apex
	// is tan(θ/2) = 2b/(1−b²) half chords from the middle, and its weight is cos(θ/2) = (1−b²)/(1+b²).
	if arc.Count() == 1 {
		b.ConicTo(middle.AddScaled(right, 2*bulge/(1-squared)), to, (1-squared)/(1+squared))
		return
	}
	arc.Center = middle.AddScaled(right, (bulge-1/bulge)/2)
	arc.U = from.Sub(arc.Center)
	arc.V = plane.Up.Cross(arc.U)
	b.ArcTo(arc, to)
}

// ReadPolyline sets a shape from the POLYLINE that has just been read, and reads its vertices. The first result is what
// is wrong with the entity, and the second what is wrong with the file.
func (b *Builder) ReadPolyline(s *Shape, in *record.Reader) (problem, err error) {
	r := &in.Record
	flags := r.Integer(group.Flags, 0)
	elevation := r.Get(group.PolylineElevation+group.Z, 0)
	frame := plane.Axes(r.Normal())
	problem = r.Malformed
	startWidth := r.Get(group.StartWidth, 0)
	endWidth := r.Get(group.EndWidth, 0)
	var w widths
	b.vertices = b.vertices[:0]
	for in.ScannedKind() == "VERTEX" {
		if err := in.ReadRecord(); err != nil {
			return nil, err
		}
		s.NoteIgnored(r)
		if r.Malformed != nil {
			problem = r.Malformed
		} else if !r.Has(group.Vertex) || !r.Has(group.Vertex+group.Y) {
			problem = errors.New("a vertex has no position")
		}
		v := Vertex{At: r.Point(group.Vertex)}
		if flags&bit.Polyline3D == 0 {
			v.Bulge = r.Get(group.Bulge, 0)
			if elevation != 0 {
				v.At.Z = elevation
			}
		}
		if !r.HasBit(group.Flags, bit.VertexSplineFrame) {
			v.Widths = w.add(r.Get(group.StartWidth, startWidth), r.Get(group.EndWidth, endWidth))
			b.vertices = append(b.vertices, v)
		}
	}
	switch {
	case flags&(bit.PolygonMesh|bit.PolyfaceMesh) != 0:
		return record.Unread("POLYLINE mesh"), nil
	case problem != nil:
		return problem, nil
	case flags&bit.Polyline3D != 0:
		frame = geom.Identity()
	default:
		w.finish(s, flags&bit.PolylineClosed != 0)
	}
	return b.finishPolyline(s, flags&bit.PolylineClosed != 0, &frame), nil
}

func (b *Builder) readLightPolyline(s *Shape, r *record.Record) error {
	b.vertices = slices.Grow(b.vertices[:0], len(r.Numbers)/2+1)
	elevation := r.Get(group.Elevation, 0)
	frame := plane.Axes(r.Normal())
	closed := r.HasBit(group.Flags, bit.PolylineClosed)
	constant := r.Get(group.ConstantWidth, 0)
	own := r.Has(group.StartWidth) || r.Has(group.EndWidth)
	var w widths
	for part := range r.Split(group.Vertex) {
		if !part.Has(group.Vertex + group.Y) {
			return fmt.Errorf("vertex %d has no y", len(b.vertices))
		}
		at := geom.Point{X: part[0].Value, Y: part.Get(group.Vertex+group.Y, 0), Z: elevation}
		v := Vertex{At: at, Bulge: part.Get(group.Bulge, 0)}
		if own {
			v.Widths = w.add(part.Get(group.StartWidth, constant), part.Get(group.EndWidth, constant))
		}
		b.vertices = append(b.vertices, v)
	}
	w.negative = w.negative || constant < 0
	w.finish(s, closed)
	if w.most == 0 {
		s.Width = max(constant, 0)
	}
	return b.finishPolyline(s, closed, &frame)
}

// PolylineThrough returns the open curve of lines through two points or more.
func PolylineThrough(points []geom.Point) md.Curve {
	return md.Curve{Degrees: slices.Repeat([]int{1}, len(points)-1), Points: slices.Clone(points)}
}

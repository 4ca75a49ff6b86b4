package outline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// readHatch reads a hatch's boundaries, as one shape.
func (b *Builder) readHatch(s *Shape, t tag.Numbers) error {
	s.Filled = t.Get(group.HatchSolidFill, 0) == 1
	boundaries, err := b.HatchBoundaries(t)
	s.Curves = md.Transformed(boundaries, HatchFrame(t))
	return err
}

// HatchFrame returns the map from a hatch's own plane to the world.
func HatchFrame(t tag.Numbers) geom.Transform {
	return geom.Translation(geom.Point{Z: t.Get(group.HatchElevation+group.Z, 0)}).Then(plane.Axes(t.Normal()))
}

// HatchBoundaries returns a hatch's boundary paths as closed curves in its own plane.
func (b *Builder) HatchBoundaries(t tag.Numbers) ([]md.Curve, error) {
	if end := slices.IndexFunc(t, func(g tag.Number) bool { return g.Code == group.HatchStyle }); end >= 0 {
		t = t[:end] // The pattern and the seed points, which follow, reuse the boundaries' codes.
	}
	var s Shape
	for path := range t.Split(group.PathType) {
		var err error
		if path.HasBit(group.PathType, bit.PathPolyline) {
			b.vertices = b.vertices[:0]
			for v := range path.Split(group.Vertex) {
				b.vertices = append(b.vertices, Vertex{v.Point(group.Vertex), v.Get(group.Bulge, 0)})
			}
			err = b.finishPolyline(&s, true, nil)
		} else {
			err = b.readEdges(&s, path)
		}
		if err != nil && !errors.Is(err, ErrNoLength) {
			return nil, err
		}
	}
	if len(s.Curves) == 0 {
		return nil, ErrNoLength
	}
	return s.Curves, nil
}

// readEdges adds a boundary path that is made of edges to a shape, as one closed curve.
func (b *Builder) readEdges(s *Shape, path tag.Numbers) error {
	var edges []md.Curve
	for edge := range path.Split(group.EdgeType) {
		curves, err := b.readEdge(edge)
		if err != nil && !errors.Is(err, ErrNoLength) {
			return err
		}
		for _, c := range curves {
			edges = append(edges, c.Open())
		}
	}
	if len(edges) == 0 {
		return ErrNoLength
	}
	// Edges are in order, but not always in one direction, and meet only to within rounding.
	end := func(c md.Curve) geom.Point { return c.Points[len(c.Points)-1] }
	gap := func(p geom.Point, c md.Curve) float64 { return min(p.Dist(c.Points[0]), p.Dist(end(c))) }
	if len(edges) > 2 && gap(edges[0].Points[0], edges[1]) < gap(end(edges[0]), edges[1]) {
		edges[0] = edges[0].Reverse()
	}
	box := geom.EmptyBox()
	for _, c := range edges {
		box = box.Union(geom.BoxOf(c.Points...))
	}
	bridge := func(to geom.Point) {
		if b.current().Dist(to) > 1e-9*box.Diagonal() {
			b.path.LineTo(to)
		}
	}
	b.path.MoveTo(edges[0].Points[0])
	for _, c := range edges {
		if b.current().Dist(end(c)) < b.current().Dist(c.Points[0])/2 {
			c = c.Reverse()
		}
		bridge(c.Points[0])
		b.path.Append(c)
	}
	bridge(edges[0].Points[0])
	return b.finish(s, true, nil)
}

// readEdge returns the curves of one edge of a boundary path.
func (b *Builder) readEdge(t tag.Numbers) ([]md.Curve, error) {
	const line, circle, ellipse, splineEdge = 1, 2, 3, 4 // the values of group.EdgeType
	var s Shape
	var err error
	switch kind := t.Integer(group.EdgeType, 0); kind {
	case line:
		b.path.MoveTo(t.Point(group.StartPoint))
		b.lineTo(t.Point(group.EndPoint))
		err = b.finish(&s, false, nil)
	case circle, ellipse:
		arc := bezier.Arc{Center: t.Point(group.Center), U: geom.Pt(t.Get(group.Radius, 0), 0)}
		ratio := 1.0
		if kind == ellipse {
			arc.U = t.Point(group.MajorAxis)
			ratio = t.Get(group.AxisRatio, 1)
		}
		// A clockwise edge stores 360° less its true angles: it is a counter-clockwise one, mirrored.
		arc.V = plane.Up.Cross(arc.U).Scale(ratio)
		if t.Get(group.EdgeCounterclockwise, 1) == 0 {
			arc.V = arc.V.Scale(-1)
		}
		// An elliptic edge stores polar angles, which must be converted to the ellipse's parameter.
		parameter := func(angle float64) float64 {
			sin, cos := geom.Sincos(angle * tag.Radians)
			return angle*tag.Radians + math.Remainder(math.Atan2(sin, cos*math.Abs(ratio))-angle*tag.Radians, 2*math.Pi)
		}
		start := math.Mod(t.Get(group.StartAngle, 0), 360)
		sweep := sweepOf(t.Get(group.StartAngle, 0), t.Get(group.EndAngle, 360), 360)
		arc.Start = parameter(start)
		arc.Sweep = parameter(start+sweep) - arc.Start
		err = b.finishArc(&s, arc, nil)
	case splineEdge:
		return storedSpline(t, t.Integer(group.EdgeDegree, 3), group.EdgeWeight, t.Get(group.EdgePeriodic, 0) != 0).curves()
	default:
		err = fmt.Errorf("the edge type %d is unknown", kind)
	}
	return s.Curves, err
}

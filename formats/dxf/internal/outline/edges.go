package outline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// readEdges adds a boundary path that is made of edges to a shape, as closed curves.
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
	for _, loop := range loopsOf(edges) {
		if err := b.closeLoop(s, loop); err != nil {
			return err
		}
	}
	return nil
}

// loopsOf sorts the edges of one path. They should each start where the one before ends, but some programs store them in
// any order, and several loops as one path. What does not close by itself is one more loop.
func loopsOf(edges []md.Curve) (loops [][]md.Curve) {
	const rounding, widestGap = 1e-9, 1e-3 // of the size
	size := md.Bounds(edges).Diagonal()
	pointers := make([]*md.Curve, len(edges))
	isInOrder := true
	for k := range edges {
		pointers[k] = &edges[k]
		isInOrder = isInOrder && endOf(edges[k]).Dist(edges[(k+1)%len(edges)].Points[0]) <= widestGap*size
	}
	isInvalid := func(c md.Curve) bool { return c.Validate() != nil }
	if isInOrder || slices.ContainsFunc(edges, isInvalid) {
		return [][]md.Curve{edges}
	}
	var rest []md.Curve
	isChained := make([]bool, len(edges))
	for legs, closed := range network.Chains(pointers, func(int) int { return 0 }, []float64{rounding * size, widestGap * size}, 0) {
		var chain []md.Curve
		for _, leg := range legs {
			c := edges[leg.Stretch]
			isChained[leg.Stretch] = true
			if leg.Reversed {
				c = c.Reverse()
			}
			chain = append(chain, c)
		}
		if closed {
			loops = append(loops, chain)
		} else {
			rest = append(rest, chain...)
		}
	}
	for k, c := range edges {
		if !isChained[k] {
			rest = append(rest, c)
		}
	}
	if loops == nil { // The order of the file is then the best guess.
		rest = edges
	}
	if rest != nil {
		loops = append(loops, rest)
	}
	return loops
}

func endOf(c md.Curve) geom.Point { return c.Points[len(c.Points)-1] }

// closeLoop adds edges as one closed curve. They are in order, but not always in one direction, and may leave gaps.
func (b *Builder) closeLoop(s *Shape, edges []md.Curve) error {
	gap := func(p geom.Point, c md.Curve) float64 { return min(p.Dist(c.Points[0]), p.Dist(endOf(c))) }
	if len(edges) > 2 && gap(edges[0].Points[0], edges[1]) < gap(endOf(edges[0]), edges[1]) {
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
		if b.current().Dist(endOf(c)) < b.current().Dist(c.Points[0])/2 {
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

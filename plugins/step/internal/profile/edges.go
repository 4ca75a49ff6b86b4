package profile

import (
	"slices"

	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Edge is a line, an arc of a circle or of an ellipse, or one segment of a spline. It ends where the next starts.
type Edge struct {
	Family spans.Family
	Start  geom.Point
	Arc    bezier.Arc   // of a circle or an ellipse
	Spline bezier.Curve // of a free-form edge
}

// Loop is a closed chain of edges. Only a whole circle or ellipse is a loop of one.
type Loop []Edge

// End returns the point where an edge ends.
func (l Loop) End(edge int) geom.Point { return l[(edge+1)%len(l)].Start }

// addLoops adds those of an outline and its holes, unless the outline is too small to have any edges.
func (p *Profile) addLoops(outlines []md.Curve, precision float64) {
	moved := 0.0
	for i, c := range outlines {
		divider := spans.NewDivider(c.Bounds(), precision)
		loop, skipped := loopOf(c, &divider, precision)
		moved = max(moved, divider.Deviation+skipped)
		if loop != nil {
			p.Loops = append(p.Loops, loop)
		} else if i == 0 {
			return
		}
	}
	p.moved += moved
}

// edgesOf returns those of a closed curve, each with the control points that it lies among.
//
// Each segment of a free-form curve is an edge. OpenCASCADE integrates over a face with a single rule, and across
// knots that puts the volume which FreeCAD shows out by as much as its whole value.
func edgesOf(c md.Curve, divider *spans.Divider) (edges []Edge, hulls [][]geom.Point) {
	if len(c.Degrees) == 1 { // Readers differ on a surface that meets itself at a corner.
		c = c.Subdivide()
	}
	list := divider.Divide(c)
	if len(list) > 1 { // The curve may start in the middle of an arc.
		c = c.StartAt(list[0].Last + 1)
		list = divider.Divide(c)
	}
	for i, part := range spans.Cut(c, list) {
		if list[i].Family != spans.FreeForm {
			edges = append(edges, Edge{Family: list[i].Family, Start: list[i].Start, Arc: list[i].Arc})
			hulls = append(hulls, part.Points)
			continue
		}
		for _, piece := range part.Segments() {
			piece = piece.Clone()
			edges = append(edges, Edge{Family: spans.FreeForm, Start: piece.Start(), Spline: piece})
			hulls = append(hulls, piece.Points)
		}
	}
	return edges, hulls
}

// loopOf leaves out the edges that a reader would take for points, and returns how far that moves the others' ends.
// It returns no loop if what is left has no area.
func loopOf(c md.Curve, divider *spans.Divider, precision float64) (loop Loop, moved float64) {
	shortest := 2 * precision
	edges, hulls := edgesOf(c, divider)
	var pending []geom.Point
	for i, edge := range edges {
		pending = append(pending, hulls[i]...)
		if geom.BoxOf(pending...).Diagonal() <= shortest {
			moved = shortest
			continue
		}
		edge.Start = pending[0]
		loop = append(loop, edge)
		pending = pending[:0]
	}
	for i, edge := range loop {
		if points := edge.Spline.Points; points != nil {
			points[0], points[len(points)-1] = edge.Start, loop.End(i)
		}
	}
	isCurved := func(e Edge) bool { return e.Family != spans.Straight }
	if len(loop) < 3 && !slices.ContainsFunc(loop, isCurved) {
		return nil, moved
	}
	return withWholeLines(loop, divider.Noise), moved
}

// withWholeLines makes one edge of lines that go straight on, as the sides of two parts that have been united do.
func withWholeLines(loop Loop, noise float64) (kept Loop) {
	for i, edge := range loop {
		before := loop[(i+len(loop)-1)%len(loop)]
		_, off := edge.Start.NearestOnSegment(before.Start, loop.End(i))
		if before.Family != spans.Straight || edge.Family != spans.Straight || off > noise {
			kept = append(kept, edge)
		}
	}
	return kept
}

package polyline

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// tipInAttractions is the length of a polyline within which it does not attract itself, so that its own cusps stay sharp.
const tipInAttractions = 96

const (
	noAnchor = -1
	noLine   = -1
)

// attract makes polylines coincide where they are within the scale's attraction. Some vertices of crowded edges are
// anchors; each other one moves to the nearest anchor; and each crowded edge is bent through the anchors that it passes.
// Two polylines that run together then have the same vertices, and no point has moved by more than the attraction.
func attract(ctx context.Context, lines [][]Vertex, contours []contour.Contour, scale *contour.Scale) {
	a := attraction{Scale: scale, lines: make([]line, len(lines))}
	count := 0
	for i, vertices := range lines {
		if slices.ContainsFunc(vertices, func(v Vertex) bool { return v.isCrowded }) {
			a.lines[i] = newLine(vertices, contours[i].Closed, scale.Attraction)
			count += len(vertices)
		}
	}
	if count == 0 {
		return
	}
	a.hash = index.NewPointHash(scale.Attraction, make([]int32, count), nil)
	for _, takesJoints := range [2]bool{true, false} { // The contours' own joints are the first to become anchors.
		for i := 0; i < len(lines) && ctx.Err() == nil; i++ {
			a.anchorVertices(i, takesJoints)
		}
	}
	for _, crossings := range shallowCrossings(ctx, a.lines, scale.Flatness) {
		for _, at := range crossings {
			a.anchorFor(anchor{at: at, line: noLine})
		}
	}
	for i := range a.lines {
		a.pinEdges(&a.lines[i])
	}
	a.bendAll(ctx, lines)
	if a.tipEnds != nil {
		for _, at := range a.tipEnds {
			a.anchorFor(anchor{at: at, line: noLine})
		}
		a.bendAll(ctx, lines)
	}
}

func (a *attraction) bendAll(ctx context.Context, lines [][]Vertex) {
	a.indexAnchors(ctx)
	for i := 0; i < len(lines) && ctx.Err() == nil; i++ {
		if a.lines[i].vertices != nil {
			lines[i] = a.bend(ctx, i)
		}
	}
}

// line is a polyline that has a crowded edge.
type line struct {
	vertices []Vertex
	along    []float64 // for each vertex, the length up to it
	anchors  []int32   // for each vertex
	period   float64   // its length if it is closed, and otherwise infinite
	tip      float64
}

func newLine(vertices []Vertex, closed bool, attraction float64) line {
	l := line{vertices: vertices, along: make([]float64, len(vertices)), period: math.Inf(1)}
	l.anchors = slices.Repeat([]int32{noAnchor}, len(vertices))
	for k := 1; k < len(vertices); k++ {
		l.along[k] = l.along[k-1] + vertices[k].At.Dist(vertices[k-1].At)
	}
	length := l.along[len(vertices)-1]
	if closed {
		l.period = length
		vertices[0].isCrowded = vertices[len(vertices)-1].isCrowded
	}
	l.tip = min(tipInAttractions*attraction, length/8) // A whole sliver is no tip.
	return l
}

// areOfOneTip reports whether two places, given by their lengths along the line, are too close along it to attract.
func (l *line) areOfOneTip(first, second float64) bool {
	apart := math.Abs(first - second)
	return min(apart, l.period-apart) < l.tip
}

// anchor is a vertex that stays where it is.
type anchor struct {
	at    geom.Point
	line  int     // the last one that was seen to have a vertex here, or noLine
	along float64 // on that line
}

type attraction struct {
	*contour.Scale
	lines   []line
	anchors []anchor
	hash    index.PointHash
	tree    *index.Tree
	// tipEnds holds the points at which long edges leave a tip. As anchors, they keep a wedge from reaching out of it.
	tipEnds []geom.Point
}

// anchorVertices finds an anchor for the ends of a line's crowded edges: those at its contour's joints, or the others.
func (a *attraction) anchorVertices(i int, takesJoints bool) {
	l := &a.lines[i]
	for k, v := range l.vertices {
		isJoint := v.Parameter == math.Floor(v.Parameter)
		isLast := k+1 == len(l.vertices)
		switch {
		case isJoint != takesJoints:
		case isLast && !math.IsInf(l.period, 1):
			l.anchors[k] = l.anchors[0]
		case v.isCrowded || !isLast && l.vertices[k+1].isCrowded:
			l.anchors[k] = a.anchorFor(anchor{v.At, i, l.along[k]})
		}
	}
}

// anchorFor returns the nearest anchor that attracts a vertex. If none does, the vertex becomes one.
func (a *attraction) anchorFor(vertex anchor) int32 {
	best := int32(noAnchor)
	least := a.Attraction
	a.hash.Near(vertex.at, 0, func(number int32) {
		other := &a.anchors[number]
		distance := other.at.Dist(vertex.at)
		if distance >= least {
			return
		}
		isInTip := vertex.line != noLine && other.line == vertex.line && a.lines[vertex.line].areOfOneTip(other.along, vertex.along)
		if !isInTip || distance <= a.Flatness { // The flatness bounds how densely anchors can lie.
			best = number
			least = distance
		}
	})
	if best == noAnchor {
		best = int32(len(a.anchors))
		a.anchors = append(a.anchors, vertex)
		a.hash.Add(best, vertex.at, 0)
	}
	return best
}

// pinEdges puts an anchor on each long edge, near an end that moves. Otherwise two edges that run together, but whose ends
// go to different anchors, would open into a long wedge.
func (a *attraction) pinEdges(l *line) {
	inset := 2 * a.Attraction
	for k, number := range l.anchors {
		at := l.vertices[k].At
		if number == noAnchor || a.anchors[number].at.Dist(at) <= a.Flatness {
			continue
		}
		for _, neighbour := range l.vertices[max(k-1, 0):min(k+2, len(l.vertices))] {
			length := neighbour.At.Dist(at)
			if length > 3*inset {
				a.anchorFor(anchor{at: at.Lerp(neighbour.At, inset/length), line: noLine})
			}
		}
	}
}

func (a *attraction) indexAnchors(ctx context.Context) {
	boxes := make([]geom.Box, len(a.anchors))
	for i := range a.anchors {
		boxes[i] = geom.BoxOf(a.anchors[i].at)
	}
	a.tree = index.OfBoxes(ctx, boxes)
}

// bend returns a line with its vertices at their anchors, and with the anchors that its edges pass.
func (a *attraction) bend(ctx context.Context, i int) []Vertex {
	l := &a.lines[i]
	for k, number := range l.anchors {
		if number != noAnchor {
			a.anchors[number].line = i
			a.anchors[number].along = l.along[k]
		}
	}
	bent := make([]Vertex, 0, len(l.vertices))
	for k, v := range l.vertices {
		if k > 0 && v.isCrowded && ctx.Err() == nil {
			bent = a.appendPassed(bent, i, k)
		}
		if l.anchors[k] != noAnchor {
			v.Shift = v.At.Dist(a.anchors[l.anchors[k]].at)
			v.At = a.anchors[l.anchors[k]].at
		}
		bent = append(bent, v)
	}
	return bent
}

// appendPassed appends, in order, the anchors beside the edge of line i that ends at vertex k.
func (a *attraction) appendPassed(bent []Vertex, i, k int) []Vertex {
	l := &a.lines[i]
	from, to := &l.vertices[k-1], &l.vertices[k]
	length := l.along[k] - l.along[k-1]
	start := len(bent)
	chord := [2]geom.Point{from.At, to.At}
	a.tree.Near(bezier.Curve{Points: chord[:]}, a.Attraction, func(number int) bool {
		other := &a.anchors[number]
		t, distance := other.at.NearestOnSegment(from.At, to.At)
		isOwnEnd := int32(number) == l.anchors[k-1] || int32(number) == l.anchors[k]
		if isOwnEnd || distance >= a.Attraction || t == 0 || t == 1 {
			return true
		}
		if other.line != i || !l.areOfOneTip(other.along, l.along[k-1]+t*length) {
			bent = append(bent, Vertex{At: other.at, Parameter: from.Parameter + t*(to.Parameter-from.Parameter), Shift: distance})
			return true
		}
		for _, share := range [2]float64{t - l.tip/2/length, t + l.tip/2/length} {
			if share > 0 && share < 1 {
				a.tipEnds = append(a.tipEnds, from.At.Lerp(to.At, share))
			}
		}
		return true
	})
	slices.SortFunc(bent[start:], func(v, w Vertex) int { return cmp.Compare(v.Parameter, w.Parameter) })
	return bent
}

package network

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/md"
)

// graph is the distinct joints and pieces of some curves, as vertices and edges.
type graph struct {
	curves   []md.Curve
	same     float64
	vertices vertices
	edges    []edge
	shapes   []bezier.Curve // of the edges
	passes   []pass         // one for each piece of each curve
	firsts   []int          // of each curve in passes, and their end
	moved    []float64      // by curve
	lengths  []int          // of the stretches, in edges
	tree     *index.Tree    // of shapes
}

// edge is a piece, however often it is drawn. Its ends are numbered 2i and 2i+1.
type edge struct {
	from, to   int32
	sibling    int32    // the edge before it that starts or ends at its lower vertex, or −1
	next       [2]int32 // at each end, the end that every curve goes on to, or unseen, or junction
	stretch    int32
	reversed   bool // against that stretch
	overlapped bool
}

const unseen, openEnd, junction = -1, -2, -3

// pass is a piece of a curve: the end by which it enters its edge. One that is too short to have two
// vertices has no edge, and is the complement of its vertex.
type pass int32

func (p pass) hasEdge() bool  { return p >= 0 }
func (p pass) edge() int32    { return int32(p / 2) }
func (p pass) reversed() bool { return p%2 == 1 }
func (p pass) entry() int32   { return int32(p) }
func (p pass) exit() int32    { return int32(p ^ 1) }

// pointOf returns where a pass starts, for side 0, or ends.
func (g *graph) pointOf(p pass, side int) geom.Point {
	if !p.hasEdge() {
		return g.vertices.points[^p]
	}
	if p.reversed() == (side == 1) {
		return g.vertices.points[g.edges[p.edge()].from]
	}
	return g.vertices.points[g.edges[p.edge()].to]
}

func newGraph(curves []md.Curve, same float64) *graph {
	count := 0
	for _, c := range curves {
		count += len(c.Degrees)
	}
	g := &graph{
		curves: curves, same: same, vertices: newVertices(count+len(curves), same),
		edges: make([]edge, 0, count/2+count/16), shapes: make([]bezier.Curve, 0, count/2+count/16), // as in a map
		passes: make([]pass, 0, count), firsts: make([]int, 1, len(curves)+1), moved: make([]float64, len(curves)),
	}
	var lastEdge []int32 // by lower vertex
	for i, c := range curves {
		from := int32(-1)
		for _, piece := range c.Bezier().Pieces {
			if from < 0 {
				from = g.vertices.at(piece.Start())
			}
			to := g.vertices.at(piece.End())
			for len(lastEdge) < len(g.vertices.points) {
				lastEdge = append(lastEdge, -1)
			}
			p, moved := g.addEdge(from, to, piece, &lastEdge[min(from, to)])
			moved += max(piece.Start().Dist(g.vertices.points[from]), piece.End().Dist(g.vertices.points[to]))
			g.passes, g.moved[i], from = append(g.passes, p), max(g.moved[i], moved), to
		}
		g.firsts = append(g.firsts, len(g.passes))
	}
	g.vertices.seal()
	return g
}

func (g *graph) passesOf(curve int) []pass { return g.passes[g.firsts[curve]:g.firsts[curve+1]] }

// addEdge returns the pass of a piece between two vertices, and a bound on its distance from the edge.
func (g *graph) addEdge(from, to int32, piece bezier.Curve, last *int32) (pass, float64) {
	const mostSiblings = 64 // more is a hub, where comparing all would take quadratic time
	if size := geom.BoxOf(piece.Points...).Diagonal(); from == to && size <= 2*g.same {
		return ^pass(from), size
	}
	for e, tried := *last, 0; e >= 0 && tried < mostSiblings; e, tried = g.edges[e].sibling, tried+1 {
		ends := [2]int32{g.edges[e].from, g.edges[e].to}
		for side := range 2 {
			if ends[side] != from || ends[1-side] != to {
				continue
			}
			if d := difference(g.shapes[e], piece, side == 1); d <= 2*g.same {
				return pass(2*e) + pass(side), d
			}
		}
	}
	added := int32(len(g.edges))
	g.edges = append(g.edges, edge{from: from, to: to, sibling: *last, next: [2]int32{unseen, unseen}, stretch: -1})
	g.shapes, *last = append(g.shapes, piece), added
	return pass(2 * added), 0
}

// difference bounds the distance between two pieces by that of their control points and weights.
func difference(a, b bezier.Curve, reversed bool) (distance float64) {
	if len(a.Points) != len(b.Points) || a.Degree() > 1 && a.Rational() != b.Rational() {
		return math.Inf(1)
	}
	change := 0.0
	for j, p := range a.Points {
		k := j
		if reversed {
			k = a.Degree() - j
		}
		distance = max(distance, p.Dist(b.Points[k]))
		if a.Degree() > 2 && a.Rational() {
			change = max(change, math.Abs(b.Weights[k]/a.Weights[j]-1))
		}
	}
	if a.Degree() == 2 && a.Rational() {
		change = math.Abs(b.ConicWeight()/a.ConicWeight() - 1)
	}
	if change == 0 {
		return distance
	}
	return distance + geom.BoxOf(a.Points...).Diagonal()*2*change/max(1-change, 0)
}

// markJunctions notes where the curves along an edge do not all go on alike.
func (g *graph) markJunctions() {
	goesOn := func(end, to int32) {
		next := &g.edges[end/2].next[end%2]
		if *next == unseen {
			*next = to
		}
		if *next != to || to == end || to >= 0 && g.edges[end/2].overlapped != g.edges[to/2].overlapped {
			*next = junction
		}
	}
	for i, c := range g.curves {
		first, previous := int32(openEnd), int32(openEnd)
		for _, p := range g.passesOf(i) {
			if !p.hasEdge() {
				continue
			}
			if previous == openEnd {
				first = p.entry()
			} else {
				goesOn(previous, p.entry())
				goesOn(p.entry(), previous)
			}
			previous = p.exit()
		}
		if first != openEnd && c.Closed {
			goesOn(previous, first)
			goesOn(first, previous)
		} else if first != openEnd {
			goesOn(previous, openEnd)
			goesOn(first, openEnd)
		}
	}
}

// cuts returns the indices of the passes that start a stretch, and for an open curve also their number.
func (g *graph) cuts(passes []pass, closed bool) (cuts []int) {
	isJunction := func(end int32) bool { return g.edges[end/2].next[end%2] == junction }
	previous := int32(-1)
	for k := len(passes) - 1; closed && k >= 0 && previous < 0; k-- {
		if passes[k].hasEdge() {
			previous = passes[k].exit()
		}
	}
	for k, p := range passes {
		if !p.hasEdge() {
			continue
		}
		if previous >= 0 && (isJunction(previous) || isJunction(p.entry())) {
			cuts = append(cuts, k)
		}
		previous = p.exit()
	}
	if closed {
		return cuts
	}
	return append(slices.Insert(cuts, 0, 0), len(passes))
}

package network

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mostNearPoint is how many edges near one point are looked at. More make a hub.
const mostNearPoint = 256

// edgesNear visits the edges that may pass within a distance of a point. It reports whether it came to all of them.
func (g *graph) edgesNear(p geom.Point, distance float64, visit func(e int)) (complete bool) {
	visited := 0
	g.tree.NearPoint(p, distance, func(e int) bool {
		visit(e)
		visited++
		return visited < mostNearPoint
	})
	return visited < mostNearPoint
}

// edgesThrough returns the edges that pass within the snapping distance of a vertex.
// The list that it is given must be empty; its memory is reused.
// Where too many edges meet to visit them all, a curved one counts only if it ends at the vertex,
// because curves are by far the slowest to test.
func (g *graph) edgesThrough(edges []int, vertex int32) []int {
	p := g.vertices.points[vertex]
	complete := g.edgesNear(p, g.snap, func(e int) { edges = append(edges, e) })
	return slices.DeleteFunc(edges, func(e int) bool {
		isTested := complete || g.pieces[e].Degree() == 1
		return !g.endsAt(e, vertex) && !(isTested && contact.PassesNear(g.pieces[e], p, g.snap))
	})
}

func (g *graph) endsAt(e int, vertex int32) bool {
	return g.edges[e].ends[0] == vertex || g.edges[e].ends[1] == vertex
}

// innerVertex is a vertex inside an edge, from which another edge runs along that one.
type innerVertex struct{ edge, vertex int32 }

// markOverlaps finds the edges that run along each other in part. Of two such edges, one has a vertex inside the other.
// It returns those vertices, in no particular order.
func (g *graph) markOverlaps(ctx context.Context) (inner []innerVertex) {
	g.tree = index.New(ctx, g.pieces)
	var mutex sync.Mutex
	var overlapped []int
	parallel.Batches(ctx, len(g.vertices.points), batchSize, func(from, to int) {
		var edges, through []int
		var vertices, contacts []innerVertex
		for vertex := int32(from); vertex < int32(to); vertex++ {
			through = g.edgesThrough(through[:0], vertex)
			isInner := func(e int) bool { return !g.endsAt(e, vertex) }
			if isJoint := len(through) <= 2 && !slices.ContainsFunc(through, isInner); isJoint {
				continue
			}
			for _, e := range through {
				contacts = append(contacts, innerVertex{int32(e), vertex})
				if !isInner(e) {
					continue
				}
				before := len(edges)
				edges = g.appendOverlaps(edges, vertex, e, through)
				if len(edges) > before {
					vertices = append(vertices, innerVertex{int32(e), vertex})
				}
			}
		}
		mutex.Lock()
		defer mutex.Unlock()
		overlapped = append(overlapped, edges...)
		inner = append(inner, vertices...)
		g.contacts = append(g.contacts, contacts...)
	})
	for _, e := range overlapped {
		g.edges[e].overlapped = true
	}
	return inner
}

// addContacts gives each stretch those of its edges, in the order of their vertices.
func (g *graph) addContacts(n *Network) {
	slices.SortFunc(g.contacts, func(a, b innerVertex) int { return cmp.Compare(a.vertex, b.vertex) })
	for _, c := range g.contacts {
		if stretch := g.edges[c.edge].stretch; stretch != none {
			s, p := &n.Stretches[stretch], g.vertices.points[c.vertex]
			if len(s.Contacts) == 0 || s.Contacts[len(s.Contacts)-1] != p {
				s.Contacts = append(s.Contacts, p)
			}
		}
	}
}

// appendOverlaps takes a vertex inside an edge. For each of some others that leaves the vertex along that one, it appends both.
func (g *graph) appendOverlaps(found []int, vertex int32, through int, others []int) []int {
	for _, e := range others {
		forwards := g.edges[e].ends[0] == vertex && g.leavesAlong(g.pieces[e], g.pieces[through])
		backwards := g.edges[e].ends[1] == vertex && g.leavesAlong(g.pieces[e].Reverse(), g.pieces[through])
		if forwards || backwards {
			found = append(found, through, e)
		}
	}
	return found
}

// leavesAlong reports whether a piece that starts on another stays on it for some way. It tries ever nearer points,
// since the other may end soon. A crossing at a small angle may pass too, and is dropped later for being short.
func (g *graph) leavesAlong(piece, other bezier.Curve) bool {
	const (
		leastWay       = 2 // in snapping distances; a nearer point is on the other piece whichever way it lies
		leastParameter = 1e-3
	)
	for t := 0.5; t > leastParameter; t /= 4 {
		p := piece.At(t)
		way := p.Dist(piece.Start())
		if way < leastWay*g.snap && t < 0.5 {
			return false
		}
		if contact.PassesNear(other, p, g.snap) && (way > longWay*g.snap || isParallel(piece, t, other)) {
			return true
		}
	}
	return false
}

// longWay is in snapping distances. Lines that cross at over 1/100 radian, or 0.6°, part sooner.
const longWay = 100

// isParallel reports whether a piece, from its start to a parameter, runs the way of another that it lies on.
func isParallel(piece bezier.Curve, t float64, other bezier.Curve) bool {
	const widestSine = 0.05 // Rounded digits can turn a short piece that much.
	p := piece.At(t)
	s, _ := other.Closest(p)
	return p.Sub(piece.Start()).Unit().Cross(other.Derivatives(s, 1)[1].Unit()).Len() <= widestSine
}

// dropShortOverlaps keeps an edge marked only if some curve runs with others for a length there, along edges that are
// marked or shared. It returns which of the marked edges are in such a run of many edges, or nil if none is marked.
func (g *graph) dropShortOverlaps(leastLength float64) (isDense []bool) {
	const manyEdges = 6 // A run of more has enough to lose by compaction that a new joint at each end pays.
	if !slices.ContainsFunc(g.edges, func(e edge) bool { return e.overlapped }) {
		return nil
	}
	uses := make([]int32, len(g.edges))
	for _, h := range g.halfEdges {
		if !h.isDegenerate() {
			uses[h.edge()]++
		}
	}
	inLongRun := make([]bool, len(g.edges))
	isDense = make([]bool, len(g.edges))
	continuesRun := func(h halfEdge) bool { return h.isDegenerate() || g.edges[h.edge()].overlapped || uses[h.edge()] > 1 }
	for curve := range g.curves {
		path := g.halfEdgesOf(curve)
		if first := slices.IndexFunc(path, func(h halfEdge) bool { return !continuesRun(h) }); first > 0 && g.curves[curve].Closed {
			path = slices.Concat(path[first:], path[:first]) // A run may go over the seam.
		}
		for from := 0; from < len(path); {
			to := from
			length := 0.0
			for ; to < len(path) && continuesRun(path[to]); to++ {
				length += g.pointOf(path[to], 0).Dist(g.pointOf(path[to], 1))
			}
			for _, h := range path[from:to] {
				if !h.isDegenerate() && length >= leastLength && g.edges[h.edge()].overlapped {
					inLongRun[h.edge()] = true
					isDense[h.edge()] = isDense[h.edge()] || to-from > manyEdges
				}
			}
			from = to + 1
		}
	}
	for e := range g.edges {
		g.edges[e].overlapped = inLongRun[e]
	}
	return isDense
}

package network

import (
	"context"
	"sync"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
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

// passesNear reports whether a piece comes within a distance of a point. Its chord settles most cases.
func passesNear(c bezier.Curve, p geom.Point, distance float64) bool {
	_, fromChord := p.NearestOnSegment(c.Start(), c.End())
	if fromChord > c.Flatness()+distance {
		return false
	}
	_, fromCurve := c.Closest(p)
	return fromCurve <= distance
}

// markOverlaps finds the edges that run along each other in part. Of two such edges, one has a vertex inside the other.
func (g *graph) markOverlaps(ctx context.Context) {
	g.tree = index.New(ctx, g.pieces)
	var mutex sync.Mutex
	var overlapped []int
	parallel.Batches(ctx, len(g.vertices.points), batchSize, func(from, to int) {
		var found []int
		for vertex := int32(from); vertex < int32(to); vertex++ {
			p := g.vertices.points[vertex]
			g.edgesNear(p, g.snap, func(e int) {
				endsThere := g.edges[e].ends[0] == vertex || g.edges[e].ends[1] == vertex
				if !endsThere && passesNear(g.pieces[e], p, g.snap) {
					found = g.appendOverlaps(found, vertex, e)
				}
			})
		}
		mutex.Lock()
		defer mutex.Unlock()
		overlapped = append(overlapped, found...)
	})
	for _, e := range overlapped {
		g.edges[e].overlapped = true
	}
}

// appendOverlaps takes a vertex inside an edge. For each edge that leaves the vertex along that one, it appends both.
func (g *graph) appendOverlaps(found []int, vertex int32, through int) []int {
	g.edgesNear(g.vertices.points[vertex], g.snap, func(e int) {
		forwards := g.edges[e].ends[0] == vertex && g.leavesAlong(g.pieces[e], g.pieces[through])
		backwards := g.edges[e].ends[1] == vertex && g.leavesAlong(g.pieces[e].Reverse(), g.pieces[through])
		if forwards || backwards {
			found = append(found, through, e)
		}
	})
	return found
}

// leavesAlong reports whether a piece that starts on another stays on it for some way. It tries ever nearer points,
// since the other may end soon.
func (g *graph) leavesAlong(piece, other bezier.Curve) bool {
	const (
		leastWay       = 100 // in snapping distances; lines that cross at over 1/100 radian, or 0.6°, part sooner
		leastParameter = 1e-3
	)
	for t := 0.5; t > leastParameter; t /= 4 {
		p := piece.At(t)
		if p.Dist(piece.Start()) < leastWay*g.snap {
			return false
		}
		if passesNear(other, p, g.snap) {
			return true
		}
	}
	return false
}

// dropShortOverlaps keeps an edge marked only if it is in a run of marked edges that some curve follows for a length.
func (g *graph) dropShortOverlaps(leastLength float64) {
	inLongRun := make([]bool, len(g.edges))
	continuesRun := func(h halfEdge) bool { return h.isDegenerate() || g.edges[h.edge()].overlapped }
	for curve := range g.curves {
		path := g.halfEdgesOf(curve)
		for from := 0; from < len(path); {
			to := from
			length := 0.0
			for ; to < len(path) && continuesRun(path[to]); to++ {
				length += g.pointOf(path[to], 0).Dist(g.pointOf(path[to], 1))
			}
			for _, h := range path[from:to] {
				if !h.isDegenerate() && length >= leastLength {
					inLongRun[h.edge()] = true
				}
			}
			from = to + 1
		}
	}
	for e := range g.edges {
		g.edges[e].overlapped = inLongRun[e]
	}
}

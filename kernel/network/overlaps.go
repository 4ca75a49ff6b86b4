package network

import (
	"context"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/md"
)

// mostNear is how many edges near one point are looked at. More is a hub.
const mostNear = 256

// edgesAt visits the edges that pass within reach of a vertex, but do not end at it.
func (g *graph) edgesAt(vertex int32, reach float64, visit func(e int)) {
	p, seen := g.vertices.points[vertex], 0
	g.tree.NearPoint(p, reach, func(e int) bool {
		if g.edges[e].from != vertex && g.edges[e].to != vertex && passesNear(g.shapes[e], p, reach) {
			visit(e)
		}
		seen++
		return seen < mostNear
	})
}

func passesNear(c bezier.Curve, p geom.Point, reach float64) bool {
	if _, d := p.NearestOnSegment(c.Start(), c.End()); d > c.Flatness()+reach {
		return false
	}
	_, d := c.Closest(p)
	return d <= reach
}

// markOverlaps finds the edges that run along each other in part. One of two such ends on the other.
func (g *graph) markOverlaps(ctx context.Context) {
	g.tree = index.New(ctx, g.shapes)
	var mutex sync.Mutex
	var overlapped []int
	parallel.Batches(ctx, len(g.vertices.points), batchSize, func(from, to int) {
		var found []int
		for v := int32(from); v < int32(to); v++ {
			g.edgesAt(v, g.same, func(e int) { found = g.appendAlong(found, v, e) })
		}
		mutex.Lock()
		defer mutex.Unlock()
		overlapped = append(overlapped, found...)
	})
	for _, e := range overlapped {
		g.edges[e].overlapped = true
	}
}

// appendAlong appends edge e and those that leave a vertex on it along it, if there are any.
func (g *graph) appendAlong(found []int, vertex int32, e int) []int {
	p, seen := g.vertices.points[vertex], 0
	g.tree.NearPoint(p, g.same, func(f int) bool {
		starts, ends := g.edges[f].from == vertex, g.edges[f].to == vertex
		if starts && g.leavesAlong(g.shapes[f], g.shapes[e]) || ends && g.leavesAlong(g.shapes[f].Reverse(), g.shapes[e]) {
			found = append(found, e, f)
		}
		seen++
		return seen < mostNear
	})
	return found
}

// leavesAlong reports whether a piece that starts on another stays on it for a while.
func (g *graph) leavesAlong(piece, other bezier.Curve) bool {
	const while = 100 // times the distance at which points are one; lines that cross at over 0.6° part sooner
	for t := 0.5; t > 1e-3; t /= 4 {
		p := piece.At(t)
		if p.Dist(piece.Start()) < while*g.same {
			return false
		}
		if passesNear(other, p, g.same) {
			return true
		}
	}
	return false
}

// dropShortOverlaps keeps only those on which some curve goes on for a length.
func (g *graph) dropShortOverlaps(length float64) {
	long := make([]bool, len(g.edges))
	for i := range g.curves {
		passes := g.passesOf(i)
		for from := 0; from < len(passes); from++ {
			to, sum := from, 0.0
			for ; to < len(passes) && (!passes[to].hasEdge() || g.edges[passes[to].edge()].overlapped); to++ {
				sum += g.pointOf(passes[to], 0).Dist(g.pointOf(passes[to], 1))
			}
			for ; from < to; from++ {
				if p := passes[from]; p.hasEdge() && sum >= length {
					long[p.edge()] = true
				}
			}
		}
	}
	for e := range g.edges {
		g.edges[e].overlapped = long[e]
	}
}

// findLandings gives each stretch the ends of open curves that lie on it, and marks the loose ones.
func (g *graph) findLandings(ctx context.Context, n *Network, on float64) {
	landed := make([][]int32, len(g.curves)) // by each curve: twice the stretch that it lands on, and its end
	touches := make([]int32, len(g.curves))  // the edges at its ends, with its own two
	end := func(c *md.Curve, side int) geom.Point { return c.Points[side*(len(c.Points)-1)] }
	isEndOf := func(c *md.Curve, p geom.Point) bool {
		return !c.Closed && min(end(c, 0).Dist(p), end(c, 1).Dist(p)) <= on
	}
	parallel.Batches(ctx, len(g.curves), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			for side := 0; side < 2 && !g.curves[i].Closed; side++ {
				p, seen := end(&g.curves[i], side), 0
				g.tree.NearPoint(p, on, func(e int) bool {
					if passesNear(g.shapes[e], p, on) {
						touches[i]++
						if s := g.edges[e].stretch; s >= 0 && !isEndOf(&n.Stretches[s].Curve, p) {
							landed[i] = append(landed[i], 2*s+int32(side))
						}
					}
					if seen++; seen == mostNear {
						touches[i]++ // for those not looked at
					}
					return seen < mostNear
				})
			}
		}
	})
	for i, list := range landed {
		if legs := n.Routes[i].Legs; touches[i] == 2 && len(legs) == 1 {
			n.Stretches[legs[0].Stretch].Loose = true
		}
		slices.Sort(list)
		for _, code := range slices.Compact(list) {
			s := &n.Stretches[code/2]
			s.Landings = append(s.Landings, end(&g.curves[i], int(code%2)))
		}
	}
}

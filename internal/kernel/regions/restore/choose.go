package restore

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
)

// follower returns the step that comes after one along its contour, in the direction of a half-edge that it lies on.
// At the end of an open contour, that is a step which does not exist.
func (g *Graph) follower(use overlay.Use, h overlay.HalfEdge) overlay.Use {
	if g.step(use).Edge == h {
		use.Step++
	} else {
		use.Step--
	}
	if g.contours[use.Path].Closed {
		count := int32(len(g.Route(use.Path)))
		use.Step = (use.Step + count) % count
	}
	return use
}

// way is the cheapest choice of steps that ends with one step.
type way struct {
	use      overlay.Use
	cost     float64
	previous int // in the list of all ways, or −1
}

// chooseSteps returns the step that stands for each edge of a ring. Where contours coincide it changes between them as
// seldom as it can, and where they are closest. That is a shortest path, found by Viterbi's method.
func (g *Graph) chooseSteps(ring overlay.Ring, isOwn func(contour int32) bool) []overlay.Use {
	chosen := make([]overlay.Use, len(ring))
	hasNoChoice := func(h overlay.HalfEdge) bool { return len(g.Uses(h)) == 1 }
	// The path is cut open at an edge without a choice, if there is one, and ends on that edge again.
	first := max(slices.IndexFunc(ring, hasNoChoice), 0)
	length := len(ring)
	if hasNoChoice(ring[first]) {
		length++
	}
	ways := make([]way, 0, length)
	latest := 0 // where the ways to the latest edge start
	for k := range length {
		before := ring[(first+k+len(ring)-1)%len(ring)]
		end := len(ways)
		ways = g.extendWays(ways, latest, before, ring[(first+k)%len(ring)], isOwn)
		latest = end
	}
	best := latest
	for i := latest; i < len(ways); i++ {
		if ways[i].cost < ways[best].cost {
			best = i
		}
	}
	for k := length - 1; k >= 0; k-- {
		chosen[(first+k)%len(ring)] = ways[best].use
		best = ways[best].previous
	}
	return chosen
}

// extendWays appends the ways to each step along an edge, given those to the edge before, which end the list.
func (g *Graph) extendWays(ways []way, latest int, before, h overlay.HalfEdge, isOwn func(int32) bool) []way {
	const borrowing = 1e-9 // Between equal choices, a result keeps its own outline.
	end := len(ways)
	if end-latest == 1 && len(g.Uses(h)) == 1 {
		return append(ways, way{g.Uses(h)[0], ways[latest].cost, latest})
	}
	vertex := g.StartOf(h)
	leaving := way{previous: -1}
	for i := latest; i < end; i++ {
		cost := ways[i].cost + g.costOfChange(ways[i].use, vertex)
		if i == latest || cost < leaving.cost {
			leaving = way{cost: cost, previous: i}
		}
	}
	earlier := ways[latest:end]
	for _, use := range g.Uses(h) {
		next := way{use, leaving.cost, leaving.previous}
		if end > 0 {
			next.cost += g.costOfChange(use, vertex)
		}
		predecessor := g.follower(use, h.Twin())
		i, found := slices.BinarySearchFunc(earlier, predecessor, func(w way, u overlay.Use) int { return w.use.Compare(u) })
		if found && g.follower(predecessor, before) == use && earlier[i].cost <= next.cost {
			next.cost = earlier[i].cost
			next.previous = latest + i
		}
		if !isOwn(use.Path) {
			next.cost += borrowing
		}
		ways = append(ways, next)
	}
	return ways
}

// costOfChange returns one contour's share in the cost of a change at a vertex: about 1, less where the contour passes
// close to the vertex, and less at one of its joints, since that is where a tangent neighbour was meant to take over.
func (g *Graph) costOfChange(use overlay.Use, vertex geom.Point) float64 {
	const (
		fullShift = 0.25
		offJoint  = 0.3
	)
	_, shift := g.interpolate(use, vertex)
	cost := 1 + fullShift*shift/g.Attraction
	from, to := g.segmentOf(use)
	isJointHere := func(at geom.Point, parameter float64) bool {
		return parameter == math.Floor(parameter) && at.Dist(vertex) <= g.Cell
	}
	if isJointHere(from.At, from.Parameter) || isJointHere(to.At, to.Parameter) {
		return cost
	}
	return cost + offJoint
}

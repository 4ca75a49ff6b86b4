package network

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func (g *graph) continuationAt(end int32) *int32 { return &g.edges[end/2].continuation[end%2] }

// markJunctions finds the ends of edges from which the curves do not all go on alike.
func (g *graph) markJunctions() {
	for i, c := range g.curves {
		firstEntry := int32(openEnd)
		lastExit := int32(openEnd)
		for _, h := range g.halfEdgesOf(i) {
			if h.isDegenerate() {
				continue
			}
			if lastExit == openEnd {
				firstEntry = h.entry()
			} else {
				g.recordContinuation(lastExit, h.entry())
				g.recordContinuation(h.entry(), lastExit)
			}
			lastExit = h.exit()
		}
		switch {
		case firstEntry == openEnd: // The curve is a single vertex.
		case c.Closed:
			g.recordContinuation(lastExit, firstEntry)
			g.recordContinuation(firstEntry, lastExit)
		default:
			g.recordContinuation(lastExit, openEnd)
			g.recordContinuation(firstEntry, openEnd)
		}
	}
}

// recordContinuation notes that some curve goes on from the end of one edge to that of another, or stops there.
func (g *graph) recordContinuation(from, to int32) {
	known := g.continuationAt(from)
	if *known == unvisited {
		*known = to
	}
	turnsBack := to == from
	overlapChanges := to != openEnd && g.edges[from/2].overlapped != g.edges[to/2].overlapped
	if *known != to || turnsBack || overlapChanges {
		*known = junction
	}
}

// cuts returns the indices of a curve's half-edges that start a stretch, and for an open curve also their number.
func (g *graph) cuts(path []halfEdge, closed bool) (cuts []int) {
	isJunction := func(end int32) bool { return *g.continuationAt(end) == junction }
	lastExit := int32(none)
	for k := len(path) - 1; closed && k >= 0 && lastExit == none; k-- {
		if !path[k].isDegenerate() {
			lastExit = path[k].exit()
		}
	}
	for k, h := range path {
		if h.isDegenerate() {
			continue
		}
		if lastExit != none && (isJunction(lastExit) || isJunction(h.entry())) {
			cuts = append(cuts, k)
		}
		lastExit = h.exit()
	}
	if closed {
		return cuts
	}
	return slices.Concat([]int{0}, cuts, []int{len(path)})
}

// route cuts a curve at its junctions, and adds the stretches that are new to the network.
func (g *graph) route(n *Network, curve int) Route {
	c := g.curves[curve]
	path := g.halfEdgesOf(curve)
	cuts := g.cuts(path, c.Closed)
	route := Route{Moved: g.moved[curve]}
	isOneStretch := len(cuts) == 0 || !c.Closed && len(cuts) == 2 && g.endsAreVertices(path, c)
	if isOneStretch {
		leg, known := g.knownLeg(path)
		if !known {
			leg = g.addStretch(n, path, c)
			route.Moved = 0 // The stretch is the curve itself.
		}
		route.Legs = []Leg{leg}
		return route
	}
	pieces := c.Bezier().Pieces
	if c.Closed { // Going round twice makes the stretch over the seam one slice too.
		cuts = append(cuts, cuts[0]+len(path))
		path = slices.Concat(path, path)
		pieces = append(pieces, pieces...)
	}
	for k, to := range cuts[1:] {
		from := cuts[k]
		leg, known := g.knownLeg(path[from:to])
		if !known {
			// Degenerate pieces at the end would be turned back by moving it to its vertex.
			end := to
			for end > from+1 && path[end-1].isDegenerate() {
				end--
			}
			stretch := openCurve(pieces[from:end], g.pointOf(path[from], 0), g.pointOf(path[to-1], 1))
			leg = g.addStretch(n, path[from:to], stretch)
		}
		route.Legs = append(route.Legs, leg)
	}
	return route
}

// endsAreVertices reports whether snapping has left the ends of an open curve where they were.
func (g *graph) endsAreVertices(path []halfEdge, c md.Curve) bool {
	return g.pointOf(path[0], 0) == net.End(c.Points, 0) && g.pointOf(path[len(path)-1], 1) == net.End(c.Points, 1)
}

// openCurve returns pieces as one curve, with its ends moved to the given points.
func openCurve(pieces []bezier.Curve, start, end geom.Point) md.Curve {
	var b md.Builder
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	c := b.Curve(false)
	c.Points[0] = start
	c.Points[len(c.Points)-1] = end
	return c
}

// knownLeg returns the leg for a path from one junction to the next, if another curve has run along it already.
func (g *graph) knownLeg(path []halfEdge) (leg Leg, known bool) {
	earliest := halfEdge(math.MaxInt32) // Its edge identifies the stretch, from wherever a ring is entered.
	edges := 0
	for _, h := range path {
		if h.isDegenerate() {
			continue
		}
		edges++
		if h.edge() < earliest.edge() {
			earliest = h
		}
	}
	if edges == 0 {
		return Leg{}, false
	}
	e := &g.edges[earliest.edge()]
	if e.stretch == none || g.stretchLengths[e.stretch] != edges {
		return Leg{}, false
	}
	return Leg{Stretch: int(e.stretch), Reversed: earliest.reversed() != e.reversed}, true
}

// addStretch makes a path, whose geometry is c, a new stretch.
func (g *graph) addStretch(n *Network, path []halfEdge, c md.Curve) Leg {
	stretch := Stretch{Curve: c}
	edges := 0
	for _, h := range path {
		if h.isDegenerate() {
			continue
		}
		e := &g.edges[h.edge()]
		e.stretch = int32(len(n.Stretches))
		e.reversed = h.reversed()
		stretch.Overlapped = e.overlapped
		edges++
	}
	n.Stretches = append(n.Stretches, stretch)
	g.stretchLengths = append(g.stretchLengths, edges)
	return Leg{Stretch: len(n.Stretches) - 1}
}

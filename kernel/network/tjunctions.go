package network

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// tJunction is one end of an open curve, and a stretch that it lies on.
type tJunction struct{ stretch, side int32 }

// hasEnds reports whether a curve is open, or is a dot, which counts as both its ends.
func hasEnds(c *md.Curve) bool { return !c.Closed || len(c.Points) == 1 }

// findTJunctions gives each stretch the ends of open curves that lie within a distance of it, and marks the loose stretches.
func (g *graph) findTJunctions(ctx context.Context, n *Network, distance float64) {
	junctions := make([][]tJunction, len(g.curves))
	isLoose := make([]bool, len(g.curves))
	parallel.Batches(ctx, len(g.curves), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			if hasEnds(&g.curves[i]) {
				junctions[i], isLoose[i] = g.tJunctionsOf(&g.curves[i], n, distance)
			}
		}
	})
	for i, c := range g.curves {
		if legs := n.Routes[i].Legs; isLoose[i] && len(legs) == 1 {
			n.Stretches[legs[0].Stretch].Loose = true
		}
		for _, j := range junctions[i] {
			stretch := &n.Stretches[j.stretch]
			stretch.Landings = append(stretch.Landings, net.End(c.Points, int(j.side)))
		}
	}
}

// tJunctionsOf returns the distinct T-junctions at an open curve's ends, and whether those ends touch nothing at all.
func (g *graph) tJunctionsOf(c *md.Curve, n *Network, distance float64) (junctions []tJunction, isLoose bool) {
	const ownEdges = 2 // one at each end
	touched := 0
	for side := range 2 {
		p := net.End(c.Points, side)
		complete := g.edgesNear(p, distance, func(e int) {
			if !contact.PassesNear(g.pieces[e], p, distance) {
				return
			}
			touched++
			stretch := g.edges[e].stretch
			if stretch != none && !endsNear(&n.Stretches[stretch].Curve, p, distance) {
				junctions = append(junctions, tJunction{stretch, int32(side)})
			}
		})
		if !complete {
			touched++ // One of the edges that were not looked at may touch it.
		}
	}
	slices.SortFunc(junctions, func(a, b tJunction) int {
		return cmp.Or(cmp.Compare(a.stretch, b.stretch), cmp.Compare(a.side, b.side))
	})
	return slices.Compact(junctions), touched == ownEdges && !c.Closed
}

func endsNear(c *md.Curve, p geom.Point, distance float64) bool {
	return !c.Closed && min(net.End(c.Points, 0).Dist(p), net.End(c.Points, 1).Dist(p)) <= distance
}

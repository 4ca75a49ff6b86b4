// Package network says how curves lie to each other: which ends meet, which stretches are shared,
// what would be cut twice, and where curves cross. It is for curves that lie in planes of constant z,
// except that Chain also works in space.
package network

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Network is curves cut into stretches, of which each is there once, however many curves run along it.
type Network struct {
	Stretches []Stretch
	Routes    []Route // one for each curve
}

// Stretch is what lies between two junctions, or a whole curve that has none. A junction is a joint
// at which a curve comes to share its way with others, or ceases to.
type Stretch struct {
	Curve md.Curve
	// Overlapped is set if it runs along another whose joints are elsewhere, so that they cannot be one.
	Overlapped bool
	// Landings are the ends of open curves that lie on it.
	Landings []geom.Point
	// Loose is set if it is a whole open curve whose ends touch nothing.
	Loose bool
}

// Route is a curve as stretches.
type Route struct {
	Legs  []Leg
	Moved float64 // a bound on its distance from the curve, which may have differed a little from those it shares with
}

// Leg is one pass along a stretch, or in a chain along a curve.
type Leg struct {
	Stretch  int
	Reversed bool
}

// Scale is the distances by which a network is judged.
type Scale struct {
	Same    float64 // between points that are one
	On      float64 // from an end to a curve that it lies on
	Overlap float64 // the least length over which curves with different joints count as running together
}

// Build finds the network of valid curves.
func Build(ctx context.Context, curves []md.Curve, scale Scale) (*Network, error) {
	g := newGraph(curves, scale.Same)
	g.markOverlaps(ctx)
	g.dropShortOverlaps(scale.Overlap)
	g.markJunctions()
	hasEnds := slices.ContainsFunc(curves, func(c md.Curve) bool { return !c.Closed })
	if !hasEnds { // the stretches can take their memory
		g.tree, g.shapes = nil, nil
	}
	n := &Network{Routes: make([]Route, len(curves))}
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		n.Routes[i] = g.route(n, i)
	}
	if hasEnds && ctx.Err() == nil {
		g.findLandings(ctx, n, scale.On)
	}
	return n, ctx.Err()
}

// route cuts a curve at its junctions, and adds the stretches that are new.
func (g *graph) route(n *Network, curve int) Route {
	c, passes := g.curves[curve], g.passesOf(curve)
	cuts := g.cuts(passes, c.Closed)
	route := Route{Moved: g.moved[curve]}
	if len(cuts) == 0 || !c.Closed && len(cuts) == 2 && g.endsInPlace(passes, c) {
		route.Legs = []Leg{g.leg(n, passes, func() md.Curve {
			route.Moved = 0 // it is the stretch
			return c
		})}
		return route
	}
	pieces := c.Bezier().Pieces
	if c.Closed { // twice round, so that each stretch is one slice
		cuts = append(cuts, cuts[0]+len(passes))
		passes, pieces = append(passes[:len(passes):len(passes)], passes...), append(pieces, pieces...)
	}
	for k, to := range cuts[1:] {
		from := cuts[k]
		route.Legs = append(route.Legs, g.leg(n, passes[from:to], func() md.Curve {
			return between(pieces[from:to], g.pointOf(passes[from], 0), g.pointOf(passes[to-1], 1))
		}))
	}
	return route
}

func (g *graph) endsInPlace(passes []pass, c md.Curve) bool {
	return g.pointOf(passes[0], 0) == c.Points[0] && g.pointOf(passes[len(passes)-1], 1) == c.Points[len(c.Points)-1]
}

// between returns pieces as an open curve, with its ends moved onto the junctions.
func between(pieces []bezier.Curve, start, end geom.Point) md.Curve {
	var b md.Builder
	for _, piece := range pieces {
		b.AppendPiece(piece)
	}
	c := b.Curve(false)
	c.Points[0], c.Points[len(c.Points)-1] = start, end
	return c
}

// leg returns that of some passes. If nothing has run along their edges yet, it adds the stretch.
func (g *graph) leg(n *Network, passes []pass, curve func() md.Curve) Leg {
	first, count := pass(math.MaxInt32), 0 // the pass along the earliest edge, which names the stretch
	for _, p := range passes {
		if p.hasEdge() {
			count++
			if p.edge() < first.edge() {
				first = p
			}
		}
	}
	if count > 0 {
		if e := g.edges[first.edge()]; e.stretch >= 0 && g.lengths[e.stretch] == count {
			return Leg{int(e.stretch), first.reversed() != e.reversed}
		}
	}
	s := Stretch{Curve: curve()}
	for _, p := range passes {
		if p.hasEdge() {
			e := &g.edges[p.edge()]
			e.stretch, e.reversed, s.Overlapped = int32(len(n.Stretches)), p.reversed(), e.overlapped
		}
	}
	n.Stretches, g.lengths = append(n.Stretches, s), append(g.lengths, count)
	return Leg{Stretch: len(n.Stretches) - 1}
}

// batchSize is how many queries of a tree make a task that is worth handing to another core.
const batchSize = 1024

// Package network says how curves lie to each other: which ends meet, which stretches are shared,
// what would be cut twice, and where curves cross. It is for curves that lie in planes of constant z,
// except that Chains also works in space.
//
// The exported names have these usual terms: a Leg is a half-edge, a Landing a T-junction, a Double a duplicate,
// a room a clearance, and a reach a distance tolerance. A family is a set of curves that the caller wants compared,
// such as those of one layer and style. A hub is a point where so many curves meet that comparing them all would
// take quadratic time; searches there are cut short.
package network

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Network is curves cut into stretches, of which each is there once, however many curves run along it.
type Network struct {
	Stretches []Stretch
	Routes    []Route // one for each curve
}

// Stretch is what lies between two junctions, or a whole curve that has none: an edge of the network. A junction
// is a joint at which a curve comes to share its way with others, or ceases to.
type Stretch struct {
	Curve md.Curve
	// Overlapped is set if it runs along another whose joints are elsewhere, so that they cannot be one.
	Overlapped bool
	// Landings are its T-junctions: the ends of open curves, and the dots, that lie on it.
	Landings []geom.Point
	// Contacts are the joints, its own or another's, at which it meets another stretch or comes back to itself.
	// Polylines can touch without crossing only there.
	Contacts []geom.Point
	// Loose is set if it is a whole open curve whose ends touch nothing.
	Loose bool
}

// Route is a curve as stretches.
type Route struct {
	Legs  []Leg
	Moved float64 // a bound on its distance from the curve, which may have differed a little from those it shares with
}

// Leg is a half-edge: one pass along a stretch, or in a chain along a curve.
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

// batchSize is how many queries of a tree make a task that is worth handing to another core.
const batchSize = 1024

// Build finds the network of valid curves.
func Build(ctx context.Context, curves []md.Curve, scale Scale) (*Network, error) {
	g := newGraph(curves, scale.Same)
	inner := g.markOverlaps(ctx)
	isDense := g.dropShortOverlaps(scale.Overlap)
	if noded := g.noded(inner, isDense); noded != nil {
		g = newGraph(noded, scale.Same)
		g.markOverlaps(ctx)
		g.dropShortOverlaps(scale.Overlap)
	}
	g.markJunctions()
	anyEnds := slices.ContainsFunc(curves, func(c md.Curve) bool { return hasEnds(&c) })
	if !anyEnds { // Nothing more will be looked up, so the stretches can take this memory.
		g.tree = nil
		g.pieces = nil
	}
	n := &Network{Routes: make([]Route, len(curves))}
	for i := 0; i < len(curves) && ctx.Err() == nil; i++ {
		n.Routes[i] = g.route(n, i)
		if len(g.curves[i].Degrees) > len(curves[i].Degrees) { // Cutting its pieces has rounded them.
			n.Routes[i].Moved += net.Noise(curves[i].Points)
		}
	}
	g.addContacts(n)
	if anyEnds && ctx.Err() == nil {
		g.findTJunctions(ctx, n, scale.On)
	}
	return n, ctx.Err()
}

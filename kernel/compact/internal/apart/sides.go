package apart

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// checkSide looks for closed curves that have jumped over stretch b. All of it is then near them, so one point tells.
func (c *Checker) checkSide(ctx context.Context, layers []*layer, b int) {
	own := &c.stretches[b]
	now, reach := own.result.pieces[len(own.result.pieces)/2].At(0.5), sweep*c.tolerance
	var nearby []int
	dot := [2]geom.Point{now, now}
	c.near(layers, bezier.Curve{Points: dot[:]}, reach, func(a, k int) bool {
		other := &c.stretches[a]
		mayHaveJumped := a != b && !other.givenUp && (!own.exact || !other.exact) && slices.ContainsFunc(other.owners, c.closed)
		if mayHaveJumped && !slices.Contains(nearby, a) && contact.PassesNear(other.result.pieces[k], now, reach) {
			nearby = append(nearby, a)
		}
		return true
	})
	for _, a := range nearby {
		for _, curve := range c.stretches[a].owners {
			if _, shares := slices.BinarySearch(own.owners, curve); shares || !c.closed(curve) {
				continue
			}
			source := c.source(b)
			before := source.pieces[len(source.pieces)/2].At(0.5)
			isApart := func(other int) bool { return c.relation(ctx, curve, other) == separate }
			if c.winding(ctx, curve, before, c.source) != c.winding(ctx, curve, now, c.result) && slices.ContainsFunc(own.owners, isApart) {
				c.report(a, b, Conflict{At: now, Clearance: 1})
			}
		}
	}
}

func (c *Checker) result(i int) *path { return c.stretches[i].result }

func (c *Checker) winding(ctx context.Context, curve int, p geom.Point, pathOf func(stretch int) *path) (count int) {
	for _, leg := range c.network.Routes[curve].Legs {
		if leg.Reversed {
			count -= pathOf(leg.Stretch).winding(ctx, p)
		} else {
			count += pathOf(leg.Stretch).winding(ctx, p)
		}
	}
	return count
}

// checkTurning looks for a sliver whose sides, fitted each by itself, have changed places.
func (c *Checker) checkTurning(curve int) {
	legs := c.network.Routes[curve].Legs
	changed, length := false, 0.0
	for _, leg := range legs {
		s := &c.stretches[leg.Stretch]
		changed, length = changed || s.changed && !s.exact, length+s.result.length()
	}
	if !changed || !c.closed(curve) {
		return
	}
	after := c.area(curve, c.result)
	if math.Abs(after) > sweep*c.tolerance*length { // more than a strip along it can change
		return
	}
	if before := c.area(curve, c.source); before*after <= 0 && math.Abs(before) > Touching*c.tolerance*length {
		for _, leg := range legs {
			for _, piece := range c.result(leg.Stretch).pieces {
				c.report(leg.Stretch, leg.Stretch, Conflict{At: piece.At(0.5), Clearance: 1})
			}
		}
	}
}

func (c *Checker) area(curve int, pathOf func(stretch int) *path) float64 {
	var ring bezier.Path
	for _, leg := range c.network.Routes[curve].Legs {
		pieces := pathOf(leg.Stretch).pieces
		for i := range pieces {
			if leg.Reversed {
				ring.Pieces = append(ring.Pieces, pieces[len(pieces)-1-i].Reverse())
			} else {
				ring.Pieces = append(ring.Pieces, pieces[i])
			}
		}
	}
	return ring.SignedArea()
}

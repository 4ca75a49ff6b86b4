package apart

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// anyPair reports whether some piece of stretch a's source near a point, and some of b's within reach of that, pass a test.
func (c *Checker) anyPair(
	ctx context.Context, a, b int, at geom.Point, radius, reach float64, test func(first, second segment) bool,
) (found bool) {
	first, second := c.source(a), c.source(b)
	first.index(ctx).NearPoint(at, radius, func(i int) bool {
		second.index(ctx).Near(first.pieces[i], reach, func(k int) bool {
			found = (a != b || i != k) && test(segment{first, i}, segment{second, k})
			return !found
		})
		return !found
	})
	return found
}

// anyTouchingPair is anyPair for the pieces that may touch. Many conflicts ask about the same ones, so those are remembered.
func (c *Checker) anyTouchingPair(
	ctx context.Context, a, b int, at geom.Point, radius float64, test func(first, second segment) bool,
) (found bool) {
	first, second := c.source(a), c.source(b)
	known := &c.pairOf(a, b).partners
	first.index(ctx).NearPoint(at, radius, func(i int) bool {
		partners, isKnown := known.Load(i)
		if !isKnown {
			partners = c.partnersOf(ctx, segment{first, i}, second)
			known.Store(i, partners)
		}
		found = slices.ContainsFunc(partners.([]int), func(k int) bool { return test(segment{first, i}, segment{second, k}) })
		return !found
	})
	return found
}

// partnersOf returns the pieces of a path that may touch a segment, other than by plainly following it.
func (c *Checker) partnersOf(ctx context.Context, own segment, other *path) (partners []int) {
	reach := Touching * c.tolerance
	other.index(ctx).Near(own.curve(), reach, func(k int) bool {
		earlier, later := min(own.i, k), max(own.i, k)
		if own.path == other && (earlier == later || earlier+1 == later && part(other.pieces[earlier], other.pieces[later])) {
			return true
		}
		if _, meet := contact.Meet(own.curve(), other.pieces[k], 2*reach); meet {
			partners = append(partners, k)
		}
		return true
	})
	return partners
}

// sourceTouchesItself reports whether two stretches of one curve have a like contact near that of their results.
func (c *Checker) sourceTouchesItself(ctx context.Context, a, b int, now meeting, radius, reach float64) bool {
	return c.anyTouchingPair(ctx, a, b, now.at, radius, func(first, second segment) bool {
		l, way := linksOf(first, second)
		slide := 2 * radius
		if way > 0 && way <= promisedApart*c.tolerance { // a hook explains no loop that can be seen
			slide = promisedApart * c.tolerance
		}
		return slices.ContainsFunc(contacts(first, second, &l, min(reach, c.touching(way))), func(before meeting) bool {
			return (now.fold || !before.fold) && before.at.Dist(now.at) <= slide
		})
	})
}

// sourcesMeet reports whether those of two stretches surely come nearer than a share of the tolerance, near a point.
func (c *Checker) sourcesMeet(ctx context.Context, a, b int, at geom.Point, radius, share float64) bool {
	return c.anyPair(ctx, a, b, at, radius, share*c.tolerance, func(first, second segment) bool {
		reach := 0.99 * share * c.tolerance
		if first.curve().Degree()+second.curve().Degree() > 2 {
			reach /= 1.5 // a contact of curves is only certain to be within that many reaches
		}
		_, meet := contact.Meet(first.curve(), second.curve(), reach)
		return meet
	})
}

// allTouch reports whether each curve along stretch a touches each along b, so that no promise keeps them apart.
// With a border in common, they are still kept from crossing elsewhere.
func (c *Checker) allTouch(ctx context.Context, a, b int) (touch, neighbours bool) {
	for _, first := range c.stretches[a].owners {
		for _, second := range c.stretches[b].owners {
			relation := c.relation(ctx, first, second)
			if relation == separate {
				return false, false
			}
			neighbours = neighbours || relation == bordering
		}
	}
	return true, neighbours
}

type relation int

const (
	separate relation = iota
	touching
	bordering
)

// relation returns that of the sources of two curves.
func (c *Checker) relation(ctx context.Context, first, second int) relation {
	key := [2]int{min(first, second), max(first, second)}
	if known, ok := c.relations.Load(key); ok {
		return known.(relation)
	}
	found := separate
	for _, a := range c.network.Routes[key[0]].Legs {
		if _, shared := slices.BinarySearch(c.stretches[a.Stretch].owners, key[1]); shared {
			found = bordering
		}
	}
	for _, a := range c.network.Routes[key[0]].Legs {
		for k := 0; k < len(c.network.Routes[key[1]].Legs) && found == separate; k++ {
			if c.stretchesTouch(ctx, a.Stretch, c.network.Routes[key[1]].Legs[k].Stretch) {
				found = touching
			}
		}
	}
	c.relations.Store(key, found)
	return found
}

func (c *Checker) stretchesTouch(ctx context.Context, a, b int) bool {
	if len(c.source(a).pieces) > len(c.source(b).pieces) {
		a, b = b, a
	}
	box := c.source(b).index(ctx).Bounds()
	return c.sourcesMeet(ctx, a, b, box.Center(), box.Size().MaxAbs()/2+c.tolerance, promisedApart)
}

// clearanceAt shares out the gap between two sources, near a point, between their results.
func (c *Checker) clearanceAt(ctx context.Context, a, b int, p geom.Point) float64 {
	const share = 0.45 // a little under half, since the gap may be narrower a little way on
	own := c.source(a).index(ctx)
	hit := own.Nearest(p, 0, 0)
	foot := own.Curve(hit.Index).At(hit.T)
	gap := math.Inf(1)
	switch {
	case a == b:
		gap = c.gapToItself(ctx, segment{c.source(a), hit.Index}, foot)
	case !c.related(a, b):
		gap = c.source(b).index(ctx).Nearest(foot, 0, 0).Distance
	}
	return min(share*(gap/c.tolerance-Clearance), 1)
}

// gapToItself returns how near a path comes back to a point of one of its segments, after a long way.
func (c *Checker) gapToItself(ctx context.Context, own segment, at geom.Point) float64 {
	const longWay = 10 // tolerances
	gap := math.Inf(1)
	own.path.index(ctx).NearPoint(at, c.tolerance, func(k int) bool {
		other := segment{own.path, k}
		if geom.BoxOf(other.curve().Points...).Dist(at) >= gap {
			return true
		}
		if _, way := linksOf(own, other); way > longWay*c.tolerance {
			_, distance := other.curve().Closest(at)
			gap = min(gap, distance)
		}
		return true
	})
	return gap
}

package apart

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/contact"
)

// Sources that touch explain a contact of their results, but not a crossing. A crossing here is a contact in which two
// paths change sides, each getting farther than Touching from the other on both. So a touch that rounded digits have
// pushed through by less is still a touch.

// checkCrossings reports where two segments, of the results of stretches a and b, cross although their sources do not.
func (c *Checker) checkCrossings(ctx context.Context, a, b int, first, second segment, l *links) {
	if c.network.Stretches[a].Overlapped && c.network.Stretches[b].Overlapped {
		return // They are one line, which has no sides.
	}
	for _, found := range contacts(first, second, l, Touching*c.tolerance) {
		if c.isAtOpenEnd(first.path, found.at) || c.isAtOpenEnd(second.path, found.at) {
			continue
		}
		before := c.sourceContact(ctx, a, b, found.at, c.slide(first, second, found.at))
		if !before.crosses && c.crossesAt(first, second, found.at) {
			c.checkCrossing(ctx, a, b, first, second, found.at)
		} else if before.touches && !before.crosses && !isCommonJoint(first, second, before.at) {
			c.crowded.Store(true) // Coarse digits would push the one through the other.
		}
	}
}

// checkCrossing reports a crossing of two results, unless the sources have one that may have slid there.
func (c *Checker) checkCrossing(ctx context.Context, a, b int, first, second segment, at geom.Point) {
	leeway := c.leeway(first, second)
	before := c.sourceContact(ctx, a, b, at, leeway)
	if before.crosses {
		return
	}
	if !before.touches && !c.related(a, b) && c.allCross(ctx, a, b) && !c.sourcesMeet(ctx, a, b, at, leeway, promisedApart) {
		return // Curves that cross elsewhere are not kept apart.
	}
	c.reportAlong(ctx, a, b, first, second, at)
	if before.touches {
		c.report(a, b, Conflict{At: before.at, Touch: true})
	}
}

// isAtOpenEnd reports whether a point is where a path ends on another, which it may overshoot a little.
func (c *Checker) isAtOpenEnd(p *path, at geom.Point) bool {
	return !p.source.Closed && min(p.end(0).Dist(at), p.end(1).Dist(at)) <= promisedApart*c.tolerance
}

// isCommonJoint reports whether two segments both end at a point, so that they are rounded alike there.
func isCommonJoint(first, second segment, at geom.Point) bool {
	endsAt := func(c bezier.Curve) bool { return coincide(c.Start(), at) || coincide(c.End(), at) }
	return endsAt(first.curve()) && endsAt(second.curve())
}

// slide returns how far from a contact of two segments its source is likely to be. Each may have moved by the tolerance,
// which shifts a crossing along them by that over the sine of their angle.
func (c *Checker) slide(first, second segment, at geom.Point) float64 {
	direction := func(s segment) geom.Point {
		t, _ := s.curve().Closest(at)
		return s.curve().Derivatives(t, 1)[1].Unit()
	}
	sine := math.Abs(direction(first).Cross(direction(second)).Z)
	return min(sweep*c.tolerance*(1+1/sine), c.leeway(first, second))
}

// nearby is what two sources do near a point.
type nearby struct {
	crosses bool // or one ends on the other
	touches bool
	at      geom.Point // the nearest touch
}

// sourceContact looks at the sources of stretches a and b within a radius of a point.
func (c *Checker) sourceContact(ctx context.Context, a, b int, at geom.Point, radius float64) (found nearby) {
	reach := Touching * c.tolerance
	var pieces []contact.Contact
	c.anyPair(ctx, a, b, at, radius, reach, func(first, second segment) bool {
		pieces = appendContacts(pieces, first, second, reach)
		return false
	})
	first, second := contact.Path(c.source(a).pieces), contact.Path(c.source(b).pieces)
	for _, joined := range contact.Join(pieces, first, second) {
		switch {
		case joined.At.Dist(at) > radius+first.Chord(joined.A):
		case joined.Crosses || !first.GoesOn(joined.A) || !second.GoesOn(joined.B):
			return nearby{crosses: true}
		case !found.touches || joined.At.Dist(at) < found.at.Dist(at):
			found = nearby{touches: true, at: joined.At}
		}
	}
	return found
}

// appendContacts appends those of two segments, with places on their paths, but for one at a joint between them.
func appendContacts(found []contact.Contact, first, second segment, reach float64) []contact.Contact {
	for _, own := range contact.Pieces(first.curve(), second.curve(), reach) {
		if first.path == second.path {
			if l, _ := linksOf(first, second); l.holdsJoint(own, reach) {
				continue
			}
		}
		found = append(found, own.Shifted(first.i, second.i))
	}
	return found
}

// crossesAt reports whether two results cross at a contact of two of their segments, which may run on into the next ones.
// It takes twice the reach that a source does, so that a result which is its source never crosses where that does not.
func (c *Checker) crossesAt(first, second segment, at geom.Point) bool {
	reach := 2 * Touching * c.tolerance
	var pieces []contact.Contact
	for _, x := range first.withNeighbours() {
		for _, y := range second.withNeighbours() {
			if x != y {
				pieces = appendContacts(pieces, x, y, reach)
			}
		}
	}
	own := contact.Path(first.path.pieces)
	return slices.ContainsFunc(contact.Join(pieces, own, second.path.pieces), func(joined contact.Contact) bool {
		return joined.Crosses && joined.At.Dist(at) <= 2*reach+own.Chord(joined.A)
	})
}

// withNeighbours returns a segment and those beside it.
func (s segment) withNeighbours() (all []segment) {
	count := len(s.path.pieces)
	for i := s.i - 1; i <= s.i+1; i++ {
		if s.path.source.Closed || i >= 0 && i < count {
			all = append(all, segment{s.path, (i + count) % count})
		}
	}
	return all
}

// allCross reports whether each curve along stretch a crosses each along b somewhere.
func (c *Checker) allCross(ctx context.Context, a, b int) bool {
	for _, first := range c.stretches[a].owners {
		for _, second := range c.stretches[b].owners {
			if !c.curvesCross(ctx, min(first, second), max(first, second)) {
				return false
			}
		}
	}
	return true
}

func (c *Checker) curvesCross(ctx context.Context, first, second int) bool {
	key := [2]int{first, second}
	if known, ok := c.crossings.Load(key); ok {
		return known.(bool)
	}
	crosses := false
	for _, a := range c.network.Routes[first].Legs {
		for _, b := range c.network.Routes[second].Legs {
			crosses = crosses || a.Stretch != b.Stretch && c.stretchesCross(ctx, a.Stretch, b.Stretch)
		}
	}
	c.crossings.Store(key, crosses)
	return crosses
}

func (c *Checker) stretchesCross(ctx context.Context, a, b int) bool {
	reach := Touching * c.tolerance
	box := c.source(b).index(ctx).Bounds()
	var pieces []contact.Contact
	c.anyPair(ctx, a, b, box.Center(), box.Size().MaxAbs()/2+reach, reach, func(first, second segment) bool {
		pieces = appendContacts(pieces, first, second, reach)
		return false
	})
	joined := contact.Join(pieces, c.source(a).pieces, c.source(b).pieces)
	return slices.ContainsFunc(joined, func(found contact.Contact) bool { return found.Crosses })
}

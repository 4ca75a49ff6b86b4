package apart

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Sources that touch explain a contact of their results, but not a crossing. A crossing here is a contact in which two
// paths change sides, each getting farther than Touching from the other on both. So a touch that rounded digits have
// pushed through by less is still a touch.

// checkCrossings reports where two segments, of the results of stretches a and b, cross although their sources do not.
func (c *Checker) checkCrossings(ctx context.Context, a, b int, first, second segment, l *links) {
	if c.network.Stretches[a].Overlapped && c.network.Stretches[b].Overlapped {
		return // They are one line, which has no sides.
	}
	reach := Touching * c.tolerance
	if l.partAtJoint(first, second, reach) {
		return
	}
	if _, meet := contact.Meet(first.curve(), second.curve(), reach); !meet {
		return
	}
	if c.mayCross(ctx, a, b) && !c.sourceContacts(ctx, a, b).anyTouch {
		return
	}
	for _, found := range contacts(first, second, l, reach) {
		if c.isAtOpenEnd(first.path, found.at) || c.isAtOpenEnd(second.path, found.at) {
			continue
		}
		before := c.sourcesAbout(ctx, a, b, found.at, c.slide(first, second, found.at))
		if !before.crosses && c.crossesAt(first, second, found.at) {
			c.checkCrossing(ctx, a, b, first, second, found.at, before)
		} else if before.touches && !before.crosses && !isCommonJoint(first, second, before.at) {
			c.crowded.Store(true) // Coarse digits would push the one through the other.
		}
	}
}

// checkCrossing reports a crossing of two results, unless the sources have one that may have slid there.
// Before is what they do where it is likely to have come from.
func (c *Checker) checkCrossing(ctx context.Context, a, b int, first, second segment, at geom.Point, before nearby) {
	if !before.touches {
		before = c.sourcesAbout(ctx, a, b, at, c.leeway(first, second))
	}
	if before.crosses || !before.touches && c.mayCross(ctx, a, b) {
		return
	}
	c.reportAlong(ctx, a, b, first, second, at)
	if before.touches {
		c.report(a, b, Conflict{At: before.at, Touch: true})
	}
}

// checkTouch is checkCrossings for one joint at which the sources touch.
func (c *Checker) checkTouch(ctx context.Context, a, b int, first, second segment, joint geom.Point) {
	l, _ := linksOf(first, second)
	for _, found := range contacts(first, second, &l, Touching*c.tolerance) {
		slide := c.slide(first, second, found.at)
		if found.at.Dist(joint) > slide {
			continue
		}
		if !c.crossesAt(first, second, found.at) {
			c.crowded.Store(true) // Coarse digits would push the one through the other.
		} else if !c.sourcesWithin(ctx, a, b, found.at, slide).crosses {
			c.reportAlong(ctx, a, b, first, second, found.at)
			c.report(a, b, Conflict{At: joint, Touch: true})
		}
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

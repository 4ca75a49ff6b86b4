package apart

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/geom"
)

// sourceContact is a place at which the sources of two stretches meet.
type sourceContact struct {
	at      geom.Point
	length  float64
	on      contact.Span // of the first stretch
	crosses bool
	ends    bool // One of the two ends there.
}

// pairContacts holds all contacts of the sources of two stretches. They are found once, when first asked for.
type pairContacts struct {
	partners sync.Map // by piece of the first, those of the second that may touch it

	find sync.Once
	all  []sourceContact

	sift     sync.Once
	kept     []sourceContact // without the touches that need no care, from left to right
	longest  float64
	anyTouch bool
}

// nearby is what two sources do near a point.
type nearby struct {
	crosses bool // or one ends on the other
	touches bool
	at      geom.Point // the nearest touch
}

// near looks at the contacts within a radius of a point.
func (p *pairContacts) near(at geom.Point, radius, tolerance float64) nearby {
	indexOf := func(x float64) int {
		i, _ := slices.BinarySearchFunc(p.kept, x, func(c sourceContact, x float64) int { return cmp.Compare(c.at.X, x) })
		return i
	}
	reach := radius + p.longest
	return nearest(p.kept[indexOf(at.X-reach):indexOf(at.X+reach)], at, radius, tolerance)
}

// nearest sums up the contacts within a radius of a point. A crossing counts only if it is about as near as any touch.
func nearest(contacts []sourceContact, at geom.Point, radius, tolerance float64) (found nearby) {
	toCrossing, toTouch := math.Inf(1), math.Inf(1)
	for _, c := range contacts {
		switch distance := max(c.at.Dist(at)-c.length, 0); {
		case distance > radius:
		case c.crosses || c.ends:
			toCrossing = min(toCrossing, distance)
		case distance < toTouch:
			found, toTouch = nearby{touches: true, at: c.at}, distance
		}
	}
	if toCrossing <= radius && toCrossing <= 2*(toTouch+sweep*tolerance) {
		return nearby{crosses: true}
	}
	return found
}

func (c *Checker) pairOf(a, b int) *pairContacts {
	entry, known := c.pairs.Load([2]int{a, b})
	if !known {
		entry, _ = c.pairs.LoadOrStore([2]int{a, b}, &pairContacts{})
	}
	return entry.(*pairContacts)
}

// allContacts returns those of the sources of two stretches, of which a is not the later.
func (c *Checker) allContacts(ctx context.Context, a, b int) *pairContacts {
	p := c.pairOf(a, b)
	p.find.Do(func() {
		box := c.source(b).index(ctx).Bounds()
		reach := Touching * c.tolerance
		p.all = c.contactsAmong(ctx, a, b, func(visit func(first, second segment) bool) {
			c.anyPair(ctx, a, b, box.Center(), box.Size().Len()/2+reach, reach, visit)
		})
	})
	return p
}

// forgetDivided drops the contacts of the stretches whose sources have changed.
func (c *Checker) forgetDivided() {
	if c.divided == nil {
		return
	}
	slices.Sort(c.divided)
	for key := range c.pairs.Range {
		for _, i := range key.([2]int) {
			if _, isDivided := slices.BinarySearch(c.divided, i); isDivided {
				c.pairs.Delete(key)
			}
		}
	}
	c.divided = nil
}

// contactsAmong finds the contacts of the sources of two stretches, in the pairs of pieces that a search visits.
func (c *Checker) contactsAmong(ctx context.Context, a, b int, search func(func(first, second segment) bool)) (all []sourceContact) {
	reach := Touching * c.tolerance
	var pieces []contact.Contact
	search(func(first, second segment) bool {
		pieces = appendContacts(pieces, first, second, reach)
		return ctx.Err() != nil
	})
	first, second := contact.Path(c.source(a).pieces), contact.Path(c.source(b).pieces)
	for _, joined := range contact.Join(pieces, first, second) {
		all = append(all, sourceContact{
			at: joined.At, length: first.Chord(joined.A), on: joined.A,
			crosses: joined.Crosses, ends: !first.GoesOn(joined.A) || !second.GoesOn(joined.B),
		})
	}
	return all
}

// sourcesNear is pairContacts.near without a list of all contacts.
func (c *Checker) sourcesNear(ctx context.Context, a, b int, at geom.Point, radius float64) nearby {
	contacts := c.contactsAmong(ctx, a, b, func(visit func(first, second segment) bool) {
		c.anyTouchingPair(ctx, a, b, at, radius, visit)
	})
	return nearest(contacts, at, radius, c.tolerance)
}

// sourcesWithin looks ever farther until it finds a crossing, since in a tangle a wide search would find very many.
func (c *Checker) sourcesWithin(ctx context.Context, a, b int, at geom.Point, farthest float64) nearby {
	const growth = 4
	for radius := sweep * c.tolerance; ; radius *= growth {
		if found := c.sourcesNear(ctx, a, b, at, min(radius, farthest)); found.crosses || radius >= farthest {
			return found
		}
	}
}

// sourcesAbout tells what two sources do near a point. A long curve may cross itself far too often for a list.
func (c *Checker) sourcesAbout(ctx context.Context, a, b int, at geom.Point, radius float64) nearby {
	const long = 2000 // pieces
	if len(c.source(a).pieces)+len(c.source(b).pieces) > long && c.related(a, b) {
		return c.sourcesWithin(ctx, a, b, at, radius)
	}
	return c.sourceContacts(ctx, a, b).near(at, radius, c.tolerance)
}

// sourceContacts returns the contacts of the sources of two stretches that their results must respect. A border whose
// two drawings weave through each other has no sides to keep, so its touches are left out.
func (c *Checker) sourceContacts(ctx context.Context, a, b int) *pairContacts {
	a, b = min(a, b), max(a, b)
	p := c.allContacts(ctx, a, b)
	p.sift.Do(func() {
		for _, found := range p.all {
			touch := !found.crosses && !found.ends
			if touch && c.mayCross(ctx, a, b) && c.runTogether(ctx, a, b, found.on) {
				continue
			}
			p.kept = append(p.kept, found)
			p.longest = math.Max(p.longest, found.length)
			p.anyTouch = p.anyTouch || touch
		}
		slices.SortStableFunc(p.kept, func(x, y sourceContact) int { return cmp.Compare(x.at.X, y.at.X) })
	})
	return p
}

// runTogether reports whether the sources of two stretches are two drawings of one border at a place on the first.
func (c *Checker) runTogether(ctx context.Context, a, b int, on contact.Span) bool {
	const borderLength = 10 // tolerances
	if _, neighbours := c.allTouch(ctx, a, b); neighbours {
		return true
	}
	own := c.source(a)
	for _, distance := range []float64{-borderLength * c.tolerance, borderLength * c.tolerance} {
		farther := own.pointBeyond(on.From, distance)
		if c.source(b).index(ctx).Nearest(farther, 0, 0).Distance <= drift*c.tolerance {
			return true
		}
	}
	return false
}

// mayCross reports whether two stretches belong to different curves that all cross somewhere, and so are not kept apart.
func (c *Checker) mayCross(ctx context.Context, a, b int) bool {
	if c.related(a, b) {
		return false
	}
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
	if !index.Overlap(c.source(a).index(ctx).Bounds(), c.source(b).index(ctx).Bounds(), Touching*c.tolerance) {
		return false
	}
	found := c.allContacts(ctx, min(a, b), max(a, b)).all
	return slices.ContainsFunc(found, func(found sourceContact) bool { return found.crosses })
}

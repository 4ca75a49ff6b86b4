package apart

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Check looks at what the changed results touch. It returns, by stretch, the places that need care.
// An exact stretch has none. Progress, which may be nil, is told of each further share of the work.
func (c *Checker) Check(ctx context.Context, progress func(share float64)) map[int][]Conflict {
	c.forgetDivided()
	c.shedReplaced(ctx)
	earlier := len(c.layers)
	earlierFree := notExact(c.layers)
	c.addLayer(ctx, false)
	c.addLayer(ctx, true)
	c.conflicts = map[int][]Conflict{}
	free := notExact(c.layers)
	c.eachChunk(ctx, func(s *stretch) bool { return s.changed }, progress, func(task chunk) {
		if c.stretches[task.stretch].exact {
			c.checkChunk(ctx, task, earlierFree)
			c.checkExactChunk(ctx, task)
		} else {
			c.checkChunk(ctx, task, c.layers)
		}
	})
	for i, places := range c.conflicts {
		c.stretches[i].givenUp = slices.ContainsFunc(places, func(p Conflict) bool { return p.Throng })
	}
	const batchSize = 256
	parallel.Batches(ctx, len(c.stretches), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			switch s := &c.stretches[i]; {
			case s.givenUp:
			case !s.changed:
				c.checkSide(ctx, c.layers[earlier:], i)
			case s.exact:
				c.checkSide(ctx, free, i)
			default:
				c.checkSide(ctx, c.layers, i)
			}
		}
	})
	parallel.Batches(ctx, len(c.network.Routes), batchSize, func(from, to int) {
		for curve := from; curve < to; curve++ {
			c.checkTurning(curve)
		}
	})
	for i := range c.stretches {
		c.stretches[i].changed = false
	}
	for _, places := range c.conflicts { // the order in which they were found depends on the cores
		slices.SortFunc(places, func(p, q Conflict) int {
			return cmp.Or(cmp.Compare(p.rank(), q.rank()), cmp.Compare(p.At.X, q.At.X), cmp.Compare(p.At.Y, q.At.Y))
		})
	}
	return c.conflicts
}

// candidate is a segment of a chunk, and one of any result that may be near it.
type candidate struct{ other, own, its int32 }

// checkChunk compares a chunk with the segments of some layers.
func (c *Checker) checkChunk(ctx context.Context, task chunk, layers []*layer) {
	const crowd = 8 // candidates for each segment, of which an outline by itself has two
	a, own := task.stretch, &c.stretches[task.stretch]
	var candidates []candidate
	for i := task.from; i < task.to && ctx.Err() == nil; i++ {
		visited := 0
		complete := c.near(layers, own.result.pieces[i], Clearance*c.tolerance, func(b, k int) bool {
			// Of two results that have both changed and are not exact, the earlier takes the pair.
			if other := &c.stretches[b]; !other.changed || other.exact || b > a || b == a && k > i {
				candidates = append(candidates, candidate{int32(b), int32(i), int32(k)})
			}
			visited++
			return visited < throng || !own.savesLittle || own.exact
		})
		if !complete {
			c.report(a, a, Conflict{At: own.result.pieces[i].Start(), Throng: true})
			return
		}
	}
	isCrowded := len(candidates) > crowd*(task.to-task.from+crowd)
	slices.SortFunc(candidates, func(x, y candidate) int {
		if x.other != y.other {
			return int(x.other - y.other)
		}
		return int(cmp.Or(x.own-y.own, x.its-y.its))
	})
	joints := sync.OnceValue(func() chunkContacts { return c.contactsOf(task) })
	for from, to := 0, 0; from < len(candidates) && ctx.Err() == nil; from = to {
		for to < len(candidates) && candidates[to].other == candidates[from].other {
			to++
		}
		c.checkCandidates(ctx, a, candidates[from:to], isCrowded, joints)
	}
}

// checkCandidates compares some segments of stretch a with some of one other.
func (c *Checker) checkCandidates(ctx context.Context, a int, candidates []candidate, isCrowded bool, joints func() chunkContacts) {
	b := int(candidates[0].other)
	segmentsOf := func(pair candidate) (first, second segment) {
		return segment{c.result(a), int(pair.own)}, segment{c.result(b), int(pair.its)}
	}
	// A curve that crosses itself here and there is still kept from doing so elsewhere.
	crossingsLeft := 1
	related := c.related(a, b)
	if related {
		crossingsLeft = tangle
	}
	mayWaive := c.stretches[a].isPolyline && c.stretches[b].isPolyline && (isCrowded || !related)
	waived := false
	var near []candidate
	for _, pair := range candidates {
		switch c.classify(segmentsOf(pair)) {
		case contact.ClearCrossing:
			crossingsLeft--
		case contact.Near:
			near = append(near, pair)
		}
		waived = mayWaive && crossingsLeft == 0
		if waived {
			break
		}
	}
	if !waived && near != nil && mayWaive && isCrowded && !related {
		touch, neighbours := c.allTouch(ctx, a, b)
		waived = touch && !neighbours
	}
	if !waived {
		for _, pair := range near {
			first, second := segmentsOf(pair)
			c.checkPair(ctx, a, b, first, second)
		}
		return
	}
	c.checkTouches(ctx, a, candidates, joints())
}

// checkTouches compares the candidates of two stretches that may cross anywhere, but not at a joint where they only touch.
func (c *Checker) checkTouches(ctx context.Context, a int, candidates []candidate, joints chunkContacts) {
	b, reach := int(candidates[0].other), sweep*c.tolerance
	var isTouch map[geom.Point]bool
	for _, pair := range candidates {
		first, second := segment{c.result(a), int(pair.own)}, segment{c.result(b), int(pair.its)}
		for _, joint := range joints[first.i] {
			touches, known := isTouch[joint]
			if known && !touches || !contact.PassesNear(second.curve(), joint, reach) {
				continue
			}
			if !known {
				if isTouch == nil {
					isTouch = map[geom.Point]bool{}
				}
				before := c.sourcesNear(ctx, a, b, joint, reach)
				isTouch[joint] = before.touches && !before.crosses
			}
			if isTouch[joint] {
				c.checkTouch(ctx, a, b, first, second, joint)
			}
		}
	}
}

// throng is the number of segments near one from which it is not worth comparing it with them all.
const throng = 100

// tangle is the number of clear crossings from which a curve has no sides worth keeping.
const tangle = 16

// classify compares two segments. If they cross clearly, so do their sources, which explains any contact of theirs.
func (c *Checker) classify(first, second segment) contact.Encounter {
	if first.path == second.path && first.i+1 == second.i && part(first.curve(), second.curve()) {
		return contact.Apart
	}
	return contact.Classify(first.curve(), second.curve(), Clearance*c.tolerance, c.tolerance)
}

// chunkContacts holds, for the segments of a chunk that have any, the joints near them at which sources meet.
type chunkContacts map[int][]geom.Point

func (c *Checker) contactsOf(task chunk) (near chunkContacts) {
	contacts, reach := c.network.Stretches[task.stretch].Contacts, sweep*c.tolerance
	for i := task.from; i < task.to && contacts != nil; i++ {
		piece := c.result(task.stretch).pieces[i]
		box := geom.BoxOf(piece.Points...)
		for _, p := range contacts {
			if box.Dist(p) <= reach && contact.PassesNear(piece, p, reach) {
				if near == nil {
					near = chunkContacts{}
				}
				near[i] = append(near[i], p)
			}
		}
	}
	return near
}

// checkExactChunk finds out whether an exact curve passes so near to itself that its digits must be kept.
func (c *Checker) checkExactChunk(ctx context.Context, task chunk) {
	a, own := task.stretch, &c.stretches[task.stretch]
	crossings, visited := 0, 0
	compare := func(first segment, b, k int) bool {
		visited++
		if visited == throng {
			c.crowded.Store(true) // To make sure would take too long.
			return false
		}
		isItself := b == a && k == first.i
		if !isItself && c.stretches[b].exact && c.related(a, b) {
			second := segment{c.result(b), k}
			found := c.classify(first, second)
			if found == contact.ClearCrossing {
				crossings++
			} else if found == contact.Near && (b > a || b == a && k > first.i || !c.stretches[b].changed) {
				c.checkPair(ctx, a, b, first, second)
			}
		}
		return crossings < tangle
	}
	isAlone := len(own.owners) == 1 && len(c.network.Routes[own.owners[0]].Legs) == 1
	for i := task.from; i < task.to && crossings < tangle && !c.crowded.Load() && ctx.Err() == nil; i++ {
		first := segment{own.result, i}
		visited = 0
		if isAlone {
			own.result.index(ctx).Near(first.curve(), Clearance*c.tolerance, func(k int) bool { return compare(first, a, k) })
		} else {
			c.near(c.layers, first.curve(), Clearance*c.tolerance, func(b, k int) bool { return compare(first, b, k) })
		}
	}
}

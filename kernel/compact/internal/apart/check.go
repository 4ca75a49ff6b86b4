package apart

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/contact"
)

// Check looks at what the changed results touch. It returns, by stretch, the places that need care.
// An exact stretch has none.
func (c *Checker) Check(ctx context.Context) map[int][]Conflict {
	earlier := len(c.layers)
	earlierFree := notExact(c.layers)
	c.addLayer(ctx, false)
	c.addLayer(ctx, true)
	c.conflicts = map[int][]Conflict{}
	free := notExact(c.layers)
	c.eachChunk(ctx, func(s *stretch) bool { return s.changed }, func(task chunk) {
		if c.stretches[task.stretch].exact {
			c.checkChunk(ctx, task, earlierFree)
			c.checkExactChunk(ctx, task)
		} else {
			c.checkChunk(ctx, task, c.layers)
		}
	})
	const batchSize = 256
	parallel.Batches(ctx, len(c.stretches), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			switch s := &c.stretches[i]; {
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
	const (
		throng = 100 // segments near one
		crowd  = 8   // candidates for each, of which an outline by itself has two
	)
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
			return visited < throng || own.savesPoints || own.exact
		})
		if !complete {
			c.report(a, a, Conflict{At: own.result.pieces[i].Start(), Throng: true})
			return
		}
	}
	isCrowded := len(candidates) > crowd*(task.to-task.from+crowd)
	slices.SortStableFunc(candidates, func(x, y candidate) int { return int(x.other - y.other) })
	for from, to := 0, 0; from < len(candidates) && ctx.Err() == nil; from = to {
		for to < len(candidates) && candidates[to].other == candidates[from].other {
			to++
		}
		c.checkCandidates(ctx, a, candidates[from:to], isCrowded)
	}
}

// checkCandidates compares some segments of stretch a with some of one other.
func (c *Checker) checkCandidates(ctx context.Context, a int, candidates []candidate, isCrowded bool) {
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
	doubtful := candidates[:0]
	for _, pair := range candidates {
		if first, second := segmentsOf(pair); !waived && c.crossClearly(first, second) {
			crossingsLeft--
			waived = mayWaive && crossingsLeft == 0
		} else {
			doubtful = append(doubtful, pair)
		}
	}
	askedRelation := !mayWaive || !isCrowded || related
	for _, pair := range doubtful {
		first, second := segmentsOf(pair)
		if !waived && !askedRelation {
			if _, meet := contact.Meet(first.curve(), second.curve(), Clearance*c.tolerance); !meet {
				continue
			}
			touch, neighbours := c.allTouch(ctx, a, b)
			waived, askedRelation = touch && !neighbours, true
		}
		if !waived || c.mayTouch(a, first, second) {
			c.checkPair(ctx, a, b, first, second)
		}
	}
}

// tangle is the number of clear crossings from which a curve has no sides worth keeping.
const tangle = 16

// crossClearly reports whether the sources of two segments surely cross, which explains any contact of theirs.
func (c *Checker) crossClearly(first, second segment) bool {
	areNeighbours := first.path == second.path && max(first.i-second.i, second.i-first.i) == 1
	return !areNeighbours && contact.CrossClearly(first.curve(), second.curve(), c.tolerance)
}

// mayTouch reports whether two segments are near a joint at which the polyline of the first, stretch a, meets something.
func (c *Checker) mayTouch(a int, first, second segment) bool {
	const mostContacts = 500 // A search of more takes longer than the check that it would spare.
	contacts := c.network.Stretches[a].Contacts
	if len(contacts) == 0 || len(contacts) > mostContacts {
		return len(contacts) > 0
	}
	own, other := geom.BoxOf(first.curve().Points...), geom.BoxOf(second.curve().Points...)
	reach := sweep * c.tolerance
	return slices.ContainsFunc(contacts, func(p geom.Point) bool {
		return own.Dist(p) <= reach && other.Dist(p) <= reach &&
			contact.PassesNear(first.curve(), p, reach) && contact.PassesNear(second.curve(), p, reach)
	})
}

// checkExactChunk finds out whether an exact curve passes so near to itself that its digits must be kept.
func (c *Checker) checkExactChunk(ctx context.Context, task chunk) {
	a, own := task.stretch, &c.stretches[task.stretch]
	crossings := 0
	compare := func(first segment, b, k int) bool {
		switch second := (segment{c.result(b), k}); {
		case b == a && k == first.i || !c.stretches[b].exact || !c.related(a, b):
		case c.crossClearly(first, second):
			crossings++
		case b > a || b == a && k > first.i || !c.stretches[b].changed:
			c.checkPair(ctx, a, b, first, second)
		}
		return crossings < tangle
	}
	isAlone := len(own.owners) == 1 && len(c.network.Routes[own.owners[0]].Legs) == 1
	for i := task.from; i < task.to && crossings < tangle && !c.crowded.Load() && ctx.Err() == nil; i++ {
		first := segment{own.result, i}
		if isAlone {
			own.result.index(ctx).Near(first.curve(), Clearance*c.tolerance, func(k int) bool { return compare(first, a, k) })
		} else {
			c.near(c.layers, first.curve(), Clearance*c.tolerance, func(b, k int) bool { return compare(first, b, k) })
		}
	}
}

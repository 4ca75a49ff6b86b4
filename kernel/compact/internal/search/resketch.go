package search

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
)

// resketch replaces the segments from one index up to another by a new sketch of their part of the source.
// It takes in more of them on a side that does not join up.
func (s *search) resketch(ctx context.Context, from, to int) bool {
	const mostTries = 10
	for try := 0; try < mostTries && ctx.Err() == nil; try++ {
		start, end := s.trySketch(ctx, from, to)
		if start && end {
			return true
		}
		if !start {
			from--
		}
		if !end {
			to++
		}
	}
	return false
}

// trySketch reports which ends of the new sketch joined up. It changes the chain if both did.
//
// The joints round them are opened first, which changes no shape. The sketch ends on the source and the
// old segments only near it, so the chain then has two small breaks, and a refit across each closes it.
func (s *search) trySketch(ctx context.Context, from, to int) (start, end bool) {
	const fewestStaying = 6 // with fewer, a whole new sketch costs little more
	c, ring := slices.Clone(s.chain), s.isRing()
	if !ring {
		from, to = max(from, 0), min(to, len(c))
	}
	for to-from < len(c) && !c.CanOpen(from) {
		from--
	}
	for to-from < len(c) && !c.CanOpen(to) {
		to++
	}
	count := to - from
	if len(c)-count < fewestStaying {
		return false, false
	}
	// A kept line's segment may not cover all of it, and the sketch would not know what is left of it for one.
	start, end = c.At(from).Line == 0 || !ring && from == 0, c.At(to-1).Line == 0 || !ring && to == len(c)
	if !start || !end {
		return start, end
	}
	if ring { // into the middle, so that no window wraps around
		middle := (len(c) - count) / 2
		shift := c.Index(from - middle)
		c, from, to = slices.Concat(c[shift:], c[:shift]), middle, middle+count
	}
	fresh := sketch.Part(ctx, s.run, c[from].From, c[to-1].To)
	before, after := c.Open(from), c.Open(to)
	if fresh == nil {
		return false, false
	}
	c, to = slices.Concat(c[:from], fresh, c[to:]), from+len(fresh)
	if start, end = s.closeBreak(c, from, -1, before), s.closeBreak(c, to, 0, after); start && end {
		s.chain = c
	}
	return start, end
}

// closeBreak refits the chain, in place, across the joint before a segment, which is to share some edges.
// The old segment is at an offset from that one. At an end of the run there is no break, but the same checks apply.
func (s *search) closeBreak(c chain.Chain, joint, offset, shared int) bool {
	e, at, kept := &s.edit, min(max(joint+offset, 0), len(c)-1), 0
	e.Begin(c, at, 1)
	if e.Loosens = true; at == joint {
		e.Before = shared
	} else {
		e.Parts[0].Shared = shared
	}
	if s.isRing() {
		kept = 1 // so that the window is never the whole ring
	}
	if _, ok := settle(s.run, e, c); !ok || !s.window.Open(c, e, 0, kept, len(c)-kept) || !s.window.Refit(2*s.plan.Iterations) {
		return false
	}
	s.window.Commit(c)
	return true
}

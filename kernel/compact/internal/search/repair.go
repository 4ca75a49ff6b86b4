package search

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

// Repair makes a chain that was fitted to a run with fewer anchors hold them all, by giving the segments that
// miss one more freedom, or else by sketching them again.
// That is far quicker than a new sketch and search. It returns nil if it fails.
func Repair(ctx context.Context, r *run.Run, c chain.Chain, plan Plan) chain.Chain {
	const mostAtOnce, lookBack = 8, 2 * chain.MostReach // a new sketch may start well before the segment that needed it
	s := newSearch(r, c, plan)
	defer s.window.Release()
	repairsLeft := len(c) // each settles a segment at least, unless it disturbs a neighbour
	for i := 0; i < len(s.chain); i++ {
		if s.holdsAnchors(i) {
			continue
		}
		repairsLeft--
		first, count := i, 1
		for s.isRing() && count < min(mostAtOnce, len(s.chain)) && !s.holdsAnchors(first-1) {
			first, count = s.chain.Index(first-1), count+1
		}
		for count < min(mostAtOnce, s.room(first)) && !s.holdsAnchors(first+count) {
			count++
		}
		if ctx.Err() != nil || repairsLeft < 0 {
			return nil
		}
		if !s.loosen(first, count) && !s.resketch(ctx, first-1, first+count+1) {
			return nil
		}
		i = max(first-lookBack, -1)
		if s.isRing() {
			i = -1 // an edit may have turned it
		}
	}
	return s.chain
}

func (s *search) holdsAnchors(i int) bool {
	segment := s.chain.At(i)
	hasNone := s.run.Source.AnchorsOn(s.run.Anchors, segment.From, segment.To, func(outline.Anchor) bool { return false })
	var st chain.Stroke
	return hasNone || segment.Held || s.chain.Stroke(&st, s.chain.Index(i)) && s.run.HoldsAnchors(st.Curve(), st.From, st.To)
}

// remedy is how each segment that misses an anchor is changed.
type remedy struct {
	pieces  int
	raise   bool // to the highest degree
	corners bool // between the pieces
}

// remedies is in the order of trial, which is about that of cost.
var remedies = [...]remedy{
	{pieces: 1}, {pieces: 2}, {pieces: 2, corners: true}, {pieces: 2, raise: true}, {pieces: 4, corners: true}, {pieces: 4, raise: true},
}

// loosen refits some segments with the first remedy that serves.
func (s *search) loosen(first, count int) bool {
	e := &s.edit
	for _, r := range remedies {
		e.Begin(s.chain, first, count)
		e.Loosens = true
		for j := count - 1; j >= 0; j-- {
			if e.Parts[j].Line == 0 {
				s.apply(r, j, s.tightest(first+j))
			}
		}
		_, ok := settle(s.run, e, s.chain)
		if ok && s.window.Open(s.chain, e, 1, 0, len(s.chain)) && s.window.Refit(2*s.plan.Iterations) {
			s.chain = s.window.Commit(s.chain)
			return true
		}
	}
	return false
}

// tightest returns the fraction of a segment at which its tightest anchor lies, kept off its ends.
func (s *search) tightest(i int) float64 {
	segment, source := s.chain.At(i), s.run.Source
	tightest := outline.Anchor{Place: segment.From, Share: math.Inf(1)}
	source.AnchorsOn(s.run.Anchors, segment.From, segment.To, func(a outline.Anchor) bool {
		if a.Share < tightest.Share {
			tightest = a
		}
		return true
	})
	fraction := source.Length(segment.From, tightest.Place) / (source.Length(segment.From, segment.To) + s.run.Rules.Tolerance)
	return min(max(fraction, 0.2), 0.8)
}

func (s *search) apply(r remedy, j int, fraction float64) {
	e := &s.edit
	if degree := min(s.run.Rules.Degree, 3); r.raise && s.run.Rules.Permits(degree, rules.Polynomial) {
		e.Become(j, degree, rules.Polynomial)
	}
	shared := min(e.Parts[j].Degree-1, 1)
	if r.corners {
		shared = 0
	}
	if r.pieces > 1 {
		e.Split(j, fraction, shared)
	}
	if r.pieces > 2 { // short ones on either side of the anchor
		e.Split(j+1, 0.3, shared)
		e.Split(j, 0.7, shared)
	}
}

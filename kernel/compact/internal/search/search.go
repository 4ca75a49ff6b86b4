// Package search is the compactor's sixth step. It takes a run's chain, and returns a cheaper one.
//
// It sweeps along the chain and tries each of a list of moves at each segment. A move that would
// save something goes to package fit, and stays if that finds numbers for it. So the chain is proved
// after every step, and a search may stop anywhere. A move that has failed is not tried again until
// a segment near it changes, or if it failed by far, one of its own.
package search

import (
	"context"
	"math/bits"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/fit"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

// Plan says how hard to search.
type Plan struct {
	Iterations int  // the most of one refit
	Explore    bool // try random edits after the moves
}

// Improve edits a chain, in its own memory, until no move saves anything. It tells progress
// further shares that are done, which may sum to less than 1.
func Improve(ctx context.Context, r *run.Run, c chain.Chain, plan Plan, progress func(share float64)) chain.Chain {
	if len(c) > blockSize {
		c = improveBlocks(ctx, r, c, plan, progress)
		plan.Explore = false
	}
	s := newSearch(r, c, plan)
	defer s.window.Release()
	if len(c) <= blockSize {
		s.improve(ctx)
	}
	s.balance()
	return s.chain
}

// search improves a chain, or a block of one.
type search struct {
	run           *run.Run
	plan          Plan
	chain         chain.Chain
	before, after int // segments at a block's ends that belong to its neighbours
	window        *fit.Window
	edit          chain.Edit
	saving        float64                        // by the edits made
	refits        struct{ tried, succeeded int } // of the moves, which measure the work on any machine
}

func newSearch(r *run.Run, c chain.Chain, plan Plan) *search {
	return &search{run: r, plan: plan, chain: c, window: fit.Borrow(r)}
}

// end returns the index after the last segment that may change.
func (s *search) end() int { return len(s.chain) - s.after }

// isRing reports whether the search has a whole ring, not a block of one.
func (s *search) isRing() bool { return s.run.Source.Ring && s.after == 0 }

func (s *search) improve(ctx context.Context) {
	s.balance()
	s.sweep(ctx)
	if s.plan.Explore {
		s.balance()
		s.explore(ctx)
	}
}

// sweep tries the moves until none changes anything. Closing up is dear and seldom succeeds, so it waits until the
// others have settled the chain, and have shown where it has no chance.
func (s *search) sweep(ctx context.Context) {
	const all = 1<<len(moves) - 1
	s.sweepWith(ctx, all&^(1<<closeUp))
	s.sweepWith(ctx, all)
}

// sweepWith tries some moves, which have a bit each, at every segment, and again while that changes anything.
func (s *search) sweepWith(ctx context.Context, chosen uint16) {
	const mostSweeps = 24 // each saves something, so this only bounds the time
	for sweeps, changed := 0, true; changed && sweeps < mostSweeps; sweeps++ {
		changed = false
		for i := s.before; i < s.end() && ctx.Err() == nil; i++ {
			changed = s.tryMoves(i, chosen) || changed
		}
	}
}

// tryMoves makes the first of the chosen moves that succeeds at segment i.
func (s *search) tryMoves(i int, chosen uint16) bool {
	for left := chosen &^ s.chain[i].Tried; left != 0; left &= left - 1 {
		if s.try(bits.TrailingZeros16(left), i) {
			return true
		}
	}
	return false
}

// negligible is a saving that is only the rounding of costs.
const negligible = 1e-6

func (s *search) try(k, i int) bool {
	e, move := &s.edit, &moves[k]
	s.chain[i].Tried |= 1 << k
	if move.segments > s.room(i) || k == closeUp && s.resistsFusing(i) {
		return false
	}
	e.Begin(s.chain, i, move.segments)
	if !move.make(e, s.run.Rules.RoundKind()) {
		return false
	}
	gain, ok := settle(s.run, e, s.chain)
	if !ok || gain < negligible || s.isHopeless(e) {
		return false
	}
	if !s.window.Open(s.chain, e, 0, s.before, s.end()) {
		s.chain[i].Tried &^= 1 << k // it may fit once the block's ends are elsewhere
		return false
	}
	s.refits.tried++
	if !s.window.Refit(s.plan.Iterations) {
		if s.window.FailedByFar() {
			s.chain[i].Far[move.segments-1] |= 1 << k
		}
		return false
	}
	s.refits.succeeded++
	s.saving += gain
	s.chain = s.window.Commit(s.chain)
	return true
}

// room returns how many segments an edit from i on can take.
func (s *search) room(i int) int {
	if s.isRing() {
		return len(s.chain)
	}
	return len(s.chain) - i
}

// balance makes the ratios of a ring without corners multiply to 1, which spares opening a joint.
// It tries a few places around the ring, each with a wider window.
func (s *search) balance() {
	const places, firstMargin = 4, 4
	if !s.isRing() || s.run.Rules.Target != rules.Points {
		return
	}
	for try := 0; try < min(places, len(s.chain)) && s.chain.Unbalanced(); try++ {
		s.edit.Begin(s.chain, try*len(s.chain)/places, 1)
		s.edit.Balance = true
		if s.window.Open(s.chain, &s.edit, firstMargin+2*try, 0, len(s.chain)) && s.window.Refit(2*s.plan.Iterations) {
			s.chain = s.window.Commit(s.chain)
		}
	}
}

package search

import (
	"context"
	"math/rand/v2"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// explore goes beyond the fixed moves. It makes a random edit, even one that saves nothing, lets the
// moves follow it up, and goes back if the chain then costs more. The generator's seed is fixed, so
// the result is the same every time.
func (s *search) explore(ctx context.Context) {
	const rounds = 48 // which makes the best effort about ten times as slow as the normal one
	random := rand.New(rand.NewPCG(1, 2))
	var saved chain.Chain
	for range rounds {
		for i := s.before; i < s.end() && ctx.Err() == nil; i++ {
			gain, ok := s.randomEdit(random, i)
			if !ok || !s.window.Open(s.chain, &s.edit, random.IntN(2), s.before, s.end()) || !s.window.Refit(s.plan.Iterations) {
				continue
			}
			s.saving = gain
			if gain < -negligible {
				saved = append(saved[:0], s.chain...)
			}
			s.chain = s.window.Commit(s.chain)
			s.sweep(ctx)
			if s.saving < -negligible {
				s.chain = append(s.chain[:0], saved...)
			}
		}
	}
}

// randomEdit sets s.edit to a few random changes from segment i on, which together cost little or nothing.
func (s *search) randomEdit(random *rand.Rand, i int) (gain float64, ok bool) {
	const (
		mostDraws                 = 40
		mostSegments, mostChanges = 4, 4
		uphillTenths              = 3                     // of the edits may cost an interval or a weight
		tooGood                   = 1 + 2*rules.ExtraCost // an edit that saves more than a point all but never fits
	)
	e, least := &s.edit, 2*negligible
	if random.IntN(10) < uphillTenths {
		least = -rules.ExtraCost
	}
	for range mostDraws {
		e.Begin(s.chain, i, 1+random.IntN(min(s.room(i), mostSegments)))
		ok = true
		for changes := 1 + random.IntN(mostChanges); changes > 0 && ok; changes-- {
			ok = s.mutate(random)
		}
		if ok {
			gain, ok = settle(s.run, e, s.chain)
		}
		if ok && gain >= least-negligible && gain < tooGood && (gain != 0 || e.Changes(s.chain)) {
			return gain, true
		}
	}
	return 0, false
}

// mutate makes one random change to the edit. Cuts are kept away from the ends of what they divide.
func (s *search) mutate(random *rand.Rand) bool {
	e, r := &s.edit, s.run.Rules
	j, last := random.IntN(len(e.Parts)), len(e.Parts)-1
	p := &e.Parts[j]
	degree, kind := 1+random.IntN(r.Degree), rules.Polynomial
	if degree == 2 && (r.Form == rules.LinesAndArcs || random.IntN(2) == 0) {
		kind = r.RoundKind()
	}
	switch random.IntN(8) {
	case 0:
		return j < last && e.Fuse(j, max(p.Degree, e.Parts[j+1].Degree), rules.Polynomial)
	case 1:
		return j > 0 && j < last && e.Drop(j, p.Shared)
	case 2:
		return e.Split(j, 0.2+0.6*random.Float64(), p.Degree-1)
	case 3, 4:
		return e.Become(j, degree, kind) && (random.IntN(2) == 0 || e.Smoothen(j, max(degree-1, 1)))
	case 5:
		*e.SharedBefore(j) = random.IntN(p.Degree + 1)
	case 6:
		p.Shared = random.IntN(p.Degree + 1)
	default: // move the joint after it
		if j == last || p.Line+e.Parts[j+1].Line > 0 {
			return false
		}
		p.End = e.Start(j) + (e.Parts[j+1].End-e.Start(j))*(0.15+0.7*random.Float64())
	}
	return true
}

package compact

import (
	"math/rand/v2"
)

// explore goes beyond the fixed moves. It makes a random edit, even one that saves nothing, lets the
// moves follow it up, and goes back if the chain then costs more. The generator's seed is fixed, so
// the result is the same every time.
func (s *search) explore() {
	const rounds = 32
	random := rand.New(rand.NewPCG(1, 2))
	var saved []segment
	for range rounds {
		for i := s.before; i < len(s.chain)-s.after && s.ctx.Err() == nil; i++ {
			gain, ok := s.randomEdit(random, i)
			if !ok || !s.open(s.chain, &s.edit, random.IntN(2), s.before, len(s.chain)-s.after) || !s.refit(s.iterations) {
				continue
			}
			if s.saving = gain; gain < -negligible {
				saved = append(saved[:0], s.chain...)
			}
			s.accept()
			if s.sweep(); s.saving < -negligible {
				s.chain = append(s.chain[:0], saved...)
			}
		}
	}
}

// randomEdit sets s.edit to a few random changes from segment i on, which together cost little or nothing.
func (s *search) randomEdit(random *rand.Rand, i int) (gain float64, ok bool) {
	e, m := &s.edit, len(s.chain)
	most := m - i
	if s.isRing() {
		most = m
	}
	worst := 2 * negligible
	if random.IntN(10) < 3 {
		worst = -extraCost
	}
	for range 40 {
		e.begin(s.chain, i, 1+random.IntN(min(most, 4)))
		ok = true
		for changes := 1 + random.IntN(4); changes > 0 && ok; changes-- {
			ok = s.mutate(random)
		}
		if ok {
			if gain, ok = s.settle(e, s.chain); ok && gain >= worst-negligible && gain < 1+2*extraCost && (gain != 0 || e.differs(s.chain)) {
				return gain, true
			}
		}
	}
	return 0, false
}

func (e *edit) differs(chain []segment) bool {
	if len(e.parts) != e.count {
		return true
	}
	for j, p := range e.parts {
		if p.shape != chain[(e.at+j)%len(chain)].shape || p.end != float64(j+1) {
			return true
		}
	}
	return false
}

func (s *search) mutate(random *rand.Rand) bool {
	e := &s.edit
	j, last := random.IntN(len(e.parts)), len(e.parts)-1
	p := &e.parts[j]
	degree, k := 1+random.IntN(s.degree), polynomial
	if degree == 2 && (s.Form == LinesAndArcs || random.IntN(2) == 0) {
		k = s.roundKind()
	}
	switch random.IntN(8) {
	case 0:
		return j < last && e.fuse(j, max(p.degree, e.parts[j+1].degree), polynomial)
	case 1:
		return j > 0 && j < last && e.drop(j, p.shared)
	case 2:
		return e.split(j, 0.2+0.6*random.Float64(), p.degree-1)
	case 3, 4:
		return e.become(j, degree, k) && (random.IntN(2) == 0 || e.smoothen(j, max(degree-1, 1)))
	case 5:
		*e.sharedBefore(j) = random.IntN(p.degree + 1)
	case 6:
		p.shared = random.IntN(p.degree + 1)
	default:
		if j == last || p.line+e.parts[j+1].line > 0 {
			return false
		}
		p.end = e.start(j) + (e.parts[j+1].end-e.start(j))*(0.15+0.7*random.Float64())
	}
	return true
}

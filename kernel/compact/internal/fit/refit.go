package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The constants of the iteration, found by trial on glyphs, icons, maps and CAD drawings. None is critical.
const (
	seedDamping    = 1e-6
	leastDamping   = 0.1   // less lets points slide along the curve, into loops
	sampledShare   = 0.995 // of the limit, since samples miss the very top of the error
	lawsonRange    = 4     // times the goal; farther off, plain least squares is the better guide
	fewestProofs   = 4     // that may fail before the edit is given up
	piecesPerProof = 40    // a vertex that is no sample may fail one, so each doubling of these allows another
)

// patience is, for the first steps and then all others, how many times the goal the forecast may be.
var patience = [...]float64{2.4, 0.92, 0.88}

// Refit moves the window's variables towards the least greatest distance, and reports whether it
// reached a curve that keeps the promises and is proved to be within the limit.
func (w *Window) Refit(iterations int) bool {
	w.forecast = 0
	if !w.seed() {
		return false
	}
	w.takeSamples()
	if w.whole && len(w.samples) == 0 {
		return false
	}
	goal := sampledShare * (w.run.Limit * w.perTolerance)
	damping, before, scale := leastDamping, math.Inf(1), 0.0
	proofs := fewestProofs + int(math.Log2(1+(w.old.to()-w.old.from())/piecesPerProof))
	watch := outlook{best: math.Inf(1)}
	for iteration := 0; iteration < iterations && proofs > 0; iteration++ {
		worst, sum := w.observe()
		if !(sum <= 2*before) && iteration > 0 {
			// The step went beyond where the linear model holds: take half of it back.
			scale, damping = scale/2, damping*4
			w.advance(-scale)
			continue
		}
		if watch.isHopeless(worst/goal, worst <= goal && !w.allSound()) {
			return false
		}
		if worst <= goal && w.keepsPromises() {
			var ready bool
			if worst, ready = w.finish(worst); ready {
				if w.prove() {
					return w.keepsCourse()
				}
				proofs, iterations = proofs-1, iterations+1
			}
		}
		total := w.reweigh(iteration > 0 && worst < lawsonRange*goal)
		sum, gain, ok := w.step(damping, total)
		// For any weights that sum to 1, the least weighted mean square is at most the square of the
		// least greatest distance, so the model's forecast rules hopeless edits out early.
		forecast := math.Sqrt(max(sum-gain, 0) / total)
		w.forecast = forecast / goal
		if !ok || forecast > patience[min(iteration/w.pace, len(patience)-1)]*goal {
			return false
		}
		before, scale, damping = sum, w.safeScale(), max(damping/2, leastDamping)
		w.advance(scale)
	}
	return false
}

// FailedByFar reports whether the last refit had no hope even on average, and so would fail with other neighbours too.
func (w *Window) FailedByFar() bool { return w.forecast > 1 }

// outlook watches an iteration for the two ways in which it goes on without getting anywhere.
type outlook struct {
	best    float64 // the least greatest distance so far, in goals
	stalled int     // steps since then
	unsound int     // steps that were near enough, but had a loop or a vanishing handle
}

func (o *outlook) isHopeless(worst float64, unsound bool) bool {
	const (
		progress    = 0.97
		mostStalled = 4
		nearlyThere = 1.25 // Lawson's weights often take several steps to gain the last of the way
		mostUnsound = 3
	)
	o.stalled++
	if worst < progress*o.best {
		o.best, o.stalled = worst, 0
	}
	if unsound {
		o.unsound++
	}
	return o.stalled >= mostStalled && o.best > nearlyThere || o.unsound >= mostUnsound
}

// seed places the points so that the edited curve is nearest to the old one at equal parameters.
func (w *Window) seed() bool {
	w.shape()
	w.system.Reset()
	for i := range w.movers {
		m := &w.movers[i]
		w.rows.Begin(len(m.columns))
		count := m.stroke.Degree + 1
		if m.edited {
			count += 2 // it stands for more of the old curve than it can match exactly
		}
		for k := range count {
			t := (float64(k) + 0.5) / float64(count)
			target, _ := w.old.at(m.oldFrom + (m.oldTo-m.oldFrom)*t)
			at, _ := quick.Evaluate(&m.curve, t)
			w.addPull(m, t, target.Sub(at), geom.Point{}, 1, false)
		}
		w.rows.AddTo(&w.system, m.variables[:len(m.columns)])
	}
	if _, ok := w.system.Solve(seedDamping); !ok {
		return false
	}
	w.advance(1)
	return true
}

// step solves for the Gauss-Newton step, given the observations' total weight. It returns the
// weighted sum of squares and its expected fall.
func (w *Window) step(damping, total float64) (sum, gain float64, ok bool) {
	w.system.Reset()
	for i := range w.movers {
		m := &w.movers[i]
		m.differentiate(w.segment(i))
		w.rows.Begin(len(m.variables))
		for _, list := range [2][]observation{w.samplesOf(i), m.probes} {
			for j := range list {
				if o := &list[j]; o.distance >= 0 {
					w.addPull(m, o.t, o.shift, o.tangent, o.weight*o.scale*o.scale, true)
				}
			}
		}
		w.addPromises(i, total)
		if m.stroke.Kind == rules.Circular {
			w.addCircle(m, total)
		}
		sum += w.rows.AddTo(&w.system, m.variables)
	}
	if w.product.held {
		w.system.HoldSum(w.product.variables)
	}
	gain, ok = w.system.Solve(damping)
	return sum, gain, ok
}

// finish makes the arcs of a fit that is near enough exactly circular. It returns the greatest
// distance after that, and whether the fit is still worth a proof.
func (w *Window) finish(worst float64) (float64, bool) {
	if !w.makeCircular() {
		return worst, w.isCircular()
	}
	worst, _ = w.observe()
	return worst, worst <= w.run.Limit*w.perTolerance && w.keepsPromises() && w.isCircular()
}

// prove settles each segment's part of the source and proves it. If that fails, it adds the place
// of the failure to the samples.
func (w *Window) prove() bool {
	first := w.movers[0].probes[0].place
	from, ok := first, true
	for i := range w.movers {
		m, to := &w.movers[i], w.old.to()
		if i+1 < len(w.movers) {
			to = max(w.movers[i+1].probes[0].place, from)
		} else if w.whole {
			to = first + w.source.Lap()
		}
		m.stroke.From, m.stroke.To = from, to
		if _, witness, proved := w.matcher.Piece(m.curve, from, to); !proved {
			w.addWitness(i, witness.Place, witness.T)
			ok = false
		}
		from = to
	}
	return ok
}

package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// The constants of the iteration, found by trial on glyphs, icons, maps and CAD drawings. None is critical.
const (
	firstDamping   = 0.06
	leastDamping   = 0.15  // of the later steps; less lets points slide along the curve, into loops
	mostRise       = 1.3   // of the sum of squares in one step
	sampledShare   = 0.999 // of the limit, since samples miss the very top of the error
	lawsonRange    = 4     // times the goal; farther off, plain least squares is the better guide
	fewestProofs   = 4     // that may fail before the edit is given up
	piecesPerProof = 40    // a vertex that is no sample may fail one, so each doubling of these allows another
)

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
	damping, before, scale := firstDamping, math.Inf(1), 0.0
	proofs := fewestProofs + int(math.Log2(1+(w.old.to()-w.old.from())/piecesPerProof))
	watch := w.newOutlook()
	for iteration := 0; iteration < iterations && proofs > 0; iteration++ {
		worst, sum := w.observe()
		if !(sum <= mostRise*before) && iteration > 0 {
			// The step went beyond where the linear model holds: take half of it back.
			scale, damping = scale/2, damping*4
			w.advance(-scale)
			continue
		}
		watch.best = min(watch.best, worst/goal)
		if w.breaksPromiseForGood(&watch, iteration, worst <= goal) {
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
		w.forecast = math.Sqrt(max(sum-gain, 0)/total) / goal
		if !ok || w.forecast > watch.patience(iteration) {
			return false
		}
		before, scale, damping = sum, w.safeScale(), max(damping/2, leastDamping)
		w.advance(scale)
	}
	return false
}

// FailedByFar reports whether the last refit had no hope even on average, and so would fail with other neighbours too.
func (w *Window) FailedByFar() bool { return w.forecast > 1 }

// step solves for the Gauss-Newton step, given the observations' total weight. It returns the
// weighted sum of squares and its expected fall.
func (w *Window) step(damping, total float64) (sum, gain float64, ok bool) {
	var b blend
	w.system.Reset()
	for i := range w.movers {
		m := &w.movers[i]
		m.differentiate(w.segment(i))
		w.rows.Begin(len(m.variables))
		for _, list := range [2][]observation{w.samplesOf(i), m.probes} {
			for j := range list {
				if o := &list[j]; o.distance >= 0 {
					m.blendAt(&b, o.t)
					w.addPull(m, &b, o.shift, o.tangent, o.weight*o.scale*o.scale, true)
				}
			}
		}
		w.addPromises(i, total)
		w.addEnds(i, total)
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

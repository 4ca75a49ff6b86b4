package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// The constants of the iteration, found by trial on glyphs, icons, maps and CAD drawings. None is critical.
const (
	firstDamping = 0.08
	sampledShare = 0.995 // of the limit, since samples miss the very top of the error
)

// patience is, for the first steps and then all others, how many times the goal the forecast may be.
var patience = [...]float64{2, 1.1, 0.95}

// seed places the points so that the edited curve is nearest to the old one at equal parameters.
func (w *window) seed() bool {
	w.shape()
	w.system.reset()
	for i := range w.fits {
		f := &w.fits[i]
		w.rows.begin(len(f.columns))
		count := f.degree + 1
		if f.edited {
			count += 2
		}
		for k := range count {
			t := (float64(k) + 0.5) / float64(count)
			target, _ := w.oldPoint(f.oldFrom + (f.oldTo-f.oldFrom)*t)
			at, _ := evaluate(&f.bezier, t)
			w.addPull(f, t, target.Sub(at), geom.Point{}, 1, false)
		}
		w.rows.addTo(&w.system, f.variables[:len(f.columns)])
	}
	if _, ok := w.system.solve(1e-6); !ok {
		return false
	}
	w.advance(1)
	return true
}

// refit moves the window's variables towards the least greatest distance, and reports whether it
// reached a curve that keeps the promises and is proved to be within the limit.
func (w *window) refit(iterations int) bool {
	if !w.seed() {
		return false
	}
	if w.takeSamples(); w.whole && len(w.samples) == 0 {
		return false
	}
	limit := w.limit * w.perTolerance
	goal, lambda, before, scale := sampledShare*limit, firstDamping, math.Inf(1), 0.0
	proofs := 4 + int(math.Log2(1+float64(w.old[w.count-1].to-w.old[0].from)/mostVertices)) // more, the more vertices are left out
	for iteration := 0; iteration < iterations && proofs > 0; iteration++ {
		worst, sum := w.observe()
		if !(sum <= 2*before) && iteration > 0 {
			// The step went beyond where the linear model holds: take half of it back.
			scale, lambda = scale/2, lambda*4
			w.advance(-scale)
			continue
		}
		if worst <= goal && w.keepsPromises() {
			sound := true
			if w.makeCircular() {
				worst, _ = w.observe()
				sound = worst <= limit && w.keepsPromises()
			}
			if sound && w.isCircular() {
				if w.prove() {
					return true
				}
				proofs, iterations = proofs-1, iterations+1
			}
		}
		total := w.reweigh(iteration > 0 && worst < 4*goal)
		sum, gain, ok := w.step(lambda, total)
		// For any weights that sum to 1, the least weighted mean square is at most the square of the
		// least greatest distance, so the model's forecast rules hopeless edits out early.
		if !ok || math.Sqrt(max(sum-gain, 0)/total) > patience[min(iteration, len(patience)-1)]*goal {
			return false
		}
		before, scale, lambda = sum, w.safeScale(), max(lambda/2, firstDamping/8)
		w.advance(scale)
	}
	return false
}

// step solves for the Gauss-Newton step. It returns the weighted sum of squares and its expected fall.
func (w *window) step(lambda, total float64) (sum, gain float64, ok bool) {
	w.system.reset()
	for i := range w.fits {
		f := &w.fits[i]
		f.differentiate(w.segment(i))
		w.rows.begin(len(f.variables))
		for _, list := range [2][]observation{w.samples[f.cut:w.end(i)], f.probes} {
			for j := range list {
				if o := &list[j]; o.distance >= 0 {
					w.addPull(f, o.t, o.shift, o.tangent, o.weight, true)
				}
			}
		}
		w.addPromises(i, total)
		if f.kind == circular {
			w.addCircle(f, total)
		}
		sum += w.rows.addTo(&w.system, f.variables)
	}
	w.addProduct()
	gain, ok = w.system.solve(lambda)
	return sum, gain, ok
}

// addProduct keeps the step from changing the product of the ratios.
func (w *window) addProduct() {
	if !w.hold {
		return
	}
	s, stiffness, lowest := &w.system, 0.0, w.fits[w.ratios[0]].ratioVariable
	for _, i := range w.ratios {
		v := w.fits[i].ratioVariable
		stiffness = max(stiffness, 1e3*s.matrix[v*s.n+v])
		if lowest < s.start[v] {
			clear(s.matrix[v*s.n+lowest : v*s.n+s.start[v]])
			s.start[v] = lowest
		}
	}
	for k, i := range w.ratios {
		for _, j := range w.ratios[:k+1] {
			s.matrix[w.fits[i].ratioVariable*s.n+w.fits[j].ratioVariable] += stiffness
		}
	}
}

// isCircular reports whether the segments that are held to circles are on them.
func (w *window) isCircular() bool {
	for i := range w.fits {
		if f := &w.fits[i]; f.kind == circular {
			if skew, excess := f.circleErrors(); !(math.Abs(skew)+math.Abs(excess) <= 1e-11*f.points[0].Dist(f.points[2])+2e-15*f.points[0].MaxAbs()) {
				return false
			}
		}
	}
	return true
}

// makeCircular removes what the fit's penalty leaves of circleErrors, by Newton steps of least size.
// It reports whether it moved anything.
func (w *window) makeCircular() (moved bool) {
	for range 8 {
		if w.isCircular() {
			break
		}
		w.system.reset()
		for i := range w.fits {
			if f := &w.fits[i]; f.kind == circular {
				f.differentiate(w.segment(i))
				w.rows.begin(len(f.variables))
				w.addCircle(f, 1)
				w.rows.addTo(&w.system, f.variables)
			}
		}
		if _, ok := w.system.solve(1e-5); !ok {
			break
		}
		w.advance(w.safeScale())
		moved = true
	}
	return moved
}

// prove settles each segment's part of the source and proves it. If that fails, it adds the place
// of the failure to the samples.
func (w *window) prove() bool {
	n, ok := len(w.fits), true
	for i := range w.fits {
		if w.fits[i].from = w.fits[i].probes[0].place; i > 0 {
			w.fits[i].from = max(w.fits[i].from, w.fits[i-1].from)
			w.fits[i-1].to = w.fits[i].from
		}
	}
	if w.fits[n-1].to = w.old[w.count-1].to; w.whole {
		w.fits[n-1].to = w.fits[0].from + float64(len(w.pieces))
	}
	for i := range w.fits {
		f := &w.fits[i]
		if _, witness, proved := w.matcher.Piece(f.bezier, f.from, f.to); !proved {
			w.addWitness(i, witness.Place, witness.T)
			ok = false
		}
	}
	return ok
}

// commit returns the chain with the window's segments in place of the old, and where they start in it.
func (w *window) commit(chain []segment) ([]segment, int) {
	fitted, m := w.list[w.low:w.low+len(w.fits)], len(chain)
	for i := range fitted {
		fitted[i].from, fitted[i].to, fitted[i].moved = w.fits[i].from, w.fits[i].to, true
	}
	first := (w.first + m) % m
	if first+w.count > m { // the window wraps around the ring, which may start anywhere
		chain, first = chain[:copy(chain, chain[first+w.count-m:first])], m-w.count
		return append(chain, fitted...), first
	}
	return replace(chain, first, first+w.count, fitted), first
}

// replace is slices.Replace without clearing the tail, which holds no pointers.
func replace(chain []segment, from, to int, with []segment) []segment {
	m := len(chain)
	chain = append(chain, with[:max(len(with)-(to-from), 0)]...)
	copy(chain[from+len(with):], chain[to:m])
	copy(chain[from:], with)
	return chain[:m+len(with)-(to-from)]
}

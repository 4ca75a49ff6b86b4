package symmetry

import (
	"math"
	"math/cmplx"
)

// finder looks for the group of a trace.
type finder struct {
	*trace
	centroid    complex128
	radius      float64   // of the point that is farthest from it
	leastRadius float64   // of the vertex that is nearest
	probes      []float64 // lengths at which a guess is tried first
	suspect     float64   // the length at which the last guess failed
}

func newFinder(t *trace) *finder {
	const (
		probes = 32
		golden = 0.6180339887498949 // Its multiples spread evenly, and follow no period of the outline.
	)
	f := &finder{trace: t, centroid: t.centroid(), probes: make([]float64, probes)}
	f.leastRadius = math.Inf(1)
	for i, p := range t.points {
		r := norm(p - f.centroid)
		if r > f.radius {
			f.radius, f.probes[0] = r, t.lengths[i]
		}
		if r < f.leastRadius {
			f.leastRadius, f.probes[1] = r, t.lengths[i]
		}
	}
	for k := 2; k < probes; k++ {
		_, share := math.Modf(float64(k) * golden)
		f.probes[k] = share * t.total
	}
	return f
}

// find returns the largest group whose step has at most the given order, and how far the trace is from having it.
func (f *finder) find(mostOrder int) (g group, mismatch float64) {
	g = group{center: f.centroid, order: 1, step: motion{turn: 1, shift: f.total}}
	for order := min(mostOrder, int(f.total/f.tolerance)); f.ring && order > 1; order-- {
		stepped, ok := f.withStep(order)
		if !ok {
			continue
		}
		if found, ok := f.settle(&stepped); ok {
			g, mismatch = stepped, found
			break
		}
	}
	for _, shift := range f.reversalShifts(&g) {
		if reversed, ok := f.withReversal(g, shift); ok {
			if mismatch, ok := f.settle(&reversed); ok {
				return reversed, mismatch
			}
		}
	}
	return g, mismatch
}

// guess completes a motion whose effect on lengths is given. The best turn of points p onto q is the direction of
// Σ q·p̄, and with a flip that of Σ q·p. It fails if matching points are not equally far from the centre.
func (f *finder) guess(m motion, center complex128) (motion, bool) {
	var direct, flipped complex128
	for _, s := range f.probes {
		p, q := f.at(s)-center, f.at(m.length(s))-center
		if math.Abs(norm(p)-norm(q)) > f.drift {
			return m, false
		}
		direct += q * cmplx.Conj(p)
		flipped += q * p
	}
	m.turn = unit(direct)
	m.flips = norm(flipped) > norm(direct)
	if m.flips {
		m.turn = unit(flipped)
	}
	return m, !cmplx.IsNaN(m.turn)
}

func (f *finder) withStep(order int) (g group, ok bool) {
	g = group{center: f.centroid, order: order}
	g.step, ok = f.guess(motion{shift: f.total / float64(order)}, g.center)
	if !ok {
		return g, false
	}
	if g.step.flips {
		return g, order == 2 // A flip done twice is the identity.
	}
	g.winding = (int(math.Round(cmplx.Phase(g.step.turn)/(2*math.Pi)*float64(order))) + order) % order
	g.step = g.steps(1)
	return g, g.winding != 0
}

func (f *finder) withReversal(g group, shift float64) (_ group, ok bool) {
	g.reversal, ok = f.guess(motion{reverses: true, shift: shift}, g.center)
	if !ok {
		return g, false
	}
	if !g.reversal.flips {
		g.reversal.turn = -1
		return g, g.order == 1 || g.step.flips
	}
	if g.step.flips { // Two mirrors that map a figure of eight onto itself are at right angles.
		g.step.turn = -g.reversal.turn
	}
	return g, true
}

// reversalShifts returns the shifts that a reversal may have. It maps length s to shift − s, so the squared distance
// from the centre is an even function about half the shift, and there the phase of each of its harmonics is 0 or π.
func (f *finder) reversalShifts(g *group) []float64 {
	const (
		harmonics     = 12
		fewestSamples = 96
	)
	if !f.ring {
		return []float64{f.total}
	}
	period := g.step.shift
	samples := max(fewestSamples, len(f.points)/g.order/2)
	var sums [harmonics + 1]complex128
	wave, advance := complex(1, 0), cmplx.Rect(1, 2*math.Pi/float64(samples))
	for i := range samples {
		v := f.at(period*float64(i)/float64(samples)) - g.center
		term := complex(dot(v, v), 0)
		for k := 1; k <= harmonics; k++ {
			term *= wave
			sums[k] += term
		}
		wave *= advance
	}
	clearest := 1
	for k := 2; k <= harmonics; k++ {
		if norm(sums[k]) > norm(sums[clearest]) {
			clearest = k
		}
	}
	shifts := []float64{0} // A start on the axis is common, and is the natural choice for a circle.
	for j := range clearest {
		shifts = append(shifts, period*(cmplx.Phase(sums[clearest])/math.Pi+float64(j))/float64(clearest))
	}
	return shifts
}

// settle refines a guess, and reports whether the trace then has that group.
func (f *finder) settle(g *group) (mismatch float64, ok bool) {
	if !f.refine(g) {
		return 0, false
	}
	limit := mostMismatch * f.tolerance
	mismatch = f.mismatch(g, limit)
	if mismatch > limit {
		return 0, false
	}
	rounded := f.rounded(*g, mismatch)
	if again := f.mismatch(&rounded, limit); again <= limit {
		*g, mismatch = rounded, again
	}
	return mismatch, true
}

// sectorStart returns the length at which a sector starts, or may start.
func (f *finder) sectorStart(g *group) float64 {
	if !g.reversal.reverses {
		return 0
	}
	return g.reversal.shift/2 - f.total/float64(g.size())
}

// mismatch returns how far the trace is from the copies of its sector, or any figure above a limit.
func (f *finder) mismatch(g *group, limit float64) (most float64) {
	enough := f.noise()
	measure := func(m motion, from, to float64) {
		edge, _, laps := f.locate(f.lengths, from)
		for i := edge + 1; most <= limit; i++ {
			if i == len(f.points) {
				if !f.ring {
					return
				}
				i = 1 // A ring's last point is also its first.
				laps++
			}
			s := f.lengths[i] + laps*f.total
			if s > to {
				return
			}
			most = max(most, f.nearest(g.apply(m, f.points[i]), m.length(s), max(most, enough)).distance)
		}
	}
	from := f.sectorStart(g)
	span := f.total / float64(g.size())
	// A near circle passes the probes at every order, and then fails at the same flaw each time.
	copies := g.size() - 1
	first := int(math.Mod(f.suspect-from+2*f.total, f.total)/span) + copies - 2
	for n := 0; n < copies && most <= limit; n++ {
		k := 1 + (first+n+copies)%copies
		m := g.copy(k)
		measure(m, from, from+span)
		measure(m.inverse(), from+float64(k)*span, from+float64(k+1)*span)
		if most > limit {
			f.suspect = from + (float64(k)+0.5)*span
		}
	}
	return most
}

// noise is the distance that the arithmetic of a search can make of none.
func (f *finder) noise() float64 {
	const ofRadius, ofPlace = 1e-11, 1e-14
	return ofRadius*f.radius + ofPlace*norm(f.centroid)
}

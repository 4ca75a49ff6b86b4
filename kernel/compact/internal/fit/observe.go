package fit

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
)

// observe matches the samples and probes again. It returns the greatest distance, and the weighted
// sum of squared distances.
func (w *Window) observe() (worst, sum float64) {
	for i := range w.movers {
		samples := w.samplesOf(i)
		for j := range samples {
			w.match(&samples[j], &w.movers[i], samples[j].t)
		}
	}
	for i := range w.movers {
		if w.next(i) >= 0 && len(w.movers) > 1 {
			w.handOver(i)
		}
	}
	note := func(list []observation) {
		for j := range list {
			if o := &list[j]; o.distance != needless {
				sum += o.weight * o.distance * o.distance
				if o.distance > worst {
					worst = o.distance
				}
			}
		}
	}
	for i := range w.movers {
		w.probe(i)
		note(w.movers[i].probes)
	}
	note(w.samples)
	if math.IsNaN(sum) {
		return sum, sum
	}
	return worst, sum
}

// match finds a sample's nearest point on a mover, starting from t.
func (w *Window) match(o *observation, m *mover, t float64) {
	t, shift, tangent := quick.Touch(&m.curve, o.at, t, 0, 1, m.settled/o.scale)
	o.t, o.shift, o.tangent, o.distance = t, shift, tangent, math.Sqrt(shift.Dot(shift))*w.perTolerance*o.scale
}

// handOver gives the samples at the joint after mover i to whichever side is nearer to them.
func (w *Window) handOver(i int) {
	k := w.next(i)
	left, right := &w.movers[i], &w.movers[k]
	corner, seam := w.segment(i).Shared == 0, k == 0
	// At a smooth joint, only a sample that is matched with the very end can be nearer to the other side.
	prefers := func(o *observation, m *mover, t float64) bool {
		if !corner && o.t != 1-t {
			return false
		}
		other := *o
		w.match(&other, m, t)
		nearer := other.distance < o.distance-1e-9
		if nearer {
			*o = other
		}
		return nearer
	}
	moved := false
	for w.samplesEnd(i) > left.firstSample && prefers(&w.samples[w.samplesEnd(i)-1], right, 0) {
		moved = true
		if seam {
			w.crossSeam(len(w.samples)-1, 0, -1)
		} else {
			right.firstSample--
		}
	}
	for !moved && w.samplesEnd(k) > right.firstSample && prefers(&w.samples[right.firstSample], left, 1) {
		if seam {
			w.crossSeam(0, len(w.samples)-1, 1)
		} else {
			right.firstSample++
		}
	}
}

// crossSeam moves a sample from one end of a whole ring's list to the other, a lap on or back.
func (w *Window) crossSeam(from, to, laps int) {
	o := w.samples[from]
	o.place += float64(laps) * w.source.Lap()
	w.samples = slices.Insert(slices.Delete(w.samples, from, from+1), to, o)
	for i := 1; i < len(w.movers); i++ {
		w.movers[i].firstSample -= laps
	}
}

// probe matches mover i's probes with the source between the samples on either side of them.
// The first probe is the mover's start, and so finds its place.
func (w *Window) probe(i int) {
	const (
		nearShare  = 0.4 // of the probes' spacing: a sample as near as that will do instead
		mostPieces = 2   // between two samples; with more, the source is too dense to search
	)
	m := &w.movers[i]
	j, end := m.firstSample, w.samplesEnd(i) // j is the first sample after the probe
	gap, settled := -1, 0.0
	near := nearShare / float64(len(m.probes))
	for k := range m.probes {
		o := &m.probes[k]
		if k == 0 && i == 0 && !w.whole {
			o.place, o.distance = w.old.from(), needless
			continue
		}
		for k > 0 && j < end && w.samples[j].t <= o.t {
			j++
		}
		from, to := w.samplePlace(j-1), w.samplePlace(j)
		besideSample := j > m.firstSample && o.t-w.samples[j-1].t < near || j < end && w.samples[j].t-o.t < near
		if k > 0 && (besideSample || to-from > mostPieces) {
			o.distance = needless
			continue
		}
		at, _ := quick.Evaluate(&m.curve, o.t)
		if j != gap { // the probes between two samples share it
			gap, settled = j, quick.Settled(w.rules.Tolerance, min(m.length, w.source.Length(from, to)))
		}
		place, offset, tangent := w.source.Touch(at, from, to, o.place, settled)
		o.place, o.shift, o.tangent, o.distance = place, offset.Scale(-1), tangent, math.Sqrt(offset.Dot(offset))*w.perTolerance
	}
}

// reweigh is Lawson's step: weights grow with their distances, which leads least squares to the
// least greatest distance. It keeps their mean at 1 and returns their sum.
func (w *Window) reweigh(lawson bool) (total float64) {
	// The matches shift from step to step, so a point that is close now must not be forgotten.
	const calm, lightest = 0.25, 0.5
	count, sum := 0.0, 0.0
	for k := range len(w.movers) + 1 {
		list := w.observations(k)
		for j := range list {
			if o := &list[j]; o.distance >= 0 {
				if lawson {
					o.weight *= o.distance + calm
				}
				count, sum = count+1, sum+o.weight
			}
		}
	}
	scale := count / sum
	for k := range len(w.movers) + 1 {
		list := w.observations(k)
		for j := range list {
			if o := &list[j]; o.distance >= 0 {
				o.weight = blossom.Clamp(o.weight*scale, lightest, count)
				total += o.weight
			}
		}
	}
	return total
}

// observations returns the probes of mover k, or after the last mover all samples.
func (w *Window) observations(k int) []observation {
	if k == len(w.movers) {
		return w.samples
	}
	return w.movers[k].probes
}

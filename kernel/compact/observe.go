package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// observation is a pair of points that should be close. A sample is a fixed point of the source,
// matched with the nearest point of the fit. A probe is a point of the fit at a fixed parameter,
// matched with the nearest of the source, so that the fit cannot stray between samples.
type observation struct {
	at       geom.Point // a sample's
	place, t float64
	shift    geom.Point // from the fit to the source
	tangent  geom.Point // along which shift does not count; zero if all of it does
	distance float64    // in tolerances; negative for a probe that a sample makes needless
	weight   float64
}

// mostVertices is how many of a dense polyline's vertices one segment is fitted to at first.
const mostVertices = 40

// takeSamples chooses the samples and probes for each fit.
func (w *window) takeSamples() {
	w.samples = w.samples[:0]
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		f.cut = len(w.samples)
		begin, curved := w.lengthAt(s.from), f.degree > 1
		add := func(place float64) {
			w.samples = append(w.samples, observation{at: w.at(place), place: place, weight: 1, t: min((w.lengthAt(place)-begin)/f.length, 1)})
		}
		if s.to-s.from > 2*mostVertices {
			w.sampleDense(s.from, s.to, add)
		} else {
			for k := math.Floor(s.from); k < s.to; k++ {
				if k > s.from || k == s.from && (i > 0 || w.whole) {
					add(k)
				}
				flatness := w.nodes[w.index(int(k))].flatness
				curved = curved || flatness > 0
				inner := 0
				if flatness > 0.05 {
					inner = 1
				}
				if flatness > 0.5 && w.lengthAt(k+1)-w.lengthAt(k) < 0.3*f.length {
					inner = 2
				}
				for j := range inner {
					if place := k + float64(j+1)/float64(inner+1); place > s.from && place < s.to {
						add(place)
					}
				}
			}
		}
		probes := 1
		if curved {
			probes = 2*f.degree + 2
		}
		f.probes = f.probes[:0]
		for k := range probes {
			t := float64(k) / float64(probes)
			f.probes = append(f.probes, observation{t: t, place: s.from + (s.to-s.from)*t, weight: 1})
		}
	}
}

// sampleDense takes, from each of a few buckets of vertices, the one farthest from the bucket's chord.
func (w *window) sampleDense(from, to float64, add func(place float64)) {
	first, count := int(math.Floor(from))+1, int(to-from)-1
	for bucket := range mostVertices {
		low, high := first+count*bucket/mostVertices, first+count*(bucket+1)/mostVertices
		a, b := w.pieces[w.index(low-1)].Start(), w.pieces[w.index(high-1)].End()
		best, most := low, -1.0
		for k := low; k < high; k++ {
			if _, d := w.pieces[w.index(k)].Start().NearestOnSegment(a, b); d > most {
				best, most = k, d
			}
		}
		add(float64(best))
	}
}

// end returns the index after fit i's last sample.
func (w *window) end(i int) int {
	if i+1 < len(w.fits) {
		return w.fits[i+1].cut
	}
	return len(w.samples)
}

func (w *window) match(o *observation, f *fit, t float64) {
	c := touch(&f.bezier, o.at, t, 0, 1, settled(w.Tolerance, f.length))
	o.t, o.shift, o.tangent, o.distance = c.t, c.offset, c.tangent, math.Sqrt(c.squared)*w.perTolerance
}

// observe matches the samples and probes again. It returns the greatest distance, and the weighted
// sum of squared distances.
func (w *window) observe() (worst, sum float64) {
	for i := range w.fits {
		f := &w.fits[i]
		for j := f.cut; j < w.end(i); j++ {
			w.match(&w.samples[j], f, w.samples[j].t)
		}
	}
	for i := range w.fits {
		if w.next(i) >= 0 {
			w.shiftCut(i)
		}
	}
	note := func(o *observation) {
		if !(o.distance < 0) { // a NaN must spoil the result
			worst, sum = max(worst, o.distance), sum+o.weight*o.distance*o.distance
		}
	}
	for i := range w.fits {
		w.probe(i)
		for j := range w.fits[i].probes {
			note(&w.fits[i].probes[j])
		}
	}
	for j := range w.samples {
		note(&w.samples[j])
	}
	return worst, sum
}

// shiftCut hands the samples at the joint after fit i to whichever side is nearer to them.
func (w *window) shiftCut(i int) {
	k, lap := w.next(i), float64(len(w.pieces))
	left, right, corner := &w.fits[i], &w.fits[k], w.segment(i).shared == 0
	hand := func(o *observation, to *fit, t float64) bool {
		if !corner && o.t != 1-t {
			return false
		}
		other := *o
		if w.match(&other, to, t); !(other.distance < o.distance-1e-9) {
			return false
		}
		*o = other
		return true
	}
	moved := false
	for w.end(i) > left.cut && len(w.fits) > 1 && hand(&w.samples[w.end(i)-1], right, 0) {
		if moved = true; k > 0 {
			right.cut--
		} else {
			w.turnSamples(len(w.samples)-1, 0, -lap)
		}
	}
	for !moved && w.end(k) > right.cut && len(w.fits) > 1 && hand(&w.samples[right.cut], left, 1) {
		if k > 0 {
			right.cut++
		} else {
			w.turnSamples(0, len(w.samples)-1, lap)
		}
	}
}

// turnSamples moves a sample across the seam of a whole ring.
func (w *window) turnSamples(from, to int, shift float64) {
	o := w.samples[from]
	o.place += shift
	w.samples = slices.Insert(slices.Delete(w.samples, from, from+1), to, o)
	for i := 1; i < len(w.fits); i++ {
		w.fits[i].cut -= int(math.Copysign(1, shift))
	}
}

// samplePlace returns the place of sample j, which beyond the list is that of the window's end.
func (w *window) samplePlace(j int) float64 {
	n := len(w.samples)
	switch {
	case j >= 0 && j < n:
		return w.samples[j].place
	case w.whole && j < 0:
		return w.samples[n-1].place - float64(len(w.pieces))
	case w.whole:
		return w.samples[0].place + float64(len(w.pieces))
	case j < 0:
		return w.old[0].from
	}
	return w.old[w.count-1].to
}

// probe matches fit i's probes with the source between the samples on either side of them.
func (w *window) probe(i int) {
	f, j, end := &w.fits[i], w.fits[i].cut, w.end(i)
	near := 0.4 / float64(len(f.probes))
	for k := range f.probes {
		o := &f.probes[k]
		for k > 0 && j < end && w.samples[j].t <= o.t {
			j++
		}
		from, to := w.samplePlace(j-1), w.samplePlace(j)
		if k == 0 && i == 0 && !w.whole {
			o.place, o.distance = w.old[0].from, -1
			continue
		}
		if k > 0 && (to-from > 2 || j > f.cut && o.t-w.samples[j-1].t < near || j < end && w.samples[j].t-o.t < near) {
			o.distance = -1
			continue
		}
		at, _ := evaluate(&f.bezier, o.t)
		c := w.touch(at, from, to, o.place, settled(w.Tolerance, min(f.length, w.lengthAt(to)-w.lengthAt(from))))
		o.place, o.shift, o.tangent, o.distance = c.t, c.offset.Scale(-1), c.tangent, math.Sqrt(c.squared)*w.perTolerance
	}
}

// reweigh is Lawson's step: weights grow with their distances, which leads least squares to the
// least greatest distance. It keeps their mean at 1 and returns their sum.
func (w *window) reweigh(lawson bool) (total float64) {
	// The matches shift from step to step, so a point that is close now must not be forgotten.
	const calm, lightest = 0.15, 0.12
	each := func(visit func(*observation)) {
		for j := range w.samples {
			visit(&w.samples[j])
		}
		for i := range w.fits {
			for j := range w.fits[i].probes {
				if o := &w.fits[i].probes[j]; o.distance >= 0 {
					visit(o)
				}
			}
		}
	}
	count, sum := 0.0, 0.0
	each(func(o *observation) {
		if lawson {
			o.weight *= o.distance + calm
		}
		count, sum = count+1, sum+o.weight
	})
	scale := count / sum
	each(func(o *observation) {
		if o.weight *= scale; o.weight < lightest {
			o.weight = lightest
		}
		total += o.weight
	})
	return total
}

// addWitness makes the fit attend to a place where the proof for fit i failed.
func (w *window) addWitness(i int, place, t float64) {
	f, j := &w.fits[i], w.fits[i].cut
	for j < w.end(i) && w.samples[j].place < place {
		j++
	}
	w.samples = slices.Insert(w.samples, j, observation{at: w.at(place), place: place, t: t, weight: 2})
	for k := i + 1; k < len(w.fits); k++ {
		w.fits[k].cut++
	}
	w.match(&w.samples[j], f, t)
}

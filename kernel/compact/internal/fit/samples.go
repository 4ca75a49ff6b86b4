package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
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
	distance float64    // in tolerances, or needless
	weight   float64
	scale    float64 // of its distance: 1, or more for an anchor
}

// needless is the distance of a probe that a sample stands in for.
const needless = -1

// A segment over more than densePieces is fitted to mostVertices of their vertices at first.
// A failed proof adds the one that mattered.
const densePieces, mostVertices = 20, 12

// takeSamples chooses the samples and probes for each mover.
func (w *Window) takeSamples() {
	w.samples = w.samples[:0]
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		m.firstSample = len(w.samples)
		begin, curved := w.source.LengthAt(s.From), s.Degree > 1
		add := func(place float64) {
			t := min((w.source.LengthAt(place)-begin)/m.length, 1)
			w.samples = append(w.samples, observation{at: w.source.At(place), place: place, t: t, weight: 1, scale: 1})
		}
		if s.To-s.From > densePieces {
			w.sampleDense(s.From, s.To, add)
		} else if w.samplePieces(i, add) {
			curved = true
		}
		w.source.AnchorsOn(w.run.Anchors, s.From, s.To, func(a outline.Anchor) bool {
			add(a.Place)
			w.samples[len(w.samples)-1].scale = 1 / a.Share
			return true
		})
		if w.run.Anchors != nil {
			slices.SortStableFunc(w.samples[m.firstSample:], func(a, b observation) int { return cmp.Compare(a.place, b.place) })
		}
		probes := 1 // a line strays from a polyline most at a vertex of either
		if curved {
			probes = 2 * (s.Degree + 1) // about two for each peak of the error
		}
		m.probes = m.probes[:0]
		for k := range probes {
			t := float64(k) / float64(probes)
			m.probes = append(m.probes, observation{t: t, place: s.From + (s.To-s.From)*t, weight: 1, scale: 1})
		}
	}
}

// samplePieces takes the source's joints along mover i, and the middles of its bent pieces.
// It reports whether any piece is curved.
func (w *Window) samplePieces(i int, add func(place float64)) (curved bool) {
	const (
		bent, veryBent = 0.05, 0.5 // flatnesses, in tolerances
		short          = 0.3       // of the segment: few probes fall on such a piece
	)
	s := w.segment(i)
	startMoves := i > 0 || w.whole
	for k := math.Floor(s.From); k < s.To; k++ {
		if k > s.From || k == s.From && startMoves {
			add(k)
		}
		flatness := w.source.Nodes[w.source.Index(int(k))].Flatness
		curved = curved || flatness > 0
		inner := 0
		if flatness > veryBent && w.source.Length(k, k+1) < short*w.movers[i].length {
			inner = 2
		} else if flatness > bent {
			inner = 1
		}
		for j := range inner {
			if place := k + float64(j+1)/float64(inner+1); place > s.From && place < s.To {
				add(place)
			}
		}
	}
	return curved
}

// sampleDense takes, from each of a few buckets of vertices, the one farthest from the bucket's chord.
func (w *Window) sampleDense(from, to float64, add func(place float64)) {
	first, count := int(math.Floor(from))+1, int(to-from)-1
	for bucket := range mostVertices {
		low, high := first+count*bucket/mostVertices, first+count*(bucket+1)/mostVertices
		a, b := w.source.Piece(low-1).Start(), w.source.Piece(high-1).End()
		best, most := low, -1.0
		for k := low; k < high; k++ {
			if _, d := w.source.Piece(k).Start().NearestOnSegment(a, b); d > most {
				best, most = k, d
			}
		}
		add(float64(best))
	}
}

// samplesEnd returns the index after mover i's last sample.
func (w *Window) samplesEnd(i int) int {
	if i+1 < len(w.movers) {
		return w.movers[i+1].firstSample
	}
	return len(w.samples)
}

func (w *Window) samplesOf(i int) []observation {
	return w.samples[w.movers[i].firstSample:w.samplesEnd(i)]
}

// samplePlace returns the place of sample j, which beyond the list is that of the window's end.
func (w *Window) samplePlace(j int) float64 {
	n := len(w.samples)
	switch {
	case j >= 0 && j < n:
		return w.samples[j].place
	case w.whole && j < 0:
		return w.samples[n-1].place - w.source.Lap()
	case w.whole:
		return w.samples[0].place + w.source.Lap()
	case j < 0:
		return w.old.from()
	}
	return w.old.to()
}

// addWitness makes the fit attend to a place where the proof for mover i failed.
func (w *Window) addWitness(i int, place, t float64) {
	const weight = 2 // against a mean of 1
	m := &w.movers[i]
	j := m.firstSample
	for j < w.samplesEnd(i) && w.samples[j].place < place {
		j++
	}
	w.samples = slices.Insert(w.samples, j, observation{at: w.source.At(place), place: place, t: t, weight: weight, scale: 1})
	for k := i + 1; k < len(w.movers); k++ {
		w.movers[k].firstSample++
	}
	w.match(&w.samples[j], m, t)
}

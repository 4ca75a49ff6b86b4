package fair

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/kernel/geom"
)

// sample is a point of the source.
type sample struct {
	point    geom.Point
	place    float64
	along    float64 // about the length up to it, which is where it starts on the spline's parameter
	share    float64 // of the limit, that the spline may be from it
	isVertex bool    // of a polyline, and so perhaps measured
}

func (f *fitter) sampleAt(place float64) sample {
	return sample{point: f.run.Source.At(place), place: place, share: 1}
}

// length returns that of the spline's parameter.
func (f *fitter) length() float64 { return f.samples[len(f.samples)-1].along }

// takeSamples takes the joints, some points between them, and the anchors.
func (f *fitter) takeSamples() {
	const (
		perCurve = 8
		longLine = 4 // tolerances; the middle of a shorter facet is as near as its ends
	)
	source := f.run.Source
	for i, piece := range source.Pieces {
		count := perCurve
		if piece.Degree() == 1 {
			count = min(1+int(piece.Start().Dist(piece.End())/(longLine*f.run.Rules.Tolerance)), 2)
		}
		for k := range count {
			s := f.sampleAt(float64(i) + float64(k)/float64(count))
			s.isVertex = k == 0 && piece.Degree() == 1
			f.samples = append(f.samples, s)
		}
	}
	f.samples = append(f.samples, f.sampleAt(source.Lap()))
	f.measure()
	anchors := make([]sample, len(f.run.Anchors))
	for k, a := range f.run.Anchors {
		anchors[k] = f.sampleAt(a.Place)
		anchors[k].share = min(a.Share, 1)
	}
	f.insert(anchors)
}

// measure sets the samples' lengths. Noise would lengthen a dense polyline, so its length is taken from longer chords.
func (f *fitter) measure() {
	const shortestChord = 4 // tolerances
	start, way := 0, 0.0
	for i := 1; i < len(f.samples); i++ {
		way += f.samples[i].point.Dist(f.samples[i-1].point)
		f.samples[i].along = way
		chord := f.samples[i].point.Dist(f.samples[start].point)
		isLast := i == len(f.samples)-1
		if chord < shortestChord*f.run.Rules.Tolerance && !isLast {
			continue
		}
		// A part that turns back has a short chord although it has no noise.
		scale := 1.0
		if chord >= shortestChord*f.run.Rules.Tolerance {
			scale = chord / way
		}
		for k := start + 1; k <= i; k++ {
			f.samples[k].along = f.samples[start].along + scale*f.samples[k].along
		}
		start, way = i, 0
	}
}

// between returns the sample at a place between two others.
func (f *fitter) between(before, after *sample, place float64) sample {
	s := f.sampleAt(place)
	first, second := s.point.Dist(before.point), s.point.Dist(after.point)
	s.along = before.along
	if first > 0 {
		s.along += (after.along - before.along) * first / (first + second)
	}
	return s
}

// addSamples adds those at some places of any lap.
func (f *fitter) addSamples(places []float64) {
	lap := f.run.Source.Lap()
	added := make([]sample, len(places))
	for k, place := range places {
		if f.run.Source.Ring {
			place -= lap * math.Floor(place/lap)
		}
		added[k] = f.sampleAt(min(max(place, 0), lap))
	}
	f.insert(added)
}

// insert puts samples among the others, and finds their lengths.
func (f *fitter) insert(added []sample) {
	old := f.samples
	for _, s := range added {
		after := sort.Search(len(old)-1, func(i int) bool { return old[i].place >= s.place })
		if old[after].place == s.place {
			f.samples[after].share = min(f.samples[after].share, s.share)
			continue
		}
		s.along = f.between(&old[after-1], &old[after], s.place).along
		f.samples = append(f.samples, s)
	}
	slices.SortStableFunc(f.samples, func(a, b sample) int { return cmp.Compare(a.place, b.place) })
	for i := 1; i < len(f.samples); i++ {
		f.samples[i].along = max(f.samples[i].along, f.samples[i-1].along)
	}
}

// densify halves the gaps between samples until each interval has enough of them to show a cubic's error.
func (f *fitter) densify(knots []float64) {
	const perInterval, mostHalvings = 10, 40
	dense := make([]sample, 1, len(f.samples))
	dense[0] = f.samples[0]
	var fill func(before, after sample, depth int)
	fill = func(before, after sample, depth int) {
		shortest := math.Inf(1)
		for i := intervalAt(knots, before.along); i+1 < len(knots) && knots[i] < after.along; i++ {
			shortest = min(shortest, knots[i+1]-knots[i])
		}
		if after.along-before.along <= shortest/perInterval || depth == mostHalvings {
			dense = append(dense, after)
			return
		}
		middle := f.between(&before, &after, (before.place+after.place)/2)
		fill(before, middle, depth+1)
		fill(middle, after, depth+1)
	}
	for i, s := range f.samples[1:] {
		fill(f.samples[i], s, 0)
	}
	f.samples = dense
}

// intervalAt returns the index of the interval that holds a parameter.
func intervalAt(knots []float64, along float64) int {
	return sort.Search(len(knots)-2, func(i int) bool { return along < knots[i+1] })
}

// weightOf returns the length that a sample stands for. An anchor counts for more, as its share is less.
func (f *fitter) weightOf(i int) float64 {
	before, after := f.samples[max(i-1, 0)], f.samples[min(i+1, len(f.samples)-1)]
	return (after.along - before.along) / 2 / f.samples[i].share
}

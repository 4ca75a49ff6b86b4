package sketch

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
)

// span is a part of the source, sampled, to be met by strokes with given end tangents.
type span struct {
	run           *run.Run
	from, to      float64
	start, end    geom.Point
	leave, arrive geom.Point
	length        float64
	points        []geom.Point
	fractions     []float64 // of the length, for each point
	feet          []float64 // the parameter of a cubic that is nearest to each point
	sparse        bool      // some vertices are not among the points
}

const (
	mostSamples  = 24  // bounds the work of one trial on a dense polyline
	innerSamples = 9   // between the joints, in all; a cubic's error has at most four peaks
	bentPiece    = 0.1 // the flatness, in tolerances, above which a piece needs a sample of its own
)

func (s *span) sample(r *run.Run, from, to float64) {
	source := r.Source
	s.run, s.from, s.to, s.start, s.end = r, from, to, source.At(from), source.At(to)
	s.points, s.fractions = s.points[:0], s.fractions[:0]
	begin := source.LengthAt(from)
	s.length = source.LengthAt(to) - begin
	add := func(place float64) {
		s.points = append(s.points, source.At(place))
		s.fractions = append(s.fractions, (source.LengthAt(place)-begin)/s.length)
	}
	s.sparse = to-from > mostSamples
	if s.sparse {
		for k := 1; k < mostSamples; k++ {
			add(source.PlaceAt(begin + s.length*float64(k)/mostSamples))
		}
		return
	}
	for i := math.Floor(from); i < to; i++ {
		low, high := max(from, i), min(to, i+1)
		if low > from {
			add(low)
		}
		inner := int(innerSamples * source.Length(low, high) / s.length)
		if inner == 0 && source.Nodes[source.Index(int(i))].Flatness > bentPiece {
			inner = 1
		}
		for k := 1; k <= inner; k++ {
			add(low + (high-low)*float64(k)/float64(inner+1))
		}
	}
	if from != math.Floor(from) || to != math.Floor(to) {
		s.measure()
	}
}

// measure takes the lengths from the samples. The outline's own suppose an even speed along each
// piece, which is far off for a part of one near a tight bend.
func (s *span) measure() {
	s.length = 0
	previous := s.start
	for j, p := range s.points {
		s.length += p.Dist(previous)
		s.fractions[j], previous = s.length, p
	}
	s.length += s.end.Dist(previous)
	for j := range s.fractions {
		s.fractions[j] /= s.length
	}
}

// near reports whether every sample is within limit of the strokes, which share the span about equally.
func (s *span) near(limit float64, strokes ...*chain.Stroke) bool {
	settled := quick.Settled(limit, s.length)
	for j := range s.points {
		j = (j + len(s.points)/3) % len(s.points) // the first samples are near an end, and say least
		squared := math.Inf(1)
		for k, st := range strokes {
			c := st.Curve()
			guess := blossom.Clamp(s.fractions[j]*float64(len(strokes))-float64(k), 0, 1)
			_, offset, _ := quick.Touch(&c, s.points[j], guess, 0, 1, settled)
			squared = min(squared, offset.Dot(offset))
		}
		if !(squared <= limit*limit) {
			return false
		}
	}
	return true
}

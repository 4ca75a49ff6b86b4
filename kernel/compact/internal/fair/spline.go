package fair

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// order is the number of control points of a cubic.
const order = 4

// spline is a cubic B-spline, periodic or clamped, with the nearest point to each of the fitter's samples.
type spline struct {
	knots    []float64    // one more than segments
	points   []geom.Point // segment i starts with point i, and a ring's wrap around
	segments []segment
	samples  []sample
	feet     []foot
	isRing   bool
}

type segment struct {
	basis      [order][order]float64 // from its control points to its Bézier points
	points     [order]geom.Point     // its Bézier points
	startsFlat bool                  // its curvature is held to 0 there, since it would make a wave
	isFlawed   bool
}

func (s *segment) curve() bezier.Curve { return bezier.Curve{Points: s.points[:]} }

// foot is the spline's nearest point to a sample.
type foot struct {
	segment int
	t       float64
	offset  geom.Point // from it to the sample
	tangent geom.Point // zero while the foot is only a guess
	weight  float64
}

// newSpline returns a spline whose control points are samples near its knots, and whose feet go by the samples' lengths.
func (f *fitter) newSpline(knots []float64) *spline {
	count := len(knots) - 1
	s := &spline{knots: knots, isRing: f.run.Source.Ring, segments: make([]segment, count), feet: make([]foot, len(f.samples))}
	s.samples = f.samples
	s.points = make([]geom.Point, count)
	if !s.isRing {
		s.points = make([]geom.Point, count+order-1)
	}
	links := s.chain(knots)
	for i := range s.segments {
		var around chain.Knots
		var basis chain.Basis
		around.Find(links, i)
		around.Extraction(&basis)
		for j := range order {
			copy(s.segments[i].basis[j][:], basis[j][:])
		}
	}
	i := 0
	for k, sample := range f.samples {
		for i+1 < count && sample.along >= knots[i+1] {
			i++
		}
		s.feet[k] = foot{segment: i, t: (sample.along - knots[i]) / s.interval(i), weight: f.weightOf(k)}
		for j := range order {
			s.points[s.pointOf(i, j)] = sample.point
		}
	}
	s.extract()
	for k := range s.feet {
		foot := &s.feet[k]
		piece := s.segments[foot.segment].curve()
		at, _ := quick.Evaluate(&piece, foot.t)
		foot.offset = f.samples[k].point.Sub(at)
	}
	return s
}

func (s *spline) interval(i int) float64 { return s.knots[i+1] - s.knots[i] }

// pointOf returns the index of a segment's control point j.
func (s *spline) pointOf(i, j int) int { return (i + j) % len(s.points) }

// extract sets the segments' Bézier points.
func (s *spline) extract() {
	for i := range s.segments {
		segment := &s.segments[i]
		origin := s.points[i]
		for j, row := range segment.basis {
			var sum geom.Point
			for k, share := range row {
				sum = sum.AddScaled(s.points[s.pointOf(i, k)].Sub(origin), share)
			}
			segment.points[j] = origin.Add(sum)
		}
	}
}

// neighbour returns the segment some steps from another. It fails beyond an open end.
func (s *spline) neighbour(i, steps int) (index int, ok bool) {
	count := len(s.segments)
	if s.isRing {
		return ((i+steps)%count + count) % count, true
	}
	return i + steps, i+steps >= 0 && i+steps < count
}

func (s *spline) isFlawed() bool {
	return slices.ContainsFunc(s.segments, func(segment segment) bool { return segment.isFlawed })
}

// chain returns the spline as the other steps hold one, given the places of its knots on the source.
func (s *spline) chain(places []float64) chain.Chain {
	c := make(chain.Chain, len(s.segments))
	for i := range c {
		c[i] = chain.Segment{Shape: rules.Shape{Degree: order - 1}, Ratio: 1, Weight: 1, From: places[i], To: places[i+1], Moved: true}
		for j := range order {
			c[i].Points[j] = s.points[s.pointOf(i, j)]
		}
		if next, ok := s.neighbour(i, 1); ok {
			c[i].Shared = order - 2
			c[i].Ratio = s.interval(next) / s.interval(i)
		}
	}
	return c
}

// project moves each foot to the nearest point, on its own segment or on one beside it.
func (f *fitter) project(s *spline) {
	for k := range s.feet {
		foot, p := &s.feet[k], f.samples[k].point
		touch := func(i int, guess float64) (t float64, offset, tangent geom.Point) {
			piece := s.segments[i].curve()
			return quick.Touch(&piece, p, guess, 0, 1, quick.Settled(f.goal.Limit*f.samples[k].share, s.interval(i)))
		}
		foot.t, foot.offset, foot.tangent = touch(foot.segment, foot.t)
		if foot.t != 0 && foot.t != 1 {
			continue
		}
		if next, ok := s.neighbour(foot.segment, 2*int(foot.t)-1); ok {
			foot.segment = next
			foot.t, foot.offset, foot.tangent = touch(next, 1-foot.t)
		}
	}
}

// placesOf returns the source's nearest place to each knot.
func (f *fitter) placesOf(s *spline) []float64 {
	source, count := f.run.Source, len(s.segments)
	places := make([]float64, count+1)
	// The knot lies between the last sample whose foot is before it and the next.
	k := 0
	for i := 1; i < count; i++ {
		isBefore := func(k int) bool {
			wrapsBack := s.isRing && s.feet[k].segment == count-1 && f.samples[k].along < s.knots[1]
			return s.feet[k].segment < i || wrapsBack
		}
		for k+2 < len(f.samples) && isBefore(k+1) {
			k++
		}
		from, to := max(f.samples[k].place, places[i-1]), f.samples[k+1].place
		places[i], _, _ = source.Touch(s.segments[i].points[0], from, to, (from+to)/2, 0)
	}
	if s.isRing {
		reach := min(s.interval(0), s.interval(count-1)) / 2
		from := max(source.PlaceAt(-reach), places[count-1]-source.Lap())
		to := min(source.PlaceAt(reach), places[1])
		places[0], _, _ = source.Touch(s.segments[0].points[0], from, to, 0, 0)
	}
	places[count] = places[0] + source.Lap()
	return places
}

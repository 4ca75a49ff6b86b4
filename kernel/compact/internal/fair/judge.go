package fair

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// sampledShare is the part of the limit that samples may use, since they miss the very top of the error.
const sampledShare = 0.94

// fitted returns the spline on some knots, with its flawed segments marked, or nil if the equations have no solution.
// It starts afresh each time, so that the parameter cannot drift from the length.
func (f *fitter) fitted(knots []float64) *spline {
	const fewestSteps, mostSteps = 3, 8
	f.densify(knots)
	s := f.newSpline(knots)
	sides := f.sidesTurnedTo(knots)
	for step := 1; ; step++ {
		if !f.step(s) {
			return nil
		}
		if step < fewestSteps {
			continue
		}
		flattened := f.flattenWaves(s, sides)
		if step == mostSteps || !f.stressPeaks(s) && !flattened {
			break
		}
	}
	f.markFar(s)
	if f.stiffness == 0 { // A stiff spline has been held to the sum of squares instead.
		f.markBiased(s)
	}
	f.markUnsound(s)
	return s
}

// excess returns a sample's distance as a multiple of what it may be.
func (f *fitter) excess(s *spline, k int) float64 {
	return s.feet[k].offset.Len() / (sampledShare * f.goal.Limit * f.samples[k].share)
}

// stressPeaks weights the samples that are a little too far, and reports whether there are any. A peak of the noise
// then bends the spline no more than it must, where a knot for it would make a bump.
func (f *fitter) stressPeaks(s *spline) (found bool) {
	const hopeless, stress = 1.5, 2.5
	isHopeless := make([]bool, len(s.segments))
	for _, foot := range s.feet {
		if foot.offset.Len() > hopeless*f.goal.Limit {
			isHopeless[foot.segment] = true
		}
	}
	for k := range s.feet {
		if excess := f.excess(s, k); excess > 1 && !isHopeless[s.feet[k].segment] {
			s.feet[k].weight *= stress * excess
			found = true
		}
	}
	return found
}

func (f *fitter) markFar(s *spline) {
	for k, foot := range s.feet {
		if !(f.excess(s, k) <= 1) {
			s.segments[foot.segment].isFlawed = true
		}
	}
}

// noise estimates the standard deviation of the vertices, from the differences of their distances from the spline.
// An error of the spline is nearly the same at neighbours, and so drops out.
func (f *fitter) noise(s *spline) float64 {
	const fewest = 12
	var sum, count float64
	var previous *foot
	for k := range s.feet {
		if !f.samples[k].isVertex {
			continue
		}
		if previous != nil {
			difference := s.feet[k].offset.Sub(previous.offset)
			sum += difference.Dot(difference)
			count++
		}
		previous = &s.feet[k]
	}
	if count < fewest {
		return 0
	}
	return math.Sqrt(sum / count / 2)
}

// markBiased marks the segments that have the source to one side along half their length.
func (f *fitter) markBiased(s *spline) {
	const ( // These are in standard deviations.
		leastBias = 0.2
		chance    = 2.2 // of a mean, which noise alone seldom exceeds
		peak      = 4   // of the noise, which the limit must hold besides the bias
	)
	type half struct {
		sum              geom.Point
		length, vertices float64
	}
	halves := make([]half, 2*len(s.segments))
	for k, foot := range s.feet {
		h := &halves[2*foot.segment+min(int(2*foot.t), 1)]
		h.sum = h.sum.AddScaled(foot.offset, f.weightOf(k)*f.samples[k].share)
		h.length += f.weightOf(k) * f.samples[k].share
		if f.samples[k].isVertex {
			h.vertices++
		}
	}
	noise := f.noise(s)
	bias := min(f.goal.Bias, max(f.goal.Limit-peak*noise, leastBias*noise))
	for i, h := range halves {
		if h.sum.Len() > h.length*(bias+chance*noise/math.Sqrt(max(h.vertices, 1))) {
			s.segments[i/2].isFlawed = true
		}
	}
}

// markUnsound marks the segments that may have a cusp or a loop, and an end that turns too far. It spares those that
// are shorter than the limit, where the source itself has a cusp.
func (f *fitter) markUnsound(s *spline) {
	const mostTurn = 200 * rules.Degree // of a control polygon, which a half circle's stays under
	for i := range s.segments {
		segment := &s.segments[i]
		shortest := min(firstLeg.of(segment).Len(), firstLeg.reversed(1).of(segment).Len())
		if !(quick.PolygonTurn(segment.points[:]) < mostTurn && shortest > s.interval(i)/30) && s.interval(i) > f.goal.Limit {
			segment.isFlawed = true
		}
	}
	for side := 0; side < 2 && !s.isRing; side++ {
		i := side * (len(s.segments) - 1)
		segment, slack := &s.segments[i], f.run.Ends[side].Slack
		if f.run.Ends[side].AtSeam {
			slack = math.Pi / 2 // It is on the right line, but might point backwards.
		} else if s.interval(i) <= f.goal.Limit {
			continue
		}
		if !quick.Within(firstLeg.reversed(side).of(segment), f.inwards(side), slack) {
			segment.isFlawed = true
		}
	}
}

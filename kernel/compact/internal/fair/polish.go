package fair

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// polished trades points for fairness where the source has noise. The fewest knots that follow its middle leave a
// curvature that is a coarse zigzag. More knots could follow the noise, so the spline is made as stiff as it can be.
// A pilot with still more knots shows where they are needed.
func (f *fitter) polished(ctx context.Context, s *spline) *spline {
	const (
		leastNoise          = 0.05      // of the limit
		growth, pilotGrowth = 1.35, 1.8 // of the number of knots; beyond that the curvature gains little
	)
	f.samples = s.samples
	count := float64(len(s.segments))
	if count == 1 || f.noise(s) < leastNoise*f.goal.Limit {
		return s
	}
	toBeat := f.sumOfSquares(s)
	if pilot := f.stiffest(respaced(s.knots, int(pilotGrowth*count)), toBeat); pilot != nil {
		if stiff := f.stiffest(equidistributed(pilot, int(growth*count+0.5)), toBeat); stiff != nil {
			if stiff = f.refined(ctx, stiff.knots); stiff != nil {
				return stiff
			}
		}
	}
	f.stiffness = 0
	return s
}

// stiffest returns the stiffest spline on some knots whose sum of squares is well under another, or nil.
// It leaves the fitter that stiff.
func (f *fitter) stiffest(knots []float64, toBeat float64) *spline {
	const (
		most, least, factor = 1, 1e-4, 2.5
		spent               = 0.4 // of what the knots have gained on that sum
	)
	f.stiffness = 0
	limp := f.fitted(knots)
	if limp == nil {
		return nil
	}
	toBeat = f.sumOfSquares(limp) + spent*(toBeat-f.sumOfSquares(limp))
	for f.stiffness = most; f.stiffness > least; f.stiffness /= factor {
		if s := f.fitted(knots); s != nil && f.sumOfSquares(s) <= toBeat {
			return s
		}
	}
	return nil
}

// sumOfSquares returns the integral of the squared distance along the source.
func (f *fitter) sumOfSquares(s *spline) (sum float64) {
	for k, foot := range s.feet {
		sum += f.weightOf(k) * foot.offset.Dot(foot.offset)
	}
	return sum
}

// equidistributed returns knots that share out the error of the curvature. Along an interval h that goes with h² times the
// fourth derivative, so the least mean square has a density of knots of that derivative to the power 2/5.
func equidistributed(pilot *spline, count int) []float64 {
	const leastShare = 0.5 // of the pilot's own density
	squares := make([]float64, len(pilot.segments))
	third := func(i int) geom.Point {
		h := pilot.interval(i)
		return thirdDifference.of(&pilot.segments[i]).Scale(1 / (h * h * h))
	}
	for i := range squares {
		for _, step := range [2]int{-1, 1} {
			if next, ok := pilot.neighbour(i, step); ok {
				fourth := third(next).Dist(third(i)) / (pilot.interval(i) + pilot.interval(next))
				squares[i] += fourth * fourth
			}
		}
	}
	shares := make([]float64, len(squares))
	total := 0.0
	for i := range shares {
		mean := 0.0
		for step := -1; step <= 1; step++ {
			if next, ok := pilot.neighbour(i, step); ok {
				// A tight bend beside a long interval is no reason for knots all along that.
				nearness := min(pilot.interval(next)/pilot.interval(i), 1)
				mean += squares[next] * math.Pow(nearness, 5)
			}
		}
		shares[i] = math.Pow(mean, 1.0/5) * pilot.interval(i)
		total += shares[i]
	}
	sums := make([]float64, len(shares)+1)
	for i, share := range shares {
		sums[i+1] = sums[i] + max(share/total, leastShare/float64(len(shares)))
	}
	knots := make([]float64, count+1)
	for k := range count {
		wanted := sums[len(shares)] * float64(k) / float64(count)
		i := intervalAt(sums, wanted)
		knots[k] = pilot.knots[i] + pilot.interval(i)*(wanted-sums[i])/(sums[i+1]-sums[i])
	}
	knots[count] = pilot.knots[len(shares)]
	return knots
}

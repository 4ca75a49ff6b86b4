package fair

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A least-squares spline overshoots wherever the source's curvature jumps, as from a straight side into a fillet, and
// so bends to a side that the source does not. A cubic's curvature is all but linear between knots, so it is enough to
// hold it to 0 at each knot where it has the wrong sign.

// turning is how far something turns to the left, and to the right, in radians.
type turning [2]float64

// sidesTurnedTo returns the source's turning along each interval.
func (f *fitter) sidesTurnedTo(knots []float64) []turning {
	sides := make([]turning, len(knots)-1)
	var direction geom.Point
	turnTo := func(next geom.Point, along float64) {
		if next == (geom.Point{}) {
			return
		}
		sine := direction.Cross(next.Unit()).Z
		own := &sides[intervalAt(knots, along)]
		own[0] += max(sine, 0)
		own[1] += max(-sine, 0)
		direction = next.Unit()
	}
	last := len(f.samples) - 1
	if f.run.Source.Ring {
		direction = f.samples[last].point.Sub(f.samples[last-1].point).Unit()
	} else if f.run.Ends[0].AtSeam {
		direction = f.inwards(0)
	}
	for k, s := range f.samples[:last] {
		turnTo(f.samples[k+1].point.Sub(s.point), s.along)
	}
	if f.run.Ends[1].AtSeam {
		turnTo(f.run.Ends[1].Direction, f.length())
	}
	return sides
}

// flattenWaves marks the knots at which a spline bends the wrong way, and reports whether there are new ones.
func (f *fitter) flattenWaves(s *spline, sides []turning) (found bool) {
	const unseen = 0.1 * rules.Degree
	for i := range s.segments {
		segment := &s.segments[i]
		before, isInner := s.neighbour(i, -1)
		if !isInner || segment.startsFlat || f.run.Rules.Spatial {
			continue
		}
		leg := firstLeg.of(segment)
		turn := leg.Cross(secondLeg.of(segment)).Z / leg.Dot(leg)
		side := 0
		if turn < 0 {
			side, turn = 1, -turn
		}
		if turn > unseen && sides[before][side]+sides[i][side] < unseen {
			segment.startsFlat = true
			found = true
		}
	}
	return found
}

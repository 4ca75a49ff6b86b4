package bspline

import (
	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// space is a set of B-splines with given degree and knots, onto which finer curves are projected.
//
// Both Yong's reduction and Tai's merging ask for the least change of control points that makes
// derivatives agree or vanish. The curves that meet those conditions are exactly the refinements of
// a coarser space, so the least change is a least-squares fit of the coarse points. The answer is
// the papers', but the matrix holds convex combinations, not high derivatives, and stays well conditioned.
type space struct {
	flat     Curve // knots, and the right number of points
	count    int   // of distinct points
	periodic bool
	knots    []float64
	origin   geom.Point
}

// newSpace takes the distinct knots of the domain and their multiplicities. The first is ignored,
// and the last counts only for a periodic space.
func newSpace(degree int, values []float64, counts []int, periodic bool, origin geom.Point) space {
	s, last := space{periodic: periodic, origin: origin, knots: []float64{values[0]}}, len(values)-1
	if !periodic {
		s.knots = appendRepeated(s.knots, values[0], degree)
		counts[last] = degree + 1
	}
	for i := 1; i <= last; i++ {
		s.knots = appendRepeated(s.knots, values[i], counts[i])
	}
	if periodic {
		s.count = len(s.knots) - 1
		s.flat = ring(degree, s.knots, make([]geom.Point, s.count), nil, degree+2)
	} else {
		s.count = len(s.knots) - degree - 1
		s.flat = Curve{Degree: degree, Knots: s.knots, Points: make([]geom.Point, s.count)}
	}
	return s
}

// row asks that the blossom at the arguments be the target.
func (s space) row(arguments []float64, target geom.Homogeneous) banded.Row {
	row := s.flat.row(arguments)
	if row.Target = target; s.periodic {
		row.First = ((row.First-s.flat.Degree-2)%s.count + s.count) % s.count
	}
	return row
}

// rowsFor returns a row for each distinct control point of c.
func (s space) rowsFor(c Curve) []banded.Row {
	lifted := net.Lift(nil, c.Points, c.Weights, s.origin)
	if c.Periodic {
		lifted = lifted[:len(lifted)-c.Degree]
	}
	rows := make([]banded.Row, len(lifted))
	for i, h := range lifted {
		rows[i] = s.row(c.Knots[i+1:i+c.Degree+1], h)
	}
	return rows
}

func (s space) curve(solution []geom.Homogeneous, rational bool) (Curve, error) {
	points, weights := net.Project(solution, rational, s.origin)
	if net.Positive("weights", weights, len(points)) != nil {
		return Curve{}, net.ErrWeights
	}
	if s.periodic {
		return NewPeriodic(s.flat.Degree, s.knots, points, weights)
	}
	c := Curve{Degree: s.flat.Degree, Knots: s.knots, Points: points, Weights: weights}
	return c, c.Validate()
}

package bspline

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// NewPeriodic returns the closed curve on a ring of points. There is one more knot than points:
// those of the domain. The span after the first knot uses points 0 to degree. Weights may be nil.
func NewPeriodic(degree int, knots []float64, points []geom.Point, weights []float64) (Curve, error) {
	if degree < 1 || degree > bezier.MaxDegree || len(points) == 0 || len(knots) != len(points)+1 {
		return Curve{}, fmt.Errorf("a periodic curve needs a degree of 1 to %d and one more knot than points; it has degree %d, %d knots and %d points",
			bezier.MaxDegree, degree, len(knots), len(points))
	}
	if err := net.Validate(points, weights); err != nil {
		return Curve{}, err
	}
	c := ring(degree, knots, points, weights, 0)
	c.Periodic = true
	return c, c.Validate()
}

// ring lays a periodic curve out flat, with extra more spans on each side of the domain.
func ring(degree int, knots []float64, points []geom.Point, weights []float64, extra int) Curve {
	m := len(knots) - 1
	c := Curve{Degree: degree}
	for i := -degree - extra; i <= m+degree+extra; i++ {
		j := (i%m + m) % m
		c.Knots = append(c.Knots, shifted(knots[j], (i-j)/m, knots[0], knots[m]))
	}
	for i := -extra; i < m+degree+extra; i++ {
		c.Points = append(c.Points, points[(i%m+m)%m])
		if weights != nil {
			c.Weights = append(c.Weights, weights[(i%m+m)%m])
		}
	}
	return c
}

// shifted moves a knot by whole periods, so that equal knots stay equal to the last bit, also
// across the seam.
func shifted(knot float64, periods int, from, to float64) float64 {
	if knot == to {
		knot, periods = from, periods+1
	}
	if knot == from && periods == 1 {
		return to
	}
	return knot + float64(periods)*(to-from)
}

// Repeats reports whether the points and knots are those of a periodic curve, whatever the
// Periodic field says.
func (c Curve) Repeats() bool {
	p, m := c.Degree, len(c.Points)-c.Degree
	from, to := c.Domain()
	noise := net.Noise(c.Points)
	for i := range p {
		if c.Points[i].Dist(c.Points[i+m]) > noise || c.Weights != nil && math.Abs(c.Weights[i]/c.Weights[i+m]-1) > net.Rounding {
			return false
		}
	}
	for i := 1; i < 2*p; i++ { // the outermost knots do not shape the curve
		if math.Abs(c.Knots[i+m]-c.Knots[i]-(to-from)) > 1e-14*(math.Abs(from)+math.Abs(to)) {
			return false
		}
	}
	return true
}

// unrolled returns a periodic curve as a plain one that is long enough for no operation on its
// ends to reach the original domain.
func (c Curve) unrolled() Curve {
	return ring(c.Degree, c.Knots[c.Degree:len(c.Points)+1], c.Points, c.Weights, c.Degree+1)
}

// around applies an exact operation on clamped curves to a periodic one, with the knots to insert
// repeated in every period.
func (c Curve) around(knots []float64, operation func(Curve, []float64) Curve) Curve {
	from, to := c.Domain()
	flat := c.unrolled().Clamp()
	low, high := flat.Domain()
	var repeated []float64
	for period := int(math.Floor((low-from)/(to-from))) - 1; float64(period) <= (high-from)/(to-from); period++ {
		for _, k := range knots {
			if k = shifted(k, period, from, to); k > low && k < high {
				repeated = append(repeated, k)
			}
		}
	}
	slices.Sort(repeated)
	return operation(flat, repeated).rolled(from, to)
}

// rolled cuts one period out of a flat curve.
func (c Curve) rolled(from, to float64) Curve {
	lastOf := func(k float64) int { return sort.Search(len(c.Knots), func(i int) bool { return c.Knots[i] > k }) - 1 }
	first, end := lastOf(from), lastOf(to)
	weights := c.Weights
	if weights != nil {
		weights = weights[first-c.Degree:]
	}
	c = ring(c.Degree, c.Knots[first:end+1], c.Points[first-c.Degree:], weights, 0)
	c.Periodic = true
	return c
}

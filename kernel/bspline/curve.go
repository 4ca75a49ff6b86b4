// Package bspline holds B-splines and NURBS, clamped, unclamped or periodic, with the algorithms of
// four papers:
//
//   - Yong, Hu, Sun, Tan, "Degree reduction of B-spline curves" (2001): [Curve.Reduce].
//   - Tai, Hu, Huang, "Approximate merging of B-spline curves via knot adjustment and constrained
//     optimization" (2003): [Merge], [Curve.AdjustKnots].
//   - Huang, Hu, Martin, on degree elevation with knot insertion: [Curve.Elevate].
//   - Schaefer, Goldman, on non-uniform subdivision: [Curve.Subdivide].
//
// For lengths, areas, bounds and closest points, take [Curve.Bezier], which keeps the parameter.
package bspline

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Curve is a B-spline on the domain from Knots[Degree] to Knots[len(Points)]. Methods expect a
// curve that passes Validate, and never change it.
type Curve struct {
	Degree  int
	Knots   []float64 // len(Points) + Degree + 1 of them, never decreasing
	Points  []geom.Point
	Weights []float64 // one for each point, above 0; nil for a polynomial curve
	// Periodic says that the last Degree points repeat the first and that the knots repeat with
	// the domain's length, as NewPeriodic arranges. Operations keep such a curve periodic.
	Periodic bool
}

// Validate reports what, if anything, makes the curve unusable.
func (c Curve) Validate() error {
	p, n := c.Degree, len(c.Points)
	switch {
	case p < 1 || p > bezier.MaxDegree:
		return fmt.Errorf("the degree is %d, but must be 1 to %d", p, bezier.MaxDegree)
	case n <= p:
		return fmt.Errorf("there are %d points, but degree %d needs at least %d", n, p, p+1)
	case len(c.Knots) != n+p+1:
		return fmt.Errorf("there are %d knots, but %d points of degree %d need %d", len(c.Knots), n, p, n+p+1)
	}
	for i, k := range c.Knots {
		if !(math.Abs(k) <= geom.MaxCoordinate) {
			return fmt.Errorf("knot %d is NaN, infinite or beyond %g", i, geom.MaxCoordinate)
		}
		if i > 0 && k < c.Knots[i-1] {
			return fmt.Errorf("knot %d is less than the one before", i)
		}
	}
	from, to := c.Domain()
	if from == to {
		return errors.New("the knots leave no domain")
	}
	for i := p; i < len(c.Knots); i++ {
		if k := c.Knots[i]; k == c.Knots[i-p] && (c.Periodic || k > from && k < to) {
			return fmt.Errorf("the knot %g is repeated more often than the degree, which breaks the curve there", k)
		}
	}
	if err := net.Validate(c.Points, c.Weights); err != nil {
		return err
	}
	if c.Periodic && !c.Repeats() {
		return errors.New("the curve is marked periodic, but its points or knots do not repeat")
	}
	return nil
}

// Domain returns the range of the parameter.
func (c Curve) Domain() (from, to float64) { return c.Knots[c.Degree], c.Knots[len(c.Points)] }

// Clone returns a copy that shares no memory with c.
func (c Curve) Clone() Curve {
	c.Knots, c.Points, c.Weights = slices.Clone(c.Knots), slices.Clone(c.Points), slices.Clone(c.Weights)
	return c
}

// Reverse returns the curve run backwards over the same domain.
func (c Curve) Reverse() Curve {
	from, to := c.Domain()
	c.Knots, c.Points, c.Weights = net.Reversed(c.Knots), net.Reversed(c.Points), net.Reversed(c.Weights)
	for i, k := range c.Knots {
		c.Knots[i] = from + (to - k)
	}
	return c
}

// Transform returns the curve's image.
func (c Curve) Transform(t geom.Transform) Curve {
	c.Knots, c.Points, c.Weights = slices.Clone(c.Knots), net.Transformed(c.Points, t), slices.Clone(c.Weights)
	return c
}

// span returns the index k of the non-empty span with Knots[k] ≤ t < Knots[k+1], or of the
// nearest one if t is not inside the domain.
func (c *Curve) span(t float64) int {
	low, high := c.Degree, len(c.Points)
	from, to := c.Knots[low], c.Knots[high]
	for high-low > 1 {
		middle := int(uint(low+high) >> 1)
		if k := c.Knots[middle]; k == from || k <= t && k < to {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// linear returns the curve on other knots whose points are a linear function of c's. A rational
// curve goes through it twice: its weighted points, then its weights.
func (c Curve) linear(degree int, knots []float64, f func([]geom.Point) []geom.Point) Curve {
	result := Curve{Degree: degree, Knots: knots}
	if c.Weights == nil {
		result.Points = f(c.Points)
		return result
	}
	weighted, weights := make([]geom.Point, len(c.Points)), make([]geom.Point, len(c.Points))
	for i, w := range c.Weights {
		weighted[i], weights[i].X = c.Points[i].Scale(w), w
	}
	result.Points, weights = f(weighted), f(weights)
	result.Weights = make([]float64, len(weights))
	for i, w := range weights {
		p := result.Points[i]
		result.Points[i], result.Weights[i] = geom.Homogeneous{X: p.X, Y: p.Y, Z: p.Z, W: w.X}.Point(), w.X
	}
	return result
}

// breaks returns the distinct knots of the domain, both ends included, and how often each occurs.
func (c Curve) breaks() (values []float64, counts []int) {
	from, to := c.Domain()
	values, counts = make([]float64, 0, len(c.Points)-c.Degree+1), make([]int, 0, len(c.Points)-c.Degree+1)
	for _, k := range c.Knots {
		if n := len(values); n > 0 && k == values[n-1] {
			counts[n-1]++
		} else if k >= from && k <= to {
			values, counts = append(values, k), append(counts, 1)
		}
	}
	return values, counts
}

func appendRepeated(knots []float64, value float64, count int) []float64 {
	for range count {
		knots = append(knots, value)
	}
	return knots
}

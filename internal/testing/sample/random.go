// Package sample makes the curves that tests and benchmarks run on.
package sample

import (
	"math"
	"math/rand/v2"

	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Rand is a seeded source of curves.
type Rand struct{ *rand.Rand }

// New returns the source for a seed.
func New(seed uint64) Rand { return Rand{rand.New(rand.NewPCG(seed, 0x6d64))} }

// Chance is true once in n times.
func (r Rand) Chance(n int) bool { return r.IntN(n) == 0 }

// Between returns a number from low to high.
func (r Rand) Between(low, high float64) float64 { return low + (high-low)*r.Float64() }

// Points returns points in the unit square or cube.
func (r Rand) Points(n int, spatial bool) []geom.Point {
	points := make([]geom.Point, n)
	for i := range points {
		if points[i] = geom.Pt(r.Float64(), r.Float64()); spatial {
			points[i].Z = r.Float64()
		}
	}
	return points
}

// Weights returns weights from a half to 2 one time in three, and otherwise nil.
func (r Rand) Weights(n int) []float64 {
	if !r.Chance(3) {
		return nil
	}
	weights := make([]float64, n)
	for i := range weights {
		weights[i] = r.Between(0.5, 2)
	}
	return weights
}

// interval spreads evenly over two orders of magnitude.
func (r Rand) interval() float64 { return math.Pow(10, r.Between(-1, 1)) }

// Curve returns an MD-spline of any kind: open or closed, flat or not, with weights and conics.
func (r Rand) Curve(segments, maxDegree int) md.Curve {
	for {
		c := md.Curve{Closed: r.Chance(2)}
		count := 0
		for i := range segments {
			degree := 1 + r.IntN(maxDegree)
			if i > 0 && r.Chance(2) {
				degree = c.Degrees[i-1]
			}
			c.Degrees, c.Intervals, c.Conics = append(c.Degrees, degree), append(c.Intervals, r.interval()), append(c.Conics, 1)
		}
		for i, d := range c.Degrees {
			c.Shared = append(c.Shared, r.IntN(1+min(d, c.Degrees[(i+1)%segments])))
			if !c.Closed && i == segments-1 {
				c.Shared[i] = 0
				count++
			}
			count += d - c.Shared[i]
		}
		for i, d := range c.Degrees {
			if d == 2 && c.Shared[i] < 2 && c.Shared[(i+segments-1)%segments] < 2 && r.Chance(2) {
				c.Conics[i] = r.Between(0.3, 2)
			}
		}
		if !c.Closed {
			c.Shared = c.Shared[:segments-1]
		}
		if c.Points, c.Weights = r.Points(count, r.Chance(3)), r.Weights(count); count > 2 || !c.Closed {
			return c
		}
		maxDegree = max(maxDegree, 3)
	}
}

// BSpline returns a clamped, unclamped or periodic B-spline with uneven and repeated knots.
func (r Rand) BSpline(points, degree int) bspline.Curve {
	n, kind := max(points, degree+1, 3), r.IntN(3)
	knots, repeats := []float64{r.Between(-1, 1)}, 1
	for i := 1; i <= n+degree; i++ {
		step := r.interval()
		inner := i > degree+1 && i < n
		if repeats++; inner && repeats <= degree && r.Chance(4) || kind == 0 && (i <= degree || i > n) {
			step = 0
		} else {
			repeats = 1
		}
		knots = append(knots, knots[i-1]+step)
	}
	c := bspline.Curve{Degree: degree, Knots: knots, Points: r.Points(n, r.Chance(3)), Weights: r.Weights(n)}
	if kind == 2 {
		c = Must(bspline.NewPeriodic(degree, knots[:n+1], c.Points, c.Weights))
	}
	return c
}

// Must returns value, and stops the test or benchmark on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Gap returns the greatest distance between two curves at count equal parameters from a to b.
func Gap(f, g func(float64) geom.Point, a, b float64, count int) (gap float64) {
	for i := range count + 1 {
		t := a + (b-a)*float64(i)/float64(count)
		gap = max(gap, f(t).Dist(g(t))) // max keeps a NaN
	}
	return gap
}

// ErrorOf returns the error of a call whose value does not matter.
func ErrorOf[T any](_ T, err error) error { return err }

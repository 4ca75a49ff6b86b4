package quick_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestEvaluateAgreesWithTheKernel(t *testing.T) {
	r := sample.New(1)
	for i := range 200 {
		c := bezier.Curve{Points: r.Points(2+r.IntN(7), true)}
		if r.Chance(2) {
			c.Weights = r.Weights(len(c.Points))
		}
		const step = 1e-6
		u := r.Between(0.1, 0.9)
		at, velocity := quick.Evaluate(&c, u)
		quotient := c.At(u + step).Sub(c.At(u - step)).Scale(0.5 / step)
		if at.Dist(c.At(u)) > 1e-12 || velocity.Dist(quotient) > 1e-6*(1+velocity.Len()) {
			t.Errorf("curve %d: %v moving by %v", i, at, velocity)
		}
	}
}

func TestTouch(t *testing.T) {
	arch := bezier.New(geom.Pt(-1, 0), geom.Pt(0, 2), geom.Pt(1, 0))
	if u, offset, _ := quick.Touch(&arch, geom.Pt(0, 1.1), 0.3, 0, 1, 1e-4); math.Abs(u-0.5) > 1e-3 || math.Abs(offset.Len()-0.1) > 1e-5 {
		t.Errorf("above the top: %g, %v", u, offset)
	}
	if u, offset, tangent := quick.Touch(&arch, geom.Pt(1, -1), 0.8, 0, 1, 1e-4); u != 1 || offset.Y != -1 || tangent != (geom.Point{}) {
		t.Errorf("beyond the end: %g, %v, %v", u, offset, tangent)
	}
}

func TestFarthestFindsEveryThresholdInFewTrials(t *testing.T) {
	for last := range 1001 {
		trials := 0
		got := quick.Farthest(0, 1000, func(i int) bool { trials++; return i <= last })
		if got != last || trials > 21 {
			t.Fatalf("%d for %d, in %d trials", got, last, trials)
		}
	}
}

func TestRoundTo(t *testing.T) {
	for _, c := range [][3]float64{{1.23456, 0.05, 1.23}, {-1234.5, 100, -1200}, {1e20, 1e-3, 1e20}} {
		if got := quick.RoundTo(c[0], c[1]); got != c[2] {
			t.Errorf("%v: %g", c, got)
		}
	}
}

func TestShortest(t *testing.T) {
	for _, c := range [][3]float64{{4.000482, 0.001, 4}, {29.999956, 1e-4, 30}, {29.999956, 1e-5, 29.99996}, {1e-9, 1e-8, 0}, {1.25, 0, 1.25}} {
		if got := quick.Shortest(c[0], c[1]); got != c[2] {
			t.Errorf("%g within %g is %g, want %g", c[0], c[1], got, c[2])
		}
	}
}

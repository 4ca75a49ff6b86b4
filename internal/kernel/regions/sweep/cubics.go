package sweep

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
)

// appendProduct appends the Bernstein coefficients of the product of two polynomials, which have m and n of them.
func appendProduct(dst []float64, m, n int, term func(i, j int) float64) []float64 {
	for k := range m + n - 1 {
		sum := 0.0
		for i := max(0, k-n+1); i <= min(k, m-1); i++ {
			sum += binomial(m-1, i) * binomial(n-1, k-i) * term(i, k-i)
		}
		dst = append(dst, sum/binomial(m+n-2, k))
	}
	return dst
}

func binomial(n, k int) float64 {
	value := 1.0
	for i := range min(k, n-k) {
		value = value * float64(n-i) / float64(i+1)
	}
	return value
}

// appendCubics appends cubics that have a piece's points and derivatives at their ends, and bounds their distance from it.
func appendCubics(cubics []bezier.Curve, c bezier.Curve, accuracy float64, halvings int) (_ []bezier.Curve, deviation float64) {
	if c.Degree() == 3 && !c.Rational() {
		return append(cubics, c), 0
	}
	if c.Degree() < 3 && !c.Rational() {
		return append(cubics, bezier.New(c.Points...).Elevate(3)), 0
	}
	start := c.Start()
	cubic := bezier.New(start, start.AddScaled(c.Derivatives(0, 1)[1], 1.0/3), c.End().AddScaled(c.Derivatives(1, 1)[1], -1.0/3), c.End())
	// The difference is Σ wᵢ(Pᵢ − Qⱼ)BᵢBⱼ over the weight function, a rational curve that lies within its control points.
	weight := func(i, _ int) float64 {
		if c.Weights == nil {
			return 1
		}
		return c.Weights[i]
	}
	weights := appendProduct(nil, len(c.Points), 4, weight)
	xs := appendProduct(nil, len(c.Points), 4, func(i, j int) float64 { return weight(i, j) * (c.Points[i].X - cubic.Points[j].X) })
	ys := appendProduct(nil, len(c.Points), 4, func(i, j int) float64 { return weight(i, j) * (c.Points[i].Y - cubic.Points[j].Y) })
	for k, w := range weights {
		deviation = max(deviation, math.Hypot(xs[k], ys[k])/w)
	}
	if deviation <= accuracy || halvings == mostHalvings {
		return append(cubics, cubic), deviation
	}
	first, second := c.Split(0.5)
	cubics, firstDeviation := appendCubics(cubics, first, accuracy, halvings+1)
	cubics, secondDeviation := appendCubics(cubics, second, accuracy, halvings+1)
	return cubics, max(firstDeviation, secondDeviation)
}

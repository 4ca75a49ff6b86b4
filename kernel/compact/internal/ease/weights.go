package ease

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// tamed returns a piece in parts of about even speed.
func tamed(c bezier.Curve) (parts []bezier.Curve) {
	add := func(points []geom.Point, weights []float64) {
		parts = appendEven(parts, bezier.Curve{Points: points, Weights: weights})
	}
	if !net.Tame(c.Points, c.Weights, add) {
		return []bezier.Curve{c}
	}
	return parts
}

// evenSpread is the ratio of weights up to which samples at even parameters see all of a piece.
const evenSpread = 2.5

func isUneven(c bezier.Curve) bool { return net.Spread(c.Weights) > evenSpread }

// appendEven gives a tame piece equal weights at its ends, which changes only its speed, and halves it while that is not enough.
func appendEven(parts []bezier.Curve, c bezier.Curve) []bezier.Curve {
	d := c.Degree()
	step, weights := math.Pow(c.Weights[0]/c.Weights[d], 1/float64(d)), make([]float64, d+1)
	for j, w := range c.Weights {
		weights[j] = w / c.Weights[0] * math.Pow(step, float64(j))
	}
	c.Weights = weights
	if !isUneven(c) {
		return append(parts, c)
	}
	before, after := c.Split(0.5)
	return appendEven(appendEven(parts, before), after)
}

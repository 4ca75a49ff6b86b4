package net

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Spread returns the ratio of the largest weight to the smallest. Rounding in a step of de
// Casteljau's algorithm is relative to the larger of two weights, and so grows by this much.
func Spread(weights []float64) float64 {
	if weights == nil {
		return 1
	}
	return slices.Max(weights) / slices.Min(weights)
}

// TameSpread is a spread that costs two digits at most.
const TameSpread = 64

// Tame cuts a rational Bézier curve into parts whose weights have a tame spread, and passes them on
// in order. It moves nothing by more than a few dozen roundings, whatever the weights. It reports
// false if that would take more than some thousands of parts.
func Tame(points []geom.Point, weights []float64, part func(points []geom.Point, weights []float64)) bool {
	const mostCuts = 1 << 12
	cuts := 0
	var visit func(points []geom.Point, weights []float64) bool
	visit = func(points []geom.Point, weights []float64) bool {
		if weights = balanced(weights); Spread(weights) <= TameSpread {
			part(points, weights)
			return true
		}
		if cuts++; cuts > mostCuts || !(Spread(weights) < math.Inf(1)) {
			return false
		}
		points = slices.Clone(points)
		laterPoints, laterWeights := halve(points, weights)
		return visit(points, weights) && visit(laterPoints, laterWeights)
	}
	return visit(points, weights)
}

// balanced multiplies weights by a geometric series, which changes only the curve's speed, so that
// those at the ends are near 1. Its terms are powers of two, so nothing is rounded.
func balanced(weights []float64) []float64 {
	d := len(weights) - 1
	first, last := math.Ilogb(weights[0]), math.Ilogb(weights[d])
	step := int(math.Round(float64(first-last) / float64(d)))
	result := make([]float64, d+1)
	for j, w := range weights {
		result[j] = math.Ldexp(w, step*j-first)
	}
	return result
}

// halve leaves a curve's first half in its place and returns the second. Each step goes from the
// heavier point less than half way to the lighter, so a small weight is never the difference of large ones.
func halve(points []geom.Point, weights []float64) (laterPoints []geom.Point, laterWeights []float64) {
	d := len(points) - 1
	laterPoints, laterWeights = slices.Clone(points), slices.Clone(weights)
	for level := 1; level <= d; level++ {
		for j := d; j >= level; j-- {
			heavy, light := j-1, j
			if weights[light] > weights[heavy] {
				heavy, light = light, heavy
			}
			sum := weights[heavy] + weights[light]
			points[j], weights[j] = points[heavy].Lerp(points[light], weights[light]/sum), sum/2
		}
		laterPoints[d-level], laterWeights[d-level] = points[d], weights[d]
	}
	return laterPoints, laterWeights
}

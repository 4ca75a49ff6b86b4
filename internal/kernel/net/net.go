// Package net holds what all three curve forms do alike with a list of points and optional weights.
package net

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// ErrWeights means that an approximation of a rational curve came out with a weight that is not positive.
var ErrWeights = errors.New("the result would need a weight that is not above 0")

// At returns point i with its weight.
func At(points []geom.Point, weights []float64, i int) geom.Homogeneous {
	if weights == nil {
		p := points[i]
		return geom.Homogeneous{X: p.X, Y: p.Y, Z: p.Z, W: 1}
	}
	return points[i].Weighted(weights[i])
}

// Lift appends the weighted points, measured from origin, to dst.
func Lift(dst []geom.Homogeneous, points []geom.Point, weights []float64, origin geom.Point) []geom.Homogeneous {
	for i, p := range points {
		w := 1.0
		if weights != nil {
			w = weights[i]
		}
		dst = append(dst, p.Sub(origin).Weighted(w))
	}
	return dst
}

// Project undoes Lift. Unless the curve is rational, the weights are taken to be 1 and left out.
func Project(lifted []geom.Homogeneous, rational bool, origin geom.Point) (points []geom.Point, weights []float64) {
	points = make([]geom.Point, len(lifted))
	if rational {
		weights = make([]float64, len(lifted))
	}
	for i, h := range lifted {
		if rational {
			points[i], weights[i] = h.Point().Add(origin), h.W
		} else {
			points[i] = h.Numerator().Add(origin)
		}
	}
	return points, weights
}

// Transformed returns the images of the points.
func Transformed(points []geom.Point, t geom.Transform) []geom.Point {
	images := make([]geom.Point, len(points))
	for i, p := range points {
		images[i] = t.Apply(p)
	}
	return images
}

// Reversed returns a reversed copy; nil stays nil.
func Reversed[T any](values []T) []T {
	values = slices.Clone(values)
	slices.Reverse(values)
	return values
}

// Validate checks that the points are numbers and that weights, if any, are positive and as many.
func Validate(points []geom.Point, weights []float64) error {
	for i, p := range points {
		if !p.Valid() {
			return fmt.Errorf("point %d is NaN, infinite or beyond %g", i, geom.MaxCoordinate)
		}
	}
	return Positive("weights", weights, len(points))
}

// Positive checks an optional list of positive numbers.
func Positive(name string, values []float64, count int) error {
	if values != nil && len(values) != count {
		return fmt.Errorf("there are %d %s, but %d are needed", len(values), name, count)
	}
	for i, v := range values {
		if !(v > 0) {
			return fmt.Errorf("%s[%d] is %g, but must be above 0", name, i, v)
		}
		if v < 1/geom.MaxCoordinate || v > geom.MaxCoordinate {
			return fmt.Errorf("%s[%d] is %g, which is out of range", name, i, v)
		}
	}
	return nil
}

// AllEqual reports whether every value is v.
func AllEqual[T comparable](values []T, v T) bool {
	for _, x := range values {
		if x != v {
			return false
		}
	}
	return true
}

// Rounding is the share of a quantity's size that a few steps of geometry may lose. One operation loses 2⁻⁵³, or
// 1.1e-16, and cutting or evaluating a curve of high degree takes some hundreds in a row, so this allows for 900.
const Rounding = 1e-13

// Noise returns the distance below which two positions computed from these points count as one:
// a small part of their extent, but no less than the rounding of their coordinates.
func Noise(points []geom.Point) float64 {
	box := geom.BoxOf(points...)
	return Rounding*box.Diagonal() + 2e-15*box.Reach()
}

// MaxDrift bounds the ratio of the speeds along a smooth stretch of a curve, so that the sum of its
// intervals keeps the digits of each.
const MaxDrift = 1e5

// End returns the first of some points for side 0, and the last for side 1. Those are an open curve's ends.
func End(points []geom.Point, side int) geom.Point { return points[side*(len(points)-1)] }

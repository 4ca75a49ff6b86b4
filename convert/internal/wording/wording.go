// Package wording spells the lengths and places in notes, errors and summaries.
package wording

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Length returns a length with four digits and its unit.
func Length(length float64, unit formats.Unit) string {
	return strings.TrimSpace(fmt.Sprintf("%.4g %s", length, unit))
}

// Place returns a point as seen from above.
func Place(p geom.Point) string { return fmt.Sprintf("%.6g, %.6g", p.X, p.Y) }

// RoundedUp rounds a bound up to three digits, so that it stays true when it is shown.
func RoundedUp(bound float64) float64 {
	const smallest = 1e-300 // Below it, the step would be no normal number.
	if !(bound > smallest) || math.IsInf(bound, 1) {
		return bound
	}
	step := math.Pow10(int(math.Floor(math.Log10(bound))) - 2)
	return math.Ceil(bound/step) * step
}

// Count returns a number of things, such as "1 hole" or "2 holes".
func Count(count int, thing string) string {
	if count == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", count, thing)
}

// Typed returns a length as the value of a flag.
func Typed(length float64, unit formats.Unit) string {
	return strings.ReplaceAll(Length(length, unit), " ", "")
}

// Size returns the sides of a box, such as "100 × 50 mm". It has a third only if that is not 0.
func Size(size geom.Point, unit formats.Unit) string {
	text := fmt.Sprintf("%.6g × %.6g", size.X, size.Y)
	if size.Z != 0 {
		text += fmt.Sprintf(" × %.6g", size.Z)
	}
	return strings.TrimSpace(text + " " + string(unit))
}

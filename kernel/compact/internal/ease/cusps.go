package ease

import (
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

const (
	gentle     = 20 * rules.Degree
	cuspRadius = 0.05 // tolerances
)

// appendCutAtCusps appends a piece as parts, with each cusp a tiny one of its own.
func appendCutAtCusps(parts []part, c bezier.Curve, tolerance float64) []part {
	cusps := appendCusps(nil, c, interval{0, 1}, tolerance)
	if cusps == nil {
		return append(parts, part{curve: c, kind: hard})
	}
	done := 0.0
	addUpTo := func(t float64, k kind) {
		if t > done {
			parts, done = append(parts, part{curve: c.Slice(done, t), kind: k}), t
		}
	}
	for _, span := range cusps {
		addUpTo(span.from, hard)
		addUpTo(span.to, cusp)
	}
	addUpTo(1, hard)
	return parts
}

// appendTamed appends a piece with uneven weights. Its sharpest bends lie among parts so small that
// rounding hides how they turn, so those count as cusps too.
func appendTamed(parts []part, c bezier.Curve, tolerance float64) []part {
	for _, even := range tamed(c) {
		if quick.PolygonLength(even.Points) < gentle*cuspRadius*tolerance {
			parts = append(parts, part{curve: even, kind: cusp})
		} else {
			parts = appendCutAtCusps(parts, even, tolerance)
		}
	}
	return parts
}

type interval struct{ from, to float64 }

// appendCusps halves a part of a piece until each half either hardly turns, or is a cusp. Span is
// the part's parameters on the piece.
func appendCusps(cusps []interval, part bezier.Curve, span interval, tolerance float64) []interval {
	const (
		offMiddle = 0.4937 // symmetry puts cusps at the middle, where neither half would show them
		finest    = 1e-12
	)
	turn := quick.PolygonTurn(part.Points)
	if turn < gentle || span.to-span.from < finest {
		return cusps
	}
	if quick.PolygonLength(part.Points) < turn*cuspRadius*tolerance {
		if last := len(cusps) - 1; last >= 0 && cusps[last].to == span.from {
			cusps[last].to = span.to
			return cusps
		}
		return append(cusps, span)
	}
	before, after := part.Split(offMiddle)
	middle := span.from + (span.to-span.from)*offMiddle
	cusps = appendCusps(cusps, before, interval{span.from, middle}, tolerance)
	return appendCusps(cusps, after, interval{middle, span.to}, tolerance)
}

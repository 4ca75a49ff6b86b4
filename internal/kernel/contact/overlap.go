package contact

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// overlapOf finds the contact of two pieces that are one curve over a stretch, which ends where one of them does.
// Halving would take as many steps there as a polyline within the reach has vertices.
func overlapOf(a, b part, reach float64) (overlap Contact, ok bool) {
	const leastFlatness = 1e4 // reaches; a flatter piece takes under a hundred steps
	// A piece of a higher degree may meet the other again, in a loop.
	isSimple := func(p part) bool { return p.flatness > leastFlatness*reach && len(Unlooped(p.curve)) == 1 }
	if a.curve.Degree() != b.curve.Degree() || !isSimple(a) || !isSimple(b) {
		return overlap, false
	}
	var ends [][2]float64 // the parameters on both
	for side := range 2 {
		if end := net.End(a.curve.Points, side); PassesNear(b.curve, end, reach) {
			t, _ := b.curve.Closest(end)
			ends = append(ends, [2]float64{float64(side), t})
		}
		if end := net.End(b.curve.Points, side); PassesNear(a.curve, end, reach) {
			t, _ := a.curve.Closest(end)
			ends = append(ends, [2]float64{t, float64(side)})
		}
	}
	if len(ends) < 2 {
		return overlap, false
	}
	slices.SortFunc(ends, func(x, y [2]float64) int { return cmp.Compare(x[0], y[0]) })
	first, last := ends[0], ends[len(ends)-1]
	if first[0] == last[0] { // They have only a joint in common.
		return overlap, false
	}
	overlap.A = Span{first[0], last[0]}
	overlap.B = Span{min(first[1], last[1]), max(first[1], last[1])}
	own, other := a.curve.Slice(overlap.A.From, overlap.A.To), b.curve.Slice(overlap.B.From, overlap.B.To)
	overlap.At = geom.Pt(own.Start().X, own.Start().Y)
	overlap.gap = ControlDistance(own, other, first[1] > last[1])
	return overlap, overlap.gap <= reach
}

// outside returns the parts of a piece before and after a span.
func outside(c bezier.Curve, s Span) (parts []part) {
	for _, rest := range [2]Span{{0, s.From}, {s.To, 1}} {
		if rest.From < rest.To {
			parts = append(parts, partOf(c.Slice(rest.From, rest.To), rest))
		}
	}
	return parts
}

// ControlDistance bounds the distance between two pieces by that of their control points and weights.
// If reversed is set, the second is taken backwards.
func ControlDistance(a, b bezier.Curve, reversed bool) (distance float64) {
	if len(a.Points) != len(b.Points) || a.Degree() > 1 && a.Rational() != b.Rational() {
		return math.Inf(1)
	}
	weightChange := 0.0 // the largest, as a share of the weight
	for j, p := range a.Points {
		k := j
		if reversed {
			k = a.Degree() - j
		}
		distance = max(distance, p.Dist(b.Points[k]))
		if a.Degree() > 2 && a.Rational() {
			weightChange = max(weightChange, math.Abs(b.Weights[k]/a.Weights[j]-1))
		}
	}
	if a.Degree() == 2 && a.Rational() {
		weightChange = math.Abs(b.ConicWeight()/a.ConicWeight() - 1)
	}
	if weightChange == 0 {
		return distance
	}
	// A point is a convex combination of the control points. If each weight changes by a share c at most,
	// the coefficients change by 2c/(1−c) in all.
	return distance + geom.BoxOf(a.Points...).Diagonal()*2*weightChange/max(1-weightChange, 0)
}

// LongestTouch returns how far curves of some size may stay within reach of each other and still only touch. Two that
// touch, or the sides of a cusp, run together for about the geometric mean of the size and the reach.
func LongestTouch(size, reach float64) float64 {
	const means = 4
	return means * math.Sqrt(size*reach)
}

package smooth

import (
	"context"
	"iter"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Order is the geometric continuity of a joint.
type Order int

// The orders.
const (
	Corner Order = iota // The curve turns there.
	G1                  // It keeps its direction.
	G2                  // It keeps its curvature too.
)

// UnseenTurn is the most that a joint turns and still counts as tangent. It allows for the rounding of a file's digits.
const UnseenTurn = 2 * roundedTurn

// Joint is where one segment of a curve ends and the next begins.
type Joint struct{ Before, After bezier.Curve }

// Joints yields those of a curve, with the seam of a closed one. It passes over segments of no length.
func Joints(c md.Curve) iter.Seq[Joint] {
	return func(yield func(Joint) bool) {
		var first, previous bezier.Curve
		for _, piece := range c.Bezier().Pieces {
			if geom.BoxOf(piece.Points...).Diagonal() == 0 {
				continue
			}
			if previous.Points == nil {
				first = piece
			} else if !yield(Joint{previous, piece}) {
				return
			}
			previous = piece
		}
		if c.Closed && previous.Points != nil {
			yield(Joint{previous, first})
		}
	}
}

// At returns the joint's point.
func (j Joint) At() geom.Point { return j.After.Start() }

// Turn returns the angle between the two tangents.
func (j Joint) Turn() float64 {
	_, in := j.Before.Tangents()
	out, _ := j.After.Tangents()
	return in.Angle(out)
}

// Order classifies the joint. Curvatures count as equal within 2% of the larger. Near an inflection, where both are
// small, they do if the difference would turn the shorter segment by no more than UnseenTurn.
func (j Joint) Order() Order {
	const alike = 0.02
	if j.Turn() > UnseenTurn {
		return Corner
	}
	before, after := Bend(j.Before, 1), Bend(j.After, 0)
	shorter := min(geom.BoxOf(j.Before.Points...).Diagonal(), geom.BoxOf(j.After.Points...).Diagonal())
	if before.Dist(after) <= math.Max(alike*max(before.Len(), after.Len()), UnseenTurn/shorter) {
		return G2
	}
	return G1
}

// Blended returns the joint's two sides cut back, with a blend between them that is within a tolerance and tangent to
// both. It fails if the joint needs no blend, if it is a corner, or if the context ends.
func (j Joint) Blended(ctx context.Context, tolerance float64) (before, blend, after []bezier.Curve, ok bool) {
	sides := []md.Curve{curveOf(j.Before), curveOf(j.After)}
	result, err := Chain(ctx, sides, false, tolerance)
	if err != nil || len(result.Chain) == len(sides) {
		return nil, nil, nil, false
	}
	return result.Chain[0].Bezier().Pieces, result.Chain[1].Bezier().Pieces, result.Chain[2].Bezier().Pieces, true
}

// IsBesideLineOrArc reports whether either side has a constant curvature.
func (j Joint) IsBesideLineOrArc() bool { return isLineOrArc(j.Before) || isLineOrArc(j.After) }

// Bend returns the curvature vector at a parameter, which points to the centre of the osculating circle.
// It is not finite where the segment has no speed.
func Bend(piece bezier.Curve, t float64) geom.Point {
	if piece.Degree() == 1 {
		return geom.Point{}
	}
	derivatives := piece.Derivatives(t, 2)
	velocity, acceleration := derivatives[1], derivatives[2]
	squaredSpeed := velocity.Dot(velocity)
	return acceleration.AddScaled(velocity, -acceleration.Dot(velocity)/squaredSpeed).Scale(1 / squaredSpeed)
}

// Tightest returns the parameter at which a segment bends most, and its curvature there. It passes over the very ends of
// a segment that has no speed there, where the curvature grows without bound within no length that could be seen.
func Tightest(piece bezier.Curve) (at, curvature float64) {
	const samples, narrowings = 16, 4
	from, to := 0.0, 1.0
	for range narrowings {
		step, isDefined := (to-from)/samples, true
		for k := range samples + 1 {
			t := from + step*float64(k)
			bend := Bend(piece, t)
			isDefined = isDefined && (bend.Valid() || math.Abs(t-0.5) < 0.5)
			if bend.Valid() && bend.Len() > curvature {
				at, curvature = t, bend.Len()
			}
		}
		if curvature == 0 || !isDefined && (at <= step || at >= 1-step) {
			break
		}
		from, to = max(at-step, 0), min(at+step, 1)
	}
	return at, curvature
}

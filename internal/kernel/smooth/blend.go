package smooth

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// blend takes the place of a joint and of a little on both sides of it.
type blend struct {
	pieces []bezier.Curve
	cuts   [2]float64 // the fractions of the parameter that the segments before and after give up
	moved  float64
}

// piece returns the segment at the end.
func (e end) piece() (last bezier.Curve) {
	for i, piece := range e.curve.Segments() {
		if i == e.segment(0) {
			return piece.Clone()
		}
	}
	return last
}

// blendWithin tries ever shorter blends.
func (j joint) blendWithin(tolerance float64) (blend, bool) {
	const (
		mostOfASegment = 0.4 // so that something is left between the blends at its two ends
		tries          = 12
	)
	before, after := j.before.piece(), j.after.piece()
	lengths := [2]float64{before.Length(), after.Length()}
	// A fillet that reaches this far along two lines passes their corner at reach·turn/4.
	reach := min(3*tolerance/j.turn(), mostOfASegment*min(lengths[0], lengths[1]))
	for range tries {
		from, to := before.ParameterAtLength(lengths[0]-reach), after.ParameterAtLength(reach)
		old := []bezier.Curve{before.Slice(from, 1), after.Slice(0, to)}
		b := blend{pieces: bridge(old[0], old[1]), cuts: [2]float64{1 - from, to}}
		if b.moved = distance.Between(old, b.pieces).Upper; b.moved <= tolerance && from < 1 && to > 0 {
			return b, true
		}
		reach /= 2
	}
	return blend{}, false
}

func isLineOrArc(piece bezier.Curve) bool {
	_, off := piece.Circle()
	return piece.Degree() == 1 || off <= 1e-6*piece.Start().Dist(piece.End())
}

// bridge leaves the start of one piece and reaches the end of the other along their tangents. Between
// lines and arcs it is made of arcs, so that the outline still fits a polyline.
func bridge(first, second bezier.Curve) []bezier.Curve {
	start, finish := first.Start(), second.End()
	out, _ := first.Tangents()
	_, in := second.Tangents()
	switch chord := finish.Sub(start); {
	case first.Degree() == 1 && second.Degree() == 1:
		return []bezier.Curve{arc(start, first.End(), finish)}
	case isLineOrArc(first) && isLineOrArc(second):
		// The biarc whose four legs are equal: |chord − leg·(out + in)| = 2·leg.
		along := chord.Dot(out.Add(in))
		leg := chord.Dot(chord) / (along + math.Sqrt(along*along+2*(1-out.Dot(in))*chord.Dot(chord)))
		a, b := start.AddScaled(out, leg), finish.AddScaled(in, -leg)
		return []bezier.Curve{arc(start, a, a.Lerp(b, 0.5)), arc(a.Lerp(b, 0.5), b, finish)}
	default:
		return []bezier.Curve{bezier.New(start, start.AddScaled(out, chord.Len()/3), finish.AddScaled(in, -chord.Len()/3), finish)}
	}
}

// arc takes equal legs.
func arc(start, control, finish geom.Point) bezier.Curve {
	return bezier.Conic(start, control, finish, math.Cos(control.Sub(start).Angle(finish.Sub(control))/2))
}

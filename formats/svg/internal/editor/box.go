package editor

import (
	"math"

	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A gradient, a pattern, a clip, a mask, a filter and a transform may each be laid out by a bounding box. If that box has
// no height, nothing is painted. If it is thin, a small change of its sides is magnified across a wide stroke.

func isPaintedByServer(s *style.State) bool {
	return s.Look.Fills() && s.Look.Fill.Server != 0 || s.Look.Strokes(s.Element) && s.Look.Stroke.Server != 0
}

// boxToKeep returns the bounds of a shape's curves, which are in user space, if anything may be laid out by them.
func (v *survey) boxToKeep(s *style.State, curves []md.Curve) *geom.Box {
	if !v.scope.boxed && !isPaintedByServer(s) {
		return nil
	}
	return new(md.Bounds(curves))
}

// keepsBox reports whether a shape's new curves keep its bounding box so well that whatever is laid out by the box
// moves by at most twice the tolerance, even at the edge of the stroke. Rounding is how far the written curves are from
// the new ones. Both lengths are in user units.
func (own *shape) keepsBox(curves []md.Curve, toUser geom.Transform, rounding, tolerance float64) bool {
	now := geom.EmptyBox()
	for _, c := range curves {
		now = c.Transform(toUser).Grow(now)
	}
	keepsSide := func(low, high, newLow, newHigh float64) bool {
		if low == high { // Equal numbers are rounded alike.
			return newLow == newHigh
		}
		change := max(math.Abs(newLow-low), math.Abs(newHigh-high)) + rounding
		magnified := change * (1 + 2*own.halfWidth/(high-low))
		return change < (high-low)/4 && magnified <= 2*tolerance
	}
	was := own.box
	return keepsSide(was.Min.X, was.Max.X, now.Min.X, now.Max.X) && keepsSide(was.Min.Y, was.Max.Y, now.Min.Y, now.Max.Y)
}

package svg

import (
	"math"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A gradient, a pattern, a clip, a mask, a filter and a transform may each be laid out by a bounding box. A box of
// no height paints nothing, and one that is thin magnifies a small change of its sides across a wide stroke.

func isPaintedByServer(el *property.Element, s *style.State) bool {
	return s.Look.Fills() && s.Look.Fill.Server != 0 || s.Look.Strokes(el) && s.Look.Stroke.Server != 0
}

// boxToKeep returns the bounds of a shape's curves, which are in user space, if anything may go by them.
func boxToKeep(el *property.Element, s *style.State, curves []md.Curve) *geom.Box {
	if !s.Boxed && !isPaintedByServer(el, s) {
		return nil
	}
	return new(md.Bounds(curves))
}

// keepsBox reports whether a shape's new curves lay out what goes by its box to within twice a tolerance, wherever it
// paints. Rounding is how far the written curves are from those. Both lengths are in user space.
func (shape *editShape) keepsBox(curves []md.Curve, toUser geom.Transform, rounding, tolerance float64) bool {
	now := geom.EmptyBox()
	for _, c := range curves {
		now = c.Transform(toUser).Grow(now)
	}
	keepsSide := func(low, high, newLow, newHigh float64) bool {
		if low == high { // Equal numbers are rounded alike.
			return newLow == newHigh
		}
		change := max(math.Abs(newLow-low), math.Abs(newHigh-high)) + rounding
		magnified := change * (1 + 2*shape.halfWidth/(high-low))
		return change < (high-low)/4 && magnified <= 2*tolerance
	}
	was := shape.box
	return keepsSide(was.Min.X, was.Max.X, now.Min.X, now.Max.X) && keepsSide(was.Min.Y, was.Max.Y, now.Min.Y, now.Max.Y)
}

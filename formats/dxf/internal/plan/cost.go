package plan

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// OnlyArcs reports whether a curve must be written as one polyline, line, arc or circle.
func (s Settings) OnlyArcs(style *formats.Style, c md.Curve) bool {
	return style != nil && style.Wide || s.KeepPolylines && IsLinesAndArcs(c)
}

// Cost estimates the room that a curve takes in the file, in units of one polyline vertex.
func (s Settings) Cost(c md.Curve) (cost float64) {
	const entity, bulge, splinePoint, weight = 2.5, 0.3, 1.2, 0.3
	p := NewPlanner(s, geom.BoxOf(c.Points...), 0)
	p.Entities(c, false, func(list []spans.Span, closed bool, spline md.Curve) {
		cost += entity
		if list[0].Family == spans.FreeForm {
			b, err := spline.Open().BSpline()
			cost += splinePoint*float64(len(b.Points)) + weight*float64(len(b.Weights))
			if err != nil {
				cost = math.Inf(1)
			}
			return
		}
		for _, s := range list {
			cost++
			if s.Family != spans.Straight {
				cost += bulge
			}
		}
		if !closed {
			cost++
		}
	})
	return cost
}

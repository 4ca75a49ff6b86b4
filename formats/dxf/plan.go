package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// planner divides curves into entities.
type planner struct {
	settings
	spans.Divider
}

func newPlanner(s settings, box geom.Box, slack float64) planner {
	p := planner{s, spans.NewDivider(box, slack)}
	p.ArcsOnly = s.r12
	return p
}

// level reports whether a span can be part of a flat polyline.
func (p *planner) level(s *spans.Span) bool {
	return s.Family == spans.Round || s.Family == spans.Straight && math.Abs(s.Start.Z-s.End.Z) <= p.Noise
}

// firstEntity returns how many of the spans the first entity takes: all the lines, or all that is level.
func (p *planner) firstEntity(list []spans.Span) int {
	lines, level := true, true
	for n := range list {
		if lines, level = lines && list[n].Family == spans.Straight, level && p.level(&list[n]); !lines && !level {
			return max(n, 1)
		}
	}
	return len(list)
}

// entities calls visit with the spans of each entity of a curve, and for a spline with its curve.
func (p *planner) entities(c md.Curve, visit func(list []spans.Span, closed bool, spline md.Curve)) {
	list := p.Divide(c)
	if n := p.firstEntity(list); n == len(list) {
		visit(list, c.Closed, c)
		return
	}
	if p.oneSpline && !p.r12 {
		visit([]spans.Span{{Family: spans.FreeForm}}, c.Closed, c)
		return
	}
	parts := spans.Cut(c, list)
	for len(list) > 0 {
		n := p.firstEntity(list)
		visit(list[:n], false, parts[0])
		list, parts = list[n:], parts[n:]
	}
}

// cost is about what a curve takes in the file, in polyline vertices.
func (s settings) cost(c md.Curve) (cost float64) {
	const entity, bulge, splinePoint, weight = 2.5, 0.3, 1.2, 0.3
	p := newPlanner(s, geom.BoxOf(c.Points...), 0)
	p.entities(c, func(list []spans.Span, closed bool, spline md.Curve) {
		if cost += entity; list[0].Family == spans.FreeForm {
			b, err := spline.Open().BSpline()
			if cost += splinePoint*float64(len(b.Points)) + weight*float64(len(b.Weights)); err != nil {
				cost = math.Inf(1)
			}
			return
		}
		for _, s := range list {
			if cost++; s.Family != spans.Straight {
				cost += bulge
			}
		}
		if !closed {
			cost++
		}
	})
	return cost
}

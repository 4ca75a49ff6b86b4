package dxf

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// planner divides curves into entities.
type planner struct {
	settings
	spans.Divider
	normal geom.Point // of the plane that the spans being visited are given in
}

func newPlanner(s settings, box geom.Box, slack float64) planner {
	p := planner{settings: s, Divider: spans.NewDivider(box, slack)}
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
		lines = lines && list[n].Family == spans.Straight
		level = level && p.level(&list[n])
		if !lines && !level {
			return max(n, 1)
		}
	}
	return len(list)
}

// entities calls visit with the spans of each entity of a curve, and for a spline with its curve. It
// returns their number. A wide curve needs a polyline even where a LINE or an ARC would hold it.
func (p *planner) entities(c md.Curve, wide bool, visit func(list []spans.Span, closed bool, spline md.Curve)) (count int) {
	p.normal = plane.Up
	list := p.Divide(c)
	whole := p.firstEntity(list) == len(list)
	if !whole || wide && slices.ContainsFunc(list, func(s spans.Span) bool { return !p.level(&s) }) {
		if turned := p.inOwnPlane(c, list); turned != nil {
			list = turned
			whole = true
		}
	}
	if whole {
		visit(list, c.Closed, c)
		return 1
	}
	if p.oneSpline && !p.r12 {
		visit([]spans.Span{{Family: spans.FreeForm}}, c.Closed, c)
		return 1
	}
	parts := spans.Cut(c, list)
	for ; len(list) > 0; count++ {
		n := p.firstEntity(list)
		visit(list[:n], false, parts[0])
		list = list[n:]
		parts = parts[n:]
	}
	return count
}

// inOwnPlane returns the spans of lines and arcs that lie in one tilted plane, in that plane's
// coordinates, and sets the normal. For any other curve it returns nil.
func (p *planner) inOwnPlane(c md.Curve, list []spans.Span) []spans.Span {
	if slices.ContainsFunc(list, func(s spans.Span) bool { return s.Family > spans.Tilted }) {
		return nil
	}
	normal, thickness := plane.Fit(slices.Values(c.Points))
	if thickness > p.Snap/4 {
		return nil
	}
	c = c.Transform(plane.Into(normal))
	for i := range c.Points {
		c.Points[i].Z = c.Points[0].Z
	}
	own := spans.Divider{Snap: p.Snap, Noise: p.Noise, ArcsOnly: p.ArcsOnly}
	turned := own.Divide(c)
	if p.firstEntity(turned) < len(turned) {
		return nil
	}
	p.normal = normal
	p.Deviation = max(p.Deviation, own.Deviation+thickness)
	return turned
}

// isLinesAndArcs allows an arc to miss its circle by as much as a spans.Divider does.
func isLinesAndArcs(c md.Curve) bool {
	if c.Degree() > 2 {
		return false
	}
	for _, piece := range c.Segments() {
		if _, off := piece.Circle(); piece.Degree() > 1 && !(off <= 1e-4*piece.Start().Dist(piece.End())) {
			return false
		}
	}
	return true
}

// onlyArcs picks the curves that must come out as one polyline, line, arc or circle.
func (s settings) onlyArcs(style *formats.Style, c md.Curve) bool {
	return style != nil && style.Wide || s.keepPolylines && isLinesAndArcs(c)
}

// cost is about what a curve takes in the file, in polyline vertices.
func (s settings) cost(c md.Curve) (cost float64) {
	const entity, bulge, splinePoint, weight = 2.5, 0.3, 1.2, 0.3
	p := newPlanner(s, geom.BoxOf(c.Points...), 0)
	p.entities(c, false, func(list []spans.Span, closed bool, spline md.Curve) {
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

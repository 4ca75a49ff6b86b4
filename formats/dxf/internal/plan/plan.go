// Package plan decides which DXF entities a curve is written as, under the writer's options, and estimates what they
// cost.
package plan

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Planner divides curves into entities.
type Planner struct {
	Settings
	spans.Divider
	Normal geom.Point // of the plane that the spans being visited are given in
}

// NewPlanner returns a planner for curves within a box. It may move a curve by the slack in order to write it as an
// arc.
func NewPlanner(s Settings, box geom.Box, slack float64) Planner {
	p := Planner{Settings: s, Divider: spans.NewDivider(box, slack)}
	p.ArcsOnly = s.R12
	return p
}

// Level reports whether a span can be part of a flat polyline.
func (p *Planner) Level(s *spans.Span) bool {
	return s.Family == spans.Round || s.Family == spans.Straight && math.Abs(s.Start.Z-s.End.Z) <= p.Noise
}

// firstEntity returns how many of the spans go into the first entity. A polyline can take a run of lines in space, or a
// run of level lines and arcs. Any other span is an entity by itself.
func (p *Planner) firstEntity(list []spans.Span) int {
	lines, level := true, true
	for n := range list {
		lines = lines && list[n].Family == spans.Straight
		level = level && p.Level(&list[n])
		if !lines && !level {
			return max(n, 1)
		}
	}
	return len(list)
}

// Entities calls visit for each entity of a curve, with its spans and, for a spline, its part of the curve. It returns
// the number of entities. A wide curve needs a polyline even where a LINE or an ARC would hold it.
func (p *Planner) Entities(c md.Curve, wide bool, visit func(list []spans.Span, closed bool, spline md.Curve)) (count int) {
	p.Normal = plane.Up
	list := p.Divide(c)
	whole := p.firstEntity(list) == len(list)
	if !whole || wide && slices.ContainsFunc(list, func(s spans.Span) bool { return !p.Level(&s) }) {
		if turned := p.inOwnPlane(c, list); turned != nil {
			list = turned
			whole = true
		}
	}
	if whole {
		visit(list, c.Closed, c)
		return 1
	}
	if p.OneSpline && !p.R12 {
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
func (p *Planner) inOwnPlane(c md.Curve, list []spans.Span) []spans.Span {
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
	p.Normal = normal
	p.Deviation = max(p.Deviation, own.Deviation+thickness)
	return turned
}

// IsLinesAndArcs reports whether all of a curve's segments are lines or circular arcs. An arc may miss its circle by as
// much as a spans.Divider allows.
func IsLinesAndArcs(c md.Curve) bool {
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

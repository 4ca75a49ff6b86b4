package dxf

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// precision says how far a curve's numbers may be rounded. With no slack, all of it is 0.
type precision struct {
	slack float64 // for rounding, out of the writer's
	// meeting is for an ARC or an ELLIPSE, whose ends a reader works out, and for whatever ends where they do.
	meeting float64
	ends    map[geom.Point]float64 // for the ends of the open curves that need more than the slack, by their cells

	exactEnds bool // they meet what is not being written

	drawnDecimals int // see digits.Drawn
	drawnNear     float64
}

// newPrecision looks at a drawing's open curves, so that those that meet have their ends rounded alike.
func newPrecision(d *formats.Drawing, p *plan.Planner, scale, slack, diagonal float64) *precision {
	const meets = 1e-10 // of the diagonal: within what CAD kernels take for one point
	all := &precision{slack: slack, meeting: min(max(meets*diagonal, p.Noise), slack), ends: map[geom.Point]float64{}}
	if d.Native {
		all.drawnDecimals, all.drawnNear = digits.Drawn(diagonal)
	}
	if slack == 0 {
		return all
	}
	for c := range d.Curves {
		if c.Closed {
			continue
		}
		curve := *c
		if scale != 1 {
			curve = curve.Transform(geom.Scaling(scale, scale, scale))
		}
		if own := all.of(curve, p); own < slack {
			for _, end := range [2]geom.Point{curve.Points[0], curve.Points[len(curve.Points)-1]} {
				all.ends[all.cell(end)] = min(own, all.at(end))
			}
		}
	}
	return all
}

func (all *precision) cell(p geom.Point) geom.Point {
	const offCentre = 0.37 // so that no round number lies between two cells
	in := func(x float64) float64 { return math.Floor(x/all.slack + offCentre) }
	return geom.Point{X: in(p.X), Y: in(p.Y), Z: in(p.Z)}
}

// at returns the slack of an open curve's end.
func (all *precision) at(end geom.Point) float64 {
	if all.exactEnds {
		return all.meeting
	}
	if slack, ok := all.ends[all.cell(end)]; ok {
		return slack
	}
	return all.slack
}

// of returns the slack of a curve's vertices and of the ends of its entities.
func (all *precision) of(c md.Curve, p *plan.Planner) float64 {
	const tangent = 2e-6 // of a chord: machines that follow lines and arcs slow down for a turn of much more
	if all.slack == 0 {
		return 0
	}
	slack := digits.Slack(c, all.slack)
	if c.Degree() == 1 {
		return slack
	}
	p.Entities(c, false, func(list []spans.Span, _ bool, _ md.Curve) {
		s := &list[0]
		switch {
		case s.Family == spans.FreeForm || s.Whole():
		case len(list) == 1 && s.Family != spans.Straight || p.Normal != plane.Up:
			slack = min(slack, all.meeting)
		case slices.ContainsFunc(list, func(s spans.Span) bool { return s.Family == spans.Round }):
			for _, s := range list {
				slack = min(slack, max(tangent*s.Start.Dist(s.End), all.meeting))
			}
		}
	})
	return slack
}

// beginCurve sets the decimals for a curve.
func (e *encoder) beginCurve(c md.Curve) {
	e.curveSlack = e.precision.of(c, &e.Planner)
	e.ends = e.ends[:0]
	e.hasConics = c.Conics != nil
	if !c.Closed && e.curveSlack > 0 {
		for _, end := range [2]geom.Point{c.Points[0], c.Points[len(c.Points)-1]} {
			e.ends = append(e.ends, [2]geom.Point{end, e.roundedWithin(end, e.precision.at(end))})
		}
	}
}

func (e *encoder) roundedWithin(p geom.Point, slack float64) geom.Point {
	return digits.RoundPoint(p, min(digits.Within(slack), e.decimals))
}

// vertex rounds a point of the current curve.
func (e *encoder) vertex(p geom.Point) geom.Point {
	var rounded geom.Point
	switch {
	case e.curveSlack > 0:
		rounded = e.roundedWithin(p, e.curveSlack)
	case e.hasConics:
		rounded = geom.Point{X: e.asDrawn(p.X, 1), Y: e.asDrawn(p.Y, 1), Z: e.asDrawn(p.Z, 1)}
	default:
		return p
	}
	for _, end := range e.ends {
		if end[0] == p {
			rounded = end[1]
		}
	}
	e.byRounding = max(e.byRounding, rounded.Dist(p))
	return rounded
}

// shortened rounds a number of an entity that has several, where a change of 1 moves the curve by some leverage.
func (e *encoder) shortened(x, leverage float64) float64 {
	const numbers = 8
	rounded := e.asDrawn(x, leverage)
	if e.curveSlack > 0 {
		rounded = digits.Round(x, digits.Within(e.curveSlack/numbers/leverage))
	}
	e.byNumbers += leverage * math.Abs(rounded-x)
	e.mostByNumbers = max(e.mostByNumbers, e.byNumbers)
	return rounded
}

// asDrawn returns the short number that x all but is, or else x.
func (e *encoder) asDrawn(x, leverage float64) float64 {
	if short := digits.Round(x, e.precision.drawnDecimals); leverage*math.Abs(short-x) <= e.precision.drawnNear {
		return short
	}
	return x
}

func (e *encoder) shortenedPoint(p geom.Point, leverage float64) geom.Point {
	return geom.Point{X: e.shortened(p.X, leverage), Y: e.shortened(p.Y, leverage), Z: e.shortened(p.Z, leverage)}
}

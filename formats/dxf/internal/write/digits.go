package write

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// precision says how far a curve's numbers may be rounded. With no slack, all of it is 0.
type precision struct {
	slack float64 // the share of the writer's slack that is for rounding
	// meeting is the smaller slack of an ARC or an ELLIPSE, and of any end that meets one. A reader computes
	// their ends from other numbers, so rounding would open a gap there.
	meeting float64
	ends    map[geom.Point]float64 // by cell, the slack of those ends of open curves that have less than the usual

	exactEnds bool // the ends meet entities that are not being written, so all have the slack of a meeting

	drawnDecimals int // see digits.Drawn
	drawnNear     float64
}

// newPrecision looks at a drawing's open curves, so that those that meet have their ends rounded alike.
func newPrecision(d *formats.Drawing, p *plan.Planner, scale, slack, diagonal float64) *precision {
	const meets = 1e-10 // as a share of the diagonal; CAD kernels take points this close for one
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

// cell returns the cell of a grid, as fine as the slack, that a point lies in. Ends that meet share one.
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
	const tangent = 2e-6 // as a share of a chord; machines slow down at a kink of much more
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

// beginCurve works out how far the numbers of a curve may be rounded.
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

// shortened rounds one of an entity's several numbers, within its share of the slack. The leverage is how far the curve
// moves if the number changes by 1.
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

// asDrawn returns the short number that x was probably drawn as, if one is near enough, and otherwise x.
func (e *encoder) asDrawn(x, leverage float64) float64 {
	if short := digits.Round(x, e.precision.drawnDecimals); leverage*math.Abs(short-x) <= e.precision.drawnNear {
		return short
	}
	return x
}

func (e *encoder) shortenedPoint(p geom.Point, leverage float64) geom.Point {
	return geom.Point{X: e.shortened(p.X, leverage), Y: e.shortened(p.Y, leverage), Z: e.shortened(p.Z, leverage)}
}

// rounding holds the current curve's precision, and how far rounding has moved the curves so far.
type rounding struct {
	curveSlack float64
	hasConics  bool
	ends       [][2]geom.Point // each end of an open curve, before and after rounding
	byRounding float64         // the farthest that a vertex has moved
	// byNumbers sums how far the current entity has moved by the rounding of its other numbers, such as
	// a centre, a radius or a bulge. mostByNumbers is the largest such sum.
	byNumbers, mostByNumbers float64
}

// roundingParts divides the slack for rounding, to leave room for a bulge. That magnifies the rounding of its ends, and
// is rounded itself.
const roundingParts = 2

// deviation bounds how far the entities so far are from their curves, apart from the noise of arithmetic.
func (e *encoder) deviation() float64 { return e.Deviation + e.byRounding + e.mostByNumbers }

package mdjson

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func (e *encoder) curve(d dialect, c md.Curve) error {
	spatial := slices.ContainsFunc(c.Points, func(p geom.Point) bool { return p.Z != 0 })
	e.next().Add("\n {")
	e.flag("closed", c.Closed)
	switch d {
	case beziers:
		e.segments(c, spatial)
	case bsplines:
		if e.edges != nil {
			e.cutIntoEdges(c, spatial)
		} else {
			e.bspline(c, spatial, e.endDecimals(c))
		}
	default:
		c, moved, _ := digits.Shorten(c, e.slack, digits.Relative, nil)
		e.deviation = max(e.deviation, moved)
		e.integers("degrees", c.Degrees)
		if e.factors("intervals", c.Intervals); hasOther(c.Shared, 0) {
			e.integers("shared", c.Shared)
		}
		e.factors("conics", c.Conics)
		e.points(c.Points, spatial)
		e.factors("weights", c.Weights)
	}
	e.Add("}")
	return e.Err
}

// bspline writes a curve, or an edge of one whose ends are all rounded alike.
func (e *encoder) bspline(c md.Curve, spatial bool, endDecimals int) {
	b, moved, err := digits.Spline(c, e.slack/2)
	if err != nil {
		e.Err = err
		return
	}
	if endDecimals < digits.All {
		b.Points = slices.Clone(b.Points)
		for _, k := range [2]int{0, len(b.Points) - 1} {
			b.Points[k] = digits.RoundPoint(b.Points[k], endDecimals)
		}
	}
	e.number("degree", float64(b.Degree), 0)
	e.numbers("knots", b.Knots)
	e.points(b.Points, spatial)
	e.factors("weights", b.Weights)
	e.deviation = max(e.deviation, moved+digits.Error(endDecimals))
}

// endDecimals returns those of a curve's ends, and of the joints between its edges.
func (e *encoder) endDecimals(c md.Curve) int {
	if e.slack == 0 || c.Weights != nil {
		return digits.All
	}
	if e.edges != nil && !c.Closed { // a CAD kernel joins only what meets exactly
		return digits.Within(e.edges.Noise)
	}
	return digits.Within(digits.SplineSlack(c, e.slack/4))
}

func (e *encoder) cutIntoEdges(c md.Curve, spatial bool) {
	decimals, ofAngles := e.endDecimals(c), digits.All
	if e.slack > 0 {
		ofAngles = 13
	}
	vector := func(key string, p geom.Point, decimals int) {
		p = digits.RoundPoint(p, decimals)
		e.numbers(key, []float64{p.X, p.Y, p.Z})
	}
	list := e.edges.Divide(c)
	e.key("edges").Add("[")
	for i, part := range spans.Cut(c, list) {
		if list[i].Family == spans.FreeForm {
			for _, edge := range spans.SmoothParts(part) {
				e.next().Add("{")
				e.bspline(edge, spatial, decimals)
				e.Add("}")
			}
			continue
		}
		e.next().Add("{")
		if e.bspline(part, spatial, decimals); list[i].Family == spans.Round || list[i].Family == spans.Tilted {
			arc := list[i].Arc
			e.key("arc").Add("{")
			vector("center", arc.Center, decimals)
			vector("normal", list[i].Normal(), ofAngles)
			e.number("radius", digits.Round(arc.U.Len(), decimals), 0)
			e.number("sweep", min(digits.Round(arc.Sweep, ofAngles), 2*math.Pi), 0)
			e.Add("}")
		}
		e.Add("}")
	}
	e.Add("]")
	e.deviation = max(e.deviation, e.edges.Deviation)
}

func (e *encoder) segments(c md.Curve, spatial bool) {
	pieces, slack := c.Bezier().Pieces, 0.0
	if e.slack > 0 && c.Weights == nil {
		slack = digits.Slack(c, e.slack)
	}
	slackOf := func(i int) float64 { return min(slack, digits.ArcSlack(pieces, (i+len(pieces))%len(pieces))) }
	e.key("segments").Add("[")
	for i, piece := range pieces {
		if own := slackOf(i); own > 0 {
			var moved float64
			piece, moved = shortened(piece, [3]float64{min(slackOf(i-1), own), own, min(slackOf(i+1), own)})
			e.deviation = max(e.deviation, moved)
		}
		e.next().Add("{")
		e.points(piece.Points, spatial)
		e.factors("weights", piece.Weights)
		e.Add("}")
	}
	e.Add("]")
}

// shortened rounds a segment within the slacks of its start, its inside and its end, and bounds what that moves.
func shortened(piece bezier.Curve, slacks [3]float64) (short bezier.Curve, bound float64) {
	const forPoints = 0.9 // of a slack; the rest is a conic's weight's
	short = piece.Clone()
	for j, p := range piece.Points {
		short.Points[j] = digits.RoundPoint(p, digits.Within(forPoints*slacks[min(j, 1)+j/piece.Degree()]))
		bound = max(bound, p.Dist(short.Points[j]))
	}
	if piece.Weights != nil {
		size, weight := geom.BoxOf(piece.Points...).Diagonal(), piece.ConicWeight()
		short.Weights = []float64{1, digits.Relative(weight, min((1-forPoints)*slacks[1]/size, 1e-3)), 1}
		bound += size * math.Abs(short.Weights[1]/weight-1)
	}
	return short, bound
}

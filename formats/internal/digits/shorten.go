package digits

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// ArcSlack returns how far the numbers of a segment may move it, if it is circular or on one ellipse with
// its neighbour, for it to stay so. For any other it is +Inf.
func ArcSlack(pieces []bezier.Curve, i int) float64 {
	const (
		exactly  = 1e-11 // of the chord: every reader of ours still takes it for an arc
		toTheEye = 1e-3  // an arc that was stored with few digits, and must get no worse
	)
	own, ok := pieces[i].Ellipse()
	if !ok {
		return math.Inf(1)
	}
	chord := pieces[i].Start().Dist(pieces[i].End())
	if _, off := pieces[i].Circle(); off <= toTheEye*chord {
		return max(exactly*chord, off/100)
	}
	for _, k := range [2]int{(i + 1) % len(pieces), (i + len(pieces) - 1) % len(pieces)} {
		if other, ok := pieces[k].Ellipse(); ok && k != i && other.Center.Dist(own.Center) <= 1e-8*chord {
			return exactly * chord
		}
	}
	return math.Inf(1)
}

// coarsestFactor is the most, as a share of itself, by which an interval or a weight is rounded, so that bounds can be of the first order.
const coarsestFactor = 1e-3

// RoundPoint rounds the three coordinates.
func RoundPoint(p geom.Point, decimals int) geom.Point {
	return geom.Point{X: Round(p.X, decimals), Y: Round(p.Y, decimals), Z: Round(p.Z, decimals)}
}

// Relative rounds a number by at most a share of itself.
func Relative(x, share float64) float64 { return Round(x, Within(share*math.Abs(x))) }

// Shorten returns a curve with fewer digits, and a bound on how far that moves it, which is within the slack,
// with the part of it that the intervals and conic factors make.
// Round is Relative, or its like in another base. The points of segments that are loose do not need an arc's digits.
func Shorten(
	c md.Curve, slack float64, round func(x, share float64) float64, loose func(segment int) bool,
) (short md.Curve, bound, byFactors float64) {
	if slack == 0 || c.Weights != nil {
		return c, 0, 0
	}
	c, slack = c.Clone(), Slack(c, slack)
	fine, ofPoint := slack, slices.Repeat([]float64{slack}, len(c.Points))
	if c.Conics != nil {
		pieces, first := c.Bezier().Pieces, 0
		for i, d := range c.Degrees {
			if c.Conics[i] != 1 && (loose == nil || !loose(i)) {
				own := ArcSlack(pieces, i)
				for j := range d + 1 {
					k := (first + j) % len(ofPoint)
					ofPoint[k], fine = min(ofPoint[k], own), min(fine, own)
				}
			}
			if first += d; i < len(c.Shared) {
				first -= c.Shared[i]
			}
		}
	}
	byFactors = shortenFactors(c, fine/4, round)
	byPoints := 0.0
	for k, p := range c.Points {
		c.Points[k] = RoundPoint(p, Within(ofPoint[k]-byFactors))
		byPoints = max(byPoints, p.Dist(c.Points[k]))
	}
	return c, byFactors + byPoints, byFactors
}

// shortenFactors rounds the intervals and the conic factors in place, and bounds what that moves.
// A relative change δ of the intervals changes each ratio in de Boor's triangle by at most δ/2, and a point
// by that much of an edge at each of d levels; one of a conic factor moves a point by at most δ/4 of an edge.
func shortenFactors(c md.Curve, slack float64, round func(x, share float64) float64) (bound float64) {
	longest := 0.0
	for k, p := range c.Points {
		if k > 0 || c.Closed {
			longest = max(longest, p.Dist(c.Points[(k+len(c.Points)-1)%len(c.Points)]))
		}
	}
	leverage := longest * float64(slices.Max(c.Degrees))
	for _, list := range [2][]float64{c.Intervals, c.Conics} {
		for i, x := range list {
			list[i] = round(x, min(slack/leverage, coarsestFactor))
			bound = max(bound, leverage*math.Abs(list[i]/x-1))
		}
	}
	return bound
}

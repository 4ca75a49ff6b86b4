package digits

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Spline returns a curve as a clamped B-spline with no more digits than a slack needs, and a bound on how far
// that is from it. The ends are left for the caller to round, since they meet other things.
func Spline(c md.Curve, slack float64) (b bspline.Curve, bound float64, err error) {
	if b, err = c.Open().BSpline(); err != nil || slack == 0 || c.Weights != nil {
		return b, KnotError(c), err
	}
	slack = SplineSlack(c, slack)
	byKnots := roundKnots(b.Knots, speedOf(c), slack/4) + KnotError(c)
	// A relative change δ of the weights moves a point by at most δ times the size of its segment's polygon.
	size, byWeights := geom.BoxOf(b.Points...).Diagonal(), 0.0
	b.Weights, b.Points = slices.Clone(b.Weights), slices.Clone(b.Points)
	for k, w := range b.Weights {
		b.Weights[k] = Relative(w, min(slack/4/size, coarsestFactor))
		byWeights = max(byWeights, size*math.Abs(b.Weights[k]/w-1))
	}
	decimals, byPoints := Within(slack/2), 0.0
	for k := 1; k < len(b.Points)-1; k++ {
		p := b.Points[k]
		b.Points[k] = RoundPoint(p, decimals)
		byPoints = max(byPoints, p.Dist(b.Points[k]))
	}
	return b, byKnots + byWeights + byPoints, nil
}

// SplineSlack lowers a slack for a curve that is stored as one B-spline, in which a line or an arc among other
// segments is one only by its digits.
func SplineSlack(c md.Curve, slack float64) float64 {
	if slack = Slack(c, slack); c.Degree() > 1 && slices.Contains(c.Degrees, 1) {
		return min(slack, Noise(geom.BoxOf(c.Points...))/10)
	}
	if c.Conics != nil {
		pieces := c.Bezier().Pieces
		for i := range pieces {
			slack = min(slack, ArcSlack(pieces, i))
		}
	}
	return slack
}

// roundKnots rounds them in place, and bounds what that moves.
func roundKnots(knots []float64, speed, slack float64) (bound float64) {
	allowed := slack / (2 * speed) // an interval has two ends
	for k, knot := range knots[1:] {
		if knot > knots[k] {
			allowed = min(allowed, coarsestFactor*(knot-knots[k]))
		}
	}
	decimals := Within(allowed)
	for k, knot := range knots {
		knots[k] = Round(knot, decimals)
		bound = max(bound, 2*speed*math.Abs(knots[k]-knot))
	}
	return bound
}

// KnotError bounds how far a curve moves when its intervals are summed into knots. Rounding a knot
// shifts a point along an edge of the control polygon by that rounding over the edge's support,
// once for each level of de Boor's triangle.
func KnotError(c md.Curve) float64 {
	if c.Intervals == nil {
		return 0
	}
	return 0x1p-52 * c.Period() * speedOf(c)
}

// speedOf bounds how far a curve moves for each unit by which its knots do.
func speedOf(c md.Curve) float64 {
	if len(c.Shared) == 0 {
		return 0
	}
	first, speed := 0, 0.0
	for i, d := range c.Degrees {
		smooth := i < len(c.Shared) && c.Shared[i] > 0 || (i > 0 || c.Closed) && c.Shared[(i+len(c.Shared)-1)%len(c.Shared)] > 0
		interval := 1.0
		if c.Intervals != nil {
			interval = c.Intervals[i]
		}
		for j := first; j < first+d && smooth; j++ {
			speed = max(speed, float64(d*d)*c.Points[j%len(c.Points)].Dist(c.Points[(j+1)%len(c.Points)])/interval)
		}
		if first += d; i < len(c.Shared) {
			first -= c.Shared[i]
		}
	}
	if c.Weights != nil {
		speed *= slices.Max(c.Weights) / slices.Min(c.Weights)
	}
	return speed
}

// Package quick is the geometry of the compactor's inner loops. It allocates nothing and proves
// nothing: a wrong answer here can cost points, but package distance guards the tolerance.
package quick

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Evaluate returns a piece's point and velocity, with the commonest kinds written out.
func Evaluate(c *bezier.Curve, t float64) (at, velocity geom.Point) {
	p := c.Points
	switch {
	case c.Weights != nil && len(p) == 3:
		w := c.Weights[:3]
		a, b := (1-t)*w[1], t*w[2]
		u, v := p[1].Sub(p[0]), p[2].Sub(p[0])
		scale := 1 / ((1-t)*((1-t)*w[0]+t*w[1]) + t*(a+b))
		at = u.Scale(2*t*a*scale).AddScaled(v, t*b*scale)
		velocity = u.Scale(a-t*w[1]).AddScaled(v, b).AddScaled(at, (1-t)*w[0]+t*w[1]-a-b).Scale(2 * scale)
		if t == 1 {
			return p[2], velocity
		}
		return p[0].Add(at), velocity
	case c.Weights != nil || len(p) > 4:
		return evaluateAny(c, t)
	case len(p) == 4:
		middle := p[1].Lerp(p[2], t)
		at, velocity = p[0].Lerp(p[1], t).Lerp(middle, t), middle.Lerp(p[2].Lerp(p[3], t), t)
	case len(p) == 3:
		at, velocity = p[0].Lerp(p[1], t), p[1].Lerp(p[2], t)
	default:
		at, velocity = p[0], p[1]
	}
	velocity = velocity.Sub(at)
	if t == 1 {
		return c.End(), velocity.Scale(float64(len(p) - 1))
	}
	return at.AddScaled(velocity, t), velocity.Scale(float64(len(p) - 1))
}

func evaluateAny(c *bezier.Curve, t float64) (at, velocity geom.Point) {
	var buffer [6]geom.Homogeneous // enough for a quintic; a higher degree allocates
	at, velocity = blossom.Tangent(net.Lift(buffer[:0], c.Points, c.Weights, c.Start()), t)
	if t == 1 {
		return c.End(), velocity
	}
	return at.Add(c.Start()), velocity
}

// PolygonLength returns the length of a control polygon, which is at least that of its curve.
func PolygonLength(points []geom.Point) (length float64) {
	for i, p := range points[1:] {
		length += p.Dist(points[i])
	}
	return length
}

// PolygonTurn returns how far a control polygon turns in all, which is at least as far as its curve does.
func PolygonTurn(points []geom.Point) (turn float64) {
	var in geom.Point
	for i, p := range points[1:] {
		if out := p.Sub(points[i]); out != (geom.Point{}) {
			if in != (geom.Point{}) {
				turn += in.Angle(out)
			}
			in = out
		}
	}
	return turn
}

// Turn returns the angle at the joint from one piece to the next.
func Turn(a, b bezier.Curve) float64 {
	return smooth.Joint{Before: a, After: b}.Turn()
}

// IsCircular reports whether a piece is a circular arc to within the rounding of its coordinates.
func IsCircular(piece bezier.Curve) bool {
	const ofChord, ofCoordinates = 1e-10, 1e-14
	_, deviation := piece.Circle()
	return deviation <= ofChord*piece.Start().Dist(piece.End())+ofCoordinates*piece.Start().MaxAbs()
}

// Roundness returns a conic's circle, and whether it is meant to be that circle.
func Roundness(c bezier.Curve) (bezier.Arc, bool) {
	const roundToTheEye = 1e-3 // of the chord
	circle, off := c.Circle()
	return circle, off <= roundToTheEye*c.Start().Dist(c.End())
}

// Within reports whether two directions are at most an angle apart.
func Within(a, b geom.Point, angle float64) bool {
	if angle >= math.Pi {
		return true
	}
	// An acute angle is less than its tangent, and more than its sine, which settles most cases.
	normal, dot := a.Cross(b), a.Dot(b)
	crossSquared := normal.Dot(normal)
	if dot > 0 && angle >= 0 && crossSquared <= angle*angle*dot*dot {
		return true
	}
	return crossSquared <= angle*angle*(crossSquared+dot*dot) && a.Angle(b) <= angle
}

// SameWay reports whether two unit vectors are the same but for rounding.
func SameWay(a, b geom.Point) bool { return a.Dot(b) > 0 && a.Cross(b).Len() < 1e-9 }

// CurvatureThrough returns the axis of the circle through three points, over its radius.
func CurvatureThrough(a, b, c geom.Point) geom.Point {
	return b.Sub(a).Cross(c.Sub(b)).Scale(2 / (a.Dist(b) * b.Dist(c) * a.Dist(c)))
}

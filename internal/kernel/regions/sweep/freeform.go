package sweep

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mostHalvings ends the division of a piece that rounding keeps from any bound.
const mostHalvings = 24

// followFreeForm draws the strip of any piece that is no line or circular arc.
func (s *side) followFreeForm(c bezier.Curve) {
	var buffer [1]bezier.Curve
	cubics, deviation := appendCubics(buffer[:0], c, s.Accuracy/2, 0)
	for _, piece := range cubics {
		own, moved := newCubic(piece, s.Accuracy/8)
		if own.direction != [3]geom.Point{} {
			s.followCubic(&own, deviation+moved, 0)
		}
	}
}

// cubic is a polynomial piece, with a quadratic of vectors that point where it heads.
type cubic struct {
	points    [4]geom.Point
	direction [3]geom.Point
}

// newCubic takes the derivative for the direction, without the roots that handles of no length put at its ends. A handle
// counts as such up to a length, and the second result is how far that moves the piece.
func newCubic(c bezier.Curve, negligible float64) (result cubic, moved float64) {
	result.points = [4]geom.Point(c.Points)
	first := c.Points[1].Sub(c.Points[0])
	last := c.Points[3].Sub(c.Points[2])
	chord := c.End().Sub(c.Start())
	linear := func(from, to geom.Point) [3]geom.Point { return [3]geom.Point{from, from.Lerp(to, 0.5), to} }
	switch {
	case first.Len() > negligible && last.Len() > negligible:
		result.direction = [3]geom.Point{first, c.Points[2].Sub(c.Points[1]), last}
	case last.Len() > negligible:
		result.direction = linear(chord.Sub(last).Scale(2), last)
		moved = first.Len()
	case first.Len() > negligible:
		result.direction = linear(first, chord.Sub(first).Scale(2))
		moved = last.Len()
	default:
		result.direction = linear(chord, chord)
		moved = max(first.Len(), last.Len())
	}
	return result, moved
}

// cutOff returns the part before t, and leaves the rest.
func (c *cubic) cutOff(t float64) (before cubic) {
	deCasteljau(c.points[:], before.points[:], t)
	deCasteljau(c.direction[:], before.direction[:], t)
	return before
}

func deCasteljau(rest, before []geom.Point, t float64) {
	for level := range before {
		before[level] = rest[0]
		for k := range len(rest) - 1 - level {
			rest[k] = rest[k].Lerp(rest[k+1], t)
		}
	}
}

// followCubic draws the strip of a cubic that is some distance from the source, or those of its parts. The offset is the
// cubic plus the reach times another cubic, which interpolates the unit normal and its derivative at both ends.
func (s *side) followCubic(c *cubic, deviation float64, depth int) {
	const mostParts = 4
	h := &c.direction
	start := heading{at: c.points[0], direction: h[0].Unit()}
	end := heading{at: c.points[3], direction: h[2].Unit()}
	normal := [4]geom.Point{start.right(), start.right(), end.right(), end.right()}
	// The unit normal turns along the tangent, at the rate h × h′ / |h|².
	normal[1] = normal[1].AddScaled(start.direction, 2*h[0].Cross(h[1]).Z/(3*h[0].Dot(h[0])))
	normal[2] = normal[2].AddScaled(end.direction, -2*h[1].Cross(h[2]).Z/(3*h[2].Dot(h[2])))
	bound := s.Reach * distanceFromNormal(&normal, h, start.direction.Add(end.direction).Unit())
	isLast := depth == mostHalvings
	if bound <= s.Accuracy && s.followIfPlain(c, start, end, &normal, isLast) {
		s.Deviation = max(s.Deviation, deviation+bound)
		return
	}
	if isLast || isSpeck(c.points[:], start.at, s.Accuracy/16) { // It is a cusp, about which the pen turns as at a round joint.
		return
	}
	parts := 2.0
	if bound < math.Inf(1) { // The error falls with the fourth power of the number of parts.
		parts = min(max(math.Ceil(math.Sqrt(math.Sqrt(bound/s.Accuracy))), 2), mostParts)
	}
	for ; parts > 1; parts-- {
		part := c.cutOff(1 / parts)
		s.followCubic(&part, deviation, depth+1)
	}
	s.followCubic(c, deviation, depth+1)
}

// followIfPlain draws an offset that runs all forwards or all backwards, and reports whether it did.
func (s *side) followIfPlain(c *cubic, start, end heading, normal *[4]geom.Point, insists bool) bool {
	offset := bezier.Curve{Points: make([]geom.Point, len(c.points))}
	for k, p := range c.points {
		offset.Points[k] = p.AddScaled(normal[k], s.Reach)
	}
	along := start.direction.Add(end.direction).Unit()
	var forwards, backwards float64
	for k, p := range offset.Points[1:] {
		advance := p.Sub(offset.Points[k]).Dot(along)
		forwards += max(advance, 0)
		backwards += max(-advance, 0)
	}
	if backwards <= min(s.Accuracy, forwards) || insists {
		s.followStrip(start, end, offset)
		return true
	}
	if forwards > s.Accuracy || !s.hasOneCentre(c) {
		return false
	}
	radius := end.at.Sub(start.at).Dot(end.direction) / start.right().Dot(end.direction)
	if !(radius > 0) {
		radius = 0
	}
	s.followEvolute(start, end, start.at.AddScaled(start.right(), min(radius, s.Reach)), offset)
	return true
}

// hasOneCentre reports whether one point can stand for a cubic's arc of the evolute. That arc is as long as the radius of
// curvature changes, and turns as the cubic does.
func (s *side) hasOneCentre(c *cubic) bool {
	second := *c
	first := second.cutOff(0.5)
	middle := first.radiusAt(1)
	change := math.Abs(c.radiusAt(0)-middle) + math.Abs(c.radiusAt(1)-middle)
	turn := c.direction[0].Unit().Dist(c.direction[2].Unit())
	return !(min(change, 2*s.Reach)*turn/4 > s.Accuracy)
}

// radiusAt returns the radius of curvature at the start, for side 0, or the end: the speed over the rate of turning.
func (c *cubic) radiusAt(side int) float64 {
	speed := 3 * c.points[2*side+1].Dist(c.points[2*side])
	h := c.direction[2*side]
	return min(speed*h.Dot(h)/math.Abs(2*h.Cross(c.direction[1]).Z), geom.MaxCoordinate)
}

// distanceFromNormal bounds how far a cubic n is from the unit normal of a quadratic direction h, at equal parameters. It is
// +Inf if h turns too far from a unit vector to say.
//
// The part of n along the tangent is b = n·h/|h|, and the part along the normal is √(|n|² − b²). Both n·h and |n|² are
// polynomials, which lie within the range of their Bernstein coefficients. At the ends, they are 0 and 1.
func distanceFromNormal(n *[4]geom.Point, h *[3]geom.Point, along geom.Point) float64 {
	const leastCosine = 0.7
	leastSpeed := math.Inf(1)
	for _, v := range h {
		if !(v.Dot(along) > leastCosine*v.Len()) {
			return math.Inf(1)
		}
		leastSpeed = min(leastSpeed, v.Dot(along))
	}
	slip := max(
		math.Abs(2*n[0].Dot(h[1])+3*n[1].Dot(h[0]))/5,
		math.Abs(n[0].Dot(h[2])+6*n[1].Dot(h[1])+3*n[2].Dot(h[0]))/10,
		math.Abs(n[3].Dot(h[0])+6*n[2].Dot(h[1])+3*n[1].Dot(h[2]))/10,
		math.Abs(2*n[3].Dot(h[1])+3*n[2].Dot(h[2]))/5,
	)
	tangential := slip / leastSpeed
	squared := [...]float64{
		1,
		(2*n[0].Dot(n[2]) + 3*n[1].Dot(n[1])) / 5,
		(n[0].Dot(n[3]) + 9*n[1].Dot(n[2])) / 10,
		(2*n[3].Dot(n[1]) + 3*n[2].Dot(n[2])) / 5,
	}
	longest := math.Sqrt(slices.Max(squared[:]))
	shortest := math.Sqrt(max(slices.Min(squared[:])-tangential*tangential, 0))
	radial := max(longest-1, 1-shortest)
	return math.Sqrt(tangential*tangential + radial*radial)
}

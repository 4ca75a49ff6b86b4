package bezier

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Closest returns the parameter of the curve's nearest point to p, and the distance.
func (c Curve) Closest(p geom.Point) (t, distance float64) {
	if c.Degree() == 1 && c.Weights == nil {
		return p.NearestOnSegment(c.Start(), c.End())
	}
	var whole buffer
	s := closestSearch{
		curve: c.lift(&whole), target: p.Sub(c.Start()), distance: math.Inf(1),
		size: geom.BoxOf(c.Points...).Diagonal(),
	}
	s.visit(0, 1)
	s.polish()
	return s.t, s.distance
}

type closestSearch struct {
	curve             []geom.Homogeneous
	target            geom.Point
	size, t, distance float64
}

// visit is branch and bound: a part is no nearer than its chord less its flatness.
func (s *closestSearch) visit(from, to float64) {
	var memory buffer
	part := memory.cut(s.curve, from, to)
	a, b, flatness := chordOf(part)
	along, d := s.target.NearestOnSegment(a, b)
	if !(d-flatness < s.distance*(1-1e-7)-1e-14*s.size) {
		return
	}
	guess := from + (to-from)*along
	if hasOneMinimum(part, s.target) && s.settle(part, from, to, guess) {
		return
	}
	s.offer(blossom.Foot(s.curve, s.target, guess, s.settled(), 2))
	switch middle := (from + to) / 2; {
	case to-from <= finest:
	case s.t < middle:
		s.visit(from, middle)
		s.visit(middle, to)
	default:
		s.visit(middle, to)
		s.visit(from, middle)
	}
}

// settled is the square of a step that is only rounding.
func (s *closestSearch) settled() float64 { return 1e-28 * s.size * s.size }

func (s *closestSearch) offer(t, squared float64) {
	if squared < s.distance*s.distance {
		s.t, s.distance = t, math.Sqrt(squared)
	}
}

// settle finds the nearest point of a part that has only one. It fails if its steps leave the part, or do not end.
func (s *closestSearch) settle(part []geom.Homogeneous, from, to, guess float64) bool {
	const (
		mostSteps = 8
		lastStep  = 1e-9 // of the curve's size; it leaves an error in the distance of about its square
	)
	d := len(part) - 1
	if away := part[0].Point().Sub(s.target); away.Dot(part[1].Point().Sub(part[0].Point())) >= 0 {
		s.offer(from, away.Dot(away))
		return true
	}
	if away := part[d].Point().Sub(s.target); away.Dot(part[d].Point().Sub(part[d-1].Point())) <= 0 {
		s.offer(to, away.Dot(away))
		return true
	}
	// The first step is along the tangent, and the others are the secant method's on offset·velocity.
	t, previous, before := guess, 0.0, 0.0
	for k := range mostSteps {
		at, velocity := blossom.Tangent(s.curve, t)
		away := at.Sub(s.target)
		slope, speed := away.Dot(velocity), velocity.Dot(velocity)
		s.offer(t, away.Dot(away))
		if slope*slope <= lastStep*lastStep*s.size*s.size*speed {
			return true
		}
		step := slope / speed
		if k > 0 && slope != before {
			step = slope * (t - previous) / (slope - before)
		}
		previous, before = t, slope
		if t -= step; !(t >= from && t <= to) {
			return false
		}
	}
	return false
}

// hasOneMinimum reports whether the distance from a point to a lifted curve surely falls and then rises. It does if
// the curve heads one way, and the point is nearer to all of it than any centre of curvature is.
func hasOneMinimum(lifted []geom.Homogeneous, p geom.Point) bool {
	const highest = 5
	d := len(lifted) - 1
	if d > highest {
		return false
	}
	var legs [highest]geom.Point
	previous := lifted[0].Point()
	course := lifted[d].Point().Sub(previous).Unit()
	farthest := previous.Sub(p).Dot(previous.Sub(p))
	slowest, isPolynomial := math.Inf(1), true
	for j, h := range lifted[1:] {
		at := h.Point()
		legs[j] = at.Sub(previous)
		farthest = max(farthest, at.Sub(p).Dot(at.Sub(p)))
		slowest = min(slowest, legs[j].Dot(course))
		isPolynomial = isPolynomial && h.W == lifted[0].W
		previous = at
	}
	if !(slowest > 0) {
		return false
	}
	curvature := 0.0
	switch {
	case d == 2:
		// A conic's is w₀w₁w₂·|a×b|·W³ / 2|M|³ for legs a and b, where M mixes w₀w₁a, w₀w₂(a+b)/2 and w₁w₂b.
		u, v, w := lifted[0].W, lifted[1].W, lifted[2].W
		ratio := max(u, v, w) / (slowest * min(u*v, u*w, v*w))
		curvature = u * v * w * legs[0].Cross(legs[1]).Len() * ratio * ratio * ratio / 2
	case isPolynomial: // It is at most |C″| / |C′|².
		for j := range d - 1 {
			curvature = max(curvature, legs[j+1].Dist(legs[j])*float64(d-1)/(float64(d)*slowest*slowest))
		}
	default:
		return false
	}
	return curvature*curvature*farthest < 1
}

// polish finds the zero of offset·velocity by the secant method, since the distance itself is too
// flat at its minimum to give more than half the digits of the parameter.
func (s *closestSearch) polish() {
	slope := func(t float64) (value, distance float64) {
		at, velocity := blossom.Tangent(s.curve, t)
		return at.Sub(s.target).Dot(velocity), at.Dist(s.target)
	}
	previous, t := s.t, s.t+math.Copysign(1e-6, 0.5-s.t)
	before, _ := slope(previous)
	for range 6 {
		now, distance := slope(t)
		if distance <= s.distance*(1+1e-15) && math.Abs(now) < math.Abs(before) {
			s.t, s.distance = t, distance
		}
		if now == before || math.Abs(t-previous) < finest {
			return
		}
		previous, before, t = t, now, blossom.Clamp(t-now*(t-previous)/(now-before), 0, 1)
	}
}

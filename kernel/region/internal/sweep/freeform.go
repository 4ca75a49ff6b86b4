package sweep

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mostHalvings ends the halving of a piece that rounding keeps from any bound.
const mostHalvings = 24

// followFreeForm draws the strip of any piece that is no line or circular arc.
func (s *side) followFreeForm(c bezier.Curve) {
	cubics, deviation := appendCubics(nil, c, s.Accuracy/2, 0)
	for _, cubic := range cubics {
		direction, moved := directionOf(cubic, s.Accuracy/8)
		if direction.Points != nil {
			s.followCubic(cubic, direction, deviation+moved, 0)
		}
	}
}

// directionOf returns a curve of vectors that point where a cubic heads: its derivative, without the roots that handles of
// no length put at its ends. A handle counts as such up to a length, and the second result is how far that moves the cubic.
func directionOf(c bezier.Curve, negligible float64) (direction bezier.Curve, moved float64) {
	first := c.Points[1].Sub(c.Points[0])
	last := c.Points[3].Sub(c.Points[2])
	chord := c.End().Sub(c.Start())
	switch {
	case first.Len() > negligible && last.Len() > negligible:
		return bezier.New(first, c.Points[2].Sub(c.Points[1]), last), 0
	case last.Len() > negligible:
		return bezier.New(chord.Sub(last).Scale(2), last), first.Len()
	case first.Len() > negligible:
		return bezier.New(first, chord.Sub(first).Scale(2)), last.Len()
	case chord.Len() > 0:
		return bezier.New(chord, chord), max(first.Len(), last.Len())
	}
	return bezier.Curve{}, 0
}

// followCubic draws the strip of a cubic that is some distance from the source, or those of its halves. The offset is the
// cubic plus the reach times another cubic, which interpolates the unit normal and its derivative at both ends.
func (s *side) followCubic(c, direction bezier.Curve, deviation float64, halvings int) {
	start := heading{at: c.Start(), direction: direction.Start().Unit()}
	end := heading{at: c.End(), direction: direction.End().Unit()}
	normal := [4]geom.Point{
		start.right(),
		start.right().AddScaled(start.direction, turningRate(direction, 0)/3),
		end.right().AddScaled(end.direction, -turningRate(direction, 1)/3),
		end.right(),
	}
	bound := s.Reach * distanceFromNormal(normal[:], direction.Points)
	isLast := halvings == mostHalvings
	if bound <= s.Accuracy {
		offset := c.Clone()
		for k := range offset.Points {
			offset.Points[k] = offset.Points[k].AddScaled(normal[k], s.Reach)
		}
		if s.followIfPlain(c, start, end, offset, isLast) {
			s.Deviation = max(s.Deviation, deviation+bound)
			return
		}
	}
	if isLast || isSpeck(c, c.Start(), s.Accuracy/16) { // It is a cusp, about which the pen turns as at a round joint.
		return
	}
	firstHalf, secondHalf := c.Split(0.5)
	firstDirection, secondDirection := direction.Split(0.5)
	s.followCubic(firstHalf, firstDirection, deviation, halvings+1)
	s.followCubic(secondHalf, secondDirection, deviation, halvings+1)
}

// turningRate returns how fast the angle of a curve of vectors changes at its start, for side 0, or its end.
func turningRate(direction bezier.Curve, side int) float64 {
	degree := direction.Degree()
	leg := direction.Points[side*(degree-1):]
	v := leg[side]
	return float64(degree) * leg[0].Cross(leg[1]).Z / v.Dot(v)
}

// followIfPlain draws an offset that runs all forwards or all backwards, and reports whether it did.
func (s *side) followIfPlain(c bezier.Curve, start, end heading, offset bezier.Curve, insists bool) bool {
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
	// One centre stands for an arc of the evolute. That is as long as the radius of curvature changes, and turns as the
	// curve does.
	radii := [3]float64{radiusAt(c, 0), radiusAt(c, 0.5), radiusAt(c, 1)}
	change := min(math.Abs(radii[0]-radii[1])+math.Abs(radii[1]-radii[2]), 2*s.Reach)
	if forwards > s.Accuracy || change*start.direction.Dist(end.direction)/4 > s.Accuracy {
		return false
	}
	radius := end.at.Sub(start.at).Dot(end.direction) / start.right().Dot(end.direction)
	if !(radius > 0) {
		radius = 0
	}
	s.followEvolute(start, end, start.at.AddScaled(start.right(), min(radius, s.Reach)), offset)
	return true
}

// radiusAt returns a curve's radius of curvature, which is 0 where it stands still.
func radiusAt(c bezier.Curve, t float64) float64 {
	d := c.Derivatives(t, 2)
	speed := d[1].Len()
	if speed == 0 {
		return 0
	}
	return min(speed*speed/math.Abs(d[1].Unit().Cross(d[2]).Z), geom.MaxCoordinate)
}

// distanceFromNormal bounds how far a polynomial n is from the unit normal of a polynomial direction h, at equal
// parameters. It is +Inf if h turns too far to say.
//
// The part of n along the tangent is b = n·h/|h|, and the part along the normal is √(|n|² − b²). Both n·h and |n|² are
// polynomials, which lie within the range of their Bernstein coefficients.
func distanceFromNormal(n, h []geom.Point) float64 {
	const leastCosine = 0.7
	along := h[0].Unit().Add(h[len(h)-1].Unit()).Unit()
	leastSpeed := math.Inf(1)
	for _, v := range h {
		if !(v.Dot(along) > leastCosine*v.Len()) {
			return math.Inf(1)
		}
		leastSpeed = min(leastSpeed, v.Dot(along))
	}
	var buffer [7]float64
	slip := appendProduct(buffer[:0], len(n), len(h), func(i, j int) float64 { return n[i].Dot(h[j]) })
	tangential := max(slices.Max(slip), -slices.Min(slip)) / leastSpeed
	squared := appendProduct(buffer[:0], len(n), len(n), func(i, j int) float64 { return n[i].Dot(n[j]) })
	longest := math.Sqrt(slices.Max(squared))
	shortest := math.Sqrt(max(slices.Min(squared)-tangential*tangential, 0))
	return math.Hypot(tangential, max(longest-1, 1-shortest))
}

// appendProduct appends the Bernstein coefficients of the product of two polynomials, which have m and n of them.
func appendProduct(dst []float64, m, n int, term func(i, j int) float64) []float64 {
	for k := range m + n - 1 {
		sum := 0.0
		for i := max(0, k-n+1); i <= min(k, m-1); i++ {
			sum += binomial(m-1, i) * binomial(n-1, k-i) * term(i, k-i)
		}
		dst = append(dst, sum/binomial(m+n-2, k))
	}
	return dst
}

func binomial(n, k int) float64 {
	value := 1.0
	for i := range min(k, n-k) {
		value = value * float64(n-i) / float64(i+1)
	}
	return value
}

// appendCubics appends cubics that have a piece's points and derivatives at their ends, and bounds their distance from it.
func appendCubics(cubics []bezier.Curve, c bezier.Curve, accuracy float64, halvings int) (_ []bezier.Curve, deviation float64) {
	if c.Degree() <= 3 && !c.Rational() {
		return append(cubics, bezier.New(c.Points...).Elevate(3)), 0
	}
	start := c.Start()
	cubic := bezier.New(start, start.AddScaled(c.Derivatives(0, 1)[1], 1.0/3), c.End().AddScaled(c.Derivatives(1, 1)[1], -1.0/3), c.End())
	// The difference is Σ wᵢ(Pᵢ − Qⱼ)BᵢBⱼ over the weight function, a rational curve that lies within its control points.
	weight := func(i, _ int) float64 {
		if c.Weights == nil {
			return 1
		}
		return c.Weights[i]
	}
	weights := appendProduct(nil, len(c.Points), 4, weight)
	xs := appendProduct(nil, len(c.Points), 4, func(i, j int) float64 { return weight(i, j) * (c.Points[i].X - cubic.Points[j].X) })
	ys := appendProduct(nil, len(c.Points), 4, func(i, j int) float64 { return weight(i, j) * (c.Points[i].Y - cubic.Points[j].Y) })
	for k, w := range weights {
		deviation = max(deviation, math.Hypot(xs[k], ys[k])/w)
	}
	if deviation <= accuracy || halvings == mostHalvings {
		return append(cubics, cubic), deviation
	}
	first, second := c.Split(0.5)
	cubics, firstDeviation := appendCubics(cubics, first, accuracy, halvings+1)
	cubics, secondDeviation := appendCubics(cubics, second, accuracy, halvings+1)
	return cubics, max(firstDeviation, secondDeviation)
}

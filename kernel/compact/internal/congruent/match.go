package congruent

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// match finds how figure a becomes b.
func match(a, b *figure, slack float64) (Copy, bool) {
	if len(a.points) != len(b.points) || len(a.weights) != len(b.weights) {
		return Copy{}, false
	}
	n := len(a.starts) - 1
	shifts, work := 1, 64*n // comparisons of radii; only a nearly symmetric figure needs many
	if a.closed {
		shifts = n
	}
	const mostFits = 8
	fits := 0
	for shift := 0; shift < shifts && work > 0 && fits < mostFits; shift++ {
		for _, reversed := range [2]bool{false, true} {
			c := Copy{shift: shift, Reversed: reversed}
			if reversed && !a.closed {
				c.shift = n
			}
			agreeing := agreeingJoints(a, b, &c, slack)
			if work -= agreeing; agreeing == n {
				if fits++; fit(a, b, &c, slack) {
					return c, true
				}
			}
		}
	}
	return Copy{}, false
}

// piece returns b's piece that matches a's piece i.
func (c *Copy) piece(b *figure, i int) int {
	if c.Reversed {
		i++
	}
	return c.Joint(i, len(b.starts)-1, b.closed)
}

// agreeingJoints counts how many pieces in a row have the same degree and start equally far from the centre.
func agreeingJoints(a, b *figure, c *Copy, slack float64) int {
	n := len(a.starts) - 1
	for i := range n {
		k := c.piece(b, i)
		sameDegree := a.starts[i+1]-a.starts[i] == b.starts[k+1]-b.starts[k]
		if !sameDegree || !(math.Abs(a.radii[i]-b.radii[c.Joint(i, n, b.closed)]) <= 2*slack) {
			return i
		}
	}
	return n
}

// partner returns the index of b's point that matches a's point j.
func (c *Copy) partner(b *figure, j int) int {
	if c.Reversed {
		j = -j
	}
	j += b.starts[c.shift]
	if period := len(b.points) - 1; j < 0 {
		j += period
	} else if j > period {
		j -= period
	}
	return j
}

// fit sets the motion and the distance. As complex numbers about their centres, the best turn of points
// p onto q is the direction of Σ q·p̄, and with a mirror that of Σ q·p.
func fit(a, b *figure, c *Copy, slack float64) bool {
	about := func(p, center geom.Point) complex128 { return complex(p.X-center.X, p.Y-center.Y) }
	var direct, mirrored complex128
	for j, point := range a.points {
		p, q := about(point, a.center), about(b.points[c.partner(b, j)], b.center)
		direct, mirrored = direct+q*cmplx.Conj(p), mirrored+q*p
	}
	mirror := cmplx.Abs(mirrored) > cmplx.Abs(direct)
	turn := direct / complex(cmplx.Abs(direct), 0)
	if mirror {
		turn = mirrored / complex(cmplx.Abs(mirrored), 0)
	}
	from, to, last := a.center, b.center, len(a.points)-1
	if !a.closed { // other curves may meet its ends
		from, to = a.points[0], b.points[c.partner(b, 0)]
		chord := about(a.points[last], from)
		if mirror {
			chord = cmplx.Conj(chord)
		}
		turn = about(b.points[c.partner(b, last)], to) / chord
	}
	turn = squared(turn)
	c.Scale, c.Motion = cmplx.Abs(turn), motion(turn, mirror, from, to)
	for j, p := range a.points {
		c.Distance = max(c.Distance, c.Motion.Apply(p).Dist(b.points[c.partner(b, j)]))
	}
	const rounding = 1e-14 // of a coordinate, in moving a point and in finding Bézier points
	c.Distance += weightsDistance(a, b, c) + rounding*(from.MaxAbs()+to.MaxAbs()+4*a.radii[0])
	const speck = 200 // a curve far smaller than the slack is not thereby a copy of every other
	return c.Distance <= min(slack, slices.Max(a.radii)/speck)
}

// squared makes a turn that is a right angle but for rounding exactly one, so that level lines stay level.
func squared(turn complex128) complex128 {
	if exact := complex(math.Round(real(turn)), math.Round(imag(turn))); cmplx.Abs(turn-exact) < net.Rounding {
		return exact
	}
	return turn
}

func motion(turn complex128, mirror bool, from, to geom.Point) geom.Transform {
	t := geom.Transform{X: geom.Pt(real(turn), imag(turn)), Y: geom.Pt(-imag(turn), real(turn)), Z: geom.Point{Z: 1}}
	if mirror {
		t.Y = t.Y.Scale(-1)
	}
	t.Origin = to.Sub(t.Apply(from))
	return t
}

// weightsDistance bounds what differing weights do. If each changes by a share of at most η, the shares
// of the control points change by at most 2η/(1 − η) in all.
func weightsDistance(a, b *figure, c *Copy) (distance float64) {
	for i := 0; len(a.weights) > 0 && i < len(a.starts)-1; i++ {
		k := c.piece(b, i)
		own, other := a.weights[a.starts[i]+i:a.starts[i+1]+i+1], b.weights[b.starts[k]+k:]
		change := 0.0
		for j, w := range own {
			if c.Reversed {
				j = len(own) - 1 - j
			}
			change = max(change, math.Abs(other[j]/w-1))
		}
		size := geom.BoxOf(a.points[a.starts[i] : a.starts[i+1]+1]...).Diagonal()
		distance = max(distance, size*2*change/max(1-change, 0))
	}
	return distance
}

// Package symmetry finds the mirrors and rotations of a flat outline, cuts out the one sector that they repeat,
// and repeats the fit of that sector, so that the result has them exactly.
//
// A symmetry moves the plane, and with it moves each point of the outline along the outline. By length, it either
// shifts all points by a whole fraction of a ring, or reverses their order. The shortest shift, here the step, and one
// reversal generate all others. A step is usually a rotation and a reversal a mirror, but a figure of eight has them
// the other way round, and an S is reversed by a half turn. A seam is where two copies of the sector meet.
//
// Points of the plane are complex numbers here.
package symmetry

import (
	"math"
	"math/cmplx"

	"github.com/mdspline/mdspline/kernel/geom"
)

// mostMismatch is how far, in tolerances, an outline may be from its own image. The promise holds from 0.05; the
// rest is for the error of the trace and of the estimate. It is below rules.MayMove, so corners stay near enough.
const mostMismatch = 0.085

// motion is one symmetry.
type motion struct {
	turn     complex128 // about the group's centre
	flips    bool       // y changes its sign before the turn
	reverses bool       // a length along the outline changes its sign before the shift
	shift    float64
}

func (m motion) vector(v complex128) complex128 {
	if m.flips {
		v = cmplx.Conj(v)
	}
	return m.turn * v
}

// length returns where on the outline the image of the point at a length lies.
func (m motion) length(s float64) float64 {
	if m.reverses {
		s = -s
	}
	return s + m.shift
}

// after returns the motion that is first and then m.
func (m motion) after(first motion) motion {
	return motion{m.vector(first.turn), m.flips != first.flips, m.reverses != first.reverses, m.length(first.shift)}
}

func (m motion) inverse() motion {
	if !m.flips {
		m.turn = cmplx.Conj(m.turn)
	}
	if !m.reverses {
		m.shift = -m.shift
	}
	return m
}

// group is the symmetries of an outline.
type group struct {
	center   complex128
	order    int // of the step; 1 if there is none
	winding  int // how many whole turns all steps make together
	step     motion
	reversal motion // the zero value if there is none
}

func (g *group) apply(m motion, p complex128) complex128 { return g.center + m.vector(p-g.center) }

// steps returns the step, taken a number of times.
func (g *group) steps(count int) motion {
	m := motion{shift: float64(count) * g.step.shift}
	if g.step.flips && count%2 != 0 {
		m.turn, m.flips = g.step.turn, true
		return m
	}
	sin, cos := geom.Sincos(2 * math.Pi * float64(count*g.winding%g.order) / float64(g.order))
	m.turn = complex(cos, sin)
	return m
}

// size returns the number of copies of the sector.
func (g *group) size() int {
	if g.reversal.reverses {
		return 2 * g.order
	}
	return g.order
}

// copy returns the motion that makes the kth copy along the outline. The reversal keeps the sector's end in place.
func (g *group) copy(k int) motion {
	switch {
	case !g.reversal.reverses:
		return g.steps(k)
	case k%2 == 0:
		return g.steps(k / 2)
	}
	return g.steps((k - 1) / 2).after(g.reversal)
}

func (g *group) transform(m motion) geom.Transform {
	t := geom.Transform{X: pointOf(m.vector(1)), Y: pointOf(m.vector(1i)), Z: geom.Point{Z: 1}}
	t.Origin = pointOf(g.center - m.vector(g.center))
	return t
}

func complexOf(p geom.Point) complex128 { return complex(p.X, p.Y) }
func pointOf(z complex128) geom.Point   { return geom.Pt(real(z), imag(z)) }

func dot(a, b complex128) float64   { return real(a)*real(b) + imag(a)*imag(b) }
func cross(a, b complex128) float64 { return real(a)*imag(b) - imag(a)*real(b) }
func norm(z complex128) float64     { return math.Sqrt(dot(z, z)) }
func scaled(z complex128, factor float64) complex128 {
	return complex(real(z)*factor, imag(z)*factor)
}
func unit(z complex128) complex128 { return scaled(z, 1/norm(z)) }

package mdpack

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// What a reader works out must be the same on every machine. So it takes only the operations that
// IEEE 754 rounds correctly, and each product is converted, which keeps a compiler from fusing it with a sum.

// beside returns the point to the right of the middle of a chord, by a multiple of half its length.
func beside(from, to geom.Point, multiple float64) geom.Point {
	x, y := float64((to.X-from.X)/2), float64((to.Y-from.Y)/2)
	return geom.Point{X: from.X + x + float64(y*multiple), Y: from.Y + y - float64(x*multiple), Z: from.Z}
}

func halfChord(from, to geom.Point) float64 {
	x, y := (to.X-from.X)/2, (to.Y-from.Y)/2
	return math.Sqrt(float64(x*x) + float64(y*y))
}

// sinCos returns those of half the angle of the shorter arc on a chord. A radius above 0 turns left.
func sinCos(from, to geom.Point, radius float64) (sin, cos float64) {
	sin = halfChord(from, to) / radius
	return sin, math.Sqrt(1 - float64(sin*sin))
}

// arcBetween returns the control point and the conic factor of that arc.
func arcBetween(from, to geom.Point, radius float64) (control geom.Point, factor float64) {
	sin, cos := sinCos(from, to, radius)
	return beside(from, to, sin/cos), cos
}

// arcForm says how a literal segment's numbers are given.
type arcForm uint8

const (
	noArc     arcForm = iota
	oneArc            // by its end and its radius
	shortPair         // with the next, as the two halves of the shorter arc to that one's end
	longPair          // or of the longer arc
	halfPair          // or of a half circle, whose radius has only a sign
)

// middleOf returns the joint of a pair, and its radius.
func middleOf(from, to geom.Point, radius float64, form arcForm) (geom.Point, float64) {
	if form == halfPair {
		return beside(from, to, radius), radius * halfChord(from, to)
	}
	sin, cos := sinCos(from, to, radius)
	if form == shortPair {
		return beside(from, to, sin/(1+cos)), radius
	}
	return beside(from, to, (1+cos)/sin), radius
}

// circle returns three conics that start to the right of the centre. A radius above 0 turns left.
func circle(center geom.Point, radius float64) md.Curve {
	x, y, r := center.X, center.Y, math.Abs(radius)
	rise := float64(radius * math.Sqrt(3))
	return md.Curve{
		Closed: true, Degrees: []int{2, 2, 2}, Shared: []int{1, 1, 1}, Conics: []float64{0.5, 0.5, 0.5},
		Points: []geom.Point{geom.Pt(x+r, y-rise), geom.Pt(x+r, y+rise), geom.Pt(x-float64(2*r), y)},
	}
}

// motion takes the points of earlier segments to those of a copy.
type motion struct {
	moved    bool    // otherwise they stay where they are
	cos, sin float64 // about the point that the copy starts from
	mirrored bool    // in the x axis, before the turn
	rung     int     // to round to, or noRung
}

func (m *motion) apply(p, from, to geom.Point) geom.Point {
	if !m.moved {
		return p
	}
	x, y := p.X-from.X, p.Y-from.Y
	if m.mirrored {
		y = -y
	}
	p = geom.Point{X: to.X + (float64(m.cos*x) - float64(m.sin*y)), Y: to.Y + (float64(m.sin*x) + float64(m.cos*y)), Z: to.Z + (p.Z - from.Z)}
	if m.rung == noRung {
		return p
	}
	s := stepOf(m.rung)
	return geom.Point{X: s.value(s.count(p.X)), Y: s.value(s.count(p.Y)), Z: s.value(s.count(p.Z))}
}

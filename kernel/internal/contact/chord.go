package contact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// chord is a line, seen from above.
type chord [2]geom.Point

func (p part) chord() chord {
	a, b := p.curve.Start(), p.curve.End()
	return chord{geom.Pt(a.X, a.Y), geom.Pt(b.X, b.Y)}
}

func (c chord) at(t float64) geom.Point { return c[0].Lerp(c[1], t) }

// nearest returns the fraction of c that is nearest to d, and their distance.
func (c chord) nearest(d chord) (t, distance float64) {
	u, v, w := c[1].Sub(c[0]), d[1].Sub(d[0]), d[0].Sub(c[0])
	across := u.Cross(v).Z
	distance = math.Inf(1)
	if t = w.Cross(v).Z / across; t >= 0 && t <= 1 { // measured, since all but parallel lines cross at no certain place
		_, distance = c.at(t).NearestOnSegment(d[0], d[1])
	}
	for k := range 2 {
		if _, gap := c[k].NearestOnSegment(d[0], d[1]); gap < distance {
			t, distance = float64(k), gap
		}
		if s, gap := d[k].NearestOnSegment(c[0], c[1]); gap < distance {
			t, distance = s, gap
		}
	}
	return t, distance
}

// clears reports whether all of d lies to one side of c's line, or beyond one of its ends, by more than a distance.
// That settles most pairs, with no root and no division.
func (c chord) clears(d chord, distance float64) bool {
	x, y := c[1].X-c[0].X, c[1].Y-c[0].Y
	squared := x*x + y*y
	least := distance * distance * squared
	areBeyond := func(a, b float64) bool { return a > 0 && b > 0 && a*a > least && b*b > least }
	p, q := d[0].Sub(c[0]), d[1].Sub(c[0])
	left, otherLeft := x*p.Y-y*p.X, x*q.Y-y*q.X
	along, otherAlong := x*p.X+y*p.Y, x*q.X+y*q.Y
	return areBeyond(left, otherLeft) || areBeyond(-left, -otherLeft) ||
		areBeyond(-along, -otherAlong) || areBeyond(along-squared, otherAlong-squared)
}

// leavesStrip returns the fraction, between two others, at which c gets farther than reach from the line of d, or −1.
func (c chord) leavesStrip(d chord, reach, from, to float64) float64 {
	direction := d[1].Sub(d[0]).Unit()
	offset := func(t float64) float64 { return direction.Cross(c.at(t).Sub(d[0])).Z }
	start, end := offset(from), offset(to)
	if share := (math.Copysign(reach, end) - start) / (end - start); share >= 0 && share <= 1 {
		return from + (to-from)*share
	}
	return -1
}

// parts reports whether the ends of d lie on the two sides of c's line, each farther from it than a distance.
func (c chord) parts(d chord, distance float64) bool {
	along := c[1].Sub(c[0])
	first, second := along.Cross(d[0].Sub(c[0])).Z, along.Cross(d[1].Sub(c[0])).Z
	least := distance * distance * along.Dot(along)
	return first*second < 0 && first*first > least && second*second > least
}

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

// clears reports whether all of another part's chord lies to one side of p's, or beyond one of its ends, by more than
// a distance. That settles most pairs, with no root and no division.
func (p *part) clears(other *part, distance float64) bool {
	start, end := &p.curve.Points[0], &p.curve.Points[len(p.curve.Points)-1]
	from, to := &other.curve.Points[0], &other.curve.Points[len(other.curve.Points)-1]
	x, y := end.X-start.X, end.Y-start.Y
	squared := x*x + y*y
	least := distance * distance * squared
	fromX, fromY, toX, toY := from.X-start.X, from.Y-start.Y, to.X-start.X, to.Y-start.Y
	if areBeyond(x*fromY-y*fromX, x*toY-y*toX, least) {
		return true
	}
	along, otherAlong := x*fromX+y*fromY, x*toX+y*toY
	if along > squared {
		return areBeyond(along-squared, otherAlong-squared, least)
	}
	return along < 0 && areBeyond(along, otherAlong, least)
}

// areBeyond reports whether two numbers have one sign, and squares above a limit.
func areBeyond(a, b, least float64) bool { return (a > 0) == (b > 0) && a*a > least && b*b > least }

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

// parts reports whether the ends of another part lie on the two sides of p's chord, each farther from it than a distance.
func (p *part) parts(other *part, distance float64) bool {
	start, end := &p.curve.Points[0], &p.curve.Points[len(p.curve.Points)-1]
	from, to := &other.curve.Points[0], &other.curve.Points[len(other.curve.Points)-1]
	x, y := end.X-start.X, end.Y-start.Y
	first, second := x*(from.Y-start.Y)-y*(from.X-start.X), x*(to.Y-start.Y)-y*(to.X-start.X)
	return areBeyond(first, -second, distance*distance*(x*x+y*y))
}

// Gap returns the distance between two line segments in the plane z = 0.
func Gap(first, second [2]geom.Point) float64 {
	_, distance := chord(first).nearest(second)
	return distance
}

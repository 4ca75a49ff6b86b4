package arcs

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// fitCircle returns the arc nearest to the points that starts and ends on them, or a whole circle,
// and the points' greatest distance from it; NaN if they are in line.
func fitCircle(points []geom.Point, whole bool) (arc bezier.Arc, off float64) {
	var mean, normal geom.Point
	first, last := points[0], points[len(points)-1]
	for i, p := range points[1:] {
		mean, normal = mean.Add(p.Sub(first)), normal.Add(points[i].Sub(first).Cross(p.Sub(first)))
	}
	mean, normal = first.AddScaled(mean, 1/float64(len(points))), normal.Unit()
	x := normal.Cross(first.Sub(mean)).Unit()
	y := normal.Cross(x)
	// |p|² = 2·p·centre + constant is linear, and about the mean the constant drops out.
	var xx, xy, yy, xr, yr float64
	for _, p := range points {
		u, v := p.Sub(mean).Dot(x), p.Sub(mean).Dot(y)
		r := (u*u + v*v) / 2
		xx, xy, yy, xr, yr = xx+u*u, xy+u*v, yy+v*v, xr+u*r, yr+v*r
	}
	determinant := xx*yy - xy*xy
	center := mean.AddScaled(x, (xr*yy-yr*xy)/determinant).AddScaled(y, (yr*xx-xr*xy)/determinant)
	radius := 0.0
	if whole {
		for _, p := range points {
			radius += p.Dist(center) / float64(len(points))
		}
	} else {
		chord := last.Sub(first).Unit()
		center = center.AddScaled(chord, first.Lerp(last, 0.5).Sub(center).Dot(chord))
		radius = first.Dist(center)
	}
	u := first.Sub(center)
	if whole {
		u = u.AddScaled(normal, -u.Dot(normal)).Unit().Scale(radius)
	}
	arc = bezier.Arc{Center: center, U: u, V: normal.Cross(u).Unit().Scale(radius), Sweep: 2 * math.Pi}
	if !whole {
		arc.Sweep = angleOn(arc, last, math.Pi)
	}
	for _, p := range points {
		d := p.Sub(center)
		off = max(off, math.Abs(d.Len()-radius), math.Abs(d.Dot(normal)))
	}
	if !(arc.Sweep > 1e-6 && radius > 0) {
		return arc, math.NaN()
	}
	return arc, off
}

// angleOn returns the angle of p on a circle, within half a turn of near.
func angleOn(circle bezier.Arc, p geom.Point, near float64) float64 {
	d := p.Sub(circle.Center)
	return near + math.Remainder(math.Atan2(d.Dot(circle.V), d.Dot(circle.U))-near, 2*math.Pi)
}

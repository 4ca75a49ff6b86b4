package sample

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Outline returns a walk of about unit steps, made of what breaks fitters: lines, arcs from nearly
// straight to nearly whole, cusps, loops, folds, slivers, repeated points, handles of no length,
// facets and noise, joined smoothly, nearly smoothly or at corners.
func (r Rand) Outline(steps int) md.Curve {
	w := walker{Rand: r, heading: r.Between(0, 7)}
	w.MoveTo(geom.Point{})
	for range steps {
		w.heading += [...]float64{0, 0, 0, 1e-5, 0.01, r.Between(-0.5, 0.5), r.Between(-3, 3), math.Pi / 2, math.Pi}[r.IntN(9)]
		w.step(math.Pow(10, r.Between(-2.5, 0.5)))
	}
	closed := r.Chance(2)
	if closed {
		w.LineTo(geom.Point{})
	}
	return w.Builder.Curve(closed)
}

type walker struct {
	Rand
	md.Builder
	heading float64
}

// local returns the point that far ahead of the current one, and that far to its left.
func (w *walker) local(ahead, left float64) geom.Point {
	sin, cos := math.Sincos(w.heading)
	return w.Builder.Points()[len(w.Builder.Points())-1].Add(geom.Pt(ahead*cos-left*sin, ahead*sin+left*cos))
}

func (w *walker) step(size float64) {
	here, sweep := w.local(0, 0), math.Pow(10, w.Between(-3, 0.78))
	side := math.Copysign(size, w.NormFloat64())
	arc := bezier.Arc{Center: w.local(0, side), U: here.Sub(w.local(0, side)), V: w.local(size, 0).Sub(here), Sweep: sweep}
	switch w.IntN(10) {
	case 0, 1:
		w.LineTo(w.local(size, 0))
	case 2, 3:
		w.ArcTo(arc, arc.At(sweep))
		w.heading += math.Copysign(sweep, side)
	case 4:
		for k, n := 1, 3+w.IntN(60); k <= n; k++ {
			w.LineTo(arc.At(sweep * float64(k) / float64(n)))
		}
		w.heading += math.Copysign(sweep, side)
	case 5:
		for range 20 {
			w.LineTo(w.local(size/20, size/50*w.NormFloat64()))
		}
	case 6:
		w.LineTo(here)
		w.BezierTo(here, w.local(size, side/3), w.local(size, side/3))
	case 7:
		reach := [...]float64{1, 2}[w.IntN(2)] // a cusp, or a loop
		w.BezierTo(w.local(reach*size, side), w.local((1-reach)*size, side), w.local(size, 0))
	default:
		points := []geom.Point{w.local(size*w.Between(0.1, 1), 0)}
		for k := range 1 + w.IntN(4) {
			points = append(points, w.local(size*(float64(k)+w.Between(0.5, 1.5)), side*w.Float64()))
		}
		w.BezierTo(points...)
		last := points[len(points)-1].Sub(points[len(points)-2])
		w.heading = math.Atan2(last.Y, last.X)
	}
}

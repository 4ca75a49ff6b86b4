package sample

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Plate returns a 100 × 50 plate with fillets of radius 10.
func Plate() md.Curve {
	w := math.Sqrt(0.5)
	return md.Curve{
		Closed: true, Degrees: []int{1, 2, 1, 2, 1, 2, 1, 2}, Intervals: []float64{80, 20, 30, 20, 80, 20, 30, 20},
		Shared: []int{1, 1, 1, 1, 1, 1, 1, 1}, Conics: []float64{1, w, 1, w, 1, w, 1, w},
		Points: []geom.Point{{}, {X: 100}, {X: 100, Y: 50}, {Y: 50}},
	}
}

// Circle returns a counter-clockwise circle.
func Circle(center geom.Point, radius float64) md.Curve {
	arc := bezier.Arc{Center: center, U: geom.Pt(radius, 0), V: geom.Pt(0, radius), Sweep: 2 * math.Pi}
	var b md.Builder
	b.MoveTo(arc.At(0))
	b.ArcTo(arc, arc.At(0))
	return b.Curve(true)
}

// Polyline returns the polyline through the points.
func Polyline(closed bool, points ...geom.Point) md.Curve {
	var b md.Builder
	b.MoveTo(points[0])
	for _, p := range points[1:] {
		b.LineTo(p)
	}
	if closed {
		b.LineTo(points[0])
	}
	return b.Curve(closed)
}

// Polar returns the closed polygon with n vertices at the radius for each angle.
func Polar(n int, radius func(angle float64) float64) md.Curve {
	points := make([]geom.Point, n)
	for i := range points {
		angle := 2 * math.Pi * float64(i) / float64(n)
		sin, cos := math.Sincos(angle)
		points[i] = geom.Pt(cos, sin).Scale(radius(angle))
	}
	return Polyline(true, points...)
}

package pathdata

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Ellipse draws an ellipse, starting at its rightmost point.
func (p *Pen) Ellipse(center, radii geom.Point) {
	arc := bezier.Arc{Center: center, U: geom.Pt(radii.X, 0), V: geom.Pt(0, radii.Y), Sweep: 2 * math.Pi}
	p.MoveTo(arc.At(0))
	p.builder.ArcTo(arc, p.start)
	p.close()
}

// Rectangle draws a rectangle, whose corners are rounded if the radii are above 0.
func (p *Pen) Rectangle(corner, size, radii geom.Point) {
	corners := [4]geom.Point{corner.Add(geom.Pt(size.X, 0)), corner.Add(size), corner.Add(geom.Pt(0, size.Y)), corner}
	legs := [5]geom.Point{{X: radii.X}, {Y: radii.Y}, {X: -radii.X}, {Y: -radii.Y}, {X: radii.X}}
	p.MoveTo(corner.Add(legs[0]))
	for i, c := range corners {
		if side := [2]float64{size.X, size.Y}[i%2]; 2*legs[i].Len() < side {
			p.LineTo(c.Sub(legs[i]))
		}
		if radii.X > 0 {
			p.at = c.Add(legs[i+1])
			p.builder.ConicTo(c, p.at, math.Sqrt2/2)
		}
	}
	p.close()
}

package bezier

import "github.com/mdspline/mdspline/kernel/geom"

// Winding returns how often a closed path goes counter-clockwise round q, seen from +z. The point is inside by the
// nonzero rule if that is not 0, and by the even-odd rule if it is odd. A point on the path may count as on either side.
// For an open path it returns that path's share, as geom.Point.Winding does for an edge.
func (p Path) Winding(q geom.Point) (winding int) {
	for _, piece := range p.Pieces {
		winding += piece.winding(q, 0)
	}
	return winding
}

// winding halves a curve until q is outside the box round its control points, where its chord can stand for it.
func (c Curve) winding(q geom.Point, halvings int) int {
	const mostHalvings = 48 // a part is then as small as the rounding of its coordinates
	box := geom.BoxOf(c.Points...)
	holdsPoint := box.Min.X <= q.X && q.X <= box.Max.X && box.Min.Y <= q.Y && q.Y < box.Max.Y
	if !holdsPoint || c.Degree() == 1 || halvings == mostHalvings {
		return q.Winding(c.Start(), c.End())
	}
	before, after := c.Split(0.5)
	return before.winding(q, halvings+1) + after.winding(q, halvings+1)
}

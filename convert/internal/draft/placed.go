package draft

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// CountPlaced returns how many placements of spaces with shapes are seen, and how many curves and points they draw.
func (d *Draft) CountPlaced() (placements int, curves, points float64) {
	for p := range d.Destination.Placements() {
		s := d.Spaces[p.Space]
		if p.Unseen || s.Len() == 0 {
			continue
		}
		placements++
		for _, c := range s.All {
			curves++
			points += float64(len(c.Points))
		}
	}
	return placements, curves, points
}

// Placed returns a curve under a transform. It makes no copy for the identity.
func Placed(c *md.Curve, t *geom.Transform) *md.Curve {
	if *t == geom.Identity() {
		return c
	}
	return new(c.Transform(*t))
}

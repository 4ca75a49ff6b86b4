package edge

import (
	"image"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/mosaic"
)

// meeting is the normal equations for the point that is nearest to some rays.
type meeting struct {
	xx, xy, yy float64
	right      geom.Point
}

func (m *meeting) add(at, normal geom.Point, weight float64) {
	m.xx += weight * normal.X * normal.X
	m.xy += weight * normal.X * normal.Y
	m.yy += weight * normal.Y * normal.Y
	m.right = m.right.AddScaled(normal, weight*normal.Dot(at))
}

// junctions returns, for each corner of a pixel at which borders end, where their edges meet.
func (t *Tracer) junctions(borders []mosaic.Border, courses []*course) map[image.Point]geom.Point {
	const (
		prior    = 0.04 // the weight of the pixel's corner, against that of a long side
		farthest = 1.5  // pixels from it
	)
	meetings := map[image.Point]*meeting{}
	for i, b := range borders {
		for side := 0; side < 2 && !b.IsRing; side++ {
			corner := b.Corners[side*(len(b.Corners)-1)]
			if meetings[corner] == nil {
				meetings[corner] = &meeting{xx: prior, yy: prior}
			}
			if r, ok := courses[i].arriving(side); ok {
				meetings[corner].add(r.at.Sub(pointOf(corner)), r.direction.Left(), float64(min(r.places, longestSide))/longestSide)
			}
		}
	}
	junctions := make(map[image.Point]geom.Point, len(meetings))
	for corner, m := range meetings {
		// One on the image's frame stays on it.
		slidesX, slidesY := corner.X > 0 && corner.X < t.Size.X, corner.Y > 0 && corner.Y < t.Size.Y
		var shift geom.Point
		switch {
		case slidesX && slidesY:
			determinant := m.xx*m.yy - m.xy*m.xy
			shift = geom.Pt(m.yy*m.right.X-m.xy*m.right.Y, m.xx*m.right.Y-m.xy*m.right.X).Scale(1 / determinant)
		case slidesX:
			shift.X = m.right.X / m.xx
		case slidesY:
			shift.Y = m.right.Y / m.yy
		}
		junctions[corner] = t.withinFrame(pointOf(corner).AddScaled(shift, min(farthest/shift.Len(), 1)))
	}
	return junctions
}

// arriving returns the ray at the start of an open course, for side 0, or at its end. The frame's course is nil, and has none.
func (c *course) arriving(side int) (ray, bool) {
	if c == nil {
		return ray{}, false
	}
	r := c.runs[side*(len(c.runs)-1)]
	if r.isStraight && r.line.places > 0 {
		return r.line, true
	}
	count := r.to - r.from + 1
	skipped := min(count/4, 1)
	if side == 0 {
		return c.side(r.from+skipped, 1, count-skipped)
	}
	return c.side(r.to-skipped, -1, count-skipped)
}

package region

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// contour is a ring, measured.
type contour struct {
	Ring
	box  geom.Box
	area float64
	hole bool
}

// nested turns each ring so that outlines run counter-clockwise and the holes in them clockwise, and
// drops rings that were drawn twice, which would otherwise cancel.
func nested(rings []Ring) (result []Ring) {
	contours := make([]contour, len(rings))
	for i, ring := range rings {
		c := contour{Ring: ring, box: geom.EmptyBox()}
		for j, p := range ring {
			c.box.Include(geom.Pt(float64(p.X), float64(p.Y)))
			c.area += float64(cross(ring[0], p, ring[(j+1)%len(ring)])) / 2
		}
		if c.area < 0 {
			c.Ring, c.area = slices.Clone(ring), -c.area
			slices.Reverse(c.Ring)
		}
		contours[i] = c
	}
	slices.SortStableFunc(contours, func(a, b contour) int { return cmp.Compare(b.area, a.area) })
	// A ring can lie only in one whose box covers its own middle, so a coarse grid finds the candidates.
	all := geom.EmptyBox()
	for _, c := range contours {
		all = all.Union(c.box)
	}
	side := all.Diagonal()/math.Sqrt(float64(len(contours)+1)) + 1
	cellOf := func(p geom.Point) Point {
		return Point{int64((p.X - all.Min.X) / side), int64((p.Y - all.Min.Y) / side)}
	}
	cells := map[Point][]*contour{}
	for i := range contours {
		c := &contours[i]
		if len(c.Ring) < 3 || !c.place(cells[cellOf(c.box.Center())]) {
			continue
		}
		for low, high := cellOf(c.box.Min), cellOf(c.box.Max); low.X <= high.X; low.X++ {
			for y := low.Y; y <= high.Y; y++ {
				cells[Point{low.X, y}] = append(cells[Point{low.X, y}], c)
			}
		}
		ring := slices.Clone(c.Ring)
		if c.hole {
			slices.Reverse(ring)
		}
		result = append(result, ring)
	}
	return result
}

// place makes c the opposite of the smallest of the larger rings that holds it. It reports false if that is c's double.
func (c *contour) place(larger []*contour) bool {
	slack := 2 + 1e-3*c.box.Diagonal()
	for _, other := range slices.Backward(larger) {
		if other.box.Dist(c.box.Min) > slack || other.box.Dist(c.box.Max) > slack {
			continue
		}
		if other.box.Min.Dist(c.box.Min)+other.box.Max.Dist(c.box.Max) <= slack && other.area-c.area <= slack*c.box.Diagonal() && other.follows(c.Ring, slack) {
			return false
		}
		if other.holds(c.Ring) {
			c.hole = !other.hole
			break
		}
	}
	return true
}

const probes = 16

func (c *contour) follows(ring Ring, slack float64) bool {
	float := func(p Point) geom.Point { return geom.Pt(float64(p.X), float64(p.Y)) }
	for k := range probes {
		p, nearest := float(ring[k*len(ring)/probes]), math.Inf(1)
		for j, a := range c.Ring {
			_, d := p.NearestOnSegment(float(a), float(c.Ring[(j+1)%len(c.Ring)]))
			nearest = min(nearest, d)
		}
		if nearest > slack {
			return false
		}
	}
	return true
}

// holds goes by most of a few vertices, since a hole may touch its outline.
func (c *contour) holds(ring Ring) bool {
	votes := 0
	for k := range probes {
		p, inside, on := ring[k*len(ring)/probes], false, false
		for j, a := range c.Ring {
			b := c.Ring[(j+1)%len(c.Ring)]
			if p.Y < min(a.Y, b.Y) || p.Y > max(a.Y, b.Y) {
				continue
			}
			side := cross(a, b, p)
			on = on || side == 0 && p.X >= min(a.X, b.X) && p.X <= max(a.X, b.X)
			if (a.Y > p.Y) != (b.Y > p.Y) && (side > 0) == (b.Y > a.Y) {
				inside = !inside
			}
		}
		if !on && inside {
			votes++
		} else if !on {
			votes -= 2
		}
	}
	return votes > 0
}

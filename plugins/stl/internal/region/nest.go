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
			c.box.Include(p.float())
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
	for k := range probes {
		p, nearest := ring[k*len(ring)/probes].float(), math.Inf(1)
		for j, a := range c.Ring {
			_, d := p.NearestOnSegment(a.float(), c.Ring[(j+1)%len(c.Ring)].float())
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
		switch inside, onBoundary := c.locate(ring[k*len(ring)/probes]); {
		case onBoundary:
		case inside:
			votes++
		default:
			votes -= 2
		}
	}
	return votes > 0
}

// locate says where a point lies to the ring, by the even-odd rule.
func (c *contour) locate(p Point) (inside, onBoundary bool) {
	winding := 0
	for j, a := range c.Ring {
		b := c.Ring[(j+1)%len(c.Ring)]
		if p.Y < min(a.Y, b.Y) || p.Y > max(a.Y, b.Y) {
			continue
		}
		if cross(a, b, p) == 0 && p.X >= min(a.X, b.X) && p.X <= max(a.X, b.X) {
			return false, true
		}
		winding += p.float().Winding(a.float(), b.float())
	}
	return winding%2 != 0, false
}

package draw

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// slab hands out short slices from long ones, which saves the allocator's time and its rounding of sizes.
type slab[T any] []T

// copyOf returns a copy of some values. It has no spare capacity, so appending to it cannot overwrite its neighbour.
func (s *slab[T]) copyOf(values []T) []T {
	const length, longestShare = 1024, 16
	if values == nil || len(values) > longestShare {
		return slices.Clone(values)
	}
	if cap(*s)-len(*s) < len(values) {
		*s = slices.Grow([]T(nil), length)
	}
	start := len(*s)
	*s = append(*s, values...)
	return slices.Clip((*s)[start:])
}

// copier makes the copies of a block's curves, of which there may be millions.
type copier struct {
	curves   slab[md.Curve]
	points   slab[geom.Point]
	integers slab[int]
	numbers  slab[float64]
}

func (p *copier) transformed(curves []md.Curve, t *geom.Transform) []md.Curve {
	copies := p.curves.copyOf(curves)
	for i := range copies {
		c := &copies[i]
		c.Degrees = p.integers.copyOf(c.Degrees)
		c.Shared = p.integers.copyOf(c.Shared)
		c.Points = p.points.copyOf(c.Points)
		c.Intervals = p.numbers.copyOf(c.Intervals)
		c.Weights = p.numbers.copyOf(c.Weights)
		c.Conics = p.numbers.copyOf(c.Conics)
		for j, q := range c.Points {
			c.Points[j] = t.Apply(q)
		}
	}
	return copies
}

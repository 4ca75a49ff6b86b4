package network

import (
	"iter"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Chains yields each chain of open curves whose ends meet, and whether it is closed. Its legs name the
// curves by index; it runs the way of its earliest, and is valid until the next. Only curves of one family
// are chained. The gaps are tried in turn, so that near ends find each other first; after them,
// closing is tried, and kept only where it closes an outline. A closed chain passes no point twice.
func Chains(curves []*md.Curve, family func(curve int) int, gaps []float64, closing float64) iter.Seq2[[]Leg, bool] {
	return func(yield func([]Leg, bool) bool) {
		c := &chainer{curves: curves, family: family, partner: slices.Repeat([]int32{-1}, 2*len(curves))}
		for i := range c.scratch {
			c.scratch[i] = make([]int32, len(c.partner))
		}
		for i, gap := range gaps {
			c.pair(gap, i == 0)
		}
		if closing > 0 && slices.Contains(c.partner, -1) {
			c.closeOutlines(closing)
		}
		c.each(yield)
	}
}

// chainer pairs the ends of open curves. Those of curve i are numbered 2i and 2i+1.
type chainer struct {
	curves  []*md.Curve
	family  func(curve int) int
	partner []int32    // of each end, or −1
	scratch [3][]int32 // as long as partner; each pass reuses them, since there may be millions of ends
}

func filled(list []int32, value int32) []int32 {
	for i := range list {
		list[i] = value
	}
	return list
}

func (c *chainer) point(end int32) geom.Point {
	points := c.curves[end/2].Points
	return points[int(end%2)*(len(points)-1)]
}

// inwards returns the direction from an end into its curve.
func (c *chainer) inwards(end int32) geom.Point {
	points := c.curves[end/2].Points
	if end%2 == 0 {
		start, _ := bezier.Curve{Points: points[:min(len(points), 4)]}.Tangents()
		return start
	}
	_, stop := bezier.Curve{Points: points[max(len(points)-4, 0):]}.Tangents()
	return stop.Scale(-1)
}

func (c *chainer) isStraight(end int32) bool {
	degrees := c.curves[end/2].Degrees
	return degrees[int(end%2)*(len(degrees)-1)] == 1
}

func (c *chainer) each(yield func([]Leg, bool) bool) {
	taken := make([]bool, len(c.curves))
	var chain []Leg
	for i := range int32(len(c.curves)) {
		if taken[i] || c.partner[2*i] < 0 && c.partner[2*i+1] < 0 {
			continue
		}
		first, closed := 2*i, false
		for c.partner[first] >= 0 && !closed {
			first = c.partner[first] ^ 1
			closed = first == 2*i
		}
		chain = chain[:0]
		for at := first; at >= 0 && !taken[at/2]; at = c.partner[at^1] {
			taken[at/2], chain = true, append(chain, Leg{int(at / 2), at%2 == 1})
		}
		if !yield(chain, closed) {
			return
		}
	}
}

func (c *chainer) closeOutlines(gap float64) {
	before := slices.Clone(c.partner)
	c.pair(gap, false)
	c.each(func(chain []Leg, closed bool) bool {
		for _, leg := range chain {
			if i := 2 * leg.Stretch; !closed {
				copy(c.partner[i:i+2], before[i:])
			}
		}
		return true
	})
}

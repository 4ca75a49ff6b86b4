package network

import (
	"iter"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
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
		c := &chainer{curves: curves, family: family, partner: fill(make([]int32, 2*len(curves)), none)}
		for i := range c.scratch {
			c.scratch[i] = make([]int32, len(c.partner))
		}
		widest := 0.0 // gap that was tried after the first
		for i, gap := range gaps {
			c.pair(gap, i == 0)
			if i > 0 {
				widest = gap
			}
		}
		if closing > 0 && slices.Contains(c.partner, none) {
			c.closeOutlines(closing)
			widest = max(widest, closing)
		}
		if widest > 0 && len(gaps) > 0 {
			c.splitAtLooseNodes(gaps[0], widest)
		}
		c.each(yield)
	}
}

// chainer pairs the ends of open curves. The start of curve i is numbered 2i and its end 2i+1, so that an end
// also names the half-edge that enters the curve there. An end without a partner is free.
type chainer struct {
	curves  []*md.Curve
	family  func(curve int) int
	partner []int32    // for each end, the end that it is joined to, or none
	scratch [3][]int32 // as long as partner; each pass reuses them, since there may be millions of ends
}

func curveOf(end int32) int32  { return end / 2 }
func sideOf(end int32) int     { return int(end % 2) }
func otherEnd(end int32) int32 { return end ^ 1 }

func (c *chainer) isFree(end int32) bool { return c.partner[end] == none }

func (c *chainer) link(a, b int32) {
	c.partner[a] = b
	c.partner[b] = a
}

func (c *chainer) point(end int32) geom.Point {
	return net.End(c.curves[curveOf(end)].Points, sideOf(end))
}

// inwards returns the unit tangent from an end into its curve.
func (c *chainer) inwards(end int32) geom.Point {
	const looked = 4 // control points, since the first few may coincide
	points := c.curves[curveOf(end)].Points
	if sideOf(end) == 0 {
		start, _ := bezier.Curve{Points: points[:min(len(points), looked)]}.Tangents()
		return start
	}
	_, stop := bezier.Curve{Points: points[max(len(points)-looked, 0):]}.Tangents()
	return stop.Scale(-1)
}

// isStraight reports whether the segment at an end is a line.
func (c *chainer) isStraight(end int32) bool {
	degrees := c.curves[curveOf(end)].Degrees
	return degrees[sideOf(end)*(len(degrees)-1)] == 1
}

// each yields the chains that the present pairs make.
func (c *chainer) each(yield func([]Leg, bool) bool) {
	taken := make([]bool, len(c.curves))
	var chain []Leg
	for curve := range int32(len(c.curves)) {
		start := 2 * curve
		if taken[curve] || c.isFree(start) && c.isFree(otherEnd(start)) {
			continue
		}
		first, closed := c.firstOfChain(start)
		chain = chain[:0]
		for entry := first; entry != none && !taken[curveOf(entry)]; entry = c.partner[otherEnd(entry)] {
			taken[curveOf(entry)] = true
			chain = append(chain, Leg{Stretch: int(curveOf(entry)), Reversed: sideOf(entry) == 1})
		}
		if !yield(chain, closed) {
			return
		}
	}
}

// firstOfChain walks backwards from an end until it comes to a free one, or round to where it began.
func (c *chainer) firstOfChain(start int32) (first int32, closed bool) {
	first = start
	for !c.isFree(first) && !closed {
		first = otherEnd(c.partner[first])
		closed = first == start
	}
	return first, closed
}

// closeOutlines pairs ends across a gap, and takes the new pairs back in each chain that stays open.
func (c *chainer) closeOutlines(gap float64) {
	before := slices.Clone(c.partner)
	c.pair(gap, false)
	for chain, closed := range c.each {
		if closed {
			continue
		}
		for _, leg := range chain {
			start := 2 * leg.Stretch
			copy(c.partner[start:start+2], before[start:])
		}
	}
}

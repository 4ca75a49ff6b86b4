package region

import (
	"cmp"
	"math/big"
	"slices"
)

// snap returns the segments in pieces that meet only at their ends, or coincide. It is Hobby's snap
// rounding: the cells that hold an end or a crossing are hot, and each segment is bent through the
// middle of every hot cell that it passes. That makes no new crossings.
func snap(segments []segment) (pieces []segment) {
	s := snapper{segments: slices.DeleteFunc(segments, func(s segment) bool { return s.a == s.b })}
	s.stops = make([][]Point, len(s.segments))
	all, whole := make([]int32, len(s.segments)), block{Point{Reach, Reach}, Point{-Reach, -Reach}}
	for i, g := range s.segments {
		all[i] = int32(i)
		whole.low = Point{min(whole.low.X, g.a.X, g.b.X), min(whole.low.Y, g.a.Y, g.b.Y)}
		whole.high = Point{max(whole.high.X, g.a.X, g.b.X), max(whole.high.Y, g.a.Y, g.b.Y)}
	}
	s.divide(whole, all)
	for i, g := range s.segments {
		along := func(p Point) int64 { return (p.X-g.a.X)*(g.b.X-g.a.X) + (p.Y-g.a.Y)*(g.b.Y-g.a.Y) }
		slices.SortFunc(s.stops[i], func(p, q Point) int { return cmp.Compare(along(p), along(q)) })
		for k, p := range s.stops[i][1:] {
			pieces = append(pieces, segment{s.stops[i][k], p})
		}
	}
	return pieces
}

type snapper struct {
	segments []segment
	stops    [][]Point
}

// block is the cells from low to high. Cell (x, y) runs from x − ½ up to but not including x + ½, and likewise in y.
type block struct{ low, high Point }

func (b block) holds(p Point) bool {
	return p.X >= b.low.X && p.X <= b.high.X && p.Y >= b.low.Y && p.Y <= b.high.Y
}

// meets reports whether a segment passes through the block.
func (b block) meets(s segment) bool {
	if max(s.a.X, s.b.X) < b.low.X || min(s.a.X, s.b.X) > b.high.X || max(s.a.Y, s.b.Y) < b.low.Y || min(s.a.Y, s.b.Y) > b.high.Y {
		return false
	}
	if s.a.X > s.b.X {
		s.a, s.b = s.b, s.a
	}
	dx, dy := s.b.X-s.a.X, s.b.Y-s.a.Y
	side := cross(s.a, s.b, b.low) + cross(s.a, s.b, b.high) // twice that of the block's middle
	reach := dx*(b.high.Y-b.low.Y+1) + max(dy, -dy)*(b.high.X-b.low.X+1)
	// Of the corners, only the lower left belongs to the block.
	return max(side, -side) < reach || side == reach && dy < 0
}

// divide halves a block for as long as that separates its segments.
func (s *snapper) divide(b block, members []int32) {
	const few = 24
	wide := b.high.X-b.low.X > b.high.Y-b.low.Y
	for _, inX := range [2]bool{wide, !wide} {
		halves := [2]block{b, b}
		if inX {
			halves[0].high.X = (b.low.X + b.high.X) >> 1
			halves[1].low.X = halves[0].high.X + 1
		} else {
			halves[0].high.Y = (b.low.Y + b.high.Y) >> 1
			halves[1].low.Y = halves[0].high.Y + 1
		}
		if len(members) <= few || halves[0] == b {
			continue
		}
		var parts [2][]int32
		for _, i := range members {
			for h, half := range halves {
				if half.meets(s.segments[i]) {
					parts[h] = append(parts[h], i)
				}
			}
		}
		if 10*(len(parts[0])+len(parts[1])) <= 18*len(members) {
			s.divide(halves[0], parts[0])
			s.divide(halves[1], parts[1])
			return
		}
	}
	s.settle(b, members)
}

func (s *snapper) settle(b block, members []int32) {
	var hot []Point
	for k, i := range members {
		g := s.segments[i]
		hot = append(hot, g.a, g.b)
		for _, j := range members[:k] {
			if p, ok := crossing(g, s.segments[j]); ok && b.holds(p) {
				hot = append(hot, p)
			}
		}
	}
	hot = slices.DeleteFunc(hot, func(p Point) bool { return !b.holds(p) })
	slices.SortFunc(hot, func(p, q Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	for _, p := range slices.Compact(hot) {
		for _, i := range members {
			if (block{p, p}).meets(s.segments[i]) {
				s.stops[i] = append(s.stops[i], p)
			}
		}
	}
}

// crossing returns the cell in which two segments cross, other than at an end.
func crossing(s, t segment) (Point, bool) {
	opposite := func(a, b int64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }
	before, after := cross(t.a, t.b, s.a), cross(t.a, t.b, s.b)
	if !opposite(before, after) || !opposite(cross(s.a, s.b, t.a), cross(s.a, s.b, t.b)) {
		return Point{}, false
	}
	part, whole := max(before, -before), max(before-after, after-before)
	round := func(from, to int64) int64 { // from + ⌊(to − from)·part/whole + ½⌋, beyond 64 bits
		n := big.NewInt(2 * (to - from))
		n.Mul(n, big.NewInt(part)).Add(n, big.NewInt(whole))
		return from + n.Div(n, big.NewInt(2*whole)).Int64()
	}
	return Point{round(s.a.X, s.b.X), round(s.a.Y, s.b.Y)}, true
}

package overlay

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/memory"
)

// stop says that a segment is bent through a vertex.
type stop struct{ segment, vertex int32 }

// snapper does Hobby's snap rounding: the cells that hold an end or a crossing are hot, and each segment is bent through
// the middle of every hot cell that it passes. That makes no new crossings.
type snapper struct {
	ctx      context.Context
	segments []segment
	vertices []Point // the hot cells
	stops    []stop

	members       []int32 // a stack of the lists of segments in the blocks being divided
	hot           []Point
	crossingsLeft int
	nextCheck     int // the number of vertices and stops at which to ask about memory
}

// snap returns the vertices and, for each segment, those that it passes from its start to its end.
func snap(ctx context.Context, segments []segment, mostCrossings int) ([]Point, lists[int32], error) {
	const firstCheck = 1 << 18
	s := snapper{ctx: ctx, segments: segments, crossingsLeft: mostCrossings, nextCheck: firstCheck}
	s.vertices = make([]Point, 0, len(segments))
	s.stops = make([]stop, 0, 3*len(segments))
	s.members = make([]int32, len(segments), 4*len(segments))
	whole := block{Point{Reach, Reach}, Point{-Reach, -Reach}}
	for i, g := range segments {
		s.members[i] = int32(i)
		whole.low = Point{min(whole.low.X, g.a.X), min(whole.low.Y, g.a.Y, g.b.Y)}
		whole.high = Point{max(whole.high.X, g.b.X), max(whole.high.Y, g.a.Y, g.b.Y)}
	}
	if err := s.divide(whole, s.members); err != nil {
		return nil, lists[int32]{}, err
	}
	routes := groupBy(len(segments), len(s.stops), func(i int) (int32, int32) { return s.stops[i].segment, s.stops[i].vertex })
	for i, g := range segments {
		along := func(v int32) int64 { return s.vertices[v].X - g.a.X + abs(s.vertices[v].Y-g.a.Y) }
		slices.SortFunc(routes.at(int32(i)), func(v, w int32) int { return cmp.Compare(along(v), along(w)) })
	}
	return s.vertices, routes, nil
}

// block is the cells from low to high. Cell (x, y) runs from x − ½ up to but not including x + ½, and likewise in y.
type block struct{ low, high Point }

func (b *block) holds(p Point) bool {
	return p.X >= b.low.X && p.X <= b.high.X && p.Y >= b.low.Y && p.Y <= b.high.Y
}

func (b *block) meetsBoxOf(s *segment) bool {
	return s.b.X >= b.low.X && s.a.X <= b.high.X && max(s.a.Y, s.b.Y) >= b.low.Y && min(s.a.Y, s.b.Y) <= b.high.Y
}

// mayMeet is true if a segment passes through the block, and false unless it all but does.
func (b *block) mayMeet(s *segment) bool {
	if !b.meetsBoxOf(s) {
		return false
	}
	if b.holds(s.a) || b.holds(s.b) {
		return true
	}
	const withRounding = 1 + 1e-12
	side := cross(s.a, s.b, b.low) + cross(s.a, s.b, b.high) // twice that of the block's middle
	reach := float64(s.b.X-s.a.X)*float64(b.high.Y-b.low.Y+1) + float64(abs(s.b.Y-s.a.Y))*float64(b.high.X-b.low.X+1)
	return math.Abs(side) <= withRounding*reach
}

// passes reports whether a segment passes through a cell.
func (s *segment) passes(cell Point) bool {
	if !(&block{cell, cell}).meetsBoxOf(s) {
		return false
	}
	rise := s.b.Y - s.a.Y
	side := 2 * cross(s.a, s.b, cell)
	reach := float64(s.b.X - s.a.X + abs(rise))
	touchesOwnCorner := side == reach && rise < 0 // Of the corners, only the lower left belongs to the cell.
	return math.Abs(side) < reach || touchesOwnCorner
}

// halves cuts a block across x or y.
func (b block) halves(inX bool) (first, second block) {
	first, second = b, b
	if inX {
		first.high.X = (b.low.X + b.high.X) >> 1
		second.low.X = first.high.X + 1
	} else {
		first.high.Y = (b.low.Y + b.high.Y) >> 1
		second.low.Y = first.high.Y + 1
	}
	return first, second
}

// divide halves a block for as long as that separates its segments.
func (s *snapper) divide(b block, members []int32) error {
	const (
		few        = 16
		mostGrowth = 1.8 // of the lists, by the segments that pass through both halves
	)
	if len(members) <= few {
		return s.settle(b, members)
	}
	isWide := b.high.X-b.low.X > b.high.Y-b.low.Y
	base := len(s.members)
	defer func() { s.members = s.members[:base] }()
	for _, inX := range [2]bool{isWide, !isWide} {
		first, second := b.halves(inX)
		if first == b {
			continue
		}
		s.members = s.members[:base]
		inFirst := s.pushMembers(&first, members)
		inSecond := s.pushMembers(&second, members)
		if float64(len(inFirst)+len(inSecond)) > mostGrowth*float64(len(members)) {
			continue
		}
		if err := s.divide(first, inFirst); err != nil {
			return err
		}
		return s.divide(second, inSecond)
	}
	return s.settle(b, members)
}

func (s *snapper) pushMembers(b *block, candidates []int32) []int32 {
	start := len(s.members)
	for _, i := range candidates {
		if b.mayMeet(&s.segments[i]) {
			s.members = append(s.members, i)
		}
	}
	return s.members[start:]
}

// settle finds a block's hot cells, and the segments that pass through them.
func (s *snapper) settle(b block, members []int32) error {
	s.hot = s.hot[:0]
	for k, i := range members {
		s.findHotCells(&b, &s.segments[i], members[:k])
		if err := s.checkLimits(k); err != nil {
			return err
		}
	}
	slices.SortFunc(s.hot, func(p, q Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	for k, cell := range slices.Compact(s.hot) {
		vertex := int32(len(s.vertices))
		s.vertices = append(s.vertices, cell)
		for _, i := range members {
			if s.segments[i].passes(cell) {
				s.stops = append(s.stops, stop{i, vertex})
			}
		}
		if err := s.checkLimits(k); err != nil {
			return err
		}
	}
	return nil
}

// findHotCells adds those of a block that hold an end of a segment, or its crossing with one of some others.
func (s *snapper) findHotCells(b *block, g *segment, others []int32) {
	for _, end := range [2]Point{g.a, g.b} {
		if b.holds(end) {
			s.hot = append(s.hot, end)
		}
	}
	box := block{Point{g.a.X, min(g.a.Y, g.b.Y)}, Point{g.b.X, max(g.a.Y, g.b.Y)}}
	for _, j := range others {
		if !box.meetsBoxOf(&s.segments[j]) {
			continue
		}
		if cell, ok := crossing(g, &s.segments[j]); ok && b.holds(cell) {
			s.hot = append(s.hot, cell)
			s.crossingsLeft--
		}
	}
}

// checkLimits fails if the overlay outgrows its limits, or now and then in a loop if the context has ended.
func (s *snapper) checkLimits(step int) error {
	const (
		bytesPerStop = 160 // for the graph and what is made of it, as measured on crossing circles
		mostStops    = 1 << 29
		stepsUnasked = 64
	)
	if step%stepsUnasked == 0 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	if s.crossingsLeft < 0 {
		return ErrTangled
	}
	count := len(s.stops) + len(s.hot)
	if count < s.nextCheck {
		return nil
	}
	s.nextCheck = count + count/2
	what := fmt.Sprintf("overlaying outlines that cross and meet at more than %d places", len(s.vertices)+len(s.hot))
	if count > mostStops {
		return fmt.Errorf("%s is beyond the limit on an overlay's size", what)
	}
	return memory.Check(bytesPerStop*float64(s.nextCheck), what)
}

package network

import (
	"cmp"
	"math"
	"slices"
)

// faces is the plane as the pieces of a chainer divide it. The face of an end is the one on its left, looking into its piece.
type faces struct {
	*chainer
	after, before []int32 // the next end counter-clockwise at its node, and clockwise; −1 for an end that takes no part
	face          []int32 // of each end
	ends          [][]int32
	areas         []float64
}

// pairByFaces joins ends around the faces that are inside by the even-odd rule. So parts that touch at
// a point, or each have a copy of their common edge, come out as the loops that a person sees. It leaves
// alone what cannot be coloured in so, and nodes where only curves meet, such as circles that cross.
func (c *chainer) pairByFaces(nodes [][]int32) {
	f := faces{chainer: c, after: slices.Repeat([]int32{-1}, len(c.partner))}
	f.before, f.face = slices.Clone(f.after), slices.Clone(f.after)
	for _, ends := range nodes {
		slices.SortFunc(ends, c.compareDirections)
		for k, end := range ends {
			next := ends[(k+1)%len(ends)]
			f.after[end], f.before[next] = next, end
		}
	}
	f.trace()
	inside := f.colour()
	for _, ends := range nodes {
		if len(ends) <= 2 || !slices.ContainsFunc(ends, c.isStraight) {
			continue
		}
		for _, end := range ends {
			other := f.after[end]
			sliver := c.inwards(end).Dot(c.inwards(other)) > 1-1e-9 // between two copies of a whole outline
			if f.face[end] >= 0 && inside[f.face[end]] && !sliver && c.partner[end] < 0 && c.partner[other] < 0 {
				c.partner[end], c.partner[other] = other, end
			}
		}
	}
}

// compareDirections orders the ends at a node counter-clockwise. Copies of one piece lie side by side,
// in opposite orders at their two ends.
func (c *chainer) compareDirections(a, b int32) int {
	const alike = 1e-6
	angle := func(end int32) float64 {
		const bend = 1e-3 // of two that leave alike, the one that bends left comes later
		d := c.inwards(end).AddScaled(c.point(end^1).Sub(c.point(end)).Unit(), bend)
		return math.Mod(math.Atan2(d.Y, d.X)+7, 2*math.Pi) // no common direction lies on the cut
	}
	if x, y := angle(a), angle(b); math.Abs(x-y) > alike {
		return cmp.Compare(x, y)
	}
	if chord := c.point(a ^ 1).Sub(c.point(a)); chord.X+math.Pi*chord.Y < 0 {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}

// trace walks round each face.
func (f *faces) trace() {
	for start := range int32(len(f.face)) {
		var ends []int32
		area, origin := 0.0, f.point(start)
		for end := start; end >= 0 && f.after[end] >= 0 && f.face[end] < 0; end = f.before[end^1] {
			f.face[end], ends = int32(len(f.ends)), append(ends, end)
			points := f.curves[end/2].Points
			for i, p := range points[1:] {
				area += float64(1-2*(end%2)) * points[i].Sub(origin).Cross(p.Sub(origin)).Z
			}
		}
		if ends != nil {
			f.ends, f.areas = append(f.ends, ends), append(f.areas, area)
		}
	}
}

// colour goes in from the outer face of each connected figure, which is the one that runs clockwise.
func (f *faces) colour() (inside []bool) {
	inside = make([]bool, len(f.ends))
	seen := make([]bool, len(f.ends))
	for start := range f.ends {
		if seen[start] {
			continue
		}
		figure, outer, consistent := []int32{int32(start)}, int32(start), true
		seen[start] = true
		for k := 0; k < len(figure); k++ {
			face := figure[k]
			if f.areas[face] < f.areas[outer] {
				outer = face
			}
			for _, end := range f.ends[face] {
				other := f.face[end^1]
				if other >= 0 && !seen[other] {
					seen[other], inside[other], figure = true, !inside[face], append(figure, other)
				}
				consistent = consistent && other >= 0 && inside[other] != inside[face]
			}
		}
		outside := inside[outer]
		for _, face := range figure {
			inside[face] = consistent && inside[face] != outside
		}
	}
	return inside
}

// untie pairs the ends anew wherever a loop passes one node twice, which makes it two loops.
func (c *chainer) untie(leader []int32) {
	done := make([]bool, len(c.curves))
	for start := range int32(len(c.curves)) {
		var walk []int32 // the ends by which the loop enters its pieces
		for end := 2 * start; end >= 0 && !done[end/2]; end = c.partner[end^1] {
			done[end/2], walk = true, append(walk, end)
		}
		if len(walk) < 2 || c.partner[walk[len(walk)-1]^1] != walk[0] {
			continue
		}
		var open []int32
		at := map[int32]int{} // by node, the place in open
		for _, end := range walk {
			if k, again := at[leader[end]]; again && leader[end] >= 0 {
				first, arriving, before := open[k], c.partner[end], c.partner[open[k]]
				c.partner[first], c.partner[arriving], c.partner[end], c.partner[before] = arriving, first, before, end
				for _, closed := range open[k:] {
					delete(at, leader[closed])
				}
				open = open[:k]
			}
			at[leader[end]], open = len(open), append(open, end)
		}
	}
}

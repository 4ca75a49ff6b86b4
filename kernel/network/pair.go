package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// cluster returns, for each free end, the first free end of its family within gap of it, or itself.
func (c *chainer) cluster(gap float64) (leader []int32) {
	const cellInGaps = 16 // so that most ends are near no other cell
	heads, next, leader := filled(c.scratch[0], -1), c.scratch[1], filled(c.scratch[2], -1)
	cell := func(v float64) int64 { return int64(math.Floor(v/(cellInGaps*gap) + 0.37)) } // round numbers fall inside cells
	for i, partner := range c.partner {
		if partner >= 0 {
			continue
		}
		end, p, family, nearest := int32(i), c.point(int32(i)), c.family(i/2), gap
		slot := func(x, y, z int64) int {
			h := (uint64(x)*0x9e3779b97f4a7c15 ^ uint64(y)*0xc2b2ae3d27d4eb4f ^ uint64(z)*0x165667b19e3779f9) + uint64(family)
			return int((h ^ h>>29) * 0xbf58476d1ce4e5b9 >> 32 * uint64(len(heads)) >> 32)
		}
		leader[end] = end
		for x := cell(p.X - gap); x <= cell(p.X+gap); x++ {
			for y := cell(p.Y - gap); y <= cell(p.Y+gap); y++ {
				for z := cell(p.Z - gap); z <= cell(p.Z+gap); z++ {
					for other := heads[slot(x, y, z)]; other >= 0; other = next[other] {
						if d := c.point(other).Dist(p); d <= nearest && c.family(int(other/2)) == family {
							leader[end], nearest = other, d
						}
					}
				}
			}
		}
		if leader[end] == end {
			home := slot(cell(p.X), cell(p.Y), cell(p.Z))
			next[end], heads[home] = heads[home], end
		}
	}
	return leader
}

// pair joins free ends that are within gap. Where more than two meet, it first joins those that
// lead round a loop, so that an outline closes in spite of a centre line, and then the straightest.
// The first pass sees all ends, and so can follow the faces.
func (c *chainer) pair(gap float64, first bool) {
	const mostAtOnePoint = 16 // more is a hub, and no outline
	leader := c.cluster(gap)
	next, members := filled(c.scratch[0], -1), filled(c.scratch[1], 0)
	branches := false
	for end := int32(len(leader)) - 1; end >= 0; end-- {
		if l := leader[end]; l >= 0 {
			if members[l]++; l != end {
				next[end], next[l] = next[l], end
			}
			branches = branches || members[l] > 2
		}
	}
	var dangling []bool
	if branches {
		dangling = peel(leader, next, slices.Clone(members))
	}
	if branches && first {
		c.pairByFaces(loopNodes(members, next, dangling))
		defer c.untie(leader)
	}
	type candidate struct {
		a, b int32
		rank float64
	}
	var candidates []candidate
	for l, count := range members {
		candidates = candidates[:0]
		for a := int32(l); a >= 0 && count > 1 && count <= mostAtOnePoint; a = next[a] {
			for b := next[a]; b >= 0; b = next[b] {
				distance, straightness := c.point(a).Dist(c.point(b)), -c.inwards(a).Dot(c.inwards(b))
				if distance > gap || straightness < -1+1e-9 && c.retraces(a, b, gap) || a/2 == b/2 && c.isSpeck(a/2, distance) {
					continue
				}
				rank := distance/gap - straightness
				if branches && (dangling[a/2] || dangling[b/2]) {
					rank += 10
				}
				candidates = append(candidates, candidate{a, b, rank})
			}
		}
		slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(x.rank, y.rank) })
		for _, p := range candidates {
			if c.partner[p.a] < 0 && c.partner[p.b] < 0 {
				c.partner[p.a], c.partner[p.b] = p.b, p.a
			}
		}
	}
}

// loopNodes returns, for each node, its ends that lie on loops.
func loopNodes(members, next []int32, dangling []bool) (nodes [][]int32) {
	for l, count := range members {
		var ends []int32
		for end := int32(l); count > 1 && end >= 0; end = next[end] {
			if !dangling[end/2] {
				ends = append(ends, end)
			}
		}
		if ends != nil {
			nodes = append(nodes, ends)
		}
	}
	return nodes
}

// retraces reports whether two ends that leave in one direction belong to overlapping pieces, not to a cusp.
func (c *chainer) retraces(a, b int32, gap float64) bool {
	p, q := c.curves[a/2], c.curves[b/2]
	return c.isStraight(a) && c.isStraight(b) || a/2 != b/2 && len(p.Points) == len(q.Points) &&
		geom.BoxOf(p.Points...).Center().Dist(geom.BoxOf(q.Points...).Center()) <= gap
}

// isSpeck reports whether a piece's ends are close only because it is small.
func (c *chainer) isSpeck(i int32, distance float64) bool {
	points := c.curves[i].Points
	return len(points) < 4 || geom.BoxOf(points...).Diagonal() < 2*distance
}

// peel marks the pieces that lie on no loop, by taking away those with a loose end until none is left.
func peel(leader, next, members []int32) (dangling []bool) {
	dangling = make([]bool, len(leader)/2)
	for start := range members {
		for l := int32(start); l >= 0 && members[l] == 1; {
			end := l
			for dangling[end/2] {
				end = next[end]
			}
			dangling[end/2], members[l] = true, 0
			if l = leader[end^1]; l >= 0 {
				members[l]--
			}
		}
	}
	return dangling
}

package network

import (
	"iter"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
)

// nodes groups the free ends of a chainer that lie within a gap of each other. A node is named by its earliest end.
type nodes struct {
	of       []int32 // for each end, its node, or none if it is not free
	next     []int32 // for each end, the following end of its node, or none
	valence  []int32 // for each node, the number of its ends; 0 for an end that names no node
	branches bool    // some node has more than two ends
}

// findNodes returns nodes that are valid until it is called again.
func (c *chainer) findNodes(gap float64) nodes {
	n := nodes{of: c.cluster(gap)}
	n.next = fill(c.scratch[0], none)
	n.valence = fill(c.scratch[1], 0)
	for end := int32(len(n.of)) - 1; end >= 0; end-- {
		node := n.of[end]
		if node == none {
			continue
		}
		if node != end {
			n.next[end] = n.next[node]
			n.next[node] = end
		}
		n.valence[node]++
		n.branches = n.branches || n.valence[node] > 2
	}
	return n
}

// cluster gives each free end to the nearest node of its family within the gap, or else makes it a new node.
func (c *chainer) cluster(gap float64) (nodeOf []int32) {
	hash := index.NewPointHash(gap, c.scratch[0], c.scratch[1])
	nodeOf = fill(c.scratch[2], none)
	for end := range int32(len(c.partner)) {
		if !c.isFree(end) {
			continue
		}
		p := c.point(end)
		family := c.family(int(curveOf(end)))
		nearest := gap
		nodeOf[end] = end
		hash.Near(p, family, func(node int32) {
			distance := c.point(node).Dist(p)
			if distance <= nearest && c.family(int(curveOf(node))) == family {
				nodeOf[end] = node
				nearest = distance
			}
		})
		if nodeOf[end] == end {
			hash.Add(end, p, family)
		}
	}
	return nodeOf
}

// endsFrom yields an end and those after it in its node.
func (n *nodes) endsFrom(first int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for end := first; end != none; end = n.next[end] {
			if !yield(end) {
				return
			}
		}
	}
}

// findDangling marks the curves that lie on no cycle, by taking away leaves of the graph until none is left.
func (n *nodes) findDangling() (dangling []bool) {
	dangling = make([]bool, len(n.of)/2)
	valence := slices.Clone(n.valence)
	for start := range int32(len(valence)) {
		for leaf := start; leaf != none && valence[leaf] == 1; {
			end := leaf
			for dangling[curveOf(end)] {
				end = n.next[end]
			}
			dangling[curveOf(end)] = true
			valence[leaf] = 0
			leaf = n.of[otherEnd(end)]
			if leaf != none {
				valence[leaf]--
			}
		}
	}
	return dangling
}

// endsOnCycles returns, for each node that has any, the ends of its curves that do not dangle.
func (n *nodes) endsOnCycles(dangling []bool) (byNode [][]int32) {
	for node, valence := range n.valence {
		if valence < 2 {
			continue
		}
		var ends []int32
		for end := range n.endsFrom(int32(node)) {
			if !dangling[curveOf(end)] {
				ends = append(ends, end)
			}
		}
		if ends != nil {
			byNode = append(byNode, ends)
		}
	}
	return byNode
}

// none stands for a missing index.
const none = -1

func fill(list []int32, value int32) []int32 {
	for i := range list {
		list[i] = value
	}
	return list
}

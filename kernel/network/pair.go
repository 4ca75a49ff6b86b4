package network

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/geom"
)

const (
	// highestValence is the most ends that are paired at one node. More make a hub, such as the centre of a star of
	// lines, which is part of no outline and would take quadratic time.
	highestValence = 16
	// parallelCosine is that of 0.003°. Unit tangents whose product is above it differ only by rounded digits.
	parallelCosine = 1 - 1e-9
	// danglingPenalty puts a pair with a dangling curve after all others, whose ranks run from −1 to 2.
	danglingPenalty = 10
)

// candidate is two ends that might be joined. A lower rank goes first.
type candidate struct {
	a, b int32
	rank float64
}

// pair joins free ends that are within a gap. Where more than two meet, it first joins those that
// lead round a cycle, so that an outline closes in spite of a centre line, and then the straightest.
// The first pass sees all ends, and so can follow the faces.
func (c *chainer) pair(gap float64, isFirstPass bool) {
	n := c.findNodes(gap)
	var dangling []bool
	if n.branches {
		dangling = n.findDangling()
	}
	followsFaces := n.branches && isFirstPass
	if followsFaces {
		c.pairByFaces(n.endsOnCycles(dangling))
	}
	var candidates []candidate
	for node, valence := range n.valence {
		if valence < 2 || valence > highestValence {
			continue
		}
		candidates = c.appendCandidates(candidates[:0], &n, int32(node), gap, dangling)
		slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(x.rank, y.rank) })
		for _, pair := range candidates {
			if c.isFree(pair.a) && c.isFree(pair.b) {
				c.link(pair.a, pair.b)
			}
		}
	}
	if followsFaces {
		c.splitAtRepeatedNodes(n.of)
	}
}

// appendCandidates appends the pairs of a node's ends that may be joined. Dangling is nil if no node branches.
func (c *chainer) appendCandidates(candidates []candidate, n *nodes, node int32, gap float64, dangling []bool) []candidate {
	for a := range n.endsFrom(node) {
		for b := range n.endsFrom(n.next[a]) {
			distance := c.point(a).Dist(c.point(b))
			cosine := c.inwards(a).Dot(c.inwards(b)) // −1 where the chain would run straight on
			retraces := cosine > parallelCosine && c.overlap(a, b, gap)
			closesSpeck := curveOf(a) == curveOf(b) && c.isSpeck(curveOf(a), distance)
			if distance > gap || retraces || closesSpeck {
				continue
			}
			rank := distance/gap + cosine
			if dangling != nil && (dangling[curveOf(a)] || dangling[curveOf(b)]) {
				rank += danglingPenalty
			}
			candidates = append(candidates, candidate{a, b, rank})
		}
	}
	return candidates
}

// overlap reports whether two ends that leave in one direction belong to curves that lie on each other, and not to a cusp.
func (c *chainer) overlap(a, b int32, gap float64) bool {
	if c.isStraight(a) && c.isStraight(b) {
		return true
	}
	first := c.curves[curveOf(a)].Points
	second := c.curves[curveOf(b)].Points
	return curveOf(a) != curveOf(b) && len(first) == len(second) &&
		geom.BoxOf(first...).Center().Dist(geom.BoxOf(second...).Center()) <= gap
}

// isSpeck reports whether a curve's ends are close only because it is small, so that it should not be closed.
func (c *chainer) isSpeck(curve int32, gap float64) bool {
	const fewestForLoop = 4 // control points: those of a triangle, with the first repeated
	points := c.curves[curve].Points
	return len(points) < fewestForLoop || geom.BoxOf(points...).Diagonal() < 2*gap
}

// splitAtRepeatedNodes pairs the ends anew wherever a closed chain passes one node twice, which makes it two simple cycles.
func (c *chainer) splitAtRepeatedNodes(nodeOf []int32) {
	walked := make([]bool, len(c.curves))
	for curve := range int32(len(c.curves)) {
		var walk []int32 // the ends by which the chain enters its curves
		for end := 2 * curve; end != none && !walked[curveOf(end)]; end = c.partner[otherEnd(end)] {
			walked[curveOf(end)] = true
			walk = append(walk, end)
		}
		if len(walk) > 1 && c.partner[otherEnd(walk[len(walk)-1])] == walk[0] {
			c.splitCycle(walk, nodeOf)
		}
	}
}

// splitCycle cuts a loop off a closed walk each time that it comes back to a node.
func (c *chainer) splitCycle(walk, nodeOf []int32) {
	var path []int32            // the walk so far, without the loops that were cut off
	position := map[int32]int{} // of each node in the path
	for _, leaving := range walk {
		node := nodeOf[leaving]
		if earlier, repeated := position[node]; repeated && node != none {
			loopStart := path[earlier]
			loopEnd := c.partner[leaving]
			beforeLoop := c.partner[loopStart]
			c.link(loopStart, loopEnd)
			c.link(leaving, beforeLoop)
			for _, end := range path[earlier:] {
				delete(position, nodeOf[end])
			}
			path = path[:earlier]
		}
		position[node] = len(path)
		path = append(path, leaving)
	}
}

// splitAtLooseNodes is splitAtRepeatedNodes for the joints that the first pass, with its narrow gap, could not see as one
// node: those that are within a wide gap of a joint whose own ends are apart.
func (c *chainer) splitAtLooseNodes(narrow, wide float64) {
	isLoose := func(end int32) bool { return !c.isFree(end) && c.point(end).Dist(c.point(c.partner[end])) > narrow }
	// The joints of short curves are near each other without the chain coming back.
	isLong := func(end int32) bool { return geom.BoxOf(c.curves[curveOf(end)].Points...).Diagonal() > 4*wide }
	ends := int32(len(c.partner))
	hash := index.NewPointHash(wide, c.scratch[0], c.scratch[1])
	nodeOf := fill(c.scratch[2], none)
	nodeNear := func(end int32) int32 {
		found := int32(none)
		family := c.family(int(curveOf(end)))
		hash.Near(c.point(end), family, func(node int32) {
			// Any two ends within half the gap of one point may be joined.
			if c.point(node).Dist(c.point(end)) <= wide/2 && c.family(int(curveOf(node))) == family {
				found = max(found, node)
			}
		})
		return found
	}
	anyLoose := false
	for end := range ends {
		if isLoose(end) && nodeNear(end) == none {
			hash.Add(end, c.point(end), c.family(int(curveOf(end))))
			anyLoose = true
		}
	}
	if !anyLoose {
		return
	}
	for end := range ends {
		if c.isFree(end) {
			continue
		}
		node := nodeNear(end)
		if node != none && nodeNear(c.partner[end]) == node && isLong(end) && isLong(c.partner[end]) {
			nodeOf[end] = node
		}
	}
	c.followFacesAt(nodeOf)
	c.splitAtRepeatedNodes(nodeOf)
}

// followFacesAt pairs the ends of closed chains anew, round the faces, where several of their joints share a node.
func (c *chainer) followFacesAt(nodeOf []int32) {
	var endsByNode [][]int32
	places := map[int32]int{} // of the nodes in that list
	for chain, closed := range c.each {
		for k := 0; k < len(chain) && closed; k++ {
			end := int32(2 * chain[k].Stretch)
			if chain[k].Reversed {
				end++
			}
			place, isKnown := places[nodeOf[end]]
			if !isKnown || nodeOf[end] == none {
				place = len(endsByNode)
				places[nodeOf[end]] = place
				endsByNode = append(endsByNode, nil)
			}
			endsByNode[place] = append(endsByNode[place], end, c.partner[end])
		}
	}
	before := slices.Clone(c.partner)
	crowded := slices.DeleteFunc(slices.Clone(endsByNode), func(ends []int32) bool { return len(ends) == 2 })
	if len(crowded) == 0 {
		return
	}
	for _, end := range slices.Concat(crowded...) {
		c.partner[end] = none
	}
	c.pairByFaces(endsByNode)
	for _, ends := range crowded {
		if slices.ContainsFunc(ends, c.isFree) { // The faces did not settle this node.
			for _, end := range ends {
				c.partner[end] = before[end]
			}
		}
	}
}

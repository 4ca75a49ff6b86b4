package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
)

// newOutline drops pieces of no length, turns straight curves into lines, merges collinear lines,
// and marks what the promises protect. It returns nil for a curve that is a single point.
func newOutline(raw []bezier.Curve, closed bool, tolerance, noise float64) *outline {
	n, start := len(raw), 0
	if closed {
		start = clearestJoint(raw)
	}
	o := &outline{ring: closed, pieces: make([]bezier.Curve, 0, n), nodes: make([]node, 0, n+1)}
	for i := start; i < start+n; i++ {
		c := raw[i%n]
		if polygonLength(c.Points) <= noise {
			continue
		}
		// A line beside a piece of no length, or beside a straight curve, is no facet.
		locked := isLong(c, tolerance) && !makesFacet(raw, closed, i, i-1, tolerance) && !makesFacet(raw, closed, i, i+1, tolerance)
		o.pieces, o.nodes = append(o.pieces, straightened(c, tolerance, noise)), append(o.nodes, node{raw: int32(i), locked: locked})
	}
	if len(o.pieces) == 0 {
		return nil
	}
	o.nodes[0].raw = int32(start)
	o.nodes = append(o.nodes, node{raw: int32(start + n)})
	for i := range o.pieces {
		if i > 0 || closed {
			turn := turnBetween(o.pieces[o.index(i-1)], o.pieces[i])
			o.nodes[i].turn, o.nodes[i].kink = float32(turn), turn > sourceKink
		}
	}
	o.thinTo(o.thinnable(cleaningShare*tolerance, func(i int) bool { return o.nodes[i].kink }))
	for i, c := range o.pieces {
		node := &o.nodes[i]
		node.pinned = node.turn >= cornerTurn && reaches(c, cornerLeg*tolerance) && reaches(o.pieces[o.index(i-1)], cornerLeg*tolerance)
		node.locked = node.locked || isLong(c, tolerance) && !makesFacet(o.pieces, closed, i, i-1, tolerance) && !makesFacet(o.pieces, closed, i, i+1, tolerance)
	}
	o.measure(tolerance)
	return o
}

func turnBetween(a, b bezier.Curve) float64 {
	_, in := a.Tangents()
	out, _ := b.Tangents()
	return in.Angle(out)
}

func isLong(c bezier.Curve, tolerance float64) bool {
	return c.Degree() == 1 && c.Start().Dist(c.End()) >= lineLength*tolerance
}

func reaches(c bezier.Curve, length float64) bool {
	return c.Start().Dist(c.End()) >= length || polygonLength(c.Points) >= length && c.Length() >= length
}

// makesFacet reports whether line i and its neighbour look like facets of one curve: lines of like
// length at a shallow angle. A facet's height is an eighth of its length times the turn, so if that
// is several tolerances, no curve could replace it anyway.
func makesFacet(pieces []bezier.Curve, closed bool, i, neighbour int, tolerance float64) bool {
	n := len(pieces)
	if !closed && (neighbour < 0 || neighbour >= n) {
		return false
	}
	other := pieces[(neighbour+n)%n]
	own, beside, turn := pieces[i%n].Start().Dist(pieces[i%n].End()), other.Start().Dist(other.End()), turnBetween(pieces[i%n], other)
	const unlike, mostHeight = 6, 5
	return other.Degree() == 1 && turn < cornerTurn && own < unlike*beside && own*turn/8 < mostHeight*tolerance
}

// clearestJoint chooses where to start a ring, so that no line or arc is cut in two: at its first
// sharp corner, or else where its pieces differ most.
func clearestJoint(pieces []bezier.Curve) (best int) {
	most := 0.0
	for i, c := range pieces {
		previous := pieces[(i+len(pieces)-1)%len(pieces)]
		a, b, turn := polygonLength(previous.Points), polygonLength(c.Points), turnBetween(previous, c)
		if turn >= cornerTurn {
			return i
		}
		score := turn / cornerTurn
		if c.Degree() != previous.Degree() {
			score += 2
		} else if a > 0 && b > 0 && (c.Degree() > 1 || turn > 1e-6) {
			score += math.Abs(a-b) / (a + b)
		}
		if score > most+1e-6 {
			best, most = i, score
		}
	}
	return best
}

// straightened returns a piece at its true degree, and as a line if it is straight.
func straightened(c bezier.Curve, tolerance, noise float64) bezier.Curve {
	if c.Degree() == 1 {
		return bezier.Curve{Points: c.Points}
	}
	if c.Flatness() <= cleaningShare*tolerance/4 {
		chord := c.End().Sub(c.Start())
		if start, end := c.Tangents(); chord.Len() > noise && max(start.Angle(chord), end.Angle(chord)) < 0.01*degree {
			return bezier.New(c.Start(), c.End())
		}
	}
	return c.Reduce(noise)
}

// thinnable returns the nodes that remain if consecutive lines are merged while their vertices are
// within slack of their chord, but not across the nodes that stay.
func (o *outline) thinnable(slack float64, stays func(i int) bool) []int32 {
	kept, n := []int32{0}, len(o.pieces)
	for i, barrier := 0, 0; i < n; {
		for barrier = max(barrier, i+1); barrier < n && o.pieces[i].Degree() == 1 && o.pieces[barrier].Degree() == 1 && !stays(barrier); {
			barrier++
		}
		from := o.pieces[i].Start()
		i = farthest(i+1, barrier, func(end int) bool {
			to, reached := o.pieces[end-1].End(), 0.0
			for _, c := range o.pieces[i+1 : end] {
				t, d := c.Start().NearestOnSegment(from, to)
				if reached = max(reached, t); d > slack || (reached-t)*from.Dist(to) > slack {
					return false
				}
			}
			return true
		})
		kept = append(kept, int32(i))
	}
	return kept
}

// thinTo merges the lines between the kept nodes. It leaves the old pieces' memory as it was.
func (o *outline) thinTo(kept []int32) {
	if len(kept) == len(o.nodes) {
		return
	}
	pieces, nodes := make([]bezier.Curve, len(kept)-1), make([]node, len(kept))
	for k, i := range kept[:len(pieces)] {
		end := kept[k+1]
		pieces[k], nodes[k] = o.pieces[i], o.nodes[i]
		for _, merged := range o.nodes[i+1 : end] {
			nodes[k].locked = nodes[k].locked || merged.locked
		}
		if end > i+1 {
			pieces[k] = bezier.New(o.pieces[i].Start(), o.pieces[end-1].End())
		}
	}
	nodes[len(pieces)] = o.nodes[len(o.pieces)]
	o.pieces, o.nodes = pieces, nodes
}

// farthest returns a large value up to limit that passes, given that good does, by doubling the
// step and then bisecting.
func farthest(good, limit int, passes func(int) bool) int {
	bad := limit + 1
	for step, tries := 1, 0; good < limit; tries++ {
		next := min(good+step, limit)
		if !passes(next) {
			bad = next
			break
		}
		if good = next; tries > 0 {
			step *= 2
		}
	}
	for bad-good > 1 {
		if middle := (good + bad) / 2; passes(middle) {
			good = middle
		} else {
			bad = middle
		}
	}
	return good
}

// rawPlace converts a place on the outline to the matching one on the untouched source.
func (o *outline) rawPlace(raw []bezier.Curve, place float64) float64 {
	i, t := o.locate(place)
	from, to := int(o.node(i).raw), int(o.node(i+1).raw)
	if t == 0 || t == 1 || to == from+1 {
		return float64(from) + t*float64(to-from)
	}
	p, nearest := o.at(place), math.Inf(1)
	for k := from; k < to; k++ {
		if u, d := raw[k%len(raw)].Closest(p); d < nearest {
			place, nearest = float64(k)+u, d
		}
	}
	return place
}

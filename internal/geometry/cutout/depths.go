package cutout

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
)

// findDepths gives each face of a division its depth: the least cost of a way to it from outside.
//
// To cross an open curve costs 1. To cross a closed one costs the change in the number of closed curves round the way, as
// region.Nest counts them. So closed curves that overlap or share an edge cost nothing between them, and are side by side.
//
// A grid of open lines would still have holes in its middle. So an open curve that is a common line somewhere is taken to be
// one all along, and the depths are worked out again with no cost for it.
func (d *divider) findDepths(ctx context.Context) error {
	innermost, err := d.Label(ctx, d.Rules, overlay.Topmost)
	if err != nil {
		return err
	}
	levelOn := func(h overlay.HalfEdge) int32 {
		if operand := innermost.Top(h); operand >= 0 {
			return d.levels[operand]
		}
		return 0
	}
	costs := make([]int32, d.HalfEdges()/2)
	for edge := range costs {
		h := overlay.HalfEdge(2 * edge)
		costs[edge] = max(levelOn(h)-levelOn(h.Twin()), levelOn(h.Twin())-levelOn(h))
		if uses := d.Uses(h); costs[edge] == 0 && d.isOpen(uses[len(uses)-1].Path) {
			costs[edge] = 1
		}
	}
	d.depths = d.leastCosts(costs)
	if d.freeCommonLines(costs) {
		d.depths = d.leastCosts(costs)
	}
	d.findCurls()
	return nil
}

// findCurls finds the small loops in a curve, such as some programs draw to clear an inner corner. Such a face is no
// part and no hole, and takes the depth of the one round it.
func (d *divider) findCurls() {
	const largestShare = 0.02 // of the curve's size
	d.isCurl = make([]bool, d.Faces())
	for face := int32(1); int(face) < d.Faces(); face++ {
		border := d.Border(face)
		path := d.Uses(border[0])[0].Path
		around := d.Face(border[0].Twin())
		isOther := func(h overlay.HalfEdge) bool { return d.Uses(h)[0].Path != path || d.Face(h.Twin()) != around }
		if slices.ContainsFunc(border, isOther) {
			continue
		}
		box := geom.EmptyBox()
		for _, h := range border {
			box.Include(d.StartOf(h))
		}
		if box.Diagonal() < largestShare*d.sizes[path] {
			d.isCurl[face] = true
			d.depths[face] = d.depths[around]
		}
	}
}

func (d *divider) isOpen(path int32) bool { return int(path) >= len(d.levels) }

// freeCommonLines takes the cost from each open curve that has faces of one depth on its two sides somewhere, wherever it
// runs at that depth or deeper. It reports whether there is any.
func (d *divider) freeCommonLines(costs []int32) (found bool) {
	for path := int32(len(d.levels)); int(path) < len(d.sources); path++ {
		common := int32(math.MaxInt32)
		for _, step := range d.Route(path) {
			if left, right := d.sides(step.Edge); left != right && d.depths[left] == d.depths[right] {
				common = min(common, d.depths[left])
			}
		}
		for _, step := range d.Route(path) {
			left, right := d.sides(step.Edge)
			if min(d.depths[left], d.depths[right]) >= common && d.isOpen(d.Uses(step.Edge)[0].Path) {
				costs[step.Edge/2] = 0
				found = true
			}
		}
	}
	return found
}

// leastCosts is Dial's algorithm for shortest paths, from the outer face, with a cost for each edge.
func (d *divider) leastCosts(costs []int32) []int32 {
	depths := slices.Repeat([]int32{math.MaxInt32}, d.Faces())
	depths[0] = 0
	buckets := [][]int32{{0}}
	for depth := int32(0); int(depth) < len(buckets); depth++ {
		for k := 0; k < len(buckets[depth]); k++ {
			face := buckets[depth][k]
			if depths[face] != depth {
				continue // It has been reached by a cheaper way since.
			}
			for _, h := range d.Border(face) {
				beyond, cost := d.Face(h.Twin()), depth+costs[h/2]
				if cost >= depths[beyond] {
					continue
				}
				depths[beyond] = cost
				for int(cost) >= len(buckets) {
					buckets = append(buckets, nil)
				}
				buckets[cost] = append(buckets[cost], beyond)
			}
		}
	}
	return depths
}

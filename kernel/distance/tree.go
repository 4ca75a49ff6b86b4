package distance

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// tree finds the nearest of many curves through a hierarchy of boxes. Node k covers a range of
// order, and its halves are nodes 2k+1 and 2k+2.
type tree struct {
	curves []bezier.Curve
	order  []leaf
	boxes  []geom.Box
}

type leaf struct {
	center geom.Point
	index  int
}

const leafSize = 4

func newTree(curves []bezier.Curve) *tree {
	nodes := 1
	for n := len(curves); n > leafSize; n = (n + 1) / 2 {
		nodes = 2*nodes + 1
	}
	t := &tree{curves: curves, order: make([]leaf, len(curves)), boxes: make([]geom.Box, nodes)}
	for i, c := range curves {
		t.order[i] = leaf{geom.BoxOf(c.Points...).Center(), i}
	}
	t.build(0, t.order)
	return t
}

func (t *tree) build(node int, leaves []leaf) geom.Box {
	box := geom.EmptyBox()
	if len(leaves) <= leafSize {
		for _, l := range leaves {
			box = box.Union(geom.BoxOf(t.curves[l.index].Points...))
		}
	} else {
		for _, l := range leaves {
			box.Include(l.center)
		}
		size, axis := box.Size(), geom.Point{Z: 1}
		if size.X == size.MaxAbs() {
			axis = geom.Point{X: 1}
		} else if size.Y == size.MaxAbs() {
			axis = geom.Point{Y: 1}
		}
		slices.SortFunc(leaves, func(a, b leaf) int { return cmp.Compare(a.center.Dot(axis), b.center.Dot(axis)) })
		half := len(leaves) / 2
		box = t.build(2*node+1, leaves[:half]).Union(t.build(2*node+2, leaves[half:]))
	}
	t.boxes[node] = box
	return box
}

// hit is a place on one of a tree's curves, and its distance from a query point.
type hit struct {
	index       int
	t, distance float64
}

func (t *tree) nearest(p geom.Point) hit {
	best := hit{distance: math.Inf(1)}
	t.search(0, t.order, p, &best)
	return best
}

func (t *tree) search(node int, leaves []leaf, p geom.Point, best *hit) {
	if t.boxes[node].Dist(p) >= best.distance {
		return
	}
	if len(leaves) <= leafSize {
		for _, l := range leaves {
			if c := t.curves[l.index]; geom.BoxOf(c.Points...).Dist(p) < best.distance {
				if at, d := c.Closest(p); d < best.distance {
					*best = hit{l.index, at, d}
				}
			}
		}
		return
	}
	near, far, nearLeaves, farLeaves := 2*node+1, 2*node+2, leaves[:len(leaves)/2], leaves[len(leaves)/2:]
	if t.boxes[far].Dist(p) < t.boxes[near].Dist(p) {
		near, far, nearLeaves, farLeaves = far, near, farLeaves, nearLeaves
	}
	t.search(near, nearLeaves, p, best)
	t.search(far, farLeaves, p, best)
}

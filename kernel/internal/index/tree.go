// Package index finds the Bézier curves that are near a point or a curve, among many.
package index

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Tree finds the nearest of many curves through a hierarchy of bounds. Node k covers a range of
// order, and its halves are nodes 2k+1 and 2k+2.
type Tree struct {
	curves []bezier.Curve
	order  []leaf
	nodes  []bounds
}

type leaf struct {
	key   float64 // what the leaves were last sorted by
	index int
}

// bounds holds a node's curves: in a box, and where boxes overlap too much also in a band.
type bounds struct {
	box  geom.Box
	band *band
}

func (b *bounds) dist(p geom.Point) float64 { return max(b.box.Dist(p), b.band.dist(p)) }

const leafSize = 6

// New stops early, with a tree of no use, if the context ends.
func New(ctx context.Context, curves []bezier.Curve) *Tree { return grow(ctx, curves, true) }

// OfBoxes returns a tree in which each box stands as its diagonal. Near then finds the boxes that are near a curve's box.
func OfBoxes(ctx context.Context, boxes []geom.Box) *Tree {
	diagonals := make([]bezier.Curve, len(boxes))
	for i, box := range boxes {
		diagonals[i] = bezier.New(box.Min, box.Max)
	}
	return grow(ctx, diagonals, false)
}

func grow(ctx context.Context, curves []bezier.Curve, banded bool) *Tree {
	nodes := 1
	for n := len(curves); n > leafSize; n = (n + 1) / 2 {
		nodes = 2*nodes + 1
	}
	t := &Tree{curves: curves, order: make([]leaf, len(curves)), nodes: make([]bounds, nodes)}
	b := builder{Tree: t, ctx: ctx, banded: banded}
	for i := range curves {
		t.order[i] = leaf{index: i}
	}
	t.nodes[0] = b.boundsOf(t.order, false)
	b.build(0, t.order)
	return t
}

type builder struct {
	*Tree
	ctx    context.Context
	banded bool
}

// center is that of a curve's chord. Boxes are not kept, since they would take more memory than the tree.
func (b *builder) center(i int) geom.Point { return b.curves[i].Start().Lerp(b.curves[i].End(), 0.5) }

func (b *builder) boundsOf(leaves []leaf, banded bool) bounds {
	result := bounds{box: geom.EmptyBox()}
	if banded {
		result.band = &band{guide: guideOf(b.curves[leaves[len(leaves)/2].index]), low: math.Inf(1), high: math.Inf(-1)}
	}
	for _, l := range leaves {
		for _, p := range b.curves[l.index].Points {
			result.box.Include(p)
		}
		if banded {
			result.band.includeCurve(b.curves[l.index])
		}
	}
	return result
}

// division is a way to halve a node.
type division struct {
	leaves  []leaf
	halves  [2]bounds
	overlap int // how many of some probes lie in the half that they do not belong to
}

const probes = 16

func (b *builder) divide(leaves []leaf, banded bool, key func(index int) float64) division {
	for i, l := range leaves {
		leaves[i].key = key(l.index)
	}
	half := len(leaves) / 2
	partition(leaves, half)
	d := division{leaves: leaves, halves: [2]bounds{b.boundsOf(leaves[:half], banded), b.boundsOf(leaves[half:], banded)}}
	for k := 0; k < probes && len(leaves) >= probes; k++ {
		i := k * len(leaves) / probes
		if other := 1 - min(i/half, 1); d.halves[other].dist(b.curves[leaves[i].index].At(0.1+0.2*float64(k%5))) == 0 {
			d.overlap++
		}
	}
	return d
}

// build halves a node by position. Where that parts too little, it tries the offset from one of the curves, and direction.
func (b *builder) build(node int, leaves []leaf) {
	if len(leaves) <= leafSize || len(leaves) > 1024 && b.ctx.Err() != nil {
		return
	}
	centres := geom.EmptyBox()
	for _, l := range leaves {
		centres.Include(b.center(l.index))
	}
	size, axis := centres.Size(), geom.Point{Z: 1}
	if size.X == size.MaxAbs() {
		axis = geom.Point{X: 1}
	} else if size.Y == size.MaxAbs() {
		axis = geom.Point{Y: 1}
	}
	best := b.divide(leaves, false, func(i int) float64 { return b.center(i).Dot(axis) })
	if b.banded && best.overlap > probes/4 {
		g := guideOf(b.curves[leaves[len(leaves)/2].index])
		offset := func(i int) float64 { return g.offset(b.curves[i].At(0.5)) }
		for _, key := range [...]func(int) float64{offset, b.direction} {
			if other := b.divide(slices.Clone(leaves), true, key); other.overlap <= best.overlap { // a tie pays off lower down
				best = other
			}
		}
		copy(leaves, best.leaves)
	}
	b.nodes[2*node+1], b.nodes[2*node+2] = best.halves[0], best.halves[1]
	b.build(2*node+1, leaves[:len(leaves)/2])
	b.build(2*node+2, leaves[len(leaves)/2:])
}

// partition puts the leaf of rank k in its place, with no greater key before it and no less after, by Hoare's method.
func partition(leaves []leaf, k int) {
	random := uint64(len(leaves))
	for low, high := 0, len(leaves)-1; low < high; {
		random = random*6364136223846793005 + 1442695040888963407
		pivot, i, j := leaves[low+int(random>>33)%(high-low+1)].key, low, high
		for i <= j {
			for leaves[i].key < pivot {
				i++
			}
			for leaves[j].key > pivot {
				j--
			}
			if i <= j {
				leaves[i], leaves[j] = leaves[j], leaves[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// direction returns the angle of a curve's chord, whichever way it runs.
func (b *builder) direction(i int) float64 {
	chord := b.curves[i].End().Sub(b.curves[i].Start())
	return math.Mod(math.Atan2(chord.Y, chord.X)+math.Pi, math.Pi)
}

// Len returns the number of curves.
func (t *Tree) Len() int { return len(t.curves) }

// Curve returns one of them.
func (t *Tree) Curve(i int) bezier.Curve { return t.curves[i] }

// Bounds returns the box around all their control points.
func (t *Tree) Bounds() geom.Box { return t.nodes[0].box }

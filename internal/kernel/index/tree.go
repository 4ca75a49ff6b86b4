// Package index finds the Bézier curves that are near a point or a curve, among many.
package index

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Tree finds the nearest of many curves through a hierarchy of bounds. Node k covers a range of
// order, and its halves are nodes 2k+1 and 2k+2.
type Tree struct {
	curves []bezier.Curve
	order  []leaf
	nodes  []bounds
	frame  frame
}

// leaf has its curve's box at hand, since reading the curve's points would miss the processor's cache.
type leaf struct {
	box   smallBox
	key   float32 // what the leaves were last sorted by
	index int32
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
	corners := make([]geom.Point, 0, 2*len(boxes))
	for i, box := range boxes {
		corners = append(corners, box.Min, box.Max)
		diagonals[i].Points = corners[2*i:]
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
	t.nodes[0].box = geom.EmptyBox()
	for _, c := range curves {
		for _, p := range c.Points {
			t.nodes[0].box.Include(p)
		}
	}
	t.frame = frameOf(t.nodes[0].box)
	for i, c := range curves {
		t.order[i] = leaf{box: t.frame.small(geom.BoxOf(c.Points...)), index: int32(i)}
	}
	if len(curves) > leafSize {
		b.build(0, t.order)
	}
	return t
}

type builder struct {
	*Tree
	ctx    context.Context
	banded bool
}

func boxOf(leaves []leaf) smallBox {
	box := leaves[0].box
	for i := range leaves {
		box.include(&leaves[i].box)
	}
	return box
}

func (b *builder) boundsOf(leaves []leaf, banded bool) bounds {
	result := bounds{box: b.frame.large(boxOf(leaves))}
	if banded {
		result.band = &band{guide: guideOf(b.curves[leaves[len(leaves)/2].index]), low: math.Inf(1), high: math.Inf(-1)}
		for i := range leaves {
			result.band.includeCurve(b.curves[leaves[i].index])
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

// halvedBy returns a copy of some leaves, with those of the lesser keys in its first half.
func halvedBy(key func(l *leaf) float32, leaves []leaf) []leaf {
	leaves = slices.Clone(leaves)
	for i := range leaves {
		leaves[i].key = key(&leaves[i])
	}
	partition(leaves, len(leaves)/2)
	return leaves
}

// assess returns the division of some leaves into their two halves as they lie.
func (b *builder) assess(leaves []leaf, banded bool) division {
	half := len(leaves) / 2
	d := division{leaves: leaves, halves: [2]bounds{b.boundsOf(leaves[:half], banded), b.boundsOf(leaves[half:], banded)}}
	for k := range probes {
		i := k * len(leaves) / probes
		other, own := &d.halves[1-min(i/half, 1)], b.frame.large(leaves[i].box)
		if overlap(&other.box, &own) && other.dist(b.curves[leaves[i].index].At(0.1+0.2*float64(k%5))) == 0 {
			d.overlap++
		}
	}
	return d
}

// build halves a node by position. Where that parts too little, it tries the offset from one of the curves, and direction.
// It returns the box round the leaves, which it joins from those of the halves.
func (b *builder) build(node int, leaves []leaf) smallBox {
	if len(leaves) <= leafSize || len(leaves) > 1024 && b.ctx.Err() != nil {
		return boxOf(leaves)
	}
	axis, spread := widestAxis(leaves)
	for i := range leaves {
		leaves[i].key = leaves[i].box.center(axis)
	}
	partition(leaves, len(leaves)/2)
	if b.banded && len(leaves) >= probes && !areMostlySmall(leaves, spread) {
		b.partBetter(node, leaves)
	}
	boxes := b.buildHalves(node, leaves)
	b.nodes[2*node+1].box = b.frame.large(boxes[0])
	b.nodes[2*node+2].box = b.frame.large(boxes[1])
	boxes[0].include(&boxes[1])
	return boxes[0]
}

func (b *builder) buildHalves(node int, leaves []leaf) [2]smallBox {
	const worthACore = 4096 // leaves
	half := len(leaves) / 2
	if len(leaves) < worthACore {
		return [2]smallBox{b.build(2*node+1, leaves[:half]), b.build(2*node+2, leaves[half:])}
	}
	var boxes [2]smallBox
	halves := [2][]leaf{leaves[:half], leaves[half:]}
	parallel.For(2, func(h int) { boxes[h] = b.build(2*node+1+h, halves[h]) })
	return boxes
}

// partBetter divides a node otherwise, and gives its halves bands, if they overlap much as they are and less then.
func (b *builder) partBetter(node int, leaves []leaf) {
	best := b.assess(leaves, false)
	if best.overlap <= probes*3/8 {
		return
	}
	middle := b.curves[leaves[len(leaves)/2].index]
	g := guideOf(middle)
	usual := g.offset(middle.Start()) // Single precision holds only the differences from it.
	offset := func(l *leaf) float32 { return float32((g.offset(b.curves[l.index].At(0.5)) - usual) * b.frame.scale) }
	for _, key := range [...]func(*leaf) float32{offset, b.direction} {
		if other := b.assess(halvedBy(key, leaves), true); other.overlap <= best.overlap { // a tie pays off lower down
			best = other
		}
	}
	copy(leaves, best.leaves)
	b.nodes[2*node+1].band, b.nodes[2*node+2].band = best.halves[0].band, best.halves[1].band
}

// widestAxis returns the one along which the centres of some leaves spread most, and that spread.
func widestAxis(leaves []leaf) (widest int, most float32) {
	const samples = 32
	for axis := range 3 {
		low, high := float32(math.Inf(1)), float32(math.Inf(-1))
		for i := 0; i < len(leaves); i += 1 + len(leaves)/samples {
			center := leaves[i].box.center(axis)
			low, high = min(low, center), max(high, center)
		}
		if high-low > most {
			widest, most = axis, high-low
		}
	}
	return widest, most
}

// areMostlySmall reports whether nearly all leaves are small beside the spread of their centres. Their halves then overlap
// only for a few long curves, such as the sides of a plate round its holes, and no other division would part them better.
func areMostlySmall(leaves []leaf, spread float32) bool {
	const smallShare = 1.0 / 32
	large := 0
	for k := range probes {
		if leaves[(2*k+1)*len(leaves)/(2*probes)].box.longestSide() > smallShare*spread {
			large++
		}
	}
	return large <= 1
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
func (b *builder) direction(l *leaf) float32 {
	chord := b.curves[l.index].End().Sub(b.curves[l.index].Start())
	return float32(math.Mod(math.Atan2(chord.Y, chord.X)+math.Pi, math.Pi))
}

// Len returns the number of curves.
func (t *Tree) Len() int { return len(t.curves) }

// Curve returns one of them.
func (t *Tree) Curve(i int) bezier.Curve { return t.curves[i] }

// Bounds returns the box around all their control points.
func (t *Tree) Bounds() geom.Box { return t.nodes[0].box }

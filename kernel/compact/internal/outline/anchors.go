package outline

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Anchor is a place of the source that the result must pass nearer than the tolerance asks.
type Anchor struct {
	Place float64
	Share float64 // of the tolerance
}

// Anchors returns, in order, the joints within some narrows and the nearest place of each piece to them.
func (o *Outline) Anchors(narrows []rules.Narrow) (anchors []Anchor) {
	if narrows != nil {
		anchors = o.appendAnchors(nil, 0, len(o.Pieces), narrows)
	}
	slices.SortFunc(anchors, func(a, b Anchor) int { return cmp.Or(cmp.Compare(a.Place, b.Place), cmp.Compare(a.Share, b.Share)) })
	return slices.CompactFunc(anchors, func(a, b Anchor) bool { return a.Place == b.Place })
}

// appendAnchors halves a range of pieces, and passes on to each half only the narrows that reach its box.
func (o *Outline) appendAnchors(anchors []Anchor, from, to int, narrows []rules.Narrow) []Anchor {
	const fewPieces, fewNarrows = 8, 4
	if to-from <= fewPieces || len(narrows) <= fewNarrows {
		for i := from; i < to && narrows != nil; i++ {
			anchors = o.appendAnchorsOf(anchors, i, narrows)
		}
		return anchors
	}
	for _, half := range [2][2]int{{from, (from + to) / 2}, {(from + to) / 2, to}} {
		box := geom.EmptyBox()
		for _, c := range o.Pieces[half[0]:half[1]] {
			box = box.Union(geom.BoxOf(c.Points...))
		}
		var near []rules.Narrow
		for _, n := range narrows {
			if box.Dist(n.Center) <= n.Radius {
				near = append(near, n)
			}
		}
		anchors = o.appendAnchors(anchors, half[0], half[1], near)
	}
	return anchors
}

func (o *Outline) appendAnchorsOf(anchors []Anchor, i int, narrows []rules.Narrow) []Anchor {
	c := o.Pieces[i]
	box := geom.BoxOf(c.Points...)
	for _, n := range narrows {
		if box.Dist(n.Center) > n.Radius {
			continue
		}
		if t, d := c.Closest(n.Center); d <= n.Radius && t > 0 && t < 1 {
			anchors = append(anchors, Anchor{float64(i) + t, n.Share})
		}
		if c.Start().Dist(n.Center) <= n.Radius {
			anchors = append(anchors, Anchor{float64(i), n.Share})
		}
	}
	return anchors
}

// AnchorsOn visits those from one place up to another, with their places unwrapped, until visit returns false.
// It reports whether it never did.
func (o *Outline) AnchorsOn(anchors []Anchor, from, to float64, visit func(Anchor) bool) bool {
	if anchors == nil {
		return true
	}
	i, _ := o.Locate(from)
	for base := float64(i - o.Index(i)); base < to; base += o.Lap() {
		k, _ := slices.BinarySearchFunc(anchors, from-base, func(a Anchor, place float64) int { return cmp.Compare(a.Place, place) })
		for ; k < len(anchors) && anchors[k].Place+base < to; k++ {
			if !visit(Anchor{anchors[k].Place + base, anchors[k].Share}) {
				return false
			}
		}
	}
	return true
}

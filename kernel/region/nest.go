package region

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Nesting is where a curve lies among closed ones.
type Nesting struct {
	Parent int // the smallest closed curve that it lies in, or −1
	Depth  int // how many it lies in
	// Original is the closed curve that it is a copy of, or −1. A copy has the place of its original, and holds nothing.
	Original int
}

// IsCopy reports whether the curve is a closed one that is drawn again.
func (n Nesting) IsCopy() bool { return n.Original >= 0 }

// Nest finds which curves lie inside which. Curves within the tolerance of each other touch, and a curve may touch the one
// that it lies in. One that crosses another lies in it if more than two thirds of it do.
func Nest(ctx context.Context, tolerance float64, curves []md.Curve) ([]Nesting, error) {
	if err := validateCurves(curves); err != nil {
		return nil, err
	}
	n := nester{tolerance: tolerance, members: make([]member, len(curves))}
	order := make([]int, len(curves))
	for i, c := range curves {
		order[i] = i
		n.members[i] = member{curve: c, box: contour.FromAbove(c.Bounds()), area: -1}
		if c.Closed {
			n.members[i].area = math.Abs(c.Bezier().SignedArea())
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(n.members[b].area, n.members[a].area) })
	var boxes []geom.Box
	for _, i := range order {
		if n.members[i].area > 0 {
			boxes = append(boxes, n.members[i].box)
		}
	}
	tree := index.OfBoxes(ctx, boxes)
	nestings := make([]Nesting, len(curves))
	for rank, i := range order {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		nestings[i] = Nesting{Parent: -1, Original: -1}
		for k := range boxesAround(n.members[i].box.Center(), boxes[:min(rank, len(boxes))], tree) {
			if nestings[order[k]].IsCopy() {
				continue
			}
			isCopy, isInside := n.relate(ctx, &n.members[i], &n.members[order[k]])
			if isCopy {
				nestings[i] = Nesting{Parent: nestings[order[k]].Parent, Depth: nestings[order[k]].Depth, Original: order[k]}
				break
			}
			if isInside {
				nestings[i] = Nesting{Parent: order[k], Depth: nestings[order[k]].Depth + 1, Original: -1}
				break
			}
		}
	}
	return nestings, nil
}

// boxesAround yields those of some boxes that hold a point, from the last. They are the first in a tree, which is asked only
// if the last few do not do. In a deep nest it would list them all, where the one that is wanted comes first.
func boxesAround(p geom.Point, boxes []geom.Box, tree *index.Tree) iter.Seq[int] {
	const few = 8
	return func(yield func(int) bool) {
		earlier := max(len(boxes)-few, 0)
		for k := len(boxes) - 1; k >= earlier; k-- {
			if boxes[k].Dist(p) == 0 && !yield(k) {
				return
			}
		}
		var found []int
		tree.NearPoint(p, 0, func(k int) bool {
			if k < earlier {
				found = append(found, k)
			}
			return true
		})
		slices.Sort(found)
		for _, k := range slices.Backward(found) {
			if !yield(k) {
				return
			}
		}
	}
}

type nester struct {
	tolerance float64
	members   []member
}

// member is a curve, measured.
type member struct {
	curve   md.Curve
	box     geom.Box
	area    float64  // −1 if it is open
	locator *locator // once it is needed
}

// relate reports whether a curve is a copy of a closed one that is no smaller, or lies in it.
func (n *nester) relate(ctx context.Context, inner, outer *member) (isCopy, isInside bool) {
	const (
		probes   = 16
		likeness = 1e-3 // of a curve's size: how far two drawings of one outline may differ
	)
	slack := n.tolerance + likeness*inner.box.Diagonal()
	if outer.box.Dist(inner.box.Min) > slack || outer.box.Dist(inner.box.Max) > slack {
		return false, false
	}
	if outer.locator == nil {
		outer.locator = new(newLocator(ctx, Region{[]md.Curve{outer.curve}, EvenOdd}))
	}
	if !outer.locator.mayBorder(inner.box, slack) {
		return false, outer.locator.contains(inner.box.Center())
	}
	isCopy = inner.curve.Closed && outer.area-inner.area <= slack*inner.box.Diagonal() &&
		outer.box.Min.Dist(inner.box.Min)+outer.box.Max.Dist(inner.box.Max) <= slack
	path := bezier.Path{Pieces: inner.curve.Bezier().Pieces}
	votes := 0
	for k := range probes {
		p := path.At((float64(k) + 0.5) * float64(len(path.Pieces)) / probes)
		isCopy = isCopy && outer.locator.borders(p, slack)
		switch {
		case outer.locator.borders(p, n.tolerance):
		case outer.locator.contains(p):
			votes++
		default:
			votes -= 2
		}
	}
	return isCopy, votes > 0
}

// Piece is a closed curve with the holes in it.
type Piece struct {
	Region
	Sources []int // for each of its outlines, the curve that it is, perhaps reversed
}

// Pieces returns the areas that closed curves enclose when they have no fill: one that lies in another is a hole, one in
// a hole is a piece again, and a copy counts for nothing. The nestings are those that Nest gives for the curves.
func Pieces(curves []md.Curve, nestings []Nesting) (pieces []Piece) {
	pieceOf := map[int]int{}
	for i, c := range curves {
		if c.Closed && !nestings[i].IsCopy() && nestings[i].Depth%2 == 0 {
			pieceOf[i] = len(pieces)
			pieces = append(pieces, Piece{Region{Outlines: []md.Curve{turned(c, 1)}}, []int{i}})
		}
	}
	for i, c := range curves {
		if c.Closed && !nestings[i].IsCopy() && nestings[i].Depth%2 == 1 {
			p := &pieces[pieceOf[nestings[i].Parent]]
			p.Outlines = append(p.Outlines, turned(c, -1))
			p.Sources = append(p.Sources, i)
			p.Rule = Positive // Holes may overlap each other, and reach over the outline.
		}
	}
	return pieces
}

// turned returns a closed curve so that its area has a sign.
func turned(c md.Curve, sign float64) md.Curve {
	if sign*c.Bezier().SignedArea() < 0 {
		return c.Reverse()
	}
	return c
}

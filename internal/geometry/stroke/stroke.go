// Package stroke finds where a wide stroke's outline moves much farther than its centre line: at the tip of a
// mitred corner, and at a flat end. A small change of direction there is multiplied by the width.
package stroke

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Pen is what shapes a stroke's outline. The zero value draws none.
type Pen struct {
	HalfWidth  float64
	MiterLimit float64 // 0 if corners are round or bevelled
	FlatEnds   bool
}

// tip is a point of the outline that a corner or an end throws out.
type tip struct {
	at     geom.Point
	pieces [2]bezier.Curve // that leave the joint
	beyond float64         // how far it lies outside a round join
}

func (p Pen) tips(c md.Curve) (tips []tip) {
	pieces := c.Bezier().Pieces
	for i := 0; i < len(pieces) && p.MiterLimit > 0; i++ {
		before := pieces[(i+len(pieces)-1)%len(pieces)]
		_, in := before.Tangents()
		out, _ := pieces[i].Tangents()
		// The miter's length over the width is one over the cosine of half the turn.
		if length := 2 / in.Add(out).Len(); (i > 0 || c.Closed) && length <= p.MiterLimit && length > 1+1e-6 {
			at := pieces[i].Start().AddScaled(in.Sub(out).Unit(), p.HalfWidth*length)
			tips = append(tips, tip{at, [2]bezier.Curve{before.Reverse(), pieces[i]}, p.HalfWidth * (length - 1)})
		}
	}
	if p.FlatEnds && !c.Closed {
		for _, leaving := range [2]bezier.Curve{pieces[0], pieces[len(pieces)-1].Reverse()} {
			along, _ := leaving.Tangents()
			tips = append(tips, tip{leaving.Start().AddScaled(geom.Pt(-along.Y, along.X), p.HalfWidth), [2]bezier.Curve{leaving, leaving}, math.Inf(1)})
		}
	}
	slices.SortFunc(tips, func(a, b tip) int { return cmp.Compare(a.at.X, b.at.X) })
	return tips
}

// Strays returns points near the centre line at which a result must follow its source more closely, for its
// outline to be within twice the tolerance that its centre line is within.
func (p Pen) Strays(source, result md.Curve, tolerance float64) (places []geom.Point) {
	if p.HalfWidth*max(p.MiterLimit-1, 2) <= tolerance {
		return nil
	}
	both := [2][]tip{p.tips(source), p.tips(result)}
	for k, tips := range both {
		for _, t := range tips {
			if t.beyond > tolerance && !hasNear(both[1-k], t.at, 2*tolerance) {
				places = append(places, t.pieces[0].Start(), p.along(t.pieces[0]), p.along(t.pieces[1]))
			}
		}
	}
	return places
}

func hasNear(tips []tip, p geom.Point, reach float64) bool {
	k, _ := slices.BinarySearchFunc(tips, p.X-reach, func(t tip, x float64) int { return cmp.Compare(t.at.X, x) })
	for ; k < len(tips) && tips[k].at.X <= p.X+reach; k++ {
		if tips[k].at.Dist(p) <= reach {
			return true
		}
	}
	return false
}

// along returns a point some way along a piece, by which its first direction can be held.
func (p Pen) along(piece bezier.Curve) geom.Point {
	const farthest = 0.3
	return piece.At(min(p.HalfWidth/piece.Start().Dist(piece.End()), farthest))
}

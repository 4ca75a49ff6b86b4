// Package ease is the compactor's first step. It takes Bézier pieces, and returns nearly the same curve
// without the places that the later steps could not follow, since they sample pieces by parameter and
// follow tangents. It touches only pieces that the destination cannot store.
//
// Weights that lie far apart squeeze most of a piece into a sliver of its parameter, so such a piece is
// halved until they are even. A cusp, or a bend so tight that it might as well be one, is replaced by a
// patch a fraction of the tolerance across: a cubic, or below degree 3 a corner.
package ease

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Eased is a source after easing.
type Eased struct {
	Pieces []bezier.Curve
	Marks  outline.Marks // what the pieces no longer show
	Moved  float64       // a proved bound on the distance from the source
}

// part is a piece on its way, with the source's joint before it.
type part struct {
	curve                  bezier.Curve
	kind                   kind
	afterKink, afterCorner bool
	leaving, arriving      geom.Point // the directions at the ends of the source's piece that it is part of
}

type kind int

const (
	storable kind = iota
	patchwork
	hard // this and the next may be cut
	cusp
)

// cutRounding is the share of a coordinate by which taming and then slicing can move a point: a few
// dozen roundings, magnified by net.TameSpread.
const cutRounding = net.Rounding

// Source eases a curve's pieces.
func Source(ctx context.Context, pieces []bezier.Curve, closed bool, r *rules.Rules) Eased {
	parts := cut(pieces, closed, r)
	if parts == nil {
		return Eased{Pieces: pieces, Marks: outline.Marks{GoesOn: r.GoesOn}}
	}
	p := patcher{tolerance: r.Tolerance, smooth: r.Degree >= 3, ahead: parts}
	if closed && slices.ContainsFunc(parts, func(p part) bool { return p.kind == cusp }) {
		p.ahead = withQuietSeam(parts)
	}
	if r.Degree == 1 { // a polyline has no tangents to follow
		p.done, p.ahead = parts, nil
	}
	p.run(ctx)
	e, reach := Eased{Pieces: curvesOf(p.done), Marks: outline.Marks{GoesOn: r.GoesOn}}, 0.0
	for i, part := range p.done {
		if part.afterCorner {
			e.Marks.Corners = append(e.Marks.Corners, i)
		}
		if part.kind == patchwork && !p.smooth {
			e.Marks.Kinks = append(e.Marks.Kinks, i, (i+1)%len(p.done))
		}
		reach = max(reach, geom.BoxOf(part.curve.Points...).Reach())
	}
	e.Moved = p.moved + cutRounding*reach
	return e
}

// cut returns the parts of all pieces, or nil if none needs to change.
func cut(pieces []bezier.Curve, closed bool, r *rules.Rules) (parts []part) {
	isHard := func(c bezier.Curve) bool {
		_, storable := r.KindOf(c)
		return !storable
	}
	if !slices.ContainsFunc(pieces, isHard) {
		return nil
	}
	changed := false
	original := outline.AsItIs(pieces, closed, outline.Marks{GoesOn: r.GoesOn}, r.Tolerance)
	for i, c := range pieces {
		first := len(parts)
		switch {
		case !isHard(c):
			parts = append(parts, part{curve: c})
		case isUneven(c):
			parts, changed = appendTamed(parts, c, r.Tolerance), true
		default:
			parts = appendCutAtCusps(parts, c, r.Tolerance)
			changed = changed || len(parts) > first+1
		}
		leaving, arriving := c.Tangents()
		for k := range parts[first:] {
			parts[first+k].leaving, parts[first+k].arriving = leaving, arriving
		}
		if i > 0 || closed {
			before := pieces[(i+len(pieces)-1)%len(pieces)]
			parts[first].afterKink = quick.Turn(before, c) > rules.SourceKink
			parts[first].afterCorner = original.Nodes[i].Pinned
		}
	}
	if !changed {
		return nil
	}
	return parts
}

// withQuietSeam starts a ring where no patch needs to reach across: in the middle of its longest hard part.
func withQuietSeam(parts []part) []part {
	longest, most := 0, 0.0
	for i, p := range parts {
		if length := quick.PolygonLength(p.curve.Points); p.kind == hard && length > most {
			longest, most = i, length
		}
	}
	if most == 0 {
		return parts
	}
	before, after := parts[longest], parts[longest]
	before.curve, after.curve = before.curve.Split(0.5)
	after.afterKink, after.afterCorner = false, false
	return slices.Concat([]part{after}, parts[longest+1:], parts[:longest], []part{before})
}

func curvesOf(parts []part) []bezier.Curve {
	curves := make([]bezier.Curve, len(parts))
	for i, p := range parts {
		curves[i] = p.curve
	}
	return curves
}

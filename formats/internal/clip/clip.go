// Package clip finds out whether a clip that is not applied would hide any part of some shapes. Most
// clips that programs export hide nothing, so only the others need a note.
package clip

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Loss is what a clip hides.
type Loss int

// The losses, from the least to the worst.
const (
	Nothing     Loss = iota
	StrokeWidth      // a side of a stroke, but not its centre line
	Outline
)

// Budget bounds the work spent on all the clips of one file, in edges looked at, so that reading stays linear.
// A nil *Budget has no limit.
type Budget struct{ left int }

// NewBudget returns the budget for a file of a size.
func NewBudget(bytes int) *Budget { return &Budget{left: 20_000_000 + 50*bytes} }

// Spend takes some work from the budget.
func (b *Budget) Spend(work int) {
	if b != nil {
		b.left -= work
	}
}

// Spent reports whether nothing is left.
func (b *Budget) Spent() bool { return b != nil && b.left < 0 }

// overhang is how far, as a share of its diagonal, a shape may stick out and still count as whole.
// It is the default tolerance, and more than the digits that exporters round to.
const overhang = 1e-4

// region is the union of some polygons.
type region struct {
	polygons  []*polygon
	slack     float64
	fractions []float64
}

// Hidden returns what is lost of the shapes if only the inside of the windows is shown. Once the
// budget is spent it assumes the worst.
func Hidden(shapes, windows []formats.Shape, budget *Budget) Loss {
	if budget.Spend(len(shapes) + len(windows)); budget.Spent() {
		return Outline
	}
	size := min(hull(shapes, budget).Diagonal(), hull(windows, budget).Diagonal())
	r := region{slack: overhang * size}
	for _, w := range windows {
		r.polygons = append(r.polygons, newPolygon(w.Curves, w.Style != nil && w.Style.EvenOdd, r.slack/4, budget))
	}
	loss := Nothing
	for i := 0; i < len(shapes) && loss != Outline; i++ {
		loss = max(loss, r.hidden(&shapes[i], budget))
	}
	return loss
}

func hull(shapes []formats.Shape, budget *Budget) geom.Box {
	box := geom.EmptyBox()
	for c := range (&formats.Drawing{Shapes: shapes}).Curves {
		budget.Spend(len(c.Points))
		box = box.Union(geom.BoxOf(c.Points...))
	}
	return box
}

func (r *region) hidden(s *formats.Shape, budget *Budget) Loss {
	var style formats.Style
	if s.Style != nil {
		style = *s.Style
	}
	reach := 0.0
	if style.Stroke.Opacity > 0 && !style.NonScaling {
		reach = style.Width / 2
	}
	if r.holdsBox(hull([]formats.Shape{*s}, budget), reach, budget) {
		return Nothing
	}
	loss := Nothing
	for _, c := range s.Curves {
		vertices := flattened(c, r.slack/4)
		for i := range vertices[1:] {
			segment := edge{vertices[i], vertices[i+1]}
			if !r.holds(segment) || budget.Spent() {
				return Outline
			}
			if loss == Nothing && reach > r.slack && !r.holdsSides(segment, reach) {
				loss = StrokeWidth
			}
		}
	}
	if style.Fill.Opacity > 0 && r.hasHoleIn(s.Curves, style.EvenOdd, budget) {
		return Outline
	}
	return loss
}

// holdsBox is the quick test: a box lies in a polygon if its centre does and no edge comes near it.
func (r *region) holdsBox(box geom.Box, margin float64, budget *Budget) bool {
	margin -= r.slack
	low, high := box.Min.Sub(geom.Pt(margin, margin)), box.Max.Add(geom.Pt(margin, margin))
	return slices.ContainsFunc(r.polygons, func(p *polygon) bool {
		for e := range p.edgesBetween(low.Y, high.Y) {
			near := geom.BoxOf(e.from, e.to)
			if near.Min.X <= high.X && near.Max.X >= low.X && near.Min.Y <= high.Y && near.Max.Y >= low.Y {
				return false
			}
		}
		return p.contains(box.Center()) && !budget.Spent()
	})
}

func (r *region) holdsSides(s edge, reach float64) bool {
	along := s.to.Sub(s.from).Unit()
	side := geom.Pt(-along.Y, along.X).Scale(reach)
	return r.holds(edge{s.from.Add(side), s.to.Add(side)}) && r.holds(edge{s.from.Sub(side), s.to.Sub(side)})
}

// holds reports whether a segment is inside. Between two crossings it is all inside or all outside.
func (r *region) holds(s edge) bool {
	r.fractions = append(r.fractions[:0], 0, 1)
	for _, p := range r.polygons {
		r.fractions = p.appendCrossings(r.fractions, s)
	}
	slices.Sort(r.fractions)
	r.fractions = slices.Compact(r.fractions)
	for i, from := range r.fractions[:len(r.fractions)-1] {
		if !r.holdsPoint(s.from.Lerp(s.to, (from+r.fractions[i+1])/2)) {
			return false
		}
	}
	return r.holdsPoint(s.from) && r.holdsPoint(s.to)
}

func (r *region) holdsPoint(q geom.Point) bool {
	return slices.ContainsFunc(r.polygons, func(p *polygon) bool {
		return !p.budget.Spent() && (p.contains(q) || p.borders(q, r.slack))
	})
}

// hasHoleIn reports whether a ring of the region lies within a fill, whose outline need not touch it.
func (r *region) hasHoleIn(curves []md.Curve, evenOdd bool, budget *Budget) bool {
	if len(r.polygons) == 1 && len(r.polygons[0].starts) == 1 {
		return false
	}
	fill := newPolygon(curves, evenOdd, r.slack/4, budget)
	for _, p := range r.polygons {
		for _, vertex := range p.starts {
			if budget.Spent() || fill.contains(vertex) && !fill.borders(vertex, r.slack) {
				return true
			}
		}
	}
	return false
}

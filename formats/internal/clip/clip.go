// Package clip finds out whether a clip that is not applied would hide any part of some shapes. Most clips that
// programs export hide nothing, so only the others need a note.
//
// It only locates points and segments, and builds no outlines. It does not call kernel/region, whose overlay finds
// every crossing: that takes time quadratic in the size of a tangled outline, which a Budget could not bound.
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

// window is the area that a clip shows: the union of some polygons, grown by the slack.
type window struct {
	polygons  []*polygon
	slack     float64
	fractions []float64
}

// Hidden returns what is lost of the shapes if only the inside of the windows is shown. Once the
// budget is spent it assumes the worst.
func Hidden(shapes, windows []formats.Shape, budget *Budget) Loss {
	budget.Spend(len(shapes) + len(windows))
	if budget.Spent() {
		return Outline
	}
	size := min(hull(shapes, budget).Diagonal(), hull(windows, budget).Diagonal())
	w := window{slack: overhang * size}
	for _, s := range windows {
		w.polygons = append(w.polygons, newPolygon(s.Curves, s.Style != nil && s.Style.EvenOdd, w.slack/4, budget))
	}
	loss := Nothing
	for i := 0; i < len(shapes) && loss != Outline; i++ {
		loss = max(loss, w.hidden(&shapes[i], budget))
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

func (w *window) hidden(s *formats.Shape, budget *Budget) Loss {
	var style formats.Style
	if s.Style != nil {
		style = *s.Style
	}
	reach := 0.0
	if style.Stroke.Opacity > 0 && !style.NonScaling {
		reach = style.Width / 2
	}
	if w.holdsBox(hull([]formats.Shape{*s}, budget), reach, budget) {
		return Nothing
	}
	loss := Nothing
	for _, c := range s.Curves {
		vertices := flattened(c, w.slack/4)
		for i := range vertices[1:] {
			segment := edge{vertices[i], vertices[i+1]}
			if !w.holds(segment) || budget.Spent() {
				return Outline
			}
			if loss == Nothing && reach > w.slack && !w.holdsSides(segment, reach) {
				loss = StrokeWidth
			}
		}
	}
	if style.Fill.Opacity > 0 && w.hasHoleIn(s.Curves, style.EvenOdd, budget) {
		return Outline
	}
	return loss
}

// holdsBox is the quick test: a box lies in a polygon if its centre does and no edge comes near it.
func (w *window) holdsBox(box geom.Box, margin float64, budget *Budget) bool {
	padded := box.Padded(margin - w.slack)
	return slices.ContainsFunc(w.polygons, func(p *polygon) bool {
		for e := range p.edgesBetween(padded.Min.Y, padded.Max.Y) {
			if padded.Overlaps(geom.BoxOf(e.from, e.to)) {
				return false
			}
		}
		return p.contains(box.Center()) && !budget.Spent()
	})
}

// holdsSides reports whether the two edges of a segment's stroke are inside.
func (w *window) holdsSides(s edge, reach float64) bool {
	side := s.to.Sub(s.from).Unit().Left().Scale(reach)
	return w.holds(edge{s.from.Add(side), s.to.Add(side)}) && w.holds(edge{s.from.Sub(side), s.to.Sub(side)})
}

// holds reports whether a segment is inside. Between two crossings it is all inside or all outside.
func (w *window) holds(s edge) bool {
	w.fractions = append(w.fractions[:0], 0, 1)
	for _, p := range w.polygons {
		w.fractions = p.appendCrossings(w.fractions, s)
	}
	slices.Sort(w.fractions)
	w.fractions = slices.Compact(w.fractions)
	for i, from := range w.fractions[:len(w.fractions)-1] {
		if !w.holdsPoint(s.from.Lerp(s.to, (from+w.fractions[i+1])/2)) {
			return false
		}
	}
	return w.holdsPoint(s.from) && w.holdsPoint(s.to)
}

func (w *window) holdsPoint(q geom.Point) bool {
	return slices.ContainsFunc(w.polygons, func(p *polygon) bool {
		return !p.budget.Spent() && (p.contains(q) || p.borders(q, w.slack))
	})
}

// hasHoleIn reports whether a ring of the window lies within a fill. The fill may then cover a hole of the window,
// although its outline is inside.
func (w *window) hasHoleIn(curves []md.Curve, evenOdd bool, budget *Budget) bool {
	if len(w.polygons) == 1 && len(w.polygons[0].starts) == 1 {
		return false
	}
	fill := newPolygon(curves, evenOdd, w.slack/4, budget)
	for _, p := range w.polygons {
		for _, vertex := range p.starts {
			if budget.Spent() || fill.contains(vertex) && !fill.borders(vertex, w.slack) {
				return true
			}
		}
	}
	return false
}

package areas

import (
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// cut is a shape while it is being cut: its fill as an area, and its stroke as lines.
type cut struct {
	draft.Item
	lines     []md.Curve
	fillStyle *formats.Style // nil without a fill

	fill       region.Result
	remainders []region.Remainder // for each line
}

// toCut takes a shape apart. If its stroke stays with its fill, only the curves that enclose nothing are lines.
func (s *stack) toCut(it draft.Item, strokeStaysWithFill bool) cut {
	c := cut{Item: it, fill: region.Result{Unchanged: true}}
	switch {
	case !s.isFilled(it):
		c.lines = it.Curves
	case !draft.HasStroke(it.Style):
		c.fillStyle = it.Style
	case strokeStaysWithFill:
		c.fillStyle = it.Style
		c.lines = slices.DeleteFunc(slices.Clone(it.Curves), func(curve md.Curve) bool { return !IsFlat(curve, s.tolerance) })
	default:
		c.fillStyle = s.styles.derive(it.Style, onlyFill)
		c.lines = it.Curves
	}
	return c
}

// allLines lists the lines of some shapes.
func allLines(cuts []cut) (lines []md.Curve) {
	for _, c := range cuts {
		lines = append(lines, c.lines...)
	}
	return lines
}

// shareOut gives each shape the remainders of its lines.
func shareOut(cuts []cut, remainders []region.Remainder) {
	for i := range cuts {
		cuts[i].remainders = remainders[:len(cuts[i].lines)]
		remainders = remainders[len(cuts[i].lines):]
	}
}

func (c *cut) isWhole() bool {
	return c.fill.Unchanged && !slices.ContainsFunc(c.remainders, func(r region.Remainder) bool { return !r.Whole })
}

// pieces returns what is left of a shape that has been cut, which is the shape itself if it is whole.
func (s *stack) pieces(c *cut) (items []draft.Item) {
	if c.isWhole() {
		c.Moved += c.fill.Deviation
		return []draft.Item{c.Item}
	}
	add := func(style *formats.Style, curves []md.Curve, deviation float64) {
		if len(curves) > 0 {
			piece := c.WithCurves(style, curves)
			piece.Moved += deviation
			items = append(items, piece)
		}
	}
	add(c.fillStyle, c.fill.Outlines, c.fill.Deviation)
	lineStyle := c.Style
	if draft.HasFill(c.Style) {
		lineStyle = s.styles.derive(c.Style, onlyStroke)
	}
	var kept []md.Curve
	deviation := 0.0
	for k, r := range c.remainders {
		deviation = max(deviation, r.Deviation)
		if r.Whole {
			kept = append(kept, c.lines[k].Clone()) // The fill may have it too.
		}
		for _, part := range r.Parts {
			if lineStyle.Dashed() { // Its dashes stay where they were.
				shifted := *lineStyle
				shifted.DashOffset += part.Start
				add(&shifted, []md.Curve{part.Curve}, r.Deviation)
			} else {
				kept = append(kept, part.Curve)
			}
		}
	}
	add(lineStyle, kept, deviation)
	if len(items) > 0 {
		items[0].ID = c.ID
	}
	return items
}

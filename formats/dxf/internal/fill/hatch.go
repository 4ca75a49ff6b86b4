// Package fill draws hatches, solids and wipeouts as they are painted. Its functions that draw are each a
// composite.Drawer.
package fill

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// Hatcher draws the hatches of one drawing.
type Hatcher struct {
	Boundaries bool // a hatch with a pattern is drawn with its boundaries too

	outlines outline.Builder
	lines    float64 // of the patterns so far
}

// hatchAccuracy is the share of a hatch's size within which a line counts as running along its boundary.
const hatchAccuracy = 1e-7

// These are values of group.HatchStyle.
const styleOuter, styleIgnore = 1, 2

// Draw draws a HATCH as it is painted: as a fill, or as the lines of its pattern.
func (h *Hatcher) Draw(c *composite.Composite) error {
	t := c.Numbers
	boundaries, textBoxes, err := h.outlines.HatchBoundaries(t)
	if err != nil {
		return err
	}
	for _, boundary := range slices.Concat(boundaries, textBoxes) {
		if err := boundary.Validate(); err != nil {
			return err
		}
	}
	box := md.Bounds(slices.Concat(boundaries, textBoxes))
	tolerance := max(hatchAccuracy*box.Diagonal(), region.FinestTolerance(box.Padded(box.Diagonal())))
	boundaries, err = islandsThatCount(c, boundaries, t.Integer(group.HatchStyle, 0), tolerance)
	if err != nil {
		return err
	}
	if textBoxes != nil && t.Integer(group.HatchStyle, 0) != styleIgnore { // They take from the area, and never add to it.
		area := region.Region{Outlines: boundaries, Rule: region.EvenOdd}
		rest, err := region.Difference(c.Context, tolerance, area, region.Region{Outlines: textBoxes})
		if err != nil {
			return err
		}
		boundaries = rest.Outlines
	}
	frame := outline.HatchFrame(t)
	if t.Integer(group.Gradient, 0) == 1 {
		c.Note(gradientNote)
	}
	if t.Get(group.HatchSolidFill, 0) == 1 {
		c.Add(c.Look.AsFill(), md.Transformed(boundaries, frame)...)
		return nil
	}
	if background, isGiven := backgroundOf(c); isGiven {
		c.Add(background, md.Transformed(boundaries, frame)...)
	}
	if h.Boundaries {
		c.Add(c.Look, md.Transformed(boundaries, frame)...)
	}
	lines, err := h.patternLines(c, region.Region{Outlines: boundaries, Rule: region.EvenOdd}, box, tolerance)
	solid := c.Look
	solid.LineType = pen.Continuous
	c.Add(solid, md.Transformed(lines, frame)...)
	return err
}

// backgroundOf returns the fill behind a hatch's pattern, which is kept in its extended data.
func backgroundOf(c *composite.Composite) (l pen.Look, isGiven bool) {
	packed := pen.PackedAt(c.Fields.Extended("HATCHBACKGROUNDCOLOR").Numbers(), group.XLong)
	if packed == pen.PackedRGB|0xffffff { // As a pen's colour, white would turn into ink.
		return pen.Paper, true
	}
	return c.Look.AsFill().InColor(packed), packed >= pen.PackedByLayer && packed <= pen.PackedIndex|0xffffff
}

// islandsThatCount leaves out the boundaries that a hatch's style paints over. The style Outer keeps the outermost
// boundaries and the islands directly in them, and Ignore keeps only the outermost.
func islandsThatCount(c *composite.Composite, boundaries []md.Curve, style int, tolerance float64) (kept []md.Curve, err error) {
	deepest, isLimited := map[int]int{styleOuter: 1, styleIgnore: 0}[style]
	if !isLimited || len(boundaries) == 1 {
		return boundaries, nil
	}
	nestings, err := region.Nest(c.Context, tolerance, boundaries)
	for k, n := range nestings {
		if n.Depth <= deepest {
			kept = append(kept, boundaries[k])
		}
	}
	return kept, err
}

// These are the notes on what a hatch loses.
var (
	gradientNote  = formats.Skipped.Note("paint", "gradient of a HATCH (it is filled in its own colour)")
	noPatternNote = formats.Skipped.Note("hatch", "HATCH whose pattern is not in the file")
	noSpacingNote = formats.Skipped.Note("hatch", "HATCH whose pattern has no space between its lines")
)

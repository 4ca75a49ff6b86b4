package areas

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	TrimmedNote   = formats.Info.Note("trimmed", "shape that lost what later fills cover, or where it overlaps itself")
	CoveredNote   = formats.Info.Note("trimmed", "shape of which nothing is seen, left out")
	weldedNote    = formats.Info.Note("welded", "shape that was welded to another")
	PaperNote     = formats.Info.Note("paper", "fill of the paper's colour, left out")
	onlyPaperNote = formats.Info.Note("paper", "the drawing has only fills of the paper's colour, so they were kept")
)

// Overlaps is a way to remove what is not seen.
type Overlaps struct {
	Welds bool
	// Gathers makes one shape of all that would be welded if they touched, so that an offset can grow them together.
	Gathers bool
	Paper   *formats.Color // fills of this colour are left out, once they have hidden what is under them
	// Masks holds the styles of fills that only hide what is under them, and are left out without a word.
	Masks map[*formats.Style]bool
}

// Trim takes from every shape what later opaque fills cover.
func (o Overlaps) Trim(ctx context.Context, d *draft.Draft) error {
	if !slices.ContainsFunc(d.Drawing.Shapes, func(s formats.Shape) bool { return draft.HasFill(s.Style) }) {
		return nil
	}
	return onFlatDrawing(ctx, d, "overlaps", 0, o.trim)
}

// TrimItems is Trim for some shapes that are to be cut, and lie in the plane z = 0.
func (o Overlaps) TrimItems(ctx context.Context, items []draft.Item, tolerance float64, notes *formats.Notes) ([]draft.Item, error) {
	s := stack{items: items, tolerance: tolerance, cuts: true, notes: notes, styles: newStyles()}
	err := o.trim(ctx, &s)
	return s.items, err
}

func (o Overlaps) isPaper(style *formats.Style) bool {
	return o.Masks[style] || IsPaper(style, o.Paper)
}

// IsPaper reports whether a style has an opaque fill that the eye cannot tell from the paper, which may be nil.
func IsPaper(style *formats.Style, paper *formats.Color) bool {
	const unseen = 3 // steps of 255, which a conversion between colour spaces leaves of pure white
	if paper == nil || !draft.IsOpaque(style) || style.Fill.Gradient != nil {
		return false
	}
	isNear := func(a, b uint8) bool { return max(a, b)-min(a, b) <= unseen }
	fill := style.Fill.Color
	return isNear(fill.R, paper.R) && isNear(fill.G, paper.G) && isNear(fill.B, paper.B)
}

func (o Overlaps) trim(ctx context.Context, s *stack) error {
	cuts := make([]cut, len(s.items))
	for i, it := range s.items {
		cuts[i] = s.toCut(it, s.cuts && !o.isPaper(it.Style))
	}
	welded, isGathered, err := o.cutFills(ctx, s, cuts)
	if err != nil {
		return err
	}
	if err := cutLines(ctx, s.tolerance, cuts); err != nil {
		return err
	}
	o.dropPaper(cuts, s.notes)
	if !s.cuts && leavesSeams(cuts) {
		s.notes.Put(seamNote, 1)
	}
	s.items = s.items[:0]
	for i := range cuts {
		c := &cuts[i]
		pieces := s.pieces(c)
		s.items = append(s.items, pieces...)
		switch {
		case welded[i]:
			s.notes.Put(weldedNote, 1)
		case isGathered[i] || c.isWhole() || o.isPaper(c.Style):
		case pieces == nil:
			s.notes.Put(CoveredNote, 1)
		default:
			s.notes.Put(TrimmedNote, 1)
		}
	}
	return nil
}

// cutFills gives each fill what is seen of it, and reports which have been welded, and which share a shape for any reason.
func (o Overlaps) cutFills(ctx context.Context, s *stack, cuts []cut) (welded, isGathered []bool, err error) {
	var sheets []region.Sheet
	var owners []int
	groups := map[draft.Look]int32{}
	for i, c := range cuts {
		if c.fillStyle == nil {
			continue
		}
		sheet := region.Sheet{Region: c.Region(), Opaque: draft.IsOpaque(c.Style)}
		if o.Welds && (sheet.Opaque || s.cuts) && !o.Masks[c.Style] { // In a picture, translucent fills are darker where they overlap.
			sheet.Group = int(edit.Number(groups, draft.LookOf(c.Layer, c.fillStyle, draft.AsAreas)))
		}
		sheets = append(sheets, sheet)
		owners = append(owners, i)
	}
	results, err := region.Visible(ctx, s.tolerance, sheets)
	if err != nil {
		return nil, nil, err
	}
	// A border may be any shape's curve, and is as far from the source as that has moved.
	mostMoved := 0.0
	for _, i := range owners {
		mostMoved = max(mostMoved, cuts[i].Moved)
	}
	welded = make([]bool, len(cuts))
	isGathered = make([]bool, len(cuts))
	var firstOfGroup []int
	for k, i := range owners {
		into := owners[results[k].Into]
		cuts[i].fill = results[k].Result
		if into != i {
			welded[i] = true
			welded[into] = true
		}
		if o.Gathers && sheets[k].Group != 0 {
			if sheets[k].Group > len(firstOfGroup) { // Groups are numbered as they appear.
				firstOfGroup = append(firstOfGroup, i)
			}
			into = firstOfGroup[sheets[k].Group-1]
		}
		if into != i {
			cuts[into].absorb(&cuts[i])
			isGathered[i] = true
			isGathered[into] = true
		}
	}
	for _, i := range owners {
		if !cuts[i].fill.Unchanged {
			cuts[i].Moved = mostMoved
		}
	}
	return welded, isGathered, nil
}

// absorb takes over the fill of another shape, which does not overlap its own.
func (c *cut) absorb(other *cut) {
	c.fill.Outlines = append(c.fill.Outlines, other.fill.Outlines...)
	c.fill.Deviation = max(c.fill.Deviation, other.fill.Deviation)
	c.fill.Unchanged = false
	other.fill = region.Result{}
}

// cutLines gives each line what later opaque fills leave of it.
func cutLines(ctx context.Context, tolerance float64, cuts []cut) error {
	var covers []region.Region
	var firstAbove []int
	mostMoved := 0.0 // of any cover
	for _, c := range cuts {
		if draft.IsOpaque(c.Style) {
			covers = append(covers, c.Region())
			mostMoved = max(mostMoved, c.Moved)
		}
		firstAbove = append(firstAbove, slices.Repeat([]int{len(covers)}, len(c.lines))...)
	}
	remainders, err := region.Uncovered(ctx, tolerance, allLines(cuts), firstAbove, covers)
	if err != nil {
		return err
	}
	shareOut(cuts, remainders)
	for i := range cuts {
		if !cuts[i].isWhole() {
			cuts[i].Moved = max(cuts[i].Moved, mostMoved)
		}
	}
	return nil
}

// dropPaper takes away the fills of the paper's colour, unless nothing else would remain.
func (o Overlaps) dropPaper(cuts []cut, notes *formats.Notes) {
	hasPaper := slices.ContainsFunc(cuts, func(c cut) bool { return IsPaper(c.Style, o.Paper) })
	remains := func(c cut) bool {
		hasLine := slices.ContainsFunc(c.remainders, func(r region.Remainder) bool { return r.Whole || r.Parts != nil })
		return hasLine || len(c.fill.Outlines) > 0 && !o.isPaper(c.Style)
	}
	if hasPaper && !slices.ContainsFunc(cuts, remains) {
		notes.Put(onlyPaperNote, 1)
		return
	}
	for i := range cuts {
		if cuts[i].fillStyle != nil && o.isPaper(cuts[i].Style) {
			cuts[i].fill = region.Result{}
		}
		if cuts[i].fillStyle != nil && IsPaper(cuts[i].Style, o.Paper) {
			notes.Put(PaperNote, 1)
		}
	}
}

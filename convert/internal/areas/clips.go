package areas

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	clippedNote     = formats.Info.Note("clipped", "shape that was cut to a clip or the page")
	clippedAwayNote = formats.Info.Note("clipped", "shape that lies outside a clip or the page, left out")
	noPageNote      = formats.Warning.Note("no-page", "the drawing has no page for {} to cut it to", "crop")
	notLevelNote    = formats.Skipped.Note("clip", "clip of a shape that is not flat (its outlines are kept whole)")
	hugeClipNote    = formats.Skipped.Note("clip", "clip that is too large beside the tolerance (the outlines are kept whole)")
)

// Crop gives every shape the page as a further clip, for Clip to apply.
func Crop(_ context.Context, d *draft.Draft) error {
	if d.Drawing.Page == nil {
		d.Notes.Put(noPageNote, 1)
		return nil
	}
	formats.NewClip([]formats.Shape{formats.Window(d.Drawing.Page.Corners()...)}).Attach(d.Drawing.Shapes)
	return nil
}

// Clip cuts each shape to the clips of its style, which then has none. Fills stay closed, and strokes are cut as lines.
func Clip(ctx context.Context, d *draft.Draft) error {
	if !slices.ContainsFunc(d.Drawing.Shapes, formats.Shape.IsClipped) {
		return nil
	}
	s := newStack(d, 0)
	if err := s.clip(ctx, windows{}); err != nil {
		return fmt.Errorf("applying a clip: %w; --clips ignore leaves the outlines whole", err)
	}
	d.Replace(s.items)
	return nil
}

// clip cuts together the shapes that have the same clips.
func (s *stack) clip(ctx context.Context, known windows) error {
	results := make([][]draft.Item, len(s.items))
	var groups [][]int
	numbers := map[string]int32{}
	for i, it := range s.items {
		if !it.IsClipped() {
			it.Style = s.styles.derive(it.Style, unclipped) // It is then shared with the clipped shapes' own again.
			results[i] = []draft.Item{it}
			continue
		}
		if len(it.Curves) > 0 && it.SeenBounds().Empty() { // It needs no overlay, nor a tolerance, which such shapes do not count for.
			s.notes.Put(clippedAwayNote, 1)
			continue
		}
		number := edit.Number(numbers, keyOf(it.Style.Clips)) - 1
		if int(number) == len(groups) {
			groups = append(groups, nil)
		}
		groups[number] = append(groups[number], i)
	}
	for _, group := range groups {
		cuts, err := s.cutToClips(ctx, group, known)
		if errors.Is(err, region.ErrTolerance) {
			s.notes.Put(hugeClipNote, 1)
		} else if err != nil {
			return err
		}
		for k, i := range group {
			if err != nil {
				results[i] = []draft.Item{cuts[k].Item}
			} else {
				results[i] = s.clippedPieces(&cuts[k])
			}
		}
	}
	s.items = slices.Concat(results...)
	return nil
}

// cutToClips cuts some shapes that have the same clips. If it fails, it still returns them, uncut.
func (s *stack) cutToClips(ctx context.Context, group []int, known windows) ([]cut, error) {
	cuts := make([]cut, len(group))
	var fills []region.Region
	for k, i := range group {
		it := s.items[i]
		it.Style = s.styles.derive(it.Style, unclipped)
		cuts[k] = s.toCut(it, s.cuts)
		if cuts[k].fillStyle != nil {
			fills = append(fills, it.Region())
		}
	}
	window, err := known.of(ctx, s, s.items[group[0]].Style.Clips)
	if err != nil {
		return cuts, err
	}
	tolerance := s.tolerance - window.Deviation
	results, err := region.ClipRegions(ctx, tolerance, fills, window.Region)
	if err != nil {
		return cuts, err
	}
	remainders, err := region.ClipCurves(ctx, tolerance, allLines(cuts), window.Region, region.Inside)
	if err != nil {
		return cuts, err
	}
	shareOut(cuts, remainders)
	for k := range cuts {
		c := &cuts[k]
		if c.fillStyle != nil {
			c.fill = results[0]
			results = results[1:]
		}
		if !c.isWhole() {
			c.Moved += window.Deviation
		}
	}
	return cuts, nil
}

// clippedPieces returns what a clip has left of a shape, at the shape's own height.
func (s *stack) clippedPieces(c *cut) []draft.Item {
	pieces := s.pieces(c)
	if c.isWhole() {
		return pieces
	}
	if pieces == nil {
		s.notes.Put(clippedAwayNote, 1)
		return nil
	}
	box := c.SeenBounds()
	if box.Size().Z > s.tolerance/100 {
		s.notes.Put(notLevelNote, 1, wording.Place(draft.PlaceOf(c.Shape)))
		return []draft.Item{c.Item}
	}
	s.notes.Put(clippedNote, 1)
	for k := range pieces {
		Lift(pieces[k].Curves, box.Min.Z)
		pieces[k].Moved += box.Size().Z
	}
	return pieces
}

// windows holds the area that each list of clips leaves open.
type windows map[string]region.Result

func keyOf(clips []*formats.Clip) string { return fmt.Sprint(clips) }

// windowShare is the share of the tolerance for each operation that goes into a window.
const windowShare = 1.0 / 8

// of returns the area that some clips leave open, for the shapes of a stack.
func (known windows) of(ctx context.Context, s *stack, clips []*formats.Clip) (window region.Result, err error) {
	window, isKnown := known[keyOf(clips)]
	switch {
	case isKnown:
		return window, nil
	case len(clips) == 1:
		window, err = known.paint(ctx, s, clips[0])
	default:
		window, err = known.intersect(ctx, s, clips)
	}
	if err == nil {
		known[keyOf(clips)] = window
	}
	return window, err
}

// intersect cuts the first of some clips to the others, which an outer group shares among many lists.
func (known windows) intersect(ctx context.Context, s *stack, clips []*formats.Clip) (region.Result, error) {
	inner, err := known.of(ctx, s, clips[:1])
	if err != nil {
		return inner, err
	}
	outer, err := known.of(ctx, s, clips[1:])
	if err != nil {
		return outer, err
	}
	// However many clips there are, these shares add up to less than half the tolerance.
	tolerance := windowShare * (s.tolerance/2 - outer.Deviation)
	both, err := region.ClipRegions(ctx, tolerance, []region.Region{inner.Region}, outer.Region)
	if err != nil {
		return inner, err
	}
	both[0].Deviation += max(inner.Deviation, outer.Deviation)
	return both[0], nil
}

// paint returns the area that one clip's shapes leave open.
func (known windows) paint(ctx context.Context, outer *stack, c *formats.Clip) (window region.Result, err error) {
	s := stack{tolerance: windowShare * outer.tolerance, styles: outer.styles}
	for _, shape := range c.Shapes() {
		s.items = append(s.items, draft.Item{Shape: shape})
	}
	if err := outlineStrokes(ctx, &s, nil); err != nil {
		return window, err
	}
	if err := s.clip(ctx, known); err != nil {
		return window, err
	}
	var sheets []region.Sheet
	for _, it := range s.items {
		if draft.HasFill(it.Style) {
			sheets = append(sheets, sheetOf(it.Region(), it.Style.Fill.Color != formats.Color{}))
			window.Deviation = max(window.Deviation, it.Moved)
		}
	}
	if len(sheets) == 1 && sheets[0].Group != 0 {
		window.Region = sheets[0].Region
		return window, nil
	}
	shown, err := unionOfShown(ctx, s.tolerance, sheets)
	shown.Deviation += window.Deviation
	return shown, err
}

// sheetOf returns an area as an opaque sheet, which is in a group if it is to be shown, and otherwise only hides.
func sheetOf(r region.Region, isShown bool) region.Sheet {
	sheet := region.Sheet{Region: r, Opaque: true}
	if isShown {
		sheet.Group = 1
	}
	return sheet
}

// unionOfShown returns all that is seen of the sheets that are in a group.
func unionOfShown(ctx context.Context, tolerance float64, sheets []region.Sheet) (union region.Result, err error) {
	results, err := region.Visible(ctx, tolerance, sheets)
	for k, r := range results {
		if sheets[k].Group != 0 {
			union.Outlines = append(union.Outlines, r.Outlines...)
			union.Deviation = max(union.Deviation, r.Deviation)
		}
	}
	return union, err
}

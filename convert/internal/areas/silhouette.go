package areas

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	NoAreaNote = formats.Warning.Note("no-area",
		"the drawing has no fill and no closed outline, and so no area to work on; {} closes gaps, and {} gives lines an area",
		"join", "strokes outline")
	innerLineNote = formats.Info.Note("silhouette", "shape whose open lines lie in the silhouette, whole or in part, and are left out there")
)

// Silhouette makes one filled shape of all areas. Open lines stay where they lie outside it.
func (o Overlaps) Silhouette(ctx context.Context, d *draft.Draft) error {
	return onFlatDrawing(ctx, d, "overlaps", 0, o.silhouette)
}

// SilhouetteOfItems is Silhouette for some shapes that lie in the plane z = 0.
func (o Overlaps) SilhouetteOfItems(ctx context.Context, items []draft.Item, tolerance float64, notes *formats.Notes) ([]draft.Item, error) {
	s := stack{items: items, tolerance: tolerance, notes: notes, styles: newStyles()}
	err := o.silhouette(ctx, &s)
	return s.items, err
}

func (o Overlaps) silhouette(ctx context.Context, s *stack) error {
	loose, err := s.looseAreas(ctx)
	if err != nil {
		return err
	}
	sheets, shown := o.sheetsOf(s, loose)
	if shown == nil && o.Paper != nil && sheets != nil {
		s.notes.Put(onlyPaperNote, 1)
		sheets, shown = Overlaps{}.sheetsOf(s, loose)
	}
	if shown == nil {
		s.notes.Put(NoAreaNote, 1)
		return nil
	}
	union, err := unionOfShown(ctx, s.tolerance, sheets)
	if err != nil {
		return err
	}
	text := "the silhouette of " + wording.Count(len(shown), "area") + " has " + wording.Count(len(union.Outlines), "outline")
	s.notes.Put(formats.Info.Note("silhouette", text), 1)
	s.notes.Put(PaperNote, len(sheets)-len(shown))
	whole := draft.Item{Shape: silhouetteOf(shown, union.Outlines), Moved: loose.moved + union.Deviation}
	cuts := make([]cut, len(s.items))
	for i, it := range s.items {
		whole.Moved = max(whole.Moved, it.Moved+union.Deviation)
		if s.isFilled(it) && draft.HasStroke(it.Style) {
			it.Curves = s.toCut(it, true).lines
			it.Style = s.styles.derive(it.Style, onlyStroke)
		} else {
			it.Curves = loose.open[i]
		}
		cuts[i] = cut{Item: it, lines: it.Curves, fill: region.Result{Unchanged: true}}
	}
	return s.keepOutside(ctx, cuts, whole)
}

// keepOutside makes a stack of a silhouette, and of what lies outside it of some lines.
func (s *stack) keepOutside(ctx context.Context, cuts []cut, silhouette draft.Item) error {
	const lineShare = 0.25 // of the tolerance, which the silhouette's own deviation comes on top of
	remainders, err := region.ClipCurves(ctx, lineShare*s.tolerance, allLines(cuts), silhouette.Region(), region.Outside)
	if err != nil {
		return err
	}
	shareOut(cuts, remainders)
	s.items = []draft.Item{silhouette}
	for i := range cuts {
		if !cuts[i].isWhole() {
			cuts[i].Moved = silhouette.Moved
			s.notes.Put(innerLineNote, 1)
		}
		s.items = append(s.items, s.pieces(&cuts[i])...)
	}
	s.items = slices.DeleteFunc(s.items, func(it draft.Item) bool { return len(it.Curves) == 0 })
	return nil
}

// sheetsOf returns all areas in the order of painting, and the shapes of those that are not paper. Paper with a stroke
// round it is an area like any other.
func (o Overlaps) sheetsOf(s *stack, loose *looseAreas) (sheets []region.Sheet, shown []formats.Shape) {
	pieces := loose.pieces
	for i, it := range s.items {
		if s.isFilled(it) {
			isShown := !o.isPaper(it.Style) || draft.HasStroke(it.Style)
			sheets = append(sheets, sheetOf(it.Region(), isShown))
			if isShown {
				shown = append(shown, it.Shape)
			}
		}
		for ; len(pieces) > 0 && loose.owners[pieces[0].Sources[0]] == i; pieces = pieces[1:] {
			sheets = append(sheets, sheetOf(pieces[0].Region, true))
			shown = append(shown, it.Shape)
		}
	}
	return sheets, shown
}

// silhouetteOf returns a filled shape on the layer of the first of some shapes, in their colour if they all have one.
func silhouetteOf(shapes []formats.Shape, outlines []md.Curve) formats.Shape {
	first := shapes[0]
	style := &formats.Style{Fill: formats.Solid(formats.Color{})}
	if first.Style != nil && !slices.ContainsFunc(shapes, func(s formats.Shape) bool { return s.Style.Color() != first.Style.Color() }) {
		style.Fill.Color = first.Style.Color()
		style.Fill.Current = !slices.ContainsFunc(shapes, func(s formats.Shape) bool { return !draft.ShownPaint(s.Style).Current })
		style.Pen.ColorNumber = first.Style.Pen.ColorNumber
	}
	return formats.Shape{Layer: first.Layer, Style: style, Curves: outlines}
}

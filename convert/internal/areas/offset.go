package areas

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	NotOffsetNote  = formats.Info.Note("not-offset", "open curve or dot, which has no inside to offset, left as it is")
	copyNote       = formats.Info.Note("duplicate-removed", "closed outline that lay on another, offset once")
	closedHoleNote = formats.Warning.Note("vanished", "hole that the offset closes")
	lostPartNote   = formats.Warning.Note("vanished", "part that the offset leaves nothing of")
)

// Offset returns the step that grows each area by a distance, or shrinks it by a negative one. Areas of different shapes, and
// the parts among unfilled outlines, stay apart even where they grow into each other.
func Offset(distance formats.Length, corners region.Join) draft.Step {
	return func(ctx context.Context, d *draft.Draft) error {
		o := offsetting{distance: d.Budget.Resolve(distance), corners: corners}
		o.unit = d.Drawing.Units
		return onFlatDrawing(ctx, d, "offset", math.Abs(o.distance), o.run)
	}
}

type offsetting struct {
	distance float64
	unit     formats.Unit
	corners  region.Join
}

func (o offsetting) run(ctx context.Context, s *stack) error {
	loose, err := s.looseAreas(ctx)
	if err != nil {
		return err
	}
	var areas []region.Region
	for _, piece := range loose.pieces {
		areas = append(areas, piece.Region)
	}
	for _, it := range s.items {
		if s.isFilled(it) {
			areas = append(areas, it.Region())
		}
	}
	if areas == nil {
		s.notes.Put(NoAreaNote, 1)
		return nil
	}
	results := make([]region.OffsetResult, len(areas))
	err = parallel.Each(ctx, len(areas), func(k int) (err error) {
		results[k], err = region.Offset(ctx, s.tolerance, areas[k], o.distance, o.corners)
		return err
	})
	if err != nil {
		return err
	}
	if err := NoteOffset(s.notes, results, o.distance, o.unit); err != nil {
		return err
	}
	s.notes.Put(copyNote, loose.copies)
	wereFilled := s.replaceFills(results[len(loose.pieces):])
	s.replaceLoose(loose, results, wereFilled)
	s.items = slices.DeleteFunc(s.items, func(it draft.Item) bool { return len(it.Curves) == 0 })
	return nil
}

// NoteOffset tells what an offset by some distance has made of the areas. It fails if that is nothing.
func NoteOffset(notes *formats.Notes, results []region.OffsetResult, distance float64, unit formats.Unit) error {
	spelled := wording.Length(distance, unit)
	if !slices.ContainsFunc(results, func(r region.OffsetResult) bool { return len(r.Outlines) > 0 }) {
		return errors.New(spelled + " leaves nothing of any area: none is more than twice as wide as that")
	}
	notes.Put(formats.Info.Note("offset", "area that was offset by "+spelled), len(results))
	vanished := closedHoleNote
	if distance < 0 {
		vanished = lostPartNote
	}
	for _, r := range results {
		for _, at := range r.Vanished {
			notes.Put(vanished, 1, wording.Place(at))
		}
	}
	return nil
}

// replaceFills gives each filled shape its offset. A stroked curve of one that encloses nothing stays, as an open curve does.
// It returns which shapes those were.
func (s *stack) replaceFills(results []region.OffsetResult) (wereFilled []bool) {
	wereFilled = make([]bool, len(s.items))
	for i := range s.items {
		it := &s.items[i]
		wereFilled[i] = s.isFilled(*it)
		if wereFilled[i] {
			lines := s.toCut(*it, true).lines
			s.notes.Put(NotOffsetNote, len(lines))
			it.Curves = append(results[0].Outlines, lines...)
			it.Moved += results[0].Deviation
			results = results[1:]
		}
	}
	return wereFilled
}

// replaceLoose gives each offset outline to the shape that most of it comes from, and the direction that it had there.
func (s *stack) replaceLoose(loose *looseAreas, results []region.OffsetResult, wereFilled []bool) {
	outlines := make([][]md.Curve, len(s.items))
	for k, piece := range loose.pieces {
		for j, outline := range results[k].Outlines {
			member := results[k].Sources[j]
			source := piece.Sources[member]
			isHole := member > 0
			if (loose.outlines[source].Bezier().SignedArea() < 0) != isHole {
				outline = outline.Reverse()
			}
			i := loose.owners[source]
			outlines[i] = append(outlines[i], outline)
			s.items[i].Moved = max(s.items[i].Moved, loose.moved+results[k].Deviation)
		}
	}
	for i := range s.items {
		if !wereFilled[i] {
			s.notes.Put(NotOffsetNote, len(loose.open[i]))
			s.items[i].Curves = append(outlines[i], loose.open[i]...)
		}
	}
}

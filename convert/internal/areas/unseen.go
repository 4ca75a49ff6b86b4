package areas

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/region"
)

// Unseen is the lines that would be cut though nobody sees them.
type Unseen struct {
	Stretches []region.Stretch // one for each shape that has any
	Overlaps  bool             // some lie where fills of one paint overlap or meet, which only a weld mends
	Tangled   bool             // the fills cross too often for the search, which then finds none of theirs
}

// FindUnseen searches a flat drawing, more coarsely than the tolerance. It passes over what is too short to matter.
func FindUnseen(ctx context.Context, d *draft.Draft) (u Unseen, err error) {
	const (
		coarseness = 3  // tolerances; borders within half of one are then the same
		shortest   = 20 // tolerances
	)
	hasCover := slices.ContainsFunc(d.Drawing.Shapes, func(s formats.Shape) bool { return draft.IsOpaque(s.Style) })
	isSpatial := d.Bounds.Size().Z > d.Budget.Nominal
	if !hasCover || isSpatial {
		return u, nil
	}
	s := newStack(d, 0)
	s.tolerance = max(s.tolerance, coarseness*d.Budget.Nominal)
	stretches := make([]region.Stretch, len(s.items))
	err = u.searchFills(ctx, s, stretches, shortest*d.Budget.Nominal)
	u.Tangled = errors.Is(err, region.ErrTangled)
	if err == nil {
		err = searchLines(ctx, s, stretches)
	}
	if u.Tangled || errors.Is(err, region.ErrTolerance) {
		return u, nil
	}
	u.Stretches = slices.DeleteFunc(stretches, func(x region.Stretch) bool { return x.Length < shortest*d.Budget.Nominal })
	return u, err
}

func (u *Unseen) searchFills(ctx context.Context, s *stack, stretches []region.Stretch, shortest float64) error {
	var sheets []region.Sheet
	var owners []int
	groups := map[draft.Look]int32{}
	for i, it := range s.items {
		if draft.IsOpaque(it.Style) {
			group := edit.Number(groups, draft.LookOf(it.Layer, it.Style, draft.AsAreas))
			sheets = append(sheets, region.Sheet{Region: it.Region(), Group: int(group)})
			owners = append(owners, i)
		}
	}
	found, err := region.FindUnseen(ctx, s.tolerance, sheets)
	for k, unseen := range found {
		own := &stretches[owners[k]]
		*own = unseen.Covered
		if unseen.Blended.Length >= shortest && !draft.HasStroke(s.items[owners[k]].Style) { // A stroke would show it.
			*own = region.Stretch{Length: own.Length + unseen.Blended.Length, At: unseen.Blended.At}
			u.Overlaps = true
		}
	}
	return err
}

// searchLines measures what opaque fills cover of the other shapes.
func searchLines(ctx context.Context, s *stack, stretches []region.Stretch) error {
	cuts := make([]cut, len(s.items))
	for i, it := range s.items {
		cuts[i].Item = it
		if !draft.IsOpaque(it.Style) {
			cuts[i].lines = it.Curves
		}
	}
	if err := cutLines(ctx, s.tolerance, cuts); err != nil {
		return err
	}
	for i, c := range cuts {
		for k, r := range c.remainders {
			if !r.Whole {
				hidden := hiddenOf(c.lines[k].Bezier(), r.Parts)
				stretches[i] = region.Stretch{Length: stretches[i].Length + hidden.Length, At: hidden.At}
			}
		}
	}
	return nil
}

// hiddenOf returns what some parts leave of a path, at the middle of the longest gap between them.
func hiddenOf(path bezier.Path, parts []region.Part) region.Stretch {
	whole := path.Length()
	var kept, reached, longest, middle float64
	if len(parts) > 0 { // The last part may run over a closed path's seam.
		last := parts[len(parts)-1]
		reached = max(last.Start+last.Curve.Bezier().Length()-whole, 0)
	}
	measureGap := func(end float64) {
		if end-reached > longest {
			longest = end - reached
			middle = (reached + end) / 2
		}
	}
	for _, part := range parts {
		measureGap(part.Start)
		length := part.Curve.Bezier().Length()
		reached = part.Start + length
		kept += length
	}
	measureGap(whole)
	return region.Stretch{Length: whole - kept, At: path.At(path.ParameterAtLength(middle))}
}

// IsWide reports whether a stroke is more a shape than a line.
func IsWide(d *draft.Draft, style *formats.Style) bool {
	const (
		plainlyWide = 0.02  // of the drawing's diagonal
		wide        = 0.005 // the same, if it is also wider than the widest pen
		widestPen   = 2.11  // mm
	)
	if style.Reach() == 0 || style.Wide || style.NonScaling {
		return false
	}
	return style.Width > plainlyWide*d.Budget.Diagonal || style.Width > wide*d.Budget.Diagonal && widthAsDrawn(d, style) > widestPen
}

// IsThin reports whether a stroke is one of those by which people mean the path of a tool, and no width.
func IsThin(d *draft.Draft, style *formats.Style) bool {
	const widest = 0.5 // mm, which covers a point and a pixel
	return !style.Wide && widthAsDrawn(d, style) <= widest && (d.InputUnit.Physical() || !IsWide(d, style))
}

// widthAsDrawn returns that of a stroke in millimetres, before the drawing was given another size.
func widthAsDrawn(d *draft.Draft, style *formats.Style) float64 {
	return style.Width * d.Drawing.Units.Millimetres() / cmp.Or(d.Resized, 1)
}

// WideStrokes returns the width and a place of each stroke that is more a shape than a line.
func WideStrokes(d *draft.Draft) (strokes []region.Stretch) {
	for _, s := range d.Drawing.Shapes {
		if len(s.Curves) > 0 && IsWide(d, s.Style) && !IsThin(d, s.Style) {
			strokes = append(strokes, region.Stretch{Length: s.Style.Width, At: draft.PlaceOf(s)})
		}
	}
	return strokes
}

var (
	wideNote = formats.Warning.Note("wide-stroke",
		"stroke that is too wide for its centre line to stand for it; {} cuts its edges", "strokes outline")
	tangledNote = formats.Warning.Note("overlap",
		"the fills lie too densely on each other to list their hidden outlines; {} leaves only what is seen", "overlaps weld")
)

// WarnOfWideStrokes tells of the strokes whose centre lines would be cut.
func WarnOfWideStrokes(_ context.Context, d *draft.Draft) error {
	for _, stroke := range WideStrokes(d) {
		d.Notes.Put(wideNote, 1, wording.Place(stroke.At))
	}
	return nil
}

// WarnOfUnseen tells of the lines that would be cut though nobody sees them.
func WarnOfUnseen(ctx context.Context, d *draft.Draft) error {
	const mostExactPoints = 200_000 // An exact conversion of more is not to be held up by the search.
	if !d.Budget.Compacting && d.Before.Points > mostExactPoints {
		return nil
	}
	u, err := FindUnseen(ctx, d)
	if u.Tangled {
		d.Notes.Put(tangledNote, 1)
	}
	total := 0.0
	for _, stretch := range u.Stretches {
		total += stretch.Length
	}
	rest := ", so that " + wording.Length(total, d.Drawing.Units) + " in all would be cut unseen; {} leaves only what is seen"
	note := formats.Warning.Note("hidden-outline", "outline that later fills hide"+rest, "overlaps trim")
	if u.Overlaps {
		note = formats.Warning.Note("overlap", "outline that overlaps others or lies hidden"+rest, "overlaps weld")
	}
	for _, stretch := range u.Stretches {
		d.Notes.Put(note, 1, wording.Place(stretch.At))
	}
	return err
}

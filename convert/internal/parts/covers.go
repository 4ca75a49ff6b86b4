package parts

import (
	"context"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	openedNote = formats.Warning.Note("opened",
		"closed outline that a later fill hides in part, so that it is left open; {} cuts all of it", "overlaps keep")
	buriedNote = formats.Warning.Note("opened",
		"thin line that a later fill hides, so that it is left out; {} cuts it", "overlaps keep")
)

func (p *plan) isPaper(it draft.Item) bool {
	return p.Overlaps != nil && areas.IsPaper(it.Style, p.Overlaps.Paper)
}

func (p *plan) paper() []draft.Item {
	paper, _ := split(p.covers, func(i int) bool { return p.isPaper(p.covers[i]) })
	return paper
}

// markPaper makes an engraving of each fill of the paper's colour that is named as a mark, and lies on a part that is filled.
// What --cut leaves unnamed is still paper on an area, as the counter of a letter is.
func (p *plan) markPaper(context.Context) error {
	isNamed := func(it draft.Item) bool { return it.Role == draft.Mark && p.isPaper(it) && !draft.HasStroke(it.Style) }
	if !p.HasRoles || !slices.ContainsFunc(p.covers, isNamed) {
		return nil
	}
	liesOnAny := func(plates []draft.Item) func(draft.Item) bool {
		boxes := make([]geom.Box, len(plates))
		for k, plate := range plates {
			boxes[k] = md.Bounds(plate.Curves)
		}
		return func(it draft.Item) bool {
			box := md.Bounds(it.Curves)
			for k, plate := range plates {
				if plate.Index < it.Index && plate.Role != draft.Mark && holds(boxes[k], box) {
					return true
				}
			}
			return false
		}
	}
	_, insides := split(p.covers, func(i int) bool { return p.isPaper(p.covers[i]) })
	liesInLine := liesOnAny(insides)
	liesOnArea := liesOnAny(p.fills)
	var marks []draft.Item
	marks, p.covers = split(p.covers, func(i int) bool {
		it := p.covers[i]
		return isNamed(it) && (liesInLine(it) || roleOfLayer(it.Layer) == draft.Mark && liesOnArea(it))
	})
	p.marks = inPaintingOrder(p.marks, marks)
	return nil
}

// hideLinesUnderCovers leaves what is seen of the lines, and adds the edges that paper leaves in the fills of lines.
func (p *plan) hideLinesUnderCovers(ctx context.Context) error {
	if p.Overlaps == nil {
		return nil
	}
	covers := p.covers
	if p.MarksHide {
		covers = inPaintingOrder(covers, p.fills)
	}
	if _, err := p.hideLines(ctx, covers); err != nil {
		return err
	}
	_, err := p.addEdgesOfPaper(ctx, p.covers)
	return err
}

// hideLines takes from the lines what the opaque ones of some later fills cover, and reports whether that is anything.
func (p *plan) hideLines(ctx context.Context, fills []draft.Item) (changed bool, err error) {
	fills, _ = split(fills, func(i int) bool { return draft.IsOpaque(fills[i].Style) })
	if len(fills) == 0 || len(p.lines) == 0 {
		return false, nil
	}
	covers := make([]region.Region, len(fills))
	for k, it := range fills {
		covers[k] = it.Region()
	}
	firstAbove := make([]int, len(p.lines))
	for i, line := range p.lines {
		firstAbove[i] = sort.Search(len(fills), func(k int) bool { return fills[k].Index > line.Index })
	}
	remainders, err := region.Uncovered(ctx, p.tolerance, curvesOf(p.lines), firstAbove, covers)
	if err != nil {
		return false, err
	}
	var seen []draft.Item
	for i, r := range remainders {
		line := p.lines[i]
		seen = append(seen, whatRemains(line, r)...)
		changed = changed || !r.Whole
		switch {
		case r.Whole:
		case r.Parts == nil && !p.MarksHide && (line.Style == nil || areas.IsThin(p.d, line.Style)) && line.Curves[0].Closed:
			p.d.Notes.Put(buriedNote, 1, wording.Place(draft.PlaceOf(line.Shape)))
		case r.Parts == nil:
			p.d.Notes.Put(areas.CoveredNote, 1, wording.Place(draft.PlaceOf(line.Shape)))
		case line.Curves[0].Closed && !p.MarksHide:
			p.d.Notes.Put(openedNote, 1, wording.Place(r.Parts[0].Curve.Points[0]))
		default:
			p.d.Notes.Put(areas.TrimmedNote, 1)
		}
	}
	p.lines = seen
	return changed, nil
}

// whatRemains returns the parts of a line, whose dashes stay where they were.
func whatRemains(line draft.Item, r region.Remainder) (parts []draft.Item) {
	if r.Whole {
		return []draft.Item{line}
	}
	for _, part := range r.Parts {
		it := withCurve(line, part.Curve, r.Deviation)
		if line.Style.Dashed() {
			it.Style = new(*line.Style)
			it.Style.DashOffset += part.Start
		}
		parts = append(parts, it)
	}
	return parts
}

// addEdgesOfPaper makes a line of each edge where paper without a stroke lies on the fill of a part, since that looks like a hole.
// It is given those fills and the paper, and reports whether there is any such edge.
func (p *plan) addEdgesOfPaper(ctx context.Context, fills []draft.Item) (added bool, err error) {
	isBarePaper := func(it draft.Item) bool { return p.isPaper(it) && !draft.HasStroke(it.Style) }
	first := slices.IndexFunc(fills, func(it draft.Item) bool { return !p.isPaper(it) })
	if first < 0 || !slices.ContainsFunc(fills[first:], isBarePaper) {
		return false, nil
	}
	fills = fills[first:]
	sheets := make([]region.Sheet, len(fills))
	for k, it := range fills {
		sheets[k] = region.Sheet{Region: it.Region(), Opaque: true}
	}
	seen, err := region.Visible(ctx, p.tolerance, sheets)
	if err != nil {
		return false, err
	}
	for k, it := range fills {
		if p.isPaper(it) || seen[k].Unchanged {
			continue
		}
		if draft.HasStroke(it.Style) {
			it.Style = new(it.Style.WithoutFill())
		} else {
			it.Style = hairlineFor(it.Style)
		}
		it.Index = fills[len(fills)-1].Index // No cover is to hide it again.
		isOld, err := coveredWhole(ctx, slices.Concat(it.Curves, seen[k].Outlines), len(it.Curves), p.tolerance)
		if err != nil {
			return false, err
		}
		for i, c := range seen[k].Outlines {
			if !isOld[len(it.Curves)+i] {
				p.lines = append(p.lines, withCurve(it, c, seen[k].Deviation))
			}
		}
		added = true
	}
	return added, nil
}

package parts

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/layers"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

var (
	paintNote      = formats.Info.Note("roles", "fill that only paints a part, left out")
	backgroundNote = formats.Warning.Note("role", "fill behind the whole page, which is taken to be a mark and no part; {} says what is cut", "cut")
	overhangNote   = formats.Warning.Note("role",
		"fill that lies mostly beside the parts, which is taken to be a mark and no plate with notches; {} says what is cut", "cut")
)

// material returns what the lines cut out.
func (p *plan) material() (all region.Region) {
	for _, body := range p.division.Bodies {
		all.Outlines = append(all.Outlines, body.Outlines...)
	}
	return all
}

// chooseAreas makes marks of the fills that lie on parts, and leaves what is seen of the others. Those that are one job with
// some lines, or with each other, become lines themselves.
func (p *plan) chooseAreas(ctx context.Context) (err error) {
	if !p.HasRoles {
		return nil
	}
	paint, err := p.markFills(ctx)
	if err != nil {
		return err
	}
	hasNewHoles, err := p.addEdgesOfPaper(ctx, inPaintingOrder(paint, p.paper()))
	if err != nil {
		return err
	}
	hasHidden := false
	if p.Overlaps != nil {
		if hasHidden, err = p.hideLines(ctx, p.fills); err != nil {
			return err
		}
		if err := p.trimAreas(ctx); err != nil {
			return err
		}
	}
	joined, err := p.joinAreasToLines(ctx)
	if err != nil || !hasNewHoles && !hasHidden && !joined {
		return err
	}
	return p.divide(ctx)
}

// overlapsOf returns the outlines of what each of some fills has of the parts.
func (p *plan) overlapsOf(ctx context.Context, fills []draft.Item) ([][]md.Curve, error) {
	outlines := make([][]md.Curve, len(fills))
	if len(p.division.Bodies) == 0 {
		return outlines, nil
	}
	regions := make([]region.Region, len(fills))
	for i, it := range fills {
		regions[i] = it.Region()
	}
	overlaps, err := region.ClipRegions(ctx, p.tolerance, regions, p.material())
	for i, overlap := range overlaps {
		outlines[i] = overlap.Outlines
	}
	return outlines, err
}

// areaOf is exact if holes run against their outlines, and otherwise near enough to compare by.
func areaOf(outlines []md.Curve) (area float64) {
	for _, c := range outlines {
		area += c.Bezier().SignedArea()
	}
	return math.Abs(area)
}

// markFills moves the fills that are marks, by name or because they lie on a part. It returns those that only paint one.
func (p *plan) markFills(ctx context.Context) (paint []draft.Item, err error) {
	overlaps, err := p.overlapsOf(ctx, p.fills)
	if err != nil {
		return nil, err
	}
	var marks []draft.Item
	marks, p.fills = split(p.fills, func(i int) bool { return p.isMark(p.fills[i], overlaps[i]) })
	paint, marks, err = p.findPaint(ctx, marks)
	p.marks = append(p.marks, marks...)
	return paint, err
}

// isMark judges a fill by what it has of the parts. One that has room all round some closed line is a plate, and the
// lines on it are its holes and notches.
func (p *plan) isMark(fill draft.Item, overlap []md.Curve) bool {
	if fill.Role == draft.Mark || fill.Role == draft.Cut && len(p.Cut) > 0 || len(overlap) == 0 {
		return fill.Role == draft.Mark
	}
	if 2*areaOf(overlap) >= areaOf(fill.Curves) {
		return true
	}
	box := md.Bounds(fill.Curves)
	hasRoom := func(c md.Curve) bool { return holds(box, c.Bounds().Padded(p.tolerance)) }
	place := wording.Place(draft.PlaceOf(fill.Shape))
	switch page := p.d.Drawing.Page; {
	case !slices.ContainsFunc(overlap, hasRoom):
		p.doubts.Put(overhangNote, 1, place)
	case page != nil && holds(box.Padded(p.tolerance), *page):
		p.doubts.Put(backgroundNote, 1, place)
	default:
		return false
	}
	return true
}

// holds reports whether one box has another in it, as seen from above.
func holds(outer, inner geom.Box) bool {
	return outer.Min.X <= inner.Min.X && outer.Min.Y <= inner.Min.Y && inner.Max.X <= outer.Max.X && inner.Max.Y <= outer.Max.Y
}

// findPaint picks out the nameless fills whose outlines are all cuts. They show where a part is, and are no engraving.
func (p *plan) findPaint(ctx context.Context, fills []draft.Item) (paint, others []draft.Item, err error) {
	cuts := p.material().Outlines
	if len(fills) == 0 || len(cuts) == 0 {
		return nil, fills, nil
	}
	isCovered, err := coveredWhole(ctx, slices.Concat(cuts, curvesOf(fills)), len(cuts), p.tolerance)
	isCovered = isCovered[len(cuts):]
	seen := map[geom.Box]bool{} // A copy of an engraving is covered too, but by no cut.
	paint, others = split(fills, func(i int) bool {
		own := isCovered[:len(fills[i].Curves)]
		isCovered = isCovered[len(own):]
		box := md.Bounds(fills[i].Curves)
		isPaint := fills[i].Role != draft.Mark && !slices.Contains(own, false) && !seen[box]
		seen[box] = !isPaint
		return isPaint
	})
	p.d.Notes.Put(paintNote, len(paint))
	return paint, others, err
}

// trimAreas leaves what is seen of the areas. A drawing that has nothing but paper keeps that.
func (p *plan) trimAreas(ctx context.Context) (err error) {
	paper := p.paper()
	overlaps := *p.Overlaps
	if len(p.lines) > 0 || len(p.marks) > 0 {
		p.d.Notes.Put(areas.PaperNote, len(paper))
		p.fills, err = p.trimmed(ctx, overlaps, p.fills, paper)
	} else {
		p.fills, err = overlaps.TrimItems(ctx, p.onColourLayers(inPaintingOrder(p.fills, paper)), p.tolerance, p.d.Notes)
	}
	return err
}

// trimMarks lets the marks hide each other, and the covers hide the filled ones. They have hidden the lines already.
func (p *plan) trimMarks(ctx context.Context) (err error) {
	if p.Overlaps == nil || !p.HasRoles {
		return nil
	}
	overlaps := *p.Overlaps
	overlaps.Gathers = false
	p.marks, err = p.trimmed(ctx, overlaps, p.marks, p.covers)
	return err
}

// trimmed returns what is seen of some shapes, under each other and under some fills that only hide.
func (p *plan) trimmed(ctx context.Context, overlaps areas.Overlaps, items, covers []draft.Item) ([]draft.Item, error) {
	if !slices.ContainsFunc(items, func(it draft.Item) bool { return draft.HasFill(it.Style) }) {
		return items, nil
	}
	byRule := map[bool]*formats.Style{false: {Fill: formats.Paint{Opacity: 1}}, true: {Fill: formats.Paint{Opacity: 1}, EvenOdd: true}}
	overlaps.Paper = nil
	overlaps.Masks = map[*formats.Style]bool{byRule[false]: true, byRule[true]: true}
	masks := make([]draft.Item, len(covers))
	for k, it := range covers {
		masks[k] = it.WithCurves(byRule[it.Style.EvenOdd], it.Curves)
	}
	return overlaps.TrimItems(ctx, p.onColourLayers(inPaintingOrder(masks, items)), p.tolerance, p.d.Notes)
}

func (p *plan) onColourLayers(items []draft.Item) []draft.Item {
	for i := 0; i < len(items) && p.ByColour; i++ {
		items[i].Layer = layers.OfColour(items[i].Style.Color())
	}
	return items
}

// joinAreasToLines makes lines of the areas that hold lines or lie on their parts, and of all that were named together.
// It reports whether there are any.
func (p *plan) joinAreasToLines(ctx context.Context) (bool, error) {
	overlaps, err := p.overlapsOf(ctx, p.fills)
	if err != nil {
		return false, err
	}
	isOneJob := len(p.Cut) > 0 && !p.ColoursApart && (len(p.lines) > 0 || looksAmong(p.fills) > 1)
	var joined []draft.Item
	joined, p.fills = split(p.fills, func(i int) bool { return isOneJob || len(overlaps[i]) > 0 })
	hairlines := map[formats.Color]*formats.Style{}
	for _, it := range joined {
		if it, err = p.cleaned(ctx, it); err != nil {
			return false, err
		}
		colour := it.Style.Color()
		if hairlines[colour] == nil {
			hairlines[colour] = hairlineFor(it.Style)
		}
		it.Style = hairlines[colour]
		for _, c := range it.Curves {
			p.lines = append(p.lines, withCurve(it, c, 0))
		}
	}
	return joined != nil, nil
}

// hairlineFor returns the style in which the outline of a fill is cut.
func hairlineFor(fill *formats.Style) *formats.Style {
	return &formats.Style{Stroke: formats.Solid(fill.Color()), Pen: formats.Pen{ColorNumber: fill.Pen.ColorNumber}}
}

func looksAmong(items []draft.Item) int {
	looks := map[draft.Look]bool{}
	for _, it := range items {
		looks[draft.LookOf(it.Layer, it.Style, draft.AsLines)] = true
	}
	return len(looks)
}

// cleaned returns an area whose outlines are closed and do not cross.
func (p *plan) cleaned(ctx context.Context, it draft.Item) (draft.Item, error) {
	if p.AreTrimmed && !slices.ContainsFunc(it.Curves, func(c md.Curve) bool { return !c.Closed }) {
		return it, nil
	}
	union, err := region.Union(ctx, p.tolerance, it.Region())
	it.Curves = union.Outlines
	it.Moved += union.Deviation
	return it, err
}

// silhouetteOf makes one area of all shapes but those that the user has left for marks. Nothing remains to be trimmed after it.
func (p *plan) silhouetteOf(ctx context.Context, items []draft.Item) ([]draft.Item, error) {
	overlaps := *p.Overlaps
	p.Overlaps = nil
	marks, others := split(items, func(i int) bool {
		return len(p.Cut)+len(p.Mark) > 0 && items[i].Role == draft.Mark && !areas.IsPaper(items[i].Style, overlaps.Paper)
	})
	others, err := overlaps.SilhouetteOfItems(ctx, others, p.tolerance, p.d.Notes)
	for i := range others {
		others[i].Role = draft.NoRole
	}
	return append(others, marks...), err
}

// Package parts has the step that turns a drawing into a job for a cutter.
//
// It gives each shape a role, finds the parts that the cuts enclose, gives those their kerf, and orders the cuts.
//
//   - A line is an entity without a fill, or a thin stroke, also round a fill. It is the path of a tool.
//   - An area is a fill that lies on no part, as in a logo for vinyl. It is a part itself.
//   - A mark is a score, or a fill that lies on a part. It stays as it was drawn, and never hides a cut.
//
// A body is a part, or several that have common lines. Lines make bodies by cutout.Divide, and each piece of an area is one.
package parts

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/order"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// Settings is what the user asks of the step.
type Settings struct {
	Flag string // This is the one that asked for the step, for an error to name.

	// HasRoles makes the drawing a plan, with cuts and marks. Otherwise every fill is an area, and
	// every line is a cut unless the name of its layer says that it is a mark.
	HasRoles bool
	Cut      []string // These layers, colours or "all" are cut, and the rest are marks.
	Mark     []string // These are marks in any case.

	// Overlaps, if set, removes what is not seen. Without roles, an earlier step must do any trimming.
	Overlaps   *areas.Overlaps
	Silhouette bool // All that is cut becomes one area first, in place of being trimmed.
	MarksHide  bool // Any opaque fill trims the lines under it, as plotters want.
	AreTrimmed bool // Some step leaves the outlines of each fill without crossings.
	ByColour   bool // Each colour will be a layer, so that fills are welded whatever their layers are now.

	Offset     formats.Length
	Corners    region.Join
	Gathers    bool // The pieces of one area grow together.
	FillsHoles bool
	Smallest   formats.Length

	KeepsDoubles bool
	Orders       bool
	// ColoursApart and PartsApart say that each of those will be a job of its own, and so needs its whole outline.
	ColoursApart, PartsApart bool
	// AsksSides warns of every doubt about the side of a cut, as if there were a kerf.
	AsksSides bool
}

// plan is the step at work.
type plan struct {
	Settings
	d         *draft.Draft
	tolerance float64 // for one operation on regions
	offset    float64

	lines  []draft.Item // that are cut, with one curve each
	fills  []draft.Item // that have no role yet, or are areas
	covers []draft.Item // These fills are not cut or marked, and only hide: paper, and the insides of lines.
	marks  []draft.Item

	division cutout.Division // of the lines
	// splitsLines says that no order of the lines as drawn will do, so that what is inside an outline is cut apart from it.
	splitsLines bool
	bodies      []*body
	paths       []*path // These are the cuts that belong to no body.
	doubts      formats.Notes
}

// Run is the step.
func (s Settings) Run(ctx context.Context, d *draft.Draft) error {
	height, err := d.Height(s.Flag)
	if err != nil {
		return err
	}
	p := plan{Settings: s, d: d, offset: d.Budget.Resolve(s.Offset)}
	p.tolerance = areas.Tolerance(d, math.Abs(p.offset))
	travel := order.TravelOf(d.Drawing)
	items, err := p.make(ctx, lowered(d.Items(), height))
	if err != nil {
		return fmt.Errorf("--%s: %w", s.Flag, err)
	}
	for _, it := range items {
		areas.Lift(it.Curves, height)
	}
	if d.Output.Hairlines && (d.Output.ToBeCut || s.HasRoles) {
		thinCuts(items)
	}
	d.Replace(items)
	d.Parts.Uses = usesOf(items)
	if p.Orders {
		order.Note(d, travel)
	}
	return ctx.Err()
}

// thinCuts makes each cut a hairline of its colour. Dashes stay, since they are a perforation.
func thinCuts(items []draft.Item) {
	thinned := map[*formats.Style]*formats.Style{nil: nil}
	for i, it := range items {
		if it.Role != draft.Cut {
			continue
		}
		if _, isDone := thinned[it.Style]; !isDone {
			thin := hairlineFor(it.Style)
			if it.Style.Dashed() {
				thin.Dashes, thin.DashOffset = it.Style.Dashes, it.Style.DashOffset
			}
			thinned[it.Style] = thin
		}
		items[i].Style = thinned[it.Style]
	}
}

// lowered puts shapes that lie at some height in the plane z = 0.
func lowered(items []draft.Item, height float64) []draft.Item {
	for i := 0; i < len(items) && height != 0; i++ {
		items[i].Curves = md.Transformed(items[i].Curves, geom.Scaling(1, 1, 0))
	}
	return items
}

// make returns the job's shapes.
func (p *plan) make(ctx context.Context, items []draft.Item) ([]draft.Item, error) {
	names, err := p.namesFor(p.d.Drawing.Shapes)
	if err != nil {
		return nil, err
	}
	for i := range items {
		items[i].Role = names.roleOf(items[i])
	}
	if p.Silhouette {
		if items, err = p.silhouetteOf(ctx, items); err != nil {
			return nil, err
		}
	}
	p.takeApart(items)
	stages := []func(context.Context) error{
		p.markPaper,
		p.hideLinesUnderCovers,
		p.chooseCutLines,
		p.divide,
		p.chooseAreas,
		p.trimMarks,
		p.makeBodies,
		p.dropSmall,
		p.fillHoles,
		p.addKerf,
		p.fillHoles, // Pieces that have grown together may enclose new ones.
	}
	for _, stage := range stages {
		if err := stage(ctx); err != nil {
			return nil, err
		}
	}
	p.report()
	return p.arrange(ctx)
}

// needsSides reports whether the result depends on which side of a cut is the part.
func (p *plan) needsSides() bool {
	return p.offset != 0 || p.FillsHoles || p.Smallest.Value > 0 || p.PartsApart || p.d.Output.Solid
}

func curvesOf(items []draft.Item) []md.Curve {
	var curves []md.Curve
	for _, it := range items {
		curves = append(curves, it.Curves...)
	}
	return curves
}

func pointersTo(curves []md.Curve) []*md.Curve {
	pointers := make([]*md.Curve, len(curves))
	for i := range curves {
		pointers[i] = &curves[i]
	}
	return pointers
}

// withCurve returns an item that stems from another and has one curve. It keeps the id, of which arrange leaves one.
func withCurve(it draft.Item, c md.Curve, further float64) draft.Item {
	it.Curves = []md.Curve{c}
	it.Moved += further
	return it
}

// split returns the items that pass a test, and the others.
func split(items []draft.Item, test func(i int) bool) (passed, others []draft.Item) {
	for i, it := range items {
		if test(i) {
			passed = append(passed, it)
		} else {
			others = append(others, it)
		}
	}
	return passed, others
}

func inPaintingOrder(lists ...[]draft.Item) []draft.Item {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b draft.Item) int { return cmp.Compare(a.Index, b.Index) })
	return all
}

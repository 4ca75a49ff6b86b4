package convert

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/layers"
	"github.com/mdspline/mdspline/convert/internal/parts"
	"github.com/mdspline/mdspline/convert/internal/size"
	"github.com/mdspline/mdspline/kernel/compact"

	"github.com/mdspline/mdspline/convert/internal/areas"
	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/choose"
	"github.com/mdspline/mdspline/convert/internal/compaction"
	"github.com/mdspline/mdspline/convert/internal/dashes"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/duplicates"
	"github.com/mdspline/mdspline/convert/internal/flatten"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/order"
	"github.com/mdspline/mdspline/convert/internal/paints"
	"github.com/mdspline/mdspline/convert/internal/units"
	"github.com/mdspline/mdspline/formats"
)

// phase is a run of steps after which some command stops, or looks at the draft.
type phase int

const (
	choosing  phase = iota // the curves are still as they were read; Load and Compare stop here
	chaining               // Preview shows the curves after this as they were drawn
	seeing                 // paths become what is seen; Info stops here
	cleaning               // Preview shows the curves after this as the source
	reshaping              // the curves take another shape on purpose
	fitting                // they become what the output can hold
	lastPhase = fitting
)

// step is one entry in the list of steps.
type step struct {
	phase   phase
	applies bool
	run     draft.Step
}

// steps returns every step that any command takes, in order. A step that moves curves records how far, and
// compaction gets what is left of the tolerance. InPlace says that the destination is the file that was read.
func (o *Options) steps(inPlace bool, output *draft.Output) []step {
	const always = true
	_, merges := o.Operation.(Merge)
	removesDuplicates := o.Duplicates == RemoveDuplicates
	warns := output.IsForCutting()
	warnsOfPaint := warns && !inPlace
	makesPlain := output.NeedsPlainPaint() && !inPlace
	resizing := o.sizeRequest()
	resizes := o.Width.Value > 0 || o.Height.Value > 0 || o.Scale > 0 || o.Mirror
	weighing := choose.Weighing{
		NeedsSize: o.ToUnits.Physical() || o.Tolerance.Unit.Physical() || o.Offset.Unit.Physical() || o.Smallest.Unit.Physical(),
		IsResized: resizing.IsAbsolute(),
		Crops:     o.Crop,
	}
	outlining := areas.Outlining{KeepsThin: o.hasRoles(), WidensHairlines: o.For == Sticker}
	overlaps := o.overlaps()
	trims := o.Overlaps == TrimOverlaps || o.Overlaps == WeldOverlaps
	plan := o.partsSettings(output)
	findsParts := plan.Flag != "" && !inPlace // That step then does the work of several others, each for the shapes of one role.
	compactor := compaction.Settings{
		Effort:     o.Effort,
		Continuity: o.Continuity,
		FitArcs:    o.Arcs == FitArcs,
		Separately: o.Topology == IgnoreTopology,
		Reshaped:   o.Operation != nil,
		Progress:   o.Progress,
	}
	return []step{
		{choosing, always, choose.Computable},
		{choosing, o.Units != nil, units.Override(o.Units)},
		{choosing, len(o.Layers) > 0 && !inPlace, choose.Layers(o.Layers)}, // In place, the other layers stay.
		{choosing, len(o.Omit) > 0, choose.Omit(o.Omit)},
		{choosing, output.PrintsAll && !o.Hidden && len(o.Layers) == 0, choose.Printed},
		{choosing, o.LayFlat, flatten.LayFlat},
		{choosing, o.Project, flatten.Project},
		{choosing, o.Crop, areas.Crop},
		{choosing, output.Format != nil, weighing.Run},
		{choosing, makesPlain, paints.NoteLosses},
		{choosing, o.Strict, choose.Strict},

		{chaining, makesPlain, paints.MakePlain},
		{chaining, always, units.Settle(o.ToUnits, cmp.Or(o.Tolerance.Unit, o.Offset.Unit, o.Smallest.Unit), resizing.IsAbsolute())},
		{chaining, resizes, resizing.Run},
		{chaining, always, o.makeBudget},
		{chaining, !inPlace, flatten.RemoveNoise(o.LayFlat)},
		{chaining, !merges, join.Pieces},

		{seeing, output.Format != nil, checkBudget},
		{seeing, output.Format != nil && o.Join != nil && !merges, join.WarnOfRest},
		{seeing, warns && !findsParts, ifCompacting(join.WarnOfGaps)},
		{seeing, o.For == Sticker, areas.DropBackground},
		{seeing, o.Strokes == OutlineStrokes, outlining.Run},
		{seeing, !inPlace, areas.Clip},
		{seeing, warnsOfPaint && o.Overlaps == KeepOverlaps && o.Offset.Value == 0, areas.WarnOfUnseen},
		{seeing, warnsOfPaint && o.For != Sticker, areas.WarnOfBackground(o.Paper)},
		{seeing, warnsOfPaint, areas.WarnOfWideStrokes},
		{seeing, o.LayersBy == ColorLayers && !o.hasRoles(), layers.ByColour}, // So that a weld unites all of a colour.
		{seeing, trims && !o.hasRoles(), overlaps.Trim},
		{seeing, o.Overlaps == Silhouette && !findsParts, overlaps.Silhouette},
		{seeing, o.Offset.Value != 0 && !findsParts, areas.Offset(o.Offset, o.Corners.join())},
		{seeing, findsParts, plan.Run},
		{seeing, warns && findsParts, ifCompacting(join.WarnOfGaps)},
		{seeing, o.FillRule == NonzeroFillRule, areas.Nonzero},
		{seeing, o.For == Sticker, parts.WarnOfPieces(o.Offset)},
		{seeing, o.For == Sticker, layers.NameContour},
		{seeing, o.LayersBy == ColorLayers, layers.ByColour},
		{seeing, findsParts && o.hasRoles(), layers.SeparateMarks(o.LayersBy == ColorLayers)},
		{seeing, o.Offset.Value > 0 || o.Strokes == OutlineStrokes && output.ToBeCut, size.GrowPage(o.Offset)},
		{seeing, !inPlace, warnIfEmptied},

		{cleaning, removesDuplicates, duplicates.Remove},
		{cleaning, removesDuplicates, duplicates.WarnOfRest},
		{cleaning, warns && !removesDuplicates, ifCompacting(duplicates.Warn)},
		{cleaning, o.Dashes == SplitDashes, dashes.Splitting{SparesFine: !o.isChosen("dashes")}.Run},
		{cleaning, o.Order == InsideFirst && !findsParts, order.InsideFirst(o.Overlaps != KeepOverlaps)},

		{reshaping, o.Operation != nil, o.operate},

		{fitting, o.Topology == KeepTopology, ifCompacting(compaction.FindClearances)},
		{fitting, always, compactor.Run},
		{fitting, always, accept},
		{fitting, always, duplicates.NoteRemoved},
	}
}

// ifCompacting leaves a step out of an exact conversion, which is not to be held up by a search.
func ifCompacting(run draft.Step) draft.Step {
	return func(ctx context.Context, d *draft.Draft) error {
		if !d.Budget.Compacting {
			return nil
		}
		return run(ctx, d)
	}
}

var (
	noOutlinesNote = formats.Warning.Note("no-outlines", "the drawing has no outlines")
	emptiedNote    = formats.Warning.Note("no-outlines", "nothing is left of the drawing's outlines, so the output is empty")
)

func warnIfEmptied(_ context.Context, d *draft.Draft) error {
	hasCurves := func(s formats.Shape) bool { return len(s.Curves) > 0 }
	if d.Before.Curves > 0 && !slices.ContainsFunc(d.Drawing.Shapes, hasCurves) {
		d.Notes.Put(emptiedNote, 1)
	}
	return nil
}

// makeBudget measures the drawing, and settles the tolerance by its size.
func (o *Options) makeBudget(_ context.Context, d *draft.Draft) error {
	d.Destination.Measure()
	if d.Before.Curves == 0 {
		d.Notes.Put(noOutlinesNote, 1)
	}
	d.Budget = budget.New(budget.Request{
		Tolerance:    o.Tolerance,
		Join:         o.Join,
		InputUnit:    d.InputUnit,
		Resized:      d.Resized,
		Exact:        o.Exact || o.Operation != nil,
		Refits:       o.Continuity != compact.AnyContinuity,
		WritersShare: d.Output.Slack,
	}, d.Drawing, d.Bounds)
	d.Destination.Scale()
	return nil
}

func checkBudget(_ context.Context, d *draft.Draft) error { return d.Budget.Check() }

func (o *Options) operate(ctx context.Context, d *draft.Draft) error {
	return o.Operation.apply(ctx, d)
}

func accept(ctx context.Context, d *draft.Draft) error { return d.Destination.Accept(ctx) }

package convert

import (
	"cmp"
	"context"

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
	needsSize := o.ToUnits.Physical() || o.Tolerance.Unit.Physical() || o.Offset.Unit.Physical()
	overlaps := areas.Overlaps{Welds: o.Overlaps == WeldOverlaps, Gathers: o.Offset.Value > 0, Paper: o.Paper}
	compactor := compaction.Settings{
		Effort:     o.Effort,
		FitArcs:    o.Arcs == FitArcs,
		Separately: o.Topology == IgnoreTopology,
		Reshaped:   o.Operation != nil,
		Progress:   o.Progress,
	}
	return []step{
		{choosing, always, choose.Computable},
		{choosing, o.Units != nil, units.Override(o.Units)},
		{choosing, len(o.Layers) > 0 && !inPlace, choose.Layers(o.Layers)}, // In place, the other layers stay.
		{choosing, output.PrintsAll && !o.Hidden && len(o.Layers) == 0, choose.Printed},
		{choosing, o.LayFlat, flatten.LayFlat},
		{choosing, o.Project, flatten.Project},
		{choosing, o.Crop, areas.Crop},
		{choosing, output.Format != nil, choose.Weighing{NeedsSize: needsSize, Crops: o.Crop}.Run},
		{choosing, o.Strict, choose.Strict},

		{chaining, always, units.Settle(o.ToUnits, cmp.Or(o.Tolerance.Unit, o.Offset.Unit), false)},
		{chaining, always, o.makeBudget},
		{chaining, !inPlace, flatten.RemoveNoise(o.LayFlat)},
		{chaining, !merges, join.Pieces},

		{seeing, output.Format != nil, checkBudget},
		{seeing, output.Format != nil && o.Join != nil && !merges, join.WarnOfRest},
		{seeing, warns, ifCompacting(join.WarnOfGaps)},
		{seeing, o.Strokes == OutlineStrokes, areas.Outlining{}.Run},
		{seeing, !inPlace, areas.Clip},
		{seeing, o.Overlaps == TrimOverlaps || o.Overlaps == WeldOverlaps, overlaps.Trim},
		{seeing, o.Overlaps == Silhouette, overlaps.Silhouette},
		{seeing, o.Offset.Value != 0, areas.Offset(o.Offset, o.Corners.join())},
		{seeing, warnsOfPaint && o.Overlaps == KeepOverlaps && o.Offset.Value == 0, areas.WarnOfUnseen},
		{seeing, warnsOfPaint && o.Paper == nil, areas.WarnOfBackground(nil)},
		{seeing, warnsOfPaint, areas.WarnOfWideStrokes},

		{cleaning, removesDuplicates, duplicates.Remove},
		{cleaning, removesDuplicates, duplicates.WarnOfRest},
		{cleaning, warns && !removesDuplicates, ifCompacting(duplicates.Warn)},
		{cleaning, o.Dashes == SplitDashes, dashes.Splitting{}.Run},
		{cleaning, o.Order == InsideFirst, order.InsideFirst(o.Overlaps != KeepOverlaps)},

		{reshaping, o.Operation != nil, o.operate},

		{fitting, o.Topology == KeepTopology, ifCompacting(compaction.FindClearances)},
		{fitting, always, compactor.Run},
		{fitting, always, accept},
		{fitting, removesDuplicates, duplicates.NoteRemoved},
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

var noOutlinesNote = formats.Warning.Note("no-outlines", "the drawing has no outlines")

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
		Exact:        o.Exact || o.Operation != nil,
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

package convert

import (
	"context"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
)

// draft is a drawing on its way from how it was read to how it will be written, and how far it has come from that.
// Each step takes a draft and a plan, and changes only the draft.
type draft struct {
	drawing *formats.Drawing
	notes   *formats.Notes

	flattened float64       // how far points moved in z
	moved     []float64     // how far joining moved each shape, or nil; the next change of the curves counts it
	deviation float64       // the sum of each change's greatest distance
	worst     finding       // the curve that moved most in the last change
	rounding  float64       // the most that the writer may move the curves without their coming to touch
	grid      *compact.Grid // that the curves were put on, if any
	overrun   bool          // a gap that the user asked to close took more than the tolerance
}

// total returns the distance from the source, given what the writer adds. Flattening acts at right angles to the rest.
func (d *draft) total(written float64) float64 { return math.Hypot(d.flattened, d.deviation+written) }

// plan is all that is decided before a drawing's curves are touched.
type plan struct {
	options *Options
	to      destination
	budget  budget
}

// conversion is one input and what becomes of it.
type conversion struct {
	in     input
	before Counts
	plan   plan
	draft  draft
}

// prepare takes the steps before compaction: units, flattening, joining, duplicates and dashes.
func (o *Options) prepare(ctx context.Context, in input, to destination) (c *conversion, err error) {
	defer func() { err = in.named(err) }()
	c = &conversion{in: in, plan: plan{options: o, to: to}, draft: draft{drawing: in.Drawing, notes: in.notes, rounding: math.Inf(1)}}
	d, p, inputUnits := &c.draft, &c.plan, in.Units
	if err := settleUnits(d, p); err != nil {
		return nil, err
	}
	c.before = in.counts()
	if c.before.Curves == 0 {
		d.notes.Add(formats.Warning, "the drawing has no outlines", 1)
	}
	box := in.Bounds()
	p.budget = newBudget(o, in.Drawing, box, inputUnits, to.can.Slack)
	if err := p.budget.check(); err != nil {
		return nil, err
	}
	if err := flatten(d, p, box); err != nil {
		return nil, err
	}
	if _, merges := o.Operation.(Merge); !merges {
		join(d, p)
	}
	if err := mendOrWarn(ctx, d, p); err != nil {
		return nil, err
	}
	if o.Dashes == SplitDashes {
		d.moved, err = splitDashes(ctx, d.drawing, d.moved, !to.can.Unfilled)
	}
	return c, err
}

// mendOrWarn deals with what would trouble a cutter. An exact conversion is not held up by a search for it.
func mendOrWarn(ctx context.Context, d *draft, p *plan) error {
	warns := p.to.isForCutting() && p.budget.compacting
	if warns {
		warnOfGaps(d, p)
	}
	if p.options.Duplicates == RemoveDuplicates {
		return removeDuplicates(ctx, d, p)
	}
	if warns {
		return warnOfDoubles(ctx, d, p)
	}
	return nil
}

// change takes the remaining steps: an operation or compaction, and then the destination's limits.
func (c *conversion) change(ctx context.Context) error {
	d, p := &c.draft, &c.plan
	if p.budget.compacting {
		return c.in.named(compactAll(ctx, d, p))
	}
	if operation := p.options.Operation; operation != nil {
		p.budget = operation.promise(p.budget)
		if err := operation.apply(ctx, d, p); err != nil {
			return c.in.named(err)
		}
	}
	return c.in.named(conformAll(ctx, d, p))
}

// process takes all the steps.
func (o *Options) process(ctx context.Context, in input, to destination) (*conversion, error) {
	c, err := o.prepare(ctx, in, to)
	if err != nil {
		return nil, err
	}
	return c, c.change(ctx)
}

// named puts the input's name before an error.
func (in input) named(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", printable(in.name), err)
}

// report describes the conversion, given what the writer added to the deviation.
func (c *conversion) report(written float64) *Report {
	r := &Report{
		Input: c.in.name, To: c.plan.to.format.Name, Units: c.draft.drawing.Units,
		Before: c.before, After: count(c.draft.drawing, c.plan.to.can),
		Exact: c.plan.budget.exact, Tolerance: c.plan.budget.promised, Deviation: c.draft.total(written),
		Notes: append([]formats.Note{}, c.draft.notes.List()...),
	}
	if c.in.format != nil {
		r.From = c.in.format.Name
	}
	return r
}

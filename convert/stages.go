package convert

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/order"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/preview"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// takeWatchedSteps takes all that are left, and records their stages if somebody watches.
func (j *job) takeWatchedSteps(ctx context.Context) error {
	record := watch.From(ctx)
	if record == nil || j.isInPlace {
		return j.takeSteps(ctx, lastPhase)
	}
	if err := j.addSource(ctx, &record.View); err != nil {
		return err
	}
	if err := j.addResult(ctx, &record.View); err != nil {
		return err
	}
	record.Drawing = j.Drawing
	record.Resized = cmp.Or(j.Resized, 1)
	if p := j.Parts; p != nil {
		record.Job = &watch.Job{Parts: p.Count, Holes: p.Holes, Marks: p.Marks, Uses: p.Uses, Doubts: p.Doubts}
		for _, it := range j.Items() {
			if it.Role != draft.Mark {
				record.Job.Cuts = append(record.Job.Cuts, it.Curves...)
			}
		}
	}
	return nil
}

// addSource takes the steps before any curve is fitted. A view gets the curves that they leave, and the paths that those came from.
func (j *job) addSource(ctx context.Context, view *preview.View) error {
	if err := j.takeSteps(ctx, chaining); err != nil {
		return err
	}
	if j.options.changesPicture() || slices.ContainsFunc(j.Drawing.Shapes, formats.Shape.IsClipped) {
		view.Paths = j.listCurves()
	}
	if err := j.takeSteps(ctx, cleaning); err != nil {
		return err
	}
	view.Source = j.listCurves()
	return nil
}

// addResult takes the remaining steps, and gives a view their result.
func (j *job) addResult(ctx context.Context, view *preview.View) error {
	if err := j.takeSteps(ctx, lastPhase); err != nil {
		return err
	}
	view.Result = j.listCurves()
	j.addJob(view)
	return nil
}

// addJob shows what a cutter does: the parts, the marks, and the moves between the curves.
func (j *job) addJob(view *preview.View) {
	if j.options.Order == InsideFirst {
		for from, to := range order.Moves(j.Drawing.Curves) {
			view.Travel = append(view.Travel, md.Curve{Degrees: []int{1}, Points: []geom.Point{from, to}})
		}
	}
	if j.Parts == nil {
		return
	}
	for _, part := range j.Parts.Material {
		view.Parts = append(view.Parts, part.Outlines...)
	}
	for _, it := range j.Items() {
		if it.Role == draft.Mark {
			view.Marks = append(view.Marks, it.Curves...)
		}
	}
}

func (j *job) listCurves() (list []md.Curve) {
	for c := range j.Drawing.Curves {
		list = append(list, *c)
	}
	return list
}

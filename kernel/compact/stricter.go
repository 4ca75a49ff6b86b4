package compact

import (
	"context"

	"github.com/mdspline/mdspline/kernel/md"
)

// The search judges a DXF entity by its segments, and so misses what a mixture of kinds costs: a polyline is split round
// each spline, and one spline raises all its lines to the highest degree. So the stricter forms are tried as well.

// inCheapestForm is compactCurve, but never dearer than with a stricter form that holds the source as it is.
func inCheapestForm(ctx context.Context, c md.Curve, options Options, noise float64) (Result, error) {
	best, err := compactCurve(ctx, c, options, noise)
	for _, stricter := range options.stricterFor(c) {
		if err != nil {
			break
		}
		var other Result
		other, err = compactCurve(ctx, c, stricter, noise)
		if err == nil && options.cost(other.Curve) < options.cost(best.Curve) {
			best = other
		}
	}
	return best, err
}

// stricterFor returns the options for lines and arcs, and for lines alone, as far as those hold a curve and are stricter.
func (o Options) stricterFor(c md.Curve) (all []Options) {
	if o.Target != Entities || o.Form == LinesAndArcs || o.MaxDegree == 1 || len(c.Degrees) < 2 || o.Continuity != AnyContinuity {
		return nil
	}
	o.cache = nil
	o.Progress = nil
	arcs := o
	arcs.Form = LinesAndArcs
	if o.Form != Plain && arcs.allowsAll(c) {
		all = append(all, arcs)
	}
	lines := o
	lines.MaxDegree = 1
	if c.Degree() == 1 {
		all = append(all, lines)
	}
	return all
}

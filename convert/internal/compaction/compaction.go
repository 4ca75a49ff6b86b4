// Package compaction has the steps that fit the curves to what the output can hold, and the one that finds how much
// clearance each has for that.
package compaction

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// Settings is the user's choices for the compactor.
type Settings struct {
	Effort     compact.Effort
	Continuity compact.Continuity
	FitArcs    bool
	Separately bool               // how the curves lie to each other is not kept
	Reshaped   bool               // an operation has given the curves their knots, which are then not to be removed
	Progress   func(done float64) // may be nil
}

// Run compacts the curves. In an exact conversion, it approximates only what the output cannot hold.
func (o Settings) Run(ctx context.Context, d *draft.Draft) error {
	if !d.Budget.Compacting {
		return o.conform(ctx, d)
	}
	progress := newMeter(o.Progress, d.Spaces)
	for _, s := range d.Spaces {
		if err := o.compactSpace(ctx, d, s, progress.of(s)); err != nil {
			return err
		}
	}
	return nil
}

// options returns all but the tolerance.
func (o Settings) options(out *draft.Output) compact.Options {
	return compact.Options{
		MaxDegree: out.MaxDegree, Form: out.Form, Target: out.Target, Cost: out.Cost, Effort: o.Effort, FitArcs: o.FitArcs,
	}
}

// asLimitOnly keeps a format's high limit on the degree from being taken as a wish for high degrees.
func asLimitOnly(options compact.Options) compact.Options {
	limit := options.MaxDegree
	cost := options.Cost
	options.MaxDegree = 0
	options.Cost = func(c md.Curve) float64 {
		switch {
		case c.Degree() > limit:
			return math.Inf(1)
		case cost != nil:
			return cost(c)
		}
		return float64(len(c.Points))
	}
	return options
}

// compactSpace replaces each curve by the cheapest that the compactor finds within its share of the tolerance.
func (o Settings) compactSpace(ctx context.Context, d *draft.Draft, s *draft.Space, progress func(float64)) error {
	available := d.Available() / s.Scale
	if s.MostMoved()+budget.Left(available, math.Inf(1)) > available {
		d.MayOverrun = true
	}
	// The compactor ignores a grid under a continuity, so the writer must not be told that the curves lie on one.
	if d.Output.Grid != nil && o.Continuity == compact.AnyContinuity {
		s.Grid = d.Output.Grid(d.Drawing, available)
	}
	reviewer, isReviewed := s.Shapes.(draft.Reviewer)
	if isReviewed && o.Continuity != compact.AnyContinuity {
		fair := compact.Options{Tolerance: available, Continuity: o.Continuity}
		reviewer.Require(func(c md.Curve) bool { return compact.Discontinuities(c, c, fair) == nil })
	}
	locations := o.curvesToFit(s, isReviewed)
	if isReviewed && locations == nil {
		return nil
	}
	whole := compact.Drawing{
		Curves:     make([]md.Curve, len(locations)),
		Options:    o.optionsAt(d, s, locations),
		Tolerance:  available,
		Rounding:   d.Budget.Slack / s.Scale,
		Separately: o.Separately,
		Progress:   progress,
	}
	for i, at := range locations {
		whole.Curves[i] = *s.At(at)
	}
	if isReviewed {
		whole.Review = reviewer.Review(available)
	}
	compacted, err := compact.Curves(ctx, whole)
	if err != nil {
		return err
	}
	if err := o.noteDiscontinuities(ctx, d, whole, compacted.Results); err != nil || isReviewed {
		return err
	}
	s.Rounding = compacted.Rounding
	return d.ChangeCurves(ctx, s, func(at draft.Location, source md.Curve) (md.Curve, float64, error) {
		i, found := slices.BinarySearchFunc(locations, at, draft.Location.Compare)
		if !found {
			return source, 0, nil
		}
		result := compacted.Results[i]
		return s.Restarted(at.Shape, result.Curve, source, available), result.Deviation, nil
	})
}

// curvesToFit lists the curves that compaction can change. If there are any, it adds the others where those must be
// kept clear of, or shown to a reviewer. A reviewer may also gain from a lone line, by writing it again.
func (o Settings) curvesToFit(s *draft.Space, isReviewed bool) (locations []draft.Location) {
	canChange := func(at draft.Location, c *md.Curve) bool {
		return !s.IsFixed(at.Shape) && (isReviewed || len(c.Points) > 2 || c.Degree() > 1)
	}
	takesAll := false
	for at, c := range s.All {
		if canChange(at, c) {
			takesAll = isReviewed || !o.Separately
			break
		}
	}
	for at, c := range s.All {
		if takesAll || canChange(at, c) {
			locations = append(locations, at)
		}
	}
	return locations
}

// optionsAt returns a function that gives the options for each of some curves.
func (o Settings) optionsAt(d *draft.Draft, s *draft.Space, locations []draft.Location) func(int) compact.Options {
	const usualDegree = 3
	available := d.Available() / s.Scale
	common := o.options(&d.Output)
	if !d.Output.DegreeAsked && common.MaxDegree > usualDegree {
		common = asLimitOnly(common)
	}
	common.Grid = s.Grid
	common.Continuity = o.Continuity
	return func(i int) compact.Options {
		at := locations[i]
		c := s.At(at)
		if s.IsFixed(at.Shape) || formats.IsDot(*c) {
			return compact.Options{Tolerance: available, Fixed: true}
		}
		options := common
		options.Tolerance = budget.Left(available, s.MovedBy(at.Shape))
		if clearance, isCrowded := s.Clearances[c]; isCrowded {
			options.Tolerance = min(options.Tolerance, toleranceWithin(clearance, &d.Budget)/s.Scale)
		}
		return withPossibleContinuity(s.Narrow(at.Shape, *c, options))
	}
}

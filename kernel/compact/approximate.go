package compact

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/ease"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/snap"
	"github.com/mdspline/mdspline/kernel/compact/internal/symmetry"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// approximation is the search for one curve's result.
type approximation struct {
	attempt
	options *Options
	toBeat  float64    // the cost of the source
	start   geom.Point // of the curve
	eased   float64    // how far the attempt's source is from the curve
}

// verdict is what came of an attempt.
type verdict int

const (
	failed verdict = iota
	noCheaper
	succeeded
)

// approximate returns a proved result that costs less than some bound. The proof of the whole all but
// never fails after those of the parts; if it does, the steps are taken again with less tolerance.
// It notes the curve's symmetry in the options.
func approximate(ctx context.Context, c md.Curve, options *Options, noise, toBeat float64) (Result, bool) {
	const attempts, tightening = 4, 0.7
	a := newApproximation(ctx, c, options, noise)
	a.toBeat = toBeat
	for try := 0; try < attempts && ctx.Err() == nil; try++ {
		o := a.cleaned()
		if o == nil {
			break
		}
		if result, v := a.try(ctx, o); v != failed {
			return result, v == succeeded
		}
		tighter := *a.rules
		tighter.Tolerance *= tightening
		a.rules = &tighter
		a.progress = nil
	}
	return Result{}, false
}

// newApproximation eases a curve, and resolves the options for it.
func newApproximation(ctx context.Context, c md.Curve, options *Options, noise float64) approximation {
	tolerance := toleranceFor(c, options.Tolerance)
	r := options.rules(tolerance, geom.BoxOf(c.Points...).Size().Z > 0)
	eased := ease.Source(ctx, c.Bezier().Pieces, c.Closed, r)
	eased.Marks.Fair = r.IsFair()
	r.Spent = eased.Moved
	return approximation{
		options: options, toBeat: math.Inf(1), eased: eased.Moved, start: startOf(c),
		attempt: attempt{
			source: newSource(eased.Pieces, eased.Marks, c.Closed, noise, tolerance),
			rules:  r, effort: options.Effort, progress: options.Progress, cache: options.cache,
		},
	}
}

// try makes one attempt on a clean outline.
func (a *approximation) try(ctx context.Context, o *outline.Outline) (Result, verdict) {
	if arcs.IsCircle(a.rules, o) {
		o = a.cleanedFromStart(o)
	} else if result, v := a.bySymmetry(ctx, o); v != failed {
		return result, v
	}
	fitted, places, ok := a.run(ctx, o)
	return a.finish(ctx, fitted, places, ok)
}

// bySymmetry fits one sector of an outline, if it has one, and repeats it. Should the copies miss a promise that the
// sector keeps, a closer fit has another chance.
func (a *approximation) bySymmetry(ctx context.Context, o *outline.Outline) (Result, verdict) {
	if a.rules.Seams != [2]rules.Seam{} { // Its neighbours in a drawing are not symmetric with it.
		return Result{}, failed
	}
	var seamAt func(geom.Point) rules.Seam
	if a.rules.IsFair() {
		seamAt = a.pilotSeams(ctx)
	} else {
		o.KeepRegular(a.rules.Tolerance)
	}
	for _, withheld := range [...]float64{0, 0.15, 0.5} { // tolerances
		sector := symmetry.Find(a.rules, o)
		if sector == nil {
			break
		}
		if seamAt != nil {
			sector.FairSeams(seamAt)
		}
		sector.Rules.Spent += withheld * a.rules.Tolerance
		a.options.symmetry = sector.Generators()
		fitted, places, ok := a.runSector(ctx, o, sector, a.options.cost)
		a.progress = nil
		if result, v := a.finish(ctx, fitted, places, ok); v != failed {
			return result, v
		}
	}
	a.options.symmetry = nil
	return Result{}, failed
}

// finish snaps and proves a fitted curve, if there is one.
func (a *approximation) finish(ctx context.Context, fitted md.Curve, places []float64, ok bool) (Result, verdict) {
	if !ok || fitted.Validate() != nil {
		return Result{}, failed
	}
	if a.toBeat < math.Inf(1) && a.options.cost(fitted) >= a.toBeat {
		return Result{}, noCheaper
	}
	fitted, places = a.source.restarted(fitted, places, a.start, a.rules.Tolerance)
	prove := func(c md.Curve) (Result, bool) {
		result, ok := a.source.proved(ctx, c, places, a.rules, a.options.Tolerance-a.eased)
		result.Deviation += a.eased
		return result, ok
	}
	if !a.rules.IsFair() {
		level, ok := snap.Level(fitted, a.rules.Tolerance)
		if ok && a.source.audit(level, places, a.rules).KeepsPromises() {
			if _, ok := prove(level); ok {
				fitted = level
			}
		}
	}
	if snapped, ok := a.source.snapped(ctx, fitted, places, a.options, a.rules); ok {
		if result, ok := prove(snapped); ok {
			return result, succeeded
		}
	}
	if result, ok := prove(fitted); ok {
		return result, succeeded
	}
	return Result{}, failed
}

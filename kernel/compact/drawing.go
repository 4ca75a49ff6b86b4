package compact

import (
	"context"
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Drawing is curves to be compacted together.
type Drawing struct {
	Curves []md.Curve
	// Options returns the options for one curve. Its Progress is not used.
	Options func(curve int) Options
	// Tolerance is T in the promises on how curves lie to each other. No curve's own may be larger.
	Tolerance float64
	// Rounding is how far the caller would like to move the results afterwards, to shorten their digits.
	Rounding float64
	// Separately gives those promises up, and compacts each curve by itself.
	Separately bool
	// Progress is as in Options, for the whole drawing.
	Progress func(share float64)
	// Review, if set, is shown the results, and how far they may be rounded, until it has no objection that
	// can still be met. It must not change them.
	Review func(results []Result, rounding float64) []Objection
}

// Objection asks for a curve's result to be nearer to its source.
type Objection struct {
	Curve int
	At    []geom.Point // where; with none, the curve is to stay as it is, as far as its options allow
}

// DrawingResult is a compacted drawing.
type DrawingResult struct {
	Results []Result // one for each curve
	// Rounding is as much of that asked for as keeps the promises on how the curves lie to each other,
	// if equal points stay equal.
	Rounding float64
}

// Curves compacts a drawing. Besides the promises of Curve, it keeps these if all curves lie in one
// plane of constant z:
//
//   - Apart stays apart. A curve that does not touch itself still does not, where parts that are
//     within T/1000 count as touching. Curves at least T/20 apart do not come to touch, and what lay
//     inside a closed curve stays inside it.
//   - Curves that touch without crossing, themselves included, do not come to cross.
//   - Together stays together. A stretch that several curves share is fitted once, and an end or a dot that
//     lies on another curve, to within T/100, is still within T/20 of it.
//
// Congruent curves are fitted once and come out congruent, unless their neighbours forbid it.
func Curves(ctx context.Context, d Drawing) (DrawingResult, error) {
	hull := geom.EmptyBox()
	for i, c := range d.Curves {
		if err := errors.Join(c.Validate(), d.Options(i).Validate()); err != nil {
			return DrawingResult{}, fmt.Errorf("curve %d: %w", i, err)
		}
		hull = hull.Union(geom.BoxOf(c.Points...))
	}
	if err := (Options{Tolerance: d.Tolerance}).Validate(); err != nil {
		return DrawingResult{}, err
	}
	d.Separately = d.Separately || len(d.Curves) == 0 || hull.Size().Z > 0
	if d.Review != nil && len(d.Curves) > 0 {
		return together(ctx, d, hull)
	}
	if !d.Separately {
		return sparingIsolatedCopies(ctx, d, hull)
	}
	results, err := fitAll(ctx, d.Curves, d.Options, d.Tolerance, d.Progress)
	return DrawingResult{Results: results, Rounding: d.Rounding}, err
}

// fitAll compacts curves independently on all cores, and each family of congruent ones once.
func fitAll(
	ctx context.Context, curves []md.Curve, optionsOf func(int) Options, tolerance float64, progress func(float64),
) ([]Result, error) {
	results := make([]Result, len(curves))
	segments := float64(countSegments(curves))
	fitCopies(ctx, curves, optionsOf, tolerance, results)
	err := parallel.Each(ctx, len(curves), func(i int) (err error) {
		share := float64(len(curves[i].Degrees)) / segments
		options := optionsOf(i)
		options.Progress = nil
		if progress != nil {
			options.Progress = func(part float64) { progress(part * share) }
		}
		if results[i].Curve.Degrees == nil {
			results[i], err = Curve(ctx, curves[i], options)
		} else if progress != nil {
			progress(share)
		}
		return err
	})
	return results, err
}

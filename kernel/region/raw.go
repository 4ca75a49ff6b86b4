package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/kernel/regions/restore"
	"github.com/mdspline/mdspline/internal/kernel/regions/sweep"
)

// rawOutlines is swept contours, as the one operand of an operation. What has a positive winding number is inside.
type rawOutlines struct {
	operation
	tolerance float64
	sources   [][]int // for each contour, what was swept to make it; the first gave the most
	deviation float64
	isDense   bool  // some long edges lie in a bundle
	core      *core // in which the contours are shortened, or nil
}

func newRawOutlines(tolerance float64) *rawOutlines {
	return &rawOutlines{operation: operation{restore.Input{Rules: []overlay.Rule{overlay.Positive}}}, tolerance: tolerance}
}

func (r *rawOutlines) add(swept sweep.Swept, source int) {
	const denseSpacing = 8 // tolerances
	if r.core != nil {
		swept.Contours = r.core.shortened(swept.Contours)
	}
	for _, c := range swept.Contours {
		r.AddContour(c, 0)
		r.sources = append(r.sources, []int{source})
	}
	r.deviation = max(r.deviation, swept.Deviation)
	r.isDense = r.isDense || swept.Spacing < denseSpacing*r.tolerance
}

// resolve returns the area, with what the sweep has left of the tolerance, and the sources of each of its outlines.
func (r *rawOutlines) resolve(ctx context.Context) (result Result, sources [][]int, err error) {
	if r.isDense {
		if r, err = r.thinned(ctx); err != nil {
			return Result{}, nil, err
		}
	}
	outlines, err := r.trueOutlines(ctx, r.tolerance-r.deviation)
	if err != nil {
		return Result{}, nil, err
	}
	result = r.result(outlines, anyOperand, len(r.Contours))
	result.Unchanged = false
	result.Deviation += r.deviation
	for _, outline := range outlines {
		sources = append(sources, r.sourcesOf(outline))
	}
	return result, sources, nil
}

// trueOutlines returns those of the area, without any that the short cuts through the core have made.
func (r *rawOutlines) trueOutlines(ctx context.Context, tolerance float64) ([]restore.Outline, error) {
	outlines, err := r.boundary(ctx, tolerance, isInAny)
	if r.core != nil {
		outlines = slices.DeleteFunc(outlines, r.core.holds)
	}
	return outlines, err
}

// thinned removes the edges inside the area. Attraction would crumple a bundle of them into holes as wide as its own reach,
// so this overlay is far finer than the tolerance, and such holes are then plainly slivers.
func (r *rawOutlines) thinned(ctx context.Context) (*rawOutlines, error) {
	const sliverShare = 1.0 / 8
	outlines, err := r.trueOutlines(ctx, fineShare*r.tolerance)
	thin := newRawOutlines(r.tolerance)
	for _, outline := range outlines {
		if outline.MeanWidth >= sliverShare*r.tolerance {
			thin.AddContour(outline.Contour, 0)
			thin.sources = append(thin.sources, r.sourcesOf(outline))
			thin.deviation = max(thin.deviation, r.deviation+outline.Deviation)
		}
	}
	return thin, err
}

func (r *rawOutlines) sourcesOf(outline restore.Outline) []int {
	var all []int
	for _, k := range slices.Compact(slices.Sorted(slices.Values(outline.Sources))) {
		all = append(all, r.sources[k]...)
	}
	slices.Sort(all)
	return slices.Insert(slices.Compact(all), 0, r.sources[outline.Sources[0]][0])
}

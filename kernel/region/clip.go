package region

import (
	"cmp"
	"context"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/internal/system/parallel"
)

// leastBatch is the number of segments up to which operands that do not act on each other still share an overlay. Their
// crossings are wasted work, but so is overlaying a large window for each of them. So a batch is about as large as that.
const leastBatch = 64

// ClipRegions returns the intersection of each region with a window. One that loses nothing is Unchanged, and is then the
// region itself, whatever crossings it has.
func ClipRegions(ctx context.Context, tolerance float64, regions []Region, window Region) ([]Result, error) {
	if err := cmp.Or(validate(window), validate(regions...)); err != nil {
		return nil, err
	}
	results := make([]Result, len(regions))
	inWindow := newLocator(ctx, window)
	batchSize := max(leastBatch, contour.SegmentsOf(window.Outlines...))
	var batches [][]int
	size := batchSize
	for i, r := range regions {
		box := contour.HullOf(r.Outlines...)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case box.Empty() || inWindow.mayBorder(box, tolerance):
			if size >= batchSize {
				batches = append(batches, nil)
				size = 0
			}
			batches[len(batches)-1] = append(batches[len(batches)-1], i)
			size += contour.SegmentsOf(r.Outlines...)
		case inWindow.contains(box.Center()):
			results[i] = Result{Region: r, Unchanged: true}
		}
	}
	err := parallel.Each(ctx, len(batches), func(k int) error { return clipBatch(ctx, tolerance, regions, window, batches[k], results) })
	return results, err
}

// clipBatch sets the results of some of the regions.
func clipBatch(ctx context.Context, tolerance float64, regions []Region, window Region, batch []int, results []Result) error {
	var op operation
	for _, i := range batch {
		op.addRegion(regions[i])
	}
	op.addRegion(window)
	o, err := op.overlay(ctx, tolerance)
	if err != nil {
		return err
	}
	count := int32(len(batch))
	// The first results are the parts inside the window, and as many more are those outside it.
	rings, err := o.rings(ctx, 2*len(batch), func(parts []int32, inside *overlay.Operands) []int32 {
		for operand := range inside.Descending {
			if !inside.Has(count) {
				parts = append(parts, count+operand)
			} else if operand != count {
				parts = append(parts, operand)
			}
		}
		return parts
	})
	if err != nil {
		return err
	}
	for k, i := range batch {
		if len(rings[k]) > 0 && len(rings[len(batch)+k]) == 0 {
			results[i] = Result{Region: regions[i], Unchanged: true}
			continue
		}
		isOwn := func(operand int32) bool { return operand == int32(k) }
		outlines, err := o.outlines(ctx, rings[k], isOwn)
		if err != nil {
			return err
		}
		results[i] = op.result(outlines, isOwn, len(regions[i].Outlines))
	}
	return nil
}

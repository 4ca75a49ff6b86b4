package region

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Union returns what lies in any of the regions. Of one region, it removes the crossings and the overlaps.
func Union(ctx context.Context, tolerance float64, regions ...Region) (Result, error) {
	return combine(ctx, tolerance, regions, isInAny)
}

// Intersection returns what lies in all of the regions.
func Intersection(ctx context.Context, tolerance float64, regions ...Region) (Result, error) {
	return combine(ctx, tolerance, regions, func(inside *overlay.Operands) bool { return inside.Len() == len(regions) })
}

// Difference returns what lies in a region, and in none of some others.
func Difference(ctx context.Context, tolerance float64, r Region, others ...Region) (Result, error) {
	regions := append([]Region{r}, others...)
	return combine(ctx, tolerance, regions, func(inside *overlay.Operands) bool { return inside.Len() == 1 && inside.Has(0) })
}

// Xor returns what lies in an odd number of the regions.
func Xor(ctx context.Context, tolerance float64, regions ...Region) (Result, error) {
	return combine(ctx, tolerance, regions, func(inside *overlay.Operands) bool { return inside.Len()%2 == 1 })
}

// Overlap returns what lies in two or more of the regions, such as the places where the parts on a sheet collide.
// Regions that only touch have no overlap. For two regions it is their Intersection.
func Overlap(ctx context.Context, tolerance float64, regions ...Region) (Result, error) {
	if err := validate(regions...); err != nil {
		return Result{}, err
	}
	regions = slices.DeleteFunc(slices.Clone(regions), func(r Region) bool { return len(r.Outlines) == 0 })
	near := withNeighbours(ctx, regions)
	result, err := combine(ctx, tolerance, near, func(inside *overlay.Operands) bool { return inside.Len() > 1 })
	result.Unchanged = result.Unchanged && len(near) == len(regions)
	return result, err
}

// withNeighbours returns the regions whose boxes meet another's. Each must have an outline.
func withNeighbours(ctx context.Context, regions []Region) (kept []Region) {
	boxes := make([]geom.Box, len(regions))
	for i, r := range regions {
		boxes[i] = contour.FromAbove(md.Bounds(r.Outlines))
	}
	tree := index.OfBoxes(ctx, boxes)
	for i := 0; i < len(regions) && ctx.Err() == nil; i++ {
		tree.NearBox(boxes[i], func(k int) bool {
			if k != i {
				kept = append(kept, regions[i])
			}
			return k == i
		})
	}
	return kept
}

func isInAny(inside *overlay.Operands) bool { return inside.Len() > 0 }

func combine(ctx context.Context, tolerance float64, regions []Region, holds func(*overlay.Operands) bool) (Result, error) {
	op, err := operationOn(regions...)
	if err != nil {
		return Result{}, err
	}
	outlines, err := op.boundary(ctx, tolerance, holds)
	if err != nil {
		return Result{}, err
	}
	return op.result(outlines, anyOperand, len(op.Contours)), nil
}

// operationOn returns the operation whose operands are some regions.
func operationOn(regions ...Region) (*operation, error) {
	if err := validate(regions...); err != nil {
		return nil, err
	}
	op := new(operation)
	for _, r := range regions {
		op.addRegion(r)
	}
	return op, nil
}

package compact

import (
	"context"

	"github.com/mdspline/mdspline/kernel/md"
)

// Conform changes as little as it can: it approximates only the segments that the options do not
// allow, and leaves the others exactly as they are.
func Conform(ctx context.Context, c md.Curve, options Options) (Result, error) {
	// Fast follows the source's tangents at the ends of each part. A polyline has none to keep.
	if options.MaxDegree != 1 {
		options.Effort = Fast
	}
	options.endTurn = [2]float64{}
	return conform(ctx, c, options)
}

// conform fits each run of segments that the options do not allow, with the options' effort and turns at the ends.
func conform(ctx context.Context, c md.Curve, options Options) (Result, error) {
	var refused []bool
	for i, piece := range c.Segments() {
		if !options.Allows(piece) {
			if refused == nil {
				refused = make([]bool, len(c.Degrees))
			}
			refused[i] = true
		}
	}
	if refused == nil {
		return Result{Curve: c}, nil
	}
	var b md.Builder
	// These two are about the whole curve, and do not hold for its parts.
	options.cache = nil
	options.Grid = nil
	first := 0 // the part's first segment
	worst := 0.0
	for _, part := range c.Cut(func(joint int) bool { return refused[joint] != refused[joint+1] }) {
		result := Result{Curve: part}
		if refused[first] {
			var err error
			if result, err = Curve(ctx, part, options); err != nil {
				return Result{}, err
			}
		}
		b.Append(result.Curve)
		first += len(part.Degrees)
		worst = max(worst, result.Deviation)
	}
	return Result{b.Curve(c.Closed), worst}, nil
}

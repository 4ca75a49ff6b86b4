package compact

import (
	"context"

	"github.com/mdspline/mdspline/kernel/md"
)

// Conform changes as little as it can: it approximates only the segments that the options do not
// allow, and leaves the others exactly as they are.
func Conform(ctx context.Context, c md.Curve, options Options) (Result, error) {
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
	if options.MaxDegree != 1 { // a polyline has no tangents to keep
		options.Effort = Fast // which follows the source's at the ends of each part
	}
	var b md.Builder
	options.endTurn, options.memory, options.Grid = [2]float64{}, nil, nil // they are the whole curve's
	first, worst := 0, 0.0
	for _, part := range c.Cut(func(joint int) bool { return refused[joint] != refused[joint+1] }) {
		result := Result{Curve: part}
		if refused[first] {
			var err error
			if result, err = Curve(ctx, part, options); err != nil {
				return Result{}, err
			}
		}
		b.Append(result.Curve)
		first, worst = first+len(part.Degrees), max(worst, result.Deviation)
	}
	return Result{b.Curve(c.Closed), worst}, nil
}

package compact

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Result is a compacted curve.
type Result struct {
	Curve     md.Curve
	Deviation float64 // a proved bound on the two-sided distance from the source, at most the tolerance
}

// Curve returns a curve within the tolerance of c that costs as little as it can find. The result
// depends only on c and the options, not on the number of cores, all of which it uses.
func Curve(ctx context.Context, c md.Curve, options Options) (Result, error) {
	if err := errors.Join(c.Validate(), options.Validate()); err != nil {
		return Result{}, err
	}
	if options.Fixed {
		return Result{Curve: c}, nil
	}
	if finest := FinestTolerance(c.Bounds()); options.Tolerance < finest {
		return Result{}, fmt.Errorf("the tolerance %g is finer than the coordinates can hold (%.2g)", options.Tolerance, finest)
	}
	if origin := localOrigin(geom.BoxOf(c.Points...), options.Tolerance); origin != (geom.Point{}) {
		return curveAbout(ctx, origin, c, options)
	}
	return inCheapestForm(ctx, c, options, net.Noise(c.Points))
}

// compactCurve is Curve for valid arguments. Noise is the rounding in the curve's points.
func compactCurve(ctx context.Context, c md.Curve, options Options, noise float64) (Result, error) {
	if options.Effort == Fast {
		options.Grid = options.Grid.hasty(options.Tolerance)
	}
	if options.Continuity != AnyContinuity {
		options.Grid = nil
	}
	exact := options.exactly(c)
	cost := options.cost(exact)
	storable := cost < math.Inf(1)
	if storable && !options.isFairAsItIs(c) {
		cost = math.Inf(1)
	}
	if len(c.Points) <= 2 && cost < math.Inf(1) {
		if options.Progress != nil {
			options.Progress(1)
		}
		return snappedExactly(ctx, exact, &options, noise), nil
	}
	result, ok := approximate(ctx, c, &options, noise, cost)
	const shapeless = 100 // times the noise: a curve no larger is a point
	size := geom.BoxOf(c.Points...).Diagonal()
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case ok:
		return result, nil
	case storable:
		return snappedExactly(ctx, exact, &options, noise), nil
	case size <= shapeless*noise:
		var dot md.Builder
		dot.MoveTo(c.Points[0])
		dot.LineTo(c.Points[0])
		return Result{dot.Curve(c.Closed), size}, nil
	}
	return flattened(ctx, c, options), nil
}

// toleranceFor holds a speck to a part of its size, since it would otherwise shrink to anything at all.
func toleranceFor(c md.Curve, tolerance float64) float64 {
	const speckParts = 5
	return min(tolerance, max(c.Bounds().Diagonal()/speckParts, FinestTolerance(geom.BoxOf(c.Points...))))
}

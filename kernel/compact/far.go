package compact

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// arithmetic is the share of a coordinate's size that fitting and proving may lose to rounding:
// about 4,000 units in the last place.
const arithmetic = 1e-12

// lastPlace is the most that one rounding moves a point, as a share of its largest coordinate.
const lastPlace = 0x1p-52

// FinestTolerance returns the least tolerance that can be proved for coordinates in a box.
func FinestTolerance(box geom.Box) float64 {
	// A curve far from the origin is fitted near it, where its coordinates are at most a few times
	// its size. The way back costs one rounding, which may take a sixteenth of the tolerance.
	return max(arithmetic*min(box.Reach(), 2*farAway*box.Diagonal()), 16*lastPlace*box.Reach())
}

// farAway is the distance, in its own diagonals, beyond which a curve can be moved to the origin exactly.
const farAway = 4

// localOrigin returns the point to measure a curve from if its place uses up the digits that the
// tolerance needs, as survey coordinates do. Otherwise it returns the origin. The point is a short
// decimal within a factor of two of every coordinate, so subtracting it is exact (Sterbenz's lemma).
func localOrigin(box geom.Box, tolerance float64) geom.Point {
	const comfortable = 1000 * arithmetic
	if tolerance >= comfortable*box.Reach() {
		return geom.Point{}
	}
	along := func(x float64) float64 {
		if math.Abs(x) <= farAway*box.Diagonal() {
			return 0
		}
		return quick.RoundTo(x, box.Diagonal())
	}
	center := box.Center()
	return geom.Point{X: along(center.X), Y: along(center.Y), Z: along(center.Z)}
}

// curveAbout compacts a curve in coordinates measured from a point.
func curveAbout(ctx context.Context, origin geom.Point, c md.Curve, options Options) (Result, error) {
	near := c.Transform(geom.Translation(origin.Scale(-1)))
	rounding := 2 * lastPlace * origin.MaxAbs()
	options.Tolerance -= rounding
	options.narrows = slices.Clone(options.narrows)
	for i := range options.narrows {
		options.narrows[i].Center = options.narrows[i].Center.Sub(origin)
	}
	if options.Grid != nil {
		grid := *options.Grid
		grid.Frame = geom.Translation(origin).Then(grid.Frame)
		options.Grid = &grid
	}
	result, err := inCheapestForm(ctx, near, options, net.Noise(c.Points))
	if err != nil {
		return Result{}, err
	}
	result.Curve = result.Curve.Transform(geom.Translation(origin))
	if result.Deviation > 0 {
		result.Deviation += rounding
	}
	return result, nil
}

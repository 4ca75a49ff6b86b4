// Package operations has the steps that apply one of the kernel's algorithms to a whole drawing.
package operations

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/units"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

var errNegativeDegree = usage.Errorf("a degree cannot be negative")

// countAsSplines returns the size of the drawing as MD-splines.
func countAsSplines(d *draft.Draft) draft.Counts {
	return draft.Count(d.Drawing, &formats.Capabilities{})
}

// changeExactly applies a change that moves nothing, and multiplies the points by growth at most.
func changeExactly(ctx context.Context, d *draft.Draft, growth float64, change func(md.Curve) (md.Curve, error)) error {
	const whileRefining = 6 // times a point's memory: its lifted copies and its segment's supports
	points := float64(countAsSplines(d).Points) * growth
	if points > formats.MaxPoints {
		return formats.ErrTooManyPoints
	}
	err := memory.Check(memory.ForDrawing(0, whileRefining*points), fmt.Sprintf("a result of up to %.0f points", points))
	if err != nil {
		return err
	}
	return d.ChangeCurves(ctx, d.Spaces[0], func(_ draft.Location, c md.Curve) (md.Curve, float64, error) {
		c, err := change(c)
		return c, 0, err
	})
}

// Elevate raises every segment to a degree or, if that is 0, each curve by some degrees.
func Elevate(ctx context.Context, d *draft.Draft, degree, by int) error {
	if degree < 0 || by < 0 {
		return errNegativeDegree
	}
	growth := float64(min(max(degree, 1+by), bezier.MaxDegree))
	return changeExactly(ctx, d, growth, func(c md.Curve) (md.Curve, error) {
		if degree > 0 {
			return c.Elevate(degree)
		}
		return c.Elevate(c.Degree() + min(by, bezier.MaxDegree))
	})
}

// Subdivide halves every segment, some levels deep.
func Subdivide(ctx context.Context, d *draft.Draft, levels int) error {
	if levels < 0 {
		return usage.Errorf("the number of levels cannot be negative")
	}
	return changeExactly(ctx, d, math.Pow(2, float64(levels)), func(c md.Curve) (md.Curve, error) {
		for level := 0; level < levels && ctx.Err() == nil; level++ {
			c = c.Subdivide()
		}
		return c, ctx.Err()
	})
}

// Refine inserts a knot in every curve at some fractions of its parameter range.
func Refine(ctx context.Context, d *draft.Draft, fractions []float64) error {
	for _, f := range fractions {
		if !(f >= 0 && f <= 1) {
			return usage.Errorf("the fraction %g is not from 0 to 1", f)
		}
	}
	size := countAsSplines(d)
	growth := 1 + float64(len(fractions)*size.Curves)/float64(size.Points+1)
	return changeExactly(ctx, d, growth, func(c md.Curve) (md.Curve, error) {
		return c.Insert(units.Scaled(fractions, c.Period())...)
	})
}

// Reduce lowers every segment to a degree at most or, if that is 0, each curve by one degree, within the tolerance.
func Reduce(ctx context.Context, d *draft.Draft, degree int) error {
	if degree < 0 {
		return errNegativeDegree
	}
	d.Budget.Exact = false
	d.Budget.Promised = d.Budget.Nominal
	available := d.Budget.Planar(d.Flattened) * (1 - d.Output.Slack)
	space := d.Spaces[0]
	return d.ChangeCurves(ctx, space, func(at draft.Location, c md.Curve) (md.Curve, float64, error) {
		tolerance := budget.Left(available, space.MovedBy(at.Shape))
		if to := cmp.Or(degree, c.Degree()-1); to > 1 {
			return c.ReduceContext(ctx, to, tolerance)
		}
		// The compactor's vertices need not lie at knots, and so it takes far fewer.
		result, err := compact.Conform(ctx, c, compact.Options{Tolerance: tolerance, MaxDegree: 1})
		return result.Curve, result.Deviation, err
	})
}

package convert

import (
	"context"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// Operation is one of the kernel's algorithms, applied to a whole drawing in place of compaction:
// Merge, Reduce, Elevate, Refine or Subdivide.
type Operation interface {
	// promise returns the budget with the tolerance that the operation keeps to, if it is not exact.
	promise(b budget) budget
	apply(ctx context.Context, d *draft, p *plan) error
}

func (Elevate) promise(b budget) budget   { return b }
func (Subdivide) promise(b budget) budget { return b }
func (Refine) promise(b budget) budget    { return b }

// counts returns the size of the drawing as MD-splines.
func (d *draft) counts() Counts { return count(d.drawing, formats.Capabilities{}) }

// exactly applies a change that moves nothing and multiplies the points by at most growth.
func (d *draft) exactly(ctx context.Context, growth float64, change func(md.Curve) (md.Curve, error)) error {
	const whileRefining = 6 // times a point's memory: its lifted copies and its segment's supports
	points := float64(d.counts().Points) * growth
	if points > formats.MaxPoints {
		return formats.ErrTooManyPoints
	}
	if err := memory.Check(memory.ForDrawing(0, whileRefining*points), fmt.Sprintf("a result of up to %.0f points", points)); err != nil {
		return err
	}
	return d.eachCurve(ctx, func(it item) (md.Curve, float64, error) {
		c, err := change(it.curve)
		return c, 0, err
	})
}

// Elevate raises every segment to Degree, or if that is 0, each curve to By above its highest degree.
type Elevate struct{ Degree, By int }

func (e Elevate) apply(ctx context.Context, d *draft, _ *plan) error {
	if e.Degree < 0 || e.By < 0 {
		return usage("a degree cannot be negative")
	}
	return d.exactly(ctx, float64(min(max(e.Degree, 1+e.By), bezier.MaxDegree)), func(c md.Curve) (md.Curve, error) {
		if e.Degree > 0 {
			return c.Elevate(e.Degree)
		}
		return c.Elevate(c.Degree() + min(e.By, bezier.MaxDegree))
	})
}

// Subdivide halves every segment, Levels times over.
type Subdivide struct{ Levels int }

func (s Subdivide) apply(ctx context.Context, d *draft, _ *plan) error {
	if s.Levels < 0 {
		return usage("the number of levels cannot be negative")
	}
	return d.exactly(ctx, math.Pow(2, float64(s.Levels)), func(c md.Curve) (md.Curve, error) {
		for level := 0; level < s.Levels && ctx.Err() == nil; level++ {
			c = c.Subdivide()
		}
		return c, ctx.Err()
	})
}

// Refine inserts a knot in every curve at each of the given fractions of its parameter range.
type Refine struct{ At []float64 }

func (r Refine) apply(ctx context.Context, d *draft, _ *plan) error {
	for _, f := range r.At {
		if !(f >= 0 && f <= 1) {
			return usage("the fraction %g is not from 0 to 1", f)
		}
	}
	size := d.counts()
	return d.exactly(ctx, 1+float64(len(r.At)*size.Curves)/float64(size.Points+1), func(c md.Curve) (md.Curve, error) {
		parameters := make([]float64, len(r.At))
		for i, f := range r.At {
			parameters[i] = f * c.Period()
		}
		return c.Insert(parameters...)
	})
}

// Reduce lowers every segment to at most Degree, or if that is 0, each curve by one degree, within
// the tolerance.
type Reduce struct{ Degree int }

func (Reduce) promise(b budget) budget {
	b.exact, b.promised = false, b.nominal
	return b
}

func (r Reduce) apply(ctx context.Context, d *draft, p *plan) error {
	if r.Degree < 0 {
		return usage("a degree cannot be negative")
	}
	available := p.budget.planar(d.flattened) * (1 - p.to.can.Slack)
	return d.eachCurve(ctx, func(it item) (md.Curve, float64, error) {
		c, tolerance := it.curve, left(available, it.moved)
		degree := r.Degree
		if degree == 0 {
			degree = max(c.Degree()-1, 1)
		}
		if degree > 1 {
			return c.ReduceContext(ctx, degree, tolerance)
		}
		// The compactor's vertices need not lie at knots, and so it takes far fewer.
		result, err := compact.Conform(ctx, c, compact.Options{Tolerance: tolerance, MaxDegree: 1})
		return result.Curve, result.Deviation, err
	})
}

package convert

import (
	"context"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/md"
)

// Operation is one of the kernel's algorithms, applied to a whole drawing in place of compaction:
// Merge, Reduce, Elevate, Refine or Subdivide.
type Operation interface {
	apply(ctx context.Context, j *job, moved []float64) error
}

// exactly applies a change that moves nothing and multiplies the points by at most growth.
func (j *job) exactly(ctx context.Context, moved []float64, growth float64, change func(md.Curve) (md.Curve, error)) error {
	if float64(j.report.Before.Points)*growth > formats.MaxPoints {
		return formats.ErrTooManyPoints
	}
	return j.eachCurve(ctx, moved, func(_ *formats.Style, c md.Curve, _ float64) (md.Curve, float64, error) {
		c, err := change(c)
		return c, 0, err
	})
}

// Elevate raises every segment to Degree, or if that is 0, each curve to By above its highest degree.
type Elevate struct{ Degree, By int }

func (e Elevate) apply(ctx context.Context, j *job, moved []float64) error {
	if e.Degree < 0 || e.By < 0 {
		return usage("a degree cannot be negative")
	}
	return j.exactly(ctx, moved, float64(min(max(e.Degree, 1+e.By), bezier.MaxDegree)), func(c md.Curve) (md.Curve, error) {
		if e.Degree > 0 {
			return c.Elevate(e.Degree)
		}
		return c.Elevate(c.Degree() + min(e.By, bezier.MaxDegree))
	})
}

// Subdivide halves every segment, Levels times over.
type Subdivide struct{ Levels int }

func (s Subdivide) apply(ctx context.Context, j *job, moved []float64) error {
	if s.Levels < 0 {
		return usage("the number of levels cannot be negative")
	}
	return j.exactly(ctx, moved, math.Pow(2, float64(s.Levels)), func(c md.Curve) (md.Curve, error) {
		for range s.Levels {
			c = c.Subdivide()
		}
		return c, nil
	})
}

// Refine inserts a knot in every curve at each of the given fractions of its parameter range.
type Refine struct{ At []float64 }

func (r Refine) apply(ctx context.Context, j *job, moved []float64) error {
	for _, f := range r.At {
		if !(f >= 0 && f <= 1) {
			return usage("the fraction %g is not from 0 to 1", f)
		}
	}
	return j.exactly(ctx, moved, 1+float64(len(r.At)*j.report.Before.Curves)/float64(j.report.Before.Points+1), func(c md.Curve) (md.Curve, error) {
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

func (r Reduce) apply(ctx context.Context, j *job, moved []float64) error {
	if r.Degree < 0 {
		return usage("a degree cannot be negative")
	}
	j.report.Exact, j.report.Tolerance = false, j.tolerance()
	available := j.report.Tolerance * (1 - j.capabilities.Slack)
	return j.eachCurve(ctx, moved, func(_ *formats.Style, c md.Curve, moved float64) (md.Curve, float64, error) {
		degree := r.Degree
		if degree == 0 {
			degree = max(c.Degree()-1, 1)
		}
		return c.Reduce(degree, available-moved)
	})
}

// Merge makes one curve of each chain of open curves whose ends are within Options.Join, or else
// within the tolerance. It fails if a tolerance was given and the result is not within it.
type Merge struct {
	Continuity md.Continuity
	// AsBSpline makes each joint as smooth as the highest degree allows, in place of Continuity.
	AsBSpline bool
}

func (m Merge) apply(ctx context.Context, j *job, _ []float64) error {
	gaps := j.gaps()
	if j.Join == nil {
		gaps = append(gaps, j.tolerance())
	}
	before := j.report.Before.Curves
	chains := 0
	moved, err := chainCurves(j.Drawing, gaps, true, func(chain []md.Curve, closed bool) (md.Curve, float64, error) {
		if chains++; ctx.Err() != nil {
			return md.Curve{}, 0, ctx.Err()
		}
		if m.AsBSpline {
			return mergeAsBSplines(chain, closed)
		}
		return md.Merge(chain, m.Continuity, closed)
	})
	if err != nil {
		return err
	}
	if chains == 0 && before > 0 {
		j.notes.Add(formats.Warning, "no ends are close enough to merge; widen the gap with --join", 1)
	}
	for _, distance := range moved {
		j.report.Deviation = max(j.report.Deviation, distance)
	}
	if j.report.Exact = false; j.Tolerance.Value > 0 {
		if j.report.Tolerance = j.tolerance(); j.report.Deviation > j.report.Tolerance {
			return fmt.Errorf("merging moves the curves by %.3g, more than the tolerance %g; --continuity c0 keeps corners", j.report.Deviation, j.report.Tolerance)
		}
	}
	return nil
}

func mergeAsBSplines(chain []md.Curve, closed bool) (md.Curve, float64, error) {
	splines := make([]bspline.Curve, len(chain))
	for i, c := range chain {
		var err error
		if splines[i], err = c.BSpline(); err != nil {
			return md.Curve{}, 0, err
		}
	}
	merged, deviation, err := bspline.Merge(splines, bspline.MergeOptions{Closed: closed})
	if err != nil {
		return md.Curve{}, 0, err
	}
	c, err := md.FromBSplineAsIs(merged)
	return c, deviation, err
}

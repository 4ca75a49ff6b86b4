package convert

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/smooth"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Merge makes one curve of each chain of open curves whose ends are within Options.Join, or else
// within the tolerance. It fails if a tolerance was given and the result is not within it.
type Merge struct {
	Continuity md.Continuity
	// AsBSpline makes each joint as smooth as the highest degree allows, in place of Continuity.
	AsBSpline bool
	// KeepCorners takes the place of both, and is the command's default. It makes smooth the joints
	// that turn by at most 5°, leaves the others as corners, and keeps to the tolerance, given or not.
	KeepCorners bool
}

// mergeShare is the part of the tolerance that merging may take. The rest is for the output's limits and digits.
const mergeShare = 0.9

func (m Merge) promise(b budget) budget {
	b.exact = false
	if m.KeepCorners || b.given {
		b.promised = b.nominal
	}
	return b
}

func (m Merge) apply(ctx context.Context, d *draft, p *plan) error {
	gaps := p.budget.gaps
	if p.options.Join == nil {
		gaps = append(slices.Clone(gaps), p.budget.nominal)
	}
	chains := 0
	moved, err := chainCurves(d.drawing, gaps, 0, true, func(chain []md.Curve, closed bool) (md.Curve, float64, error) {
		chains++
		return m.mergeChain(ctx, d, &p.budget, chain, closed)
	})
	if err != nil {
		return err
	}
	if chains == 0 && hasOpenCurve(d.drawing) {
		d.notes.Add(formats.Warning, "no ends are close enough to merge; widen the gap with --join", 1)
	}
	for _, distance := range moved {
		d.deviation = max(d.deviation, distance)
	}
	if p.budget.promised > 0 && d.deviation > p.budget.promised {
		d.noteOverrun()
	}
	return nil
}

func hasOpenCurve(d *formats.Drawing) bool {
	for c := range d.Curves {
		if !c.Closed {
			return true
		}
	}
	return false
}

func place(p geom.Point) string { return fmt.Sprintf("%.6g, %.6g", p.X, p.Y) }

// mergeChain is a fuser whose failures name their place and their remedy.
func (m Merge) mergeChain(ctx context.Context, d *draft, b *budget, chain []md.Curve, closed bool) (c md.Curve, moved float64, err error) {
	where := fmt.Sprintf("the %d curves that start at %s", len(chain), place(chain[0].Points[0]))
	remedy := "leave out --continuity to keep their corners, or use --continuity c0"
	switch {
	case m.KeepCorners:
		c, moved, err = mergeKeepingCorners(ctx, chain, closed, mergeShare*b.planar(d.flattened), d.notes)
	case m.AsBSpline:
		c, moved, err = mergeAsBSplines(ctx, chain, closed)
	default:
		c, moved, err = md.MergeContext(ctx, chain, m.Continuity, closed)
	}
	if m.KeepCorners || !m.AsBSpline && m.Continuity == md.C0 {
		remedy = "narrow the gap with --join, or widen --tolerance"
	}
	switch {
	case ctx.Err() != nil:
		return c, 0, ctx.Err()
	case err != nil:
		return c, 0, fmt.Errorf("%s cannot be merged so: %w; %s", where, err, remedy)
	case b.given && !(moved <= b.promised):
		return c, 0, fmt.Errorf("merging %s moves them by %.3g, more than the tolerance %g; %s", where, moved, b.promised, remedy)
	}
	return c, moved, nil
}

func mergeKeepingCorners(ctx context.Context, chain []md.Curve, closed bool, available float64, notes *formats.Notes) (md.Curve, float64, error) {
	chain, moved := network.Weld(chain, closed, available)
	smoothed, err := smooth.Chain(ctx, chain, closed, max(available-moved, available/100))
	if err != nil {
		return md.Curve{}, 0, err
	}
	for _, corner := range smoothed.Corners {
		notes.Add(formats.Info, "joint left as a corner", 1, place(corner))
	}
	return joined(smoothed.Chain, closed).Simplify(), moved + smoothed.Moved, nil
}

func mergeAsBSplines(ctx context.Context, chain []md.Curve, closed bool) (md.Curve, float64, error) {
	splines := make([]bspline.Curve, len(chain))
	for i, c := range chain {
		var err error
		if splines[i], err = c.BSpline(); err != nil {
			return md.Curve{}, 0, err
		}
	}
	merged, deviation, err := bspline.MergeContext(ctx, splines, bspline.MergeOptions{Closed: closed})
	if err != nil {
		return md.Curve{}, 0, err
	}
	c, err := md.FromBSplineAsIs(merged)
	return c, deviation, err
}

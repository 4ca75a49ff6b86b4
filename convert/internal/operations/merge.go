package operations

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Merge is the settings of convert.Merge.
type Merge struct {
	Continuity  md.Continuity
	AsBSpline   bool
	KeepCorners bool
}

// mergeShare is the part of the tolerance that merging may take. The rest is for the output's limits and digits.
const mergeShare = 0.9

var (
	nothingToMergeNote = formats.Warning.Note("nothing-to-merge",
		"no ends are close enough to merge; widen the gap with {}", "join")
	cornerNote = formats.Info.Note("corner-left", "joint left as a corner")
)

// Apply makes one curve of each chain of open curves. Unless a gap was asked for, their ends may be the tolerance apart.
func (m Merge) Apply(ctx context.Context, d *draft.Draft) error {
	b := &d.Budget
	b.Exact = false
	if m.KeepCorners || b.Given {
		b.Promised = b.Nominal
	}
	method := join.Method{Purpose: draft.ToMerge, Gaps: b.Gaps}
	if !b.GapAsked {
		method.Gaps = append(slices.Clone(b.Gaps), b.Nominal)
	}
	chains := 0
	method.Fuse = func(chain []md.Curve, closed bool) (md.Curve, float64, error) {
		chains++
		return m.fuse(ctx, d, chain, closed)
	}
	if err := method.Chain(d.Spaces[0]); err != nil {
		return err
	}
	if chains == 0 && hasOpenCurve(d.Drawing) {
		d.Notes.Put(nothingToMergeNote, 1)
	}
	d.MayOverrun = d.MayOverrun || b.Promised > 0 && d.Moved() > b.Promised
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

// fuse merges one chain. Its errors name their place and their remedy.
func (m Merge) fuse(ctx context.Context, d *draft.Draft, chain []md.Curve, closed bool) (c md.Curve, moved float64, err error) {
	b := &d.Budget
	where := fmt.Sprintf("the %d curves that start at %s", len(chain), wording.Place(chain[0].Points[0]))
	switch {
	case m.KeepCorners:
		c, moved, err = mergeKeepingCorners(ctx, chain, closed, mergeShare*b.Planar(d.Flattened), d.Notes)
	case m.AsBSpline:
		c, moved, err = mergeAsBSplines(ctx, chain, closed)
	default:
		c, moved, err = md.MergeContext(ctx, chain, m.Continuity, closed)
	}
	switch {
	case ctx.Err() != nil:
		return c, 0, ctx.Err()
	case err != nil:
		return c, 0, fmt.Errorf("%s cannot be merged so: %w; %s", where, err, m.remedy())
	case b.Given && !(moved <= b.Promised):
		return c, 0, fmt.Errorf("merging %s moves them by %.3g, more than the tolerance %g; %s", where, moved, b.Promised, m.remedy())
	}
	return c, moved, nil
}

func (m Merge) remedy() string {
	if m.KeepCorners || !m.AsBSpline && m.Continuity == md.C0 {
		return "narrow the gap with --join, or widen --tolerance"
	}
	return "leave out --continuity to keep their corners, or use --continuity c0"
}

func mergeKeepingCorners(
	ctx context.Context, chain []md.Curve, closed bool, available float64, notes *formats.Notes,
) (md.Curve, float64, error) {
	chain, moved := network.Weld(chain, closed, available)
	smoothed, err := smooth.Chain(ctx, chain, closed, max(available-moved, available/100))
	if err != nil {
		return md.Curve{}, 0, err
	}
	for _, corner := range smoothed.Corners {
		notes.Put(cornerNote, 1, wording.Place(corner))
	}
	return join.Concatenated(smoothed.Chain, closed).Simplify(), moved + smoothed.Moved, nil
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

package compact

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/apart"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A conflict is resolved by a narrow: a disc in which a stretch has only a share of the tolerance. The first narrow at
// a place gets the clearance that the sources have there, within bounds, and each further one a part of the last.
const (
	widestFirstShare    = 0.25
	narrowestFirstShare = 0.02
	narrowingFactor     = 0.25
	narrowestShare      = 0.001 // Below it, the stretch is made exact.
	// touchShare is for both of two curves that touch. Together they then stay within what counts as touching.
	touchShare = apart.Touching / 2
	// narrowRadius is in tolerances. It is above 1 so as to reach the source from a point of the result.
	narrowRadius = 1.5
)

// findConflicts checks some new results against all others, and returns the stretches that must be refitted.
func (f *networkFit) findConflicts(ctx context.Context, checker *apart.Checker, changed []int, round int, progress func(float64)) []int {
	if f.drawing.Separately {
		return nil
	}
	const batchSize = 256
	parallel.Batches(ctx, len(changed), batchSize, func(from, to int) {
		for _, i := range changed[from:to] {
			checker.Set(i, f.results[i].Curve, f.constraints[i].exact || f.results[i].Deviation == 0)
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	return f.narrow(checker.Check(ctx, progress), round)
}

// applyObjections turns objections into constraints, and returns the stretches that must be refitted.
func (f *networkFit) applyObjections(objections []Objection, round int) []int {
	conflicts := map[int][]apart.Conflict{}
	var refit []int
	for _, o := range objections {
		for _, leg := range f.network.Routes[o.Curve].Legs {
			c := &f.constraints[leg.Stretch]
			if c.exact {
				continue
			}
			if len(o.At) == 0 {
				c.exact = true
				refit = append(refit, leg.Stretch)
			}
			box := geom.BoxOf(f.network.Stretches[leg.Stretch].Curve.Points...)
			for _, p := range o.At {
				if box.Dist(p) <= narrowRadius*f.drawing.Tolerance {
					conflicts[leg.Stretch] = append(conflicts[leg.Stretch], apart.Conflict{At: p})
				}
			}
		}
	}
	refit = append(refit, f.narrow(conflicts, round)...)
	slices.Sort(refit)
	return slices.Compact(refit)
}

// narrow holds stretches nearer to their sources where they are in conflict, and returns those stretches. The refits
// come to an end, since a place has few levels, and since after the iteration limit a stretch in conflict is made exact.
func (f *networkFit) narrow(conflicts map[int][]apart.Conflict, round int) []int {
	const iterationLimit = 16
	radius := narrowRadius * f.drawing.Tolerance
	for stretch, list := range conflicts {
		c := &f.constraints[stretch]
		earlier := len(c.narrows)
		for _, conflict := range list {
			share := shareAt(conflict, c.narrows[:earlier], radius)
			covers := func(n rules.Narrow) bool { return n.Radius == radius && n.Center.Dist(conflict.At) <= radius/4 }
			if conflict.Touch && round < iterationLimit {
				c.holdTouch(conflict.At, radius)
			} else if conflict.Throng || share < narrowestShare || round >= iterationLimit {
				c.exact = true
			} else if !slices.ContainsFunc(c.narrows[earlier:], covers) {
				c.narrows = append(c.narrows, rules.Narrow{Center: conflict.At, Radius: radius, Share: share})
			}
		}
	}
	return slices.Sorted(maps.Keys(conflicts))
}

// holdTouch keeps a stretch on a point at which it touches another.
func (c *constraint) holdTouch(at geom.Point, radius float64) {
	narrow := rules.Narrow{Center: at, Radius: radius / 16, Share: touchShare}
	if !slices.Contains(c.narrows, narrow) {
		c.narrows = append(c.narrows, narrow)
	}
}

// shareAt returns the share of the tolerance for a new narrow, given those that have failed to prevent the conflict.
func shareAt(conflict apart.Conflict, failed []rules.Narrow, radius float64) float64 {
	share := min(max(conflict.Clearance, narrowestFirstShare), widestFirstShare)
	for _, n := range failed {
		if n.Center.Dist(conflict.At) <= radius/2 && n.Share != touchShare {
			share = min(share, narrowingFactor*n.Share)
		}
	}
	return share
}

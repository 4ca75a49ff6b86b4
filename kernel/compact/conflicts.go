package compact

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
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
	narrowestShare      = 0.001 // Below it, the span there is made exact.
	// touchShare is for both of two curves that touch. Together they then stay within what counts as touching.
	touchShare = apart.Touching / 2
	// narrowRadius is in tolerances. It is above 1 so as to reach the source from a point of the result.
	narrowRadius = 1.5
)

// findConflicts checks some new results against all others, and returns the stretches that must be refitted.
func (f *networkFit) findConflicts(ctx context.Context, changed []int, progress func(float64)) []int {
	if f.drawing.Separately {
		return nil
	}
	const batchSize = 256
	parallel.Batches(ctx, len(changed), batchSize, func(from, to int) {
		for _, i := range changed[from:to] {
			f.checker.Set(i, f.results[i].Curve, f.constraints[i].exact || f.results[i].Deviation == 0, f.savesLittle(i))
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	return f.narrow(f.checker.Check(ctx, progress))
}

// savesLittle reports whether a stretch's source could stand for its result, with no more segments. A curved one may
// have a few more, since the network cuts it where another runs along it, and the fit only undoes that.
func (f *networkFit) savesLittle(stretch int) bool {
	const mostCuts = 3
	if f.options(stretch).Continuity != AnyContinuity {
		return false
	}
	source := f.network.Stretches[stretch].Curve
	saved := len(source.Degrees) - len(f.results[stretch].Curve.Degrees)
	return (saved <= 0 || saved <= mostCuts && source.Degree() > 1) && f.isStorable(stretch)
}

// applyObjections turns objections into constraints, and returns the stretches that must be refitted.
func (f *networkFit) applyObjections(objections []Objection) []int {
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
	refit = append(refit, f.narrow(conflicts)...)
	slices.Sort(refit)
	return slices.Compact(refit)
}

// narrow holds stretches nearer to their sources where they are in conflict, and returns those that must be refitted.
// The refits come to an end, since a place has few levels, and since the exact spans that follow them grow.
func (f *networkFit) narrow(conflicts map[int][]apart.Conflict) (refit []int) {
	for _, stretch := range slices.Sorted(maps.Keys(conflicts)) {
		c := &f.constraints[stretch]
		if f.tightenIfAllOver(stretch, conflicts[stretch]) {
			refit = append(refit, stretch)
			continue
		}
		unsettled := c.narrow(conflicts[stretch], narrowRadius*f.drawing.Tolerance, f.round)
		if unsettled != nil && !c.exact {
			refit = append(refit, f.keepSourceAt(stretch, unsettled)...)
		} else {
			refit = append(refit, stretch)
		}
	}
	return refit
}

// tightenIfAllOver lowers the tolerance of a long stretch if most of its result is in conflict, as that of a tight spiral is.
// A narrow at each place would cost far more time, and more points.
func (f *networkFit) tightenIfAllOver(stretch int, conflicts []apart.Conflict) bool {
	const fewestSegments, most, tightening = 32, 0.75, 0.5
	c := &f.constraints[stretch]
	result := f.results[stretch].Curve
	segments := len(result.Degrees)
	if segments < fewestSegments || len(conflicts) < segments {
		return false
	}
	tree := index.New(context.Background(), result.Bezier().Pieces)
	isInConflict := map[int]bool{}
	for _, conflict := range conflicts {
		if conflict.Throng {
			return false
		}
		tree.NearPoint(conflict.At, c.tolerance, func(k int) bool {
			isInConflict[k] = true
			return true
		})
	}
	typical := conflicts[len(conflicts)/2].Clearance // They are sorted by it.
	tolerance := min(tightening*c.tolerance, max(typical, narrowestFirstShare)*f.drawing.Tolerance)
	if float64(len(isInConflict)) < most*float64(segments) || tolerance < max(closeShare*f.drawing.Tolerance, f.finest) {
		return false
	}
	c.tolerance = tolerance
	return true
}

// narrow adds a narrow for each conflict. It returns the places at which that is of no more use.
func (c *constraint) narrow(conflicts []apart.Conflict, radius float64, round int) (unsettled []geom.Point) {
	const mostRounds = 16
	earlier := len(c.narrows)
	for _, conflict := range conflicts {
		share := shareAt(conflict, c.narrows[:earlier], radius)
		covers := func(n rules.Narrow) bool { return n.Radius == radius && n.Center.Dist(conflict.At) <= radius/4 }
		switch {
		case conflict.Throng:
			c.exact = true
		case c.isClose:
			unsettled = append(unsettled, conflict.At)
		case conflict.Touch && round < mostRounds:
			c.holdTouch(conflict.At, radius)
		case share < narrowestShare || round >= mostRounds || hasNotMoved(conflict, c.narrows[:earlier]):
			unsettled = append(unsettled, conflict.At)
		case !slices.ContainsFunc(c.narrows[earlier:], covers):
			c.narrows = append(c.narrows, rules.Narrow{Center: conflict.At, Radius: radius, Share: share})
		}
	}
	return unsettled
}

// hasNotMoved reports whether a conflict is just where a narrow was put for it. The result is then on the source there
// already, as at a fold, and a tighter narrow would change nothing.
func hasNotMoved(conflict apart.Conflict, failed []rules.Narrow) bool {
	return slices.ContainsFunc(failed, func(n rules.Narrow) bool {
		return n.Share != touchShare && n.Center.Dist(conflict.At) <= narrowestShare*n.Radius
	})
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

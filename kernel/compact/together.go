package compact

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/apart"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Shares of the tolerance. An end on a curve keeps the promised 0.05 with onShare, landingShare, and
// the rounding of both by apart.Clearance/2; two overlapped stretches do with overlapShare each.
const (
	shortestOverlap = 10     // like the legs of a corner that must stay; shorter ones come about by chance
	sameShare       = 0.0015 // between points that are one, as the rounding of relative coordinates leaves them
	onShare         = 0.01
	landingShare    = 0.015
	overlapShare    = 0.01
	exactShare      = 0.0003 // for a stretch that must stay as it is, but that the destination cannot hold so
)

// A troubled place first gets the room that it has, within bounds, and each further time narrowing times
// what it had. Below narrowest, its stretch stays exact.
const widestNarrow, narrowestAtFirst, narrowing, narrowest = 0.25, 0.1, 0.25, 0.001

// layout is a drawing's network while its stretches are fitted.
type layout struct {
	drawing   *Drawing
	network   *network.Network
	finest    float64 // the least tolerance that the coordinates allow
	needs     []need  // of each stretch
	results   []Result
	remembers bool // the chains of all stretches, and not only of those that have had trouble
}

// together fits each stretch of a flat drawing, and again, more closely, where results have come to touch.
func together(ctx context.Context, d Drawing, hull geom.Box) (DrawingResult, error) {
	const mostRemembered = 100_000 // segments; beyond them the chains would double the memory
	finest, segments := FinestTolerance(hull), 0
	for _, c := range d.Curves {
		segments += len(c.Degrees)
	}
	n, err := network.Build(ctx, d.Curves, network.Scale{
		Same: max(sameShare*d.Tolerance, finest/100), On: onShare * d.Tolerance, Overlap: shortestOverlap * d.Tolerance,
	})
	if err != nil {
		return DrawingResult{}, err
	}
	l := &layout{drawing: &d, network: n, finest: finest, remembers: segments <= mostRemembered}
	l.findNeeds()
	sources := make([]md.Curve, len(n.Stretches))
	for i := range sources {
		sources[i] = n.Stretches[i].Curve
	}
	if l.results, err = fitAll(ctx, sources, l.options, d.Tolerance, d.Progress); err != nil {
		return DrawingResult{}, err
	}
	checker := apart.New(n, func(curve int) bool { return d.Curves[curve].Closed }, d.Tolerance)
	for i, r := range l.results {
		checker.Set(i, r.Curve, r.Deviation == 0)
	}
	for round := 0; ; round++ {
		troubled := l.narrow(checker.Check(ctx), round)
		var results []Result
		if len(troubled) == 0 {
			results, troubled = l.assemble()
		}
		if len(troubled) == 0 {
			return DrawingResult{results, checker.Rounding(ctx, d.Rounding)}, ctx.Err()
		}
		if err := l.refit(ctx, troubled); err != nil {
			return DrawingResult{}, err
		}
		for _, i := range troubled {
			checker.Set(i, l.results[i].Curve, l.needs[i].exact || l.results[i].Deviation == 0)
		}
	}
}

// refit fits some stretches again, to their new needs.
func (l *layout) refit(ctx context.Context, stretches []int) error {
	var exact, narrowed []int
	var sources []md.Curve
	for _, i := range stretches {
		if l.needs[i].exact {
			exact = append(exact, i)
		} else {
			narrowed, sources = append(narrowed, i), append(sources, l.network.Stretches[i].Curve)
		}
	}
	results, err := fitAll(ctx, sources, func(k int) Options { return l.options(narrowed[k]) }, l.drawing.Tolerance, nil)
	if err != nil {
		return err
	}
	for k, i := range narrowed {
		l.results[i] = results[k]
	}
	return forEach(ctx, len(exact), func(k int) (err error) {
		options := l.options(exact[k])
		options.Tolerance, options.narrows = max(exactShare*l.drawing.Tolerance, l.finest), nil
		l.results[exact[k]], err = Conform(ctx, l.network.Stretches[exact[k]].Curve, options)
		return err
	})
}

// narrow holds stretches nearer to their sources at some places, and returns those stretches.
// It always ends: a place has few levels, and after some rounds a troubled stretch is exact at once.
func (l *layout) narrow(troubles map[int][]apart.Trouble, round int) []int {
	const (
		radius     = 1.5 // tolerances, so as to reach the source from a point of the result
		mostRounds = 16
	)
	reach := radius * l.drawing.Tolerance
	for i, places := range troubles {
		n := &l.needs[i]
		earlier := len(n.narrows)
		for _, t := range places {
			share, covered := min(max(t.Room, narrowestAtFirst), widestNarrow), false
			for k, other := range n.narrows {
				if distance := other.Center.Dist(t.At); k >= earlier {
					covered = covered || distance <= reach/4
				} else if distance <= reach/2 {
					share = min(share, narrowing*other.Share)
				}
			}
			if share < narrowest || round >= mostRounds {
				n.exact = true
			} else if !covered {
				n.narrows = append(n.narrows, rules.Narrow{Center: t.At, Radius: reach, Share: share})
			}
		}
	}
	return slices.Sorted(maps.Keys(troubles))
}

// assemble returns the curves. If one would cost more than its source, it returns the stretches
// that must therefore be exact instead.
func (l *layout) assemble() (results []Result, troubled []int) {
	results = make([]Result, len(l.drawing.Curves))
	for curve, route := range l.network.Routes {
		source, options := l.drawing.Curves[curve], l.drawing.Options(curve)
		results[curve] = l.along(route, source.Closed, options)
		if len(route.Legs) == 1 && route.Moved == 0 && l.needs[route.Legs[0].Stretch].owner == curve {
			continue // it was compared with its source as it was fitted
		}
		source = options.exactly(source)
		if options.cost(results[curve].Curve) <= options.cost(source) {
			continue
		}
		results[curve] = Result{Curve: source}
		for _, leg := range route.Legs {
			if n := &l.needs[leg.Stretch]; !n.exact && l.results[leg.Stretch].Deviation > 0 {
				n.exact, troubled = true, append(troubled, leg.Stretch)
			}
		}
	}
	return results, troubled
}

// along returns the results of a route's stretches as one curve.
func (l *layout) along(route network.Route, closed bool, options Options) Result {
	var b md.Builder
	deviation := 0.0
	for _, leg := range route.Legs {
		r := l.results[leg.Stretch]
		if leg.Reversed {
			r.Curve = r.Curve.Reverse()
		}
		if len(route.Legs) == 1 && r.Curve.Closed == closed {
			return Result{r.Curve, r.Deviation + route.Moved}
		}
		b.Append(r.Curve)
		deviation = max(deviation, r.Deviation)
	}
	c := b.Curve(closed)
	if options.Target == Points {
		c = c.Simplify()
	}
	return Result{c, deviation + route.Moved}
}

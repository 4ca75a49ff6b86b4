package compact

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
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

// narrowRadius is in tolerances, so as to reach the source from a point of the result.
const narrowRadius = 1.5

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
	n, err := networkOf(ctx, &d, finest)
	if err != nil {
		return DrawingResult{}, err
	}
	l := &layout{drawing: &d, network: n, finest: finest, remembers: segments <= mostRemembered, results: make([]Result, len(n.Stretches))}
	l.findNeeds()
	checker := apart.New(n, func(curve int) bool { return d.Curves[curve].Closed }, d.Tolerance)
	troubled := make([]int, len(n.Stretches))
	for i := range troubled {
		troubled[i] = i
	}
	for round, progress := 0, d.Progress; ; round, progress = round+1, nil {
		if err := l.fit(ctx, troubled, progress); err != nil {
			return DrawingResult{}, err
		}
		if troubled = l.check(ctx, checker, troubled, round); len(troubled) > 0 {
			continue
		}
		all := DrawingResult{Rounding: d.Rounding}
		if all.Results, troubled = l.assemble(); len(troubled) > 0 {
			continue
		}
		if !d.Separately {
			all.Rounding = checker.Rounding(ctx, d.Rounding)
		}
		if d.Review != nil && ctx.Err() == nil {
			troubled = l.heed(d.Review(all.Results, all.Rounding), round)
		}
		if len(troubled) == 0 {
			return all, ctx.Err()
		}
	}
}

// networkOf returns a drawing's. Curves that are compacted separately are each one stretch.
func networkOf(ctx context.Context, d *Drawing, finest float64) (*network.Network, error) {
	if !d.Separately {
		return network.Build(ctx, d.Curves, network.Scale{
			Same: max(sameShare*d.Tolerance, finest/100), On: onShare * d.Tolerance, Overlap: shortestOverlap * d.Tolerance,
		})
	}
	n := new(network.Network)
	for i, c := range d.Curves {
		n.Stretches = append(n.Stretches, network.Stretch{Curve: c, Loose: true})
		n.Routes = append(n.Routes, network.Route{Legs: []network.Leg{{Stretch: i}}})
	}
	return n, nil
}

// check looks at what some new results touch, and returns the stretches that must be fitted again.
func (l *layout) check(ctx context.Context, checker *apart.Checker, changed []int, round int) []int {
	if l.drawing.Separately {
		return nil
	}
	for _, i := range changed {
		checker.Set(i, l.results[i].Curve, l.needs[i].exact || l.results[i].Deviation == 0)
	}
	return l.narrow(checker.Check(ctx), round)
}

// heed turns objections into needs, and returns the stretches that must be fitted again.
func (l *layout) heed(objections []Objection, round int) []int {
	troubles := map[int][]apart.Trouble{}
	var exact []int
	for _, o := range objections {
		for _, leg := range l.network.Routes[o.Curve].Legs {
			n, box := &l.needs[leg.Stretch], geom.BoxOf(l.network.Stretches[leg.Stretch].Curve.Points...)
			if !n.exact && len(o.At) == 0 {
				n.exact, exact = true, append(exact, leg.Stretch)
			}
			for _, p := range o.At {
				if !n.exact && box.Dist(p) <= narrowRadius*l.drawing.Tolerance {
					troubles[leg.Stretch] = append(troubles[leg.Stretch], apart.Trouble{At: p})
				}
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(append(exact, l.narrow(troubles, round)...))))
}

// fit fits some stretches to their needs.
func (l *layout) fit(ctx context.Context, stretches []int, progress func(float64)) error {
	var exact, narrowed []int
	sources := make([]md.Curve, 0, len(stretches))
	for _, i := range stretches {
		if l.needs[i].exact {
			exact = append(exact, i)
		} else {
			narrowed, sources = append(narrowed, i), append(sources, l.network.Stretches[i].Curve)
		}
	}
	results, err := fitAll(ctx, sources, func(k int) Options { return l.options(narrowed[k]) }, l.drawing.Tolerance, progress)
	if err != nil {
		return err
	}
	for k, i := range narrowed {
		l.results[i] = results[k]
	}
	return parallel.Each(ctx, len(exact), func(k int) (err error) {
		options := l.options(exact[k])
		options.Tolerance, options.narrows = max(exactShare*l.drawing.Tolerance, l.finest), nil
		l.results[exact[k]], err = Conform(ctx, l.network.Stretches[exact[k]].Curve, options)
		return err
	})
}

// narrow holds stretches nearer to their sources at some places, and returns those stretches.
// It always ends: a place has few levels, and after some rounds a troubled stretch is exact at once.
func (l *layout) narrow(troubles map[int][]apart.Trouble, round int) []int {
	const mostRounds = 16
	reach := narrowRadius * l.drawing.Tolerance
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
		if options.Fixed {
			results[curve] = Result{Curve: source}
			continue
		}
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

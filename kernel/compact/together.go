package compact

import (
	"context"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/apart"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// The distances by which a drawing's topology is judged, as shares of the tolerance. An end that lies on a curve stays
// within the promised 0.05 of it, which is the sum of onCurveShare, tJunctionShare, and the rounding of both by
// apart.Clearance/2. Two overlapping stretches stay as near with overlapShare each.
const (
	shortestOverlap = 10     // as long as the sides of a corner that must stay; shorter overlaps come about by chance
	snapShare       = 0.0015 // between points that are one, as the rounding of relative coordinates leaves them
	onCurveShare    = 0.01
	tJunctionShare  = 0.015
	overlapShare    = 0.01
	exactShare      = 0.0003 // for a stretch that must stay as it is, but that the destination cannot hold so
)

// exactTurn is how far the tangents at the ends of such a stretch may turn, in radians.
const exactTurn = 1e-7

// networkFit is a drawing's network while its stretches are fitted.
type networkFit struct {
	drawing     *Drawing
	network     *network.Network
	checker     *apart.Checker
	finest      float64      // the least tolerance that the coordinates allow
	constraints []constraint // for each stretch
	results     []Result     // for each stretch
	seamed      []int        // the curves that ask for a continuity, and have junctions
	round, fits int          // so far
	cachesAll   bool         // the chains of all stretches are kept for a refit, not only of those that were in conflict
}

// together fits each stretch of a flat drawing, and refits it more closely wherever its result is in conflict with
// another, costs more than its source, or meets an objection of the drawing's reviewer.
func together(ctx context.Context, d Drawing, hull geom.Box) (DrawingResult, error) {
	f, err := newNetworkFit(ctx, &d, FinestTolerance(hull))
	if err != nil {
		return DrawingResult{}, err
	}
	return f.run(ctx)
}

// run goes round until nothing is left to be refitted.
func (f *networkFit) run(ctx context.Context) (DrawingResult, error) {
	d := f.drawing
	pending := make([]int, len(f.results))
	for i := range pending {
		pending[i] = i
	}
	// Nobody knows how many rounds there will be, so each step takes a part of the progress that is left.
	const networkPart, fitPart, checkPart = 0.1, 0.55, 0.3
	progress := allowance{report: d.Progress, left: 1}
	progress.spend(networkPart)
	for ; ; f.round++ {
		f.fits += len(pending)
		if err := f.fit(ctx, pending, progress.take(fitPart)); err != nil {
			return DrawingResult{}, err
		}
		pending = f.findConflicts(ctx, pending, progress.take(checkPart))
		if ctx.Err() != nil {
			return DrawingResult{}, ctx.Err()
		}
		if len(pending) > 0 {
			continue
		}
		all := DrawingResult{Rounding: d.Rounding}
		all.Results, pending = f.assemble()
		if len(pending) > 0 {
			continue
		}
		if !d.Separately {
			all.Rounding = f.checker.Rounding(ctx, d.Rounding)
		}
		if d.Review != nil && ctx.Err() == nil {
			pending = f.applyObjections(d.Review(all.Results, all.Rounding))
		}
		if len(pending) == 0 {
			progress.spend(1)
			return all, ctx.Err()
		}
	}
}

func newNetworkFit(ctx context.Context, d *Drawing, finest float64) (*networkFit, error) {
	const mostCached = 100_000 // segments; beyond them the chains would double the memory
	n, err := networkOf(ctx, d, finest)
	if err != nil {
		return nil, err
	}
	f := &networkFit{drawing: d, network: n, finest: finest, results: make([]Result, len(n.Stretches))}
	f.cachesAll = countSegments(d.Curves) <= mostCached
	f.checker = apart.New(n, func(curve int) bool { return d.Curves[curve].Closed }, d.Tolerance)
	f.findConstraints()
	return f, f.findSeams(ctx)
}

func countSegments(curves []md.Curve) (count int) {
	for _, c := range curves {
		count += len(c.Degrees)
	}
	return count
}

// networkOf returns a drawing's network. Curves that are compacted separately are each one stretch.
func networkOf(ctx context.Context, d *Drawing, finest float64) (*network.Network, error) {
	if !d.Separately {
		return network.Build(ctx, d.Curves, network.Scale{
			Same:    max(snapShare*d.Tolerance, finest/100),
			On:      onCurveShare * d.Tolerance,
			Overlap: shortestOverlap * d.Tolerance,
		})
	}
	n := new(network.Network)
	for i, c := range d.Curves {
		n.Stretches = append(n.Stretches, network.Stretch{Curve: c, Loose: true})
		n.Routes = append(n.Routes, network.Route{Legs: []network.Leg{{Stretch: i}}})
	}
	return n, nil
}

// fit fits some stretches under their constraints.
func (f *networkFit) fit(ctx context.Context, stretches []int, progress func(float64)) error {
	var exact, free []int
	sources := make([]md.Curve, 0, len(stretches))
	for _, i := range stretches {
		if f.constraints[i].exact {
			exact = append(exact, i)
		} else {
			free = append(free, i)
			sources = append(sources, f.network.Stretches[i].Curve)
		}
	}
	results, err := fitAll(ctx, sources, func(k int) Options { return f.options(free[k]) }, f.drawing.Tolerance, progress)
	if err != nil {
		return err
	}
	for k, i := range free {
		f.results[i] = results[k]
	}
	return parallel.Each(ctx, len(exact), func(k int) (err error) {
		options := f.options(exact[k])
		options.Tolerance = max(exactShare*f.drawing.Tolerance, f.finest)
		options.narrows = nil
		options.Continuity = AnyContinuity
		options.seams = [2]rules.Seam{}
		if options.MaxDegree != 1 {
			options.endTurn = [2]float64{exactTurn, exactTurn}
		}
		f.results[exact[k]], err = conform(ctx, f.network.Stretches[exact[k]].Curve, options)
		return err
	})
}

// assemble returns the drawing's curves. If one would cost more than its source, its stretches are made exact,
// and are returned to be refitted.
func (f *networkFit) assemble() (results []Result, refit []int) {
	results = make([]Result, len(f.drawing.Curves))
	for curve, route := range f.network.Routes {
		source := f.drawing.Curves[curve]
		options := f.drawing.Options(curve)
		if options.Fixed {
			results[curve] = Result{Curve: source}
			continue
		}
		results[curve] = f.along(route, source.Closed, options)
		if len(route.Legs) == 1 && route.Moved == 0 && f.constraints[route.Legs[0].Stretch].owner == curve {
			continue // It was compared with its source as it was fitted.
		}
		source = options.exactly(source)
		if options.cost(results[curve].Curve) <= options.cost(source) || options.Continuity != AnyContinuity {
			continue
		}
		results[curve] = Result{Curve: source}
		for _, leg := range route.Legs {
			c := &f.constraints[leg.Stretch]
			if !c.exact && f.results[leg.Stretch].Deviation > 0 {
				c.exact = true
				refit = append(refit, leg.Stretch)
			}
		}
	}
	return results, refit
}

// along returns the results of a route's stretches as one curve.
func (f *networkFit) along(route network.Route, closed bool, options Options) Result {
	var b md.Builder
	deviation := 0.0
	for _, leg := range route.Legs {
		r := f.results[leg.Stretch]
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

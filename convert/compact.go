package convert

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// compactOptions returns all but the tolerance.
func (p *plan) compactOptions() compact.Options {
	can := &p.to.can
	return compact.Options{
		MaxDegree: can.MaxDegree, Form: can.Form, Target: can.Target, Cost: can.Cost,
		Effort: p.options.Effort, FitArcs: p.options.Arcs == FitArcs,
	}
}

// asLimitOnly keeps a format's high limit on the degree from being taken as a wish for high degrees.
func asLimitOnly(options compact.Options) compact.Options {
	limit, cost := options.MaxDegree, options.Cost
	options.MaxDegree = 0
	options.Cost = func(c md.Curve) float64 {
		switch {
		case c.Degree() > limit:
			return math.Inf(1)
		case cost != nil:
			return cost(c)
		}
		return float64(len(c.Points))
	}
	return options
}

const overrunNote = "closing a gap took the whole tolerance, so the output is not within it"

func (d *draft) noteOverrun() {
	d.overrun = true
	d.notes.Add(formats.Warning, overrunNote, 1)
}

// compactAll replaces each curve by the cheapest that the compactor finds within its share of the tolerance.
func compactAll(ctx context.Context, d *draft, p *plan) error {
	common := p.compactOptions()
	if p.options.MaxDegree == 0 && common.MaxDegree > 3 {
		common = asLimitOnly(common)
	}
	available := p.budget.planar(d.flattened) - p.budget.slack
	if grid := p.to.can.Grid; grid != nil {
		d.grid = grid(d.drawing, available)
		common.Grid = d.grid
	}
	if len(d.moved) > 0 && slices.Max(d.moved) > available-available/leastShare {
		d.noteOverrun()
	}
	places := d.places(p.options.Topology == KeepTopology)
	whole := compact.Drawing{
		Curves: make([]md.Curve, len(places)), Tolerance: available, Rounding: p.budget.slack,
		Separately: p.options.Topology == IgnoreTopology, Progress: summed(p.options.Progress),
		Options: func(i int) compact.Options {
			it := d.item(places[i][0], places[i][1])
			options := p.to.narrowed(common, it.style, it.curve)
			options.Tolerance = left(available, it.moved)
			return options
		},
	}
	for i, at := range places {
		whole.Curves[i] = d.item(at[0], at[1]).curve
	}
	compacted, err := compact.Curves(ctx, whole)
	if err != nil {
		return err
	}
	d.rounding = compacted.Rounding
	return d.eachCurve(ctx, func(it item) (md.Curve, float64, error) {
		i, found := slices.BinarySearchFunc(places, [2]int{it.shape, it.index}, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		if !found {
			return it.curve, 0, nil
		}
		result := compacted.Results[i]
		if needsItsStart(it.style, it.curve) {
			result.Curve = dash.StartNear(result.Curve, it.curve, available)
		}
		return result.Curve, result.Deviation, nil
	})
}

// places lists, by shape and index, the curves that compaction can change. If there are any, withLines adds
// the lone lines and dots, which those must keep clear of.
func (d *draft) places(withLines bool) (places [][2]int) {
	canChange := func(c md.Curve) bool { return len(c.Points) > 2 || c.Degree() > 1 }
	hasWork := func(s formats.Shape) bool { return slices.ContainsFunc(s.Curves, canChange) }
	withLines = withLines && slices.ContainsFunc(d.drawing.Shapes, hasWork)
	for i, s := range d.drawing.Shapes {
		for k, c := range s.Curves {
			if withLines || canChange(c) {
				places = append(places, [2]int{i, k})
			}
		}
	}
	return places
}

// conformAll is the exact conversion: it approximates only what the destination cannot hold.
func conformAll(ctx context.Context, d *draft, p *plan) error {
	b, common := &p.budget, p.compactOptions()
	common.Effort = compact.Fast
	common.Tolerance = b.exactly()
	if unspent := b.planar(d.flattened) - d.deviation; b.promised > 0 && unspent > 0 { // by an operation
		common.Tolerance = min(common.Tolerance, max(unspent/2, b.finest))
	}
	simplify := common.Target == compact.Points && !d.drawing.Native && p.options.Operation == nil
	var approximated atomic.Int64
	err := d.eachCurve(ctx, func(it item) (md.Curve, float64, error) {
		options := common
		if it.style != nil && it.style.Wide { // any other curve of lines and arcs stays one by itself
			options = p.to.narrowed(common, it.style, it.curve)
		}
		result, err := compact.Conform(ctx, it.curve, options)
		if result.Deviation > 0 {
			approximated.Add(1)
		}
		if err == nil && simplify {
			result.Curve = result.Curve.Simplify()
		}
		return result.Curve, result.Deviation, err
	})
	const note = "curve that the output cannot hold exactly, approximated to a millionth of the diagonal"
	d.notes.Add(formats.Warning, note, int(approximated.Load()))
	return err
}

// summed turns a listener to the share that is done into one that takes further shares, from any goroutine.
func summed(report func(done float64)) func(share float64) {
	if report == nil {
		return nil
	}
	var mutex sync.Mutex
	done := 0.0
	return func(share float64) {
		mutex.Lock()
		defer mutex.Unlock()
		done += share
		report(min(done, 1))
	}
}

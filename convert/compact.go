package convert

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/dash"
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

func (d *draft) noteOverrun() {
	d.overrun = true
	d.notes.Add(formats.Warning, "closing a gap took the whole tolerance, so the output is not within it", 1)
}

// compactAll replaces each curve by the cheapest that the compactor finds within its share of the tolerance.
func compactAll(ctx context.Context, d *draft, p *plan) error {
	common := p.compactOptions()
	if p.options.MaxDegree == 0 && common.MaxDegree > 3 {
		common = asLimitOnly(common)
	}
	available := p.budget.planar(d.flattened) - p.budget.slack
	if len(d.moved) > 0 && slices.Max(d.moved) > available-available/leastShare {
		d.noteOverrun()
	}
	optionsOf := func(it item) compact.Options {
		options := p.to.narrowed(common, it.style, it.curve)
		options.Tolerance = left(available, it.moved)
		return options
	}
	copies := compactCopies(ctx, d, optionsOf, available)
	done := newProgress(d.drawing, p.options.Progress)
	return d.eachCurve(ctx, func(it item) (_ md.Curve, _ float64, err error) {
		options := optionsOf(it)
		options.Progress = done.of(it.curve)
		result, isCopy := copies[[2]int{it.shape, it.index}]
		if !isCopy {
			result, err = compact.Curve(ctx, it.curve, options)
		} else if options.Progress != nil {
			options.Progress(1)
		}
		if err == nil && needsItsStart(it.style, it.curve) {
			result.Curve = dash.StartNear(result.Curve, it.curve, options.Tolerance)
		}
		return result.Curve, result.Deviation, err
	})
}

// conformAll is the exact conversion: it approximates only what the destination cannot hold.
func conformAll(ctx context.Context, d *draft, p *plan) error {
	const roomForDigits = 1.1
	b, common := &p.budget, p.compactOptions()
	common.Effort = compact.Fast
	common.Tolerance = max(exactTolerance*b.diagonal/roomForDigits, b.finest, math.SmallestNonzeroFloat64)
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

// progress sums the curves' progress, each by its share of the segments, and reports it one call at a time.
type progress struct {
	report   func(done float64)
	segments float64

	mutex sync.Mutex
	done  float64
}

func newProgress(d *formats.Drawing, report func(done float64)) *progress {
	p := &progress{report: report}
	for c := range d.Curves {
		if !formats.IsDot(*c) {
			p.segments += float64(len(c.Degrees))
		}
	}
	return p
}

// of returns the function for one curve to report to, or nil if nobody listens.
func (p *progress) of(c md.Curve) func(part float64) {
	if p.report == nil {
		return nil
	}
	share := float64(len(c.Degrees)) / p.segments
	return func(part float64) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.done += part * share
		p.report(min(p.done, 1))
	}
}

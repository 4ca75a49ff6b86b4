package convert

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/dash"
	"github.com/mdspline/mdspline/internal/parallel"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// job takes a drawing from how it was read to how it will be written.
type job struct {
	*Options
	input
	to           *formats.Format
	capabilities formats.Capabilities
	report       Report
	box          geom.Box
	slack        float64 // the part of the tolerance that is the writer's
	gapTooWide   bool
	inputUnits   formats.Unit
	flattened    float64 // how far points moved in z
	// beforeCompacting, if set, sees the joined drawing.
	beforeCompacting func()

	mutex sync.Mutex
	done  float64
	worst finding // the curve that moved most in the last step
}

// finding is something about one curve of a drawing.
type finding struct {
	shape, curve int
	distance     float64
	err          error
}

func (f finding) precedes(g finding) bool {
	return f.shape < g.shape || f.shape == g.shape && f.curve < g.curve
}

// Shares of a drawing's diagonal.
const (
	defaultTolerance = 1e-4
	exactTolerance   = 1e-6 // for what an exact conversion's target cannot hold
	exactGap         = 1e-7
	roundingGap      = 1e-5
)

const coarsestDefault = 0.05 // mm

func (o *Options) newJob(to *formats.Format) (j *job, err error) {
	j = &job{Options: o, to: to, report: Report{To: to.Name}}
	if to.Writer != nil {
		if j.capabilities, err = to.Writer.Capabilities(o.FormatOptions); err != nil {
			return nil, err
		}
	}
	form := o.Form
	if form == compact.AnyForm && o.Arcs != KeepArcs && (o.MaxDegree == 2 && j.capabilities.Form != compact.LinesAndArcs || o.MaxDegree > 0 && j.capabilities.Renderer) {
		form = compact.Plain
	}
	c := &j.capabilities
	if min(form, c.Form) == compact.Plain && max(form, c.Form) == compact.LinesAndArcs {
		c.MaxDegree = 1 // all that the two have in common
	}
	if c.Form = max(c.Form, form); o.MaxDegree > 0 && (c.MaxDegree == 0 || o.MaxDegree < c.MaxDegree) {
		c.MaxDegree = o.MaxDegree
	}
	return j, nil
}

func (j *job) process(ctx context.Context, in input) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%s: %w", printable(in.name), err)
		}
	}()
	j.input = in
	if err := j.settleUnits(); err != nil {
		return err
	}
	j.box = in.Bounds()
	j.report.Input, j.report.Units, j.report.Before = in.name, in.Units, in.counts()
	if in.format != nil {
		j.report.From = in.format.Name
	}
	if j.report.Before.Curves == 0 {
		j.notes.Add(formats.Warning, "the drawing has no outlines", 1)
	}
	if err := j.chooseTolerance(); err != nil {
		return err
	}
	if j.flattened, err = j.flatten(); err != nil {
		return err
	}
	var moved []float64
	if _, merges := j.Operation.(Merge); !merges {
		moved = j.join()
	}
	if j.Dashes == SplitDashes {
		if moved, err = splitDashes(ctx, j.Drawing, moved, !j.capabilities.Unfilled); err != nil {
			return err
		}
	}
	if j.beforeCompacting != nil {
		j.beforeCompacting()
	}
	if j.Operation != nil {
		if err := j.Operation.apply(ctx, j, moved); err != nil {
			return err
		}
		moved = nil
	}
	err = j.compact(ctx, moved)
	j.report.After = count(j.Drawing, j.capabilities)
	return err
}

// finest leaves room, above what can be proved, for the digits of a file.
func (j *job) finest() float64 { return 50 * compact.FinestTolerance(j.box) }

// tolerance returns the one given, or the default.
func (j *job) tolerance() float64 {
	units, diagonal := j.Drawing.Units, j.box.Diagonal()
	if j.Tolerance.Value > 0 {
		return j.length(j.Tolerance)
	}
	if j.Page != nil { // something left lying off the page must not coarsen what is on it
		diagonal = min(diagonal, j.Page.Diagonal())
	}
	if units.Physical() {
		return max(min(defaultTolerance*diagonal, coarsestDefault/units.Millimetres()), j.finest())
	}
	return max(defaultTolerance*diagonal, j.finest())
}

func (j *job) chooseTolerance() error {
	r, given := &j.report, j.Tolerance.Value > 0
	if r.Exact = j.Exact || j.Native && !given || j.Operation != nil || j.box.Diagonal() == 0; r.Exact {
		return nil
	}
	if r.Tolerance = j.tolerance(); r.Tolerance < j.finest() {
		return fmt.Errorf("the tolerance %g is finer than the coordinates can hold; the limit here is %.3g", r.Tolerance, roundedUp(j.finest()))
	}
	// Digits far coarser than the drawing would collapse it, however large the tolerance.
	j.slack = j.capabilities.Slack * min(r.Tolerance, max(j.box.Diagonal()/10, j.finest()))
	return nil
}

// gaps returns the distances at which ends are joined, in the order of trial.
func (j *job) gaps() []float64 {
	diagonal := j.box.Diagonal()
	rounding := max(min(roundingGap*diagonal, j.tolerance()/20), j.finest()/100)
	if j.report.Exact {
		rounding = max(exactGap*diagonal, j.finest()/100)
	}
	if j.Join == nil {
		return []float64{rounding}
	}
	if gap := j.length(*j.Join); gap > rounding {
		return []float64{rounding, max(rounding, gap/8), gap}
	} else if gap > 0 {
		return []float64{gap}
	}
	return nil
}

// join chains loose pieces, and returns how far that moved each shape.
func (j *job) join() []float64 {
	if j.Join == nil && !j.Loose {
		return nil
	}
	gaps := j.gaps()
	if n := len(gaps); n > 0 && !j.report.Exact && gaps[n-1] > j.report.Tolerance {
		j.notes.Add(formats.Warning, fmt.Sprintf("the gap to join, %s, exceeds the tolerance; the certified deviation includes the gaps that were closed",
			withUnit(gaps[n-1], j.Drawing.Units)), 1)
	}
	moved, _ := chainCurves(j.Drawing, gaps, j.Join != nil, weld) // welding cannot fail
	j.Loose = false
	return moved
}

// curveChange returns what replaces a curve that has moved already, and how much farther it is.
type curveChange func(style *formats.Style, c md.Curve, moved float64) (md.Curve, float64, error)

// eachCurve replaces every curve on all cores, and adds the largest deviation to the report.
// Earlier is how far each shape has moved already.
func (j *job) eachCurve(ctx context.Context, earlier []float64, change curveChange) error {
	var failure finding
	j.worst = finding{}
	one := func(i, k int) {
		moved := 0.0
		if earlier != nil {
			moved = earlier[i]
		}
		c, deviation, err := j.Shapes[i].Curves[k], 0.0, error(nil)
		if !formats.IsDot(c) {
			c, deviation, err = change(j.Shapes[i].Style, c, moved)
		}
		if err == nil {
			err = checkSound(c, deviation+moved)
		}
		if err == nil {
			if j.Shapes[i].Curves[k] = c; deviation+moved == 0 {
				return
			}
		}
		j.mutex.Lock()
		defer j.mutex.Unlock()
		f := finding{i, k, deviation + moved, err}
		if err != nil && (failure.err == nil || f.precedes(failure)) {
			failure = f
		}
		if f.distance > j.worst.distance || f.distance == j.worst.distance && f.precedes(j.worst) {
			j.worst = f
		}
	}
	batch := 1 + len(j.Shapes)/1024 // a step is worth a goroutine's attention
	parallel.For((len(j.Shapes)+batch-1)/batch, func(step int) {
		for i := step * batch; i < min((step+1)*batch, len(j.Shapes)) && ctx.Err() == nil; i++ {
			if curves := j.Shapes[i].Curves; len(curves) == 1 {
				one(i, 0)
			} else {
				parallel.For(len(curves), func(k int) { one(i, k) })
			}
		}
	})
	j.report.Deviation += j.worst.distance
	if ctx.Err() != nil || failure.err == nil {
		return ctx.Err()
	}
	return fmt.Errorf("shape %d, curve %d: %w", failure.shape, failure.curve, failure.err)
}

const gapTooWideNote = "closing a gap took the whole tolerance, so the output is not within it"

// planarTolerance is what is left of the tolerance after flattening, which acts at right angles to the rest.
func (j *job) planarTolerance() float64 {
	if j.flattened == 0 {
		return j.report.Tolerance
	}
	return math.Sqrt(j.report.Tolerance-j.flattened) * math.Sqrt(j.report.Tolerance+j.flattened)
}

func (j *job) compact(ctx context.Context, moved []float64) error {
	c := j.capabilities
	options := compact.Options{MaxDegree: c.MaxDegree, Form: c.Form, Target: c.Target, Effort: j.Effort, FitArcs: j.Arcs == FitArcs, Cost: c.Cost}
	if j.report.Exact || j.Operation != nil {
		return j.conform(ctx, moved, options)
	}
	if j.MaxDegree == 0 && c.MaxDegree > 3 { // the format's limit is no wish for high degrees
		options.MaxDegree, options.Cost = 0, func(curve md.Curve) float64 {
			if curve.Degree() > c.MaxDegree {
				return math.Inf(1)
			} else if c.Cost != nil {
				return c.Cost(curve)
			}
			return float64(len(curve.Points))
		}
	}
	segments := 0.0
	for curve := range j.Curves {
		if !formats.IsDot(*curve) {
			segments += float64(len(curve.Degrees))
		}
	}
	available := j.planarTolerance() - j.slack
	for _, m := range moved {
		j.gapTooWide = j.gapTooWide || m > 0.9*available
	}
	if j.gapTooWide {
		j.notes.Add(formats.Warning, gapTooWideNote, 1)
	}
	return j.eachCurve(ctx, moved, func(style *formats.Style, curve md.Curve, moved float64) (md.Curve, float64, error) {
		options := j.narrowed(options, style, curve)
		options.Tolerance = max(available-moved, available/10)
		if share := float64(len(curve.Degrees)) / segments; j.Progress != nil {
			options.Progress = func(part float64) { j.advance(part * share) }
		}
		result, err := compact.Curve(ctx, curve, options)
		if err == nil && needsItsStart(style, curve) {
			result.Curve = dash.StartNear(result.Curve, curve, options.Tolerance)
		}
		return result.Curve, result.Deviation, err
	})
}

// narrowed returns the options for one curve, which the format may hold to lines and arcs.
func (j *job) narrowed(options compact.Options, style *formats.Style, c md.Curve) compact.Options {
	if j.capabilities.OnlyArcs == nil || !j.capabilities.OnlyArcs(style, c) {
		return options
	}
	if options.Form != compact.Plain {
		options.Form = compact.LinesAndArcs
	} else if c.Degree() == 1 || style != nil && style.Wide {
		options.MaxDegree = 1 // all that the two forms have in common
	}
	return options
}

func (j *job) advance(share float64) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.done += share
	j.Progress(min(j.done, 1))
}

// conform is the exact conversion: it approximates only what the target cannot hold.
func (j *job) conform(ctx context.Context, moved []float64, options compact.Options) error {
	options.Tolerance = max(exactTolerance*j.box.Diagonal()/1.1, j.finest(), math.SmallestNonzeroFloat64)
	if left := j.planarTolerance() - j.report.Deviation; j.report.Tolerance > 0 && left > 0 { // by an operation
		options.Tolerance = min(options.Tolerance, max(left/2, j.finest()))
	}
	options.Effort = compact.Fast
	simplify := options.Target == compact.Points && !j.Native && j.Operation == nil
	approximated := 0
	err := j.eachCurve(ctx, moved, func(style *formats.Style, c md.Curve, _ float64) (md.Curve, float64, error) {
		options := options
		if style != nil && style.Wide { // any other curve of lines and arcs stays one by itself
			options = j.narrowed(options, style, c)
		}
		result, err := compact.Conform(ctx, c, options)
		if result.Deviation > 0 {
			j.mutex.Lock()
			approximated++
			j.mutex.Unlock()
		}
		if err == nil && simplify {
			result.Curve = result.Curve.Simplify()
		}
		return result.Curve, result.Deviation, err
	})
	j.notes.Add(formats.Warning, "curve that the output cannot hold exactly, approximated to a millionth of the diagonal", approximated)
	return err
}

// deviation returns the whole of it, given what the writer adds.
func (j *job) deviation(written float64) float64 {
	return math.Hypot(j.flattened, j.report.Deviation+written)
}

// finish completes the report with what the writer added to the deviation.
func (j *job) finish(written float64) *Report {
	j.report.Deviation = j.deviation(written)
	if j.report.Notes = j.notes.List(); j.report.Notes == nil {
		j.report.Notes = []formats.Note{}
	}
	report := j.report // a copy, so that the drawing can be freed
	return &report
}

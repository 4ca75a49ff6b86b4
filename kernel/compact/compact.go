package compact

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/net"
	"github.com/mdspline/mdspline/kernel/md"
)

// Result is a compacted curve.
type Result struct {
	Curve     md.Curve
	Deviation float64 // a proved bound on the two-sided distance from the source, at most the tolerance
}

// Curve returns a curve within the tolerance of c that costs as little as it can find. The result
// depends only on c and the options, not on the number of cores, all of which it uses.
func Curve(ctx context.Context, c md.Curve, options Options) (Result, error) {
	if err := errors.Join(c.Validate(), options.Validate()); err != nil {
		return Result{}, err
	}
	if finest := FinestTolerance(c.Bounds()); options.Tolerance < finest {
		return Result{}, fmt.Errorf("the tolerance %g is finer than the coordinates can hold (%.2g)", options.Tolerance, finest)
	}
	if origin := localOrigin(geom.BoxOf(c.Points...), options.Tolerance); origin != (geom.Point{}) {
		return curveAbout(ctx, origin, c, options)
	}
	return compactCurve(ctx, c, options, net.Noise(c.Points))
}

// compactCurve is Curve for valid arguments. Noise is the rounding in the curve's points.
func compactCurve(ctx context.Context, c md.Curve, options Options, noise float64) (Result, error) {
	best := Result{Curve: c}
	if options.Target == Points && c.Degree() > 1 {
		best.Curve = c.Simplify()
	}
	cost := options.cost(best.Curve)
	if len(c.Points) <= 2 && cost < math.Inf(1) {
		options.report(1)
		return best, nil
	}
	job := job{raw: c.Bezier().Pieces, closed: c.Closed, noise: noise, allowed: options.Tolerance}
	box := geom.BoxOf(c.Points...)
	job.rules = newRules(ctx, options, box.Size().Z > 0)
	// A speck smaller than the tolerance would otherwise shrink to anything at all.
	job.Tolerance = min(job.Tolerance, max(c.Bounds().Diagonal()/5, FinestTolerance(box)))
	for range 4 { // the proof of the whole all but never fails after those of the parts
		result, ok := job.attempt()
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		if ok {
			if options.cost(result.Curve) < cost || math.IsInf(cost, 1) {
				return result, nil
			}
			break
		}
		job.Tolerance, job.Progress = 0.7*job.Tolerance, nil
	}
	if math.IsInf(cost, 1) && box.Diagonal() <= 100*job.noise {
		var dot md.Builder
		dot.MoveTo(c.Points[0])
		dot.LineTo(c.Points[0])
		return Result{dot.Curve(c.Closed), box.Diagonal()}, nil
	}
	if math.IsInf(cost, 1) {
		return Result{}, fmt.Errorf("no curve of the form asked for could be proved within %g", options.Tolerance)
	}
	return best, nil
}

func (o Options) report(share float64) {
	if o.Progress != nil {
		o.Progress(share)
	}
}

// job is the compaction of one curve.
type job struct {
	*rules
	raw     []bezier.Curve
	closed  bool
	noise   float64
	allowed float64 // the caller's tolerance
}

// section is a kept arc or a run, and what became of it.
type section struct {
	from, to int
	arc      *keptArc
	curves   []md.Curve
	places   []float64 // on the raw source, where each segment starts
}

func (s *section) isLine(o *outline) bool {
	return s.to == s.from+1 && o.pieces[o.index(s.from)].Degree() == 1
}

func (j *job) attempt() (Result, bool) {
	o := newOutline(j.raw, j.closed, j.Tolerance, j.noise)
	if o == nil {
		return Result{}, false
	}
	arcs := findArcs(j.rules, o)
	if j.Target == Points {
		mendJoints(j.rules, o, arcs)
	}
	sections := divide(o, arcs)
	parallel.For(len(sections), func(k int) { j.fit(o, sections, k) })
	var b md.Builder
	var places []float64
	for i := range sections {
		s := &sections[i]
		switch {
		case s.arc != nil:
			for k, place := range s.arc.places(o)[:len(s.arc.curves)] {
				b.AppendPiece(s.arc.curves[k])
				places = append(places, o.rawPlace(j.raw, place))
			}
		case s.isLine(o):
			b.AppendPiece(o.pieces[o.index(s.from)])
			places = append(places, float64(o.node(s.from).raw))
		case s.places == nil:
			return Result{}, false
		}
		places = append(places, s.places...)
		for _, c := range s.curves {
			if !c.Closed {
				b.Append(c)
			}
		}
		if len(sections) > 1 {
			s.curves = nil
		}
	}
	var result md.Curve
	if b.Len() > 0 {
		result = b.Curve(j.closed)
	} else {
		result = sections[0].curves[0]
	}
	result, places = result.Simplify(), append(places, places[0]+float64(len(j.raw)))
	for _, candidate := range [2]md.Curve{shortened(result, j.Tolerance), result} {
		if bound, ok := j.certify(candidate, places); ok {
			return Result{candidate, bound}, true
		}
	}
	return Result{}, false
}

// divide cuts an outline at its pinned corners and kept arcs.
func divide(o *outline, arcs []keptArc) (sections []section) {
	n, from := len(o.pieces), 0
	cut := func(at int) {
		if at > from {
			sections = append(sections, section{from: from, to: at})
		}
		from = at
	}
	for i := 0; i < n; i++ {
		if len(arcs) > 0 && arcs[0].from == i {
			cut(i)
			sections, from = append(sections, section{from: i, to: arcs[0].to, arc: &arcs[0]}), arcs[0].to
			i, arcs = from-1, arcs[1:]
		} else if o.nodes[i].pinned {
			cut(i)
		}
	}
	cut(n)
	if last := len(sections) - 1; o.ring && last > 0 && !o.nodes[0].pinned && sections[0].arc == nil && sections[last].arc == nil {
		sections[last].to += sections[0].to
		sections = sections[1:]
	}
	return sections
}

func (j *job) fit(o *outline, sections []section, k int) {
	s, count := &sections[k], len(sections)
	if s.arc != nil || s.isLine(o) {
		j.report(float64(s.to-s.from) / float64(len(o.pieces)))
		return
	}
	var before, after *keptArc
	if k > 0 || o.ring {
		before = sections[(k+count-1)%count].arc
	}
	if k < count-1 || o.ring {
		after = sections[(k+1)%count].arc
	}
	r := newRun(j.rules, o, s.from, s.to, before, after)
	if o.ring && count <= 2 && before == nil {
		// Three points in all: with two runs, the one of more pieces or else the first gives two.
		other := &sections[(k+1)%count] // not a copy: its results are being written
		r.fewest = 4 - count
		if lead := (s.to - s.from) - (other.to - other.from); count == 2 && (lead < 0 || lead == 0 && k == 1) {
			r.fewest = 0
		}
	}
	defer r.advance(1)
	chain, ok := r.sketch()
	if !ok {
		return
	}
	chain = r.improve(chain)
	r.round(chain)
	s.curves = r.curves(chain)
	lap, previous := float64(len(r.pieces)), chain[0].from
	for i := range chain {
		place := chain[i].from
		if r.ring {
			place += lap * math.Round((previous-place)/lap)
			previous = place + chain[i].to - chain[i].from
			if i == 0 {
				shift := lap * math.Floor(place/lap)
				place, previous = place-shift, previous-shift
			}
		}
		s.places = append(s.places, r.rawPlace(j.raw, place))
	}
}

// certify proves a whole result against the untouched source.
func (j *job) certify(c md.Curve, places []float64) (float64, bool) {
	if c.Validate() != nil {
		return 0, false
	}
	path := c.Bezier()
	if j.closed && turnsOver(bezier.Path{Pieces: j.raw}, path, j.Tolerance) {
		return 0, false
	}
	matcher := distance.Matcher{Source: j.raw, Limit: j.allowed, Tight: true}
	if bound, ok := matcher.Certify(path.Pieces, places); ok {
		return bound, true
	}
	d, err := distance.Hausdorff(j.ctx, j.raw, path.Pieces, distance.Accuracy{Threshold: j.allowed, Absolute: j.allowed / 100})
	return d.Upper, err == nil && d.Upper <= j.allowed
}

// turnsOver reports whether a thin or small ring, whose sides may cross within the tolerance, came
// out running the other way round. That would turn a hole into a fill.
func turnsOver(source, result bezier.Path, tolerance float64) bool {
	if len(result.Pieces) > 8 {
		return false
	}
	length, after := result.Length(), result.SignedArea()
	if math.Abs(after) > 2*length*tolerance {
		return false
	}
	before := source.SignedArea()
	return before*after <= 0 && math.Abs(before) > 0.1*length*tolerance
}

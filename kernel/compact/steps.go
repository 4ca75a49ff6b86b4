package compact

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/compact/internal/search"
	"github.com/mdspline/mdspline/kernel/compact/internal/sketch"
	"github.com/mdspline/mdspline/kernel/compact/internal/symmetry"
	"github.com/mdspline/mdspline/kernel/md"
)

// source is the curve that results are proved against.
type source struct {
	pieces []bezier.Curve
	marks  outline.Marks
	closed bool
	noise  float64 // the rounding in its points

	outline *outline.Outline // the pieces as they are, with what the promises protect
}

func newSource(pieces []bezier.Curve, marks outline.Marks, closed bool, noise, tolerance float64) source {
	plain := marks
	plain.Fair = false // The audits need only what the other promises protect.
	return source{pieces, marks, closed, noise, outline.AsItIs(pieces, closed, plain, tolerance)}
}

// attempt is one pass through the steps.
type attempt struct {
	source   source
	rules    *rules.Rules
	effort   Effort
	progress func(share float64)
	cache    *chainCache // may be nil
}

// fitted is what became of a section: Bézier pieces if it is an arc or a line, and otherwise MD-splines.
type fitted struct {
	pieces []bezier.Curve
	curves []md.Curve
	places []float64 // the source's parameter at which each segment starts; nil if the fit failed
	cached *cachedChain
}

// cleaned returns the source's outline, or nil if it is a single point.
func (a attempt) cleaned() *outline.Outline {
	return outline.New(a.source.pieces, a.source.closed, a.source.marks, a.rules.Tolerance, a.source.noise)
}

// cleanedFromStart returns a circle's outline so that it starts where the source does.
func (a attempt) cleanedFromStart(o *outline.Outline) *outline.Outline {
	if o.At(0) == a.source.pieces[0].Start() {
		return o
	}
	a.source.marks.KeepsStart = true
	if restarted := a.cleaned(); arcs.IsCircle(a.rules, restarted) {
		return restarted
	}
	return o
}

// runSector is run for a symmetric outline, of which it fits one sector.
func (a attempt) runSector(
	ctx context.Context, o *outline.Outline, sector *symmetry.Sector, cost func(md.Curve) float64,
) (result md.Curve, places []float64, ok bool) {
	part := attempt{source: source{pieces: sector.Outline.Pieces}, rules: sector.Rules, effort: a.effort, progress: a.progress}
	if result, places, ok = part.run(ctx, sector.Outline); !ok || result.Validate() != nil {
		return md.Curve{}, nil, false
	}
	onSource := func(places []float64) (raw []float64) {
		for _, place := range places {
			raw = append(raw, o.RawPlace(a.source.pieces, place))
		}
		return a.withLastPlace(raw)
	}
	result, places, ok = sector.Repeat(result, places, func(c md.Curve, places []float64) float64 {
		if c.Validate() != nil || a.source.turnsOver(c, a.rules.Tolerance) || !a.source.audit(c, onSource(places), a.rules).KeepsPromises() {
			return math.Inf(1)
		}
		if awayFromCorners(jointsBelow(Continuity(a.rules.Continuity), c), o, a.rules.Tolerance) != nil {
			return math.Inf(1)
		}
		return cost(c)
	})
	if !ok {
		return md.Curve{}, nil, false
	}
	return result, onSource(places), true
}

func (a attempt) withLastPlace(places []float64) []float64 {
	return append(places, places[0]+float64(len(a.source.pieces)))
}

// run returns a curve that is yet to be proved as a whole, and the source's parameters at its joints and ends.
func (a attempt) run(ctx context.Context, o *outline.Outline) (result md.Curve, places []float64, ok bool) {
	kept := arcs.Find(a.rules, o)
	if isCircle := len(kept) == 1 && kept[0].To-kept[0].From == len(o.Pieces); !isCircle && !a.rules.IsFair() {
		o.KeepRegular(a.rules.Tolerance)
	}
	if (a.rules.Target == rules.Points || a.rules.IsFair()) && a.rules.Allows(rules.MayMove/3) {
		arcs.Mend(a.rules, o, kept)
	}
	if a.rules.IsFair() {
		kept = arcs.WithLines(a.rules, o, kept)
	}
	sections := run.Divide(o, kept)
	parts := make([]fitted, len(sections))
	parallel.For(len(sections), func(k int) { parts[k] = a.fitSection(ctx, o, sections, k) })
	if a.cache != nil {
		a.cache.keep(parts)
	}
	if a.rules.IsFair() {
		a.blendKept(ctx, o, sections, parts)
	}
	for _, part := range parts {
		if part.places == nil {
			return md.Curve{}, nil, false
		}
		places = append(places, part.places...)
	}
	return joined(parts, a.source.closed).Simplify(), a.withLastPlace(places), true
}

// sketchShare is about the sketch's part of a run's time.
const sketchShare = 0.1

func (a attempt) fitSection(ctx context.Context, o *outline.Outline, sections []run.Section, k int) (part fitted) {
	s := sections[k]
	done := meter{report: a.progress, share: float64(s.To-s.From) / o.Lap()}
	defer done.add(1)
	switch {
	case s.Arc != nil:
		part = fitted{pieces: s.Arc.Curves, places: s.Arc.Places(o)[:len(s.Arc.Curves)]}
	case s.To == s.From+1 && o.Pieces[s.From].Degree() == 1 && !a.rules.IsFair():
		part = fitted{pieces: o.Pieces[s.From:s.To], places: []float64{float64(s.From)}}
	default:
		r := run.New(a.rules, o, sections, k)
		var c chain.Chain
		if a.rules.IsFair() {
			c = a.fairChain(ctx, r)
		} else {
			c = a.chainFor(ctx, r, taskOf(s, r), &done)
		}
		if c == nil {
			return fitted{}
		}
		if a.cache != nil && len(c) > 1 {
			part.cached = &cachedChain{taskOf(s, r), slices.Clone(c)}
		}
		part.curves = c.Curves(r)
		part.places = c.Places(r.Source)
		o = r.Source // The places are on the run's own outline.
	}
	for i, place := range part.places {
		part.places[i] = o.RawPlace(a.source.pieces, place)
	}
	return part
}

// chainFor sketches a run, or repairs what it had before, and improves that. It returns nil if it fails.
func (a attempt) chainFor(ctx context.Context, r *run.Run, t task, done *meter) chain.Chain {
	plan, searches := a.effort.plan()
	c := a.cache.recall(t)
	if c != nil {
		c = search.Repair(ctx, r, c, plan)
	}
	if c != nil {
		plan.Explore = false // The cached chain has been explored already.
	} else {
		c = sketch.Run(ctx, r, func(share float64) { done.add(sketchShare * share) })
	}
	if c == nil || !searches {
		return c
	}
	return search.Improve(ctx, r, c, plan, func(share float64) { done.add((1 - sketchShare) * share) })
}

// plan returns the search for an effort. More iterations than these hardly ever succeed.
func (e Effort) plan() (plan search.Plan, searches bool) {
	if e == Best {
		return search.Plan{Iterations: 24, Explore: true}, true
	}
	return search.Plan{Iterations: 15}, e != Fast
}

// joined returns the parts as one curve. It empties them as it goes, so that a long curve is not held twice.
func joined(parts []fitted, closed bool) md.Curve {
	if curves := parts[0].curves; len(curves) == 1 && curves[0].Closed {
		return curves[0]
	}
	var b md.Builder
	for k, part := range parts {
		for _, piece := range part.pieces {
			b.AppendPiece(piece)
		}
		for _, c := range part.curves {
			b.Append(c)
		}
		parts[k] = fitted{}
	}
	return b.Curve(closed)
}

package convert

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// review weighs the results for one space: it writes each bundle of items, and objects to one that would not get
// smaller or whose stroke would change. The compactor then takes that back, with all that hangs on it.
type review struct {
	*simplification
	space     *space
	sources   []*md.Curve
	items     []int32 // of each of those
	firsts    []int32 // of each item's, and their end
	tolerance float64
	verdicts  []*verdict // by the first item of a bundle
}

// verdict is what a bundle becomes with some results.
type verdict struct {
	seen         []compact.Result
	rounding     float64
	replacements []edit.Replacement // nil if it stays
	after        []itemCounts
	deviation    float64
}

// compactSpace replaces what it can of a space's items.
func (s *simplification) compactSpace(ctx context.Context, own *space, progress func(float64)) error {
	b := &s.plan.budget
	r := &review{simplification: s, space: own, tolerance: (b.promised - b.slack) / own.scale, verdicts: make([]*verdict, len(own.Items))}
	hasWork, segments := false, 0
	for i := range own.Items {
		hasWork, segments = hasWork || !own.isFixed(i), segments+int(own.states[i].before[1])
		r.firsts = append(r.firsts, int32(len(r.sources)))
		for k := range own.Items[i].Curves {
			r.sources, r.items = append(r.sources, &own.Items[i].Curves[k]), append(r.items, int32(i))
		}
	}
	r.firsts = append(r.firsts, int32(len(r.sources)))
	var ownProgress func(float64)
	if progress != nil {
		ownProgress = func(share float64) { progress(share * float64(segments) / float64(max(s.before.Segments, 1))) }
	}
	var err error
	if hasWork && b.compacting {
		err = r.compact(ctx, ownProgress)
	} else if hasWork {
		err = r.conform(ctx)
	}
	r.accept()
	return err
}

// optionsOf returns those of a curve.
func (r *review) optionsOf(k int) compact.Options {
	s, b, i := r.space, &r.plan.budget, int(r.items[k])
	options := r.plan.compactOptions()
	if r.plan.options.MaxDegree == 0 && options.MaxDegree > 3 { // a format's high limit is no wish for high degrees
		options.MaxDegree = 0
	}
	if options.Tolerance = s.toleranceOf(r.sources[k], i, b); !b.compacting {
		options.Tolerance = b.exactly() / s.scale
	}
	options.Tolerance = max(options.Tolerance, compact.FinestTolerance(s.hull), math.SmallestNonzeroFloat64)
	return r.document.Narrow(edit.Ref{Space: s.index, Item: i}, s.bundles[s.leaderOf(i)] != nil, *r.sources[k], options)
}

func (r *review) compact(ctx context.Context, progress func(float64)) error {
	whole := compact.Drawing{
		Curves: make([]md.Curve, len(r.sources)), Tolerance: r.tolerance, Rounding: r.plan.budget.slack / r.space.scale,
		Separately: r.plan.options.Topology == IgnoreTopology, Progress: progress, Review: r.weigh,
	}
	// They are kept, since the document must look at a curve for them, and serves one goroutine.
	options, fixed := make([]*compact.Options, len(r.sources)), &compact.Options{Tolerance: r.tolerance, Fixed: true}
	for k, c := range r.sources {
		if whole.Curves[k], options[k] = *c, fixed; !r.space.isFixed(int(r.items[k])) && !formats.IsDot(*c) {
			options[k] = new(r.optionsOf(k))
		}
	}
	whole.Options = func(k int) compact.Options { return *options[k] }
	_, err := compact.Curves(ctx, whole)
	return err
}

// conform is the exact way, which changes only the segments that the options rule out.
func (r *review) conform(ctx context.Context) (err error) {
	for i := 0; i < len(r.space.Items) && err == nil; i++ {
		if r.space.leaderOf(i) != i || r.space.isFixed(i) {
			continue
		}
		r.verdicts[i] = r.judge(i, 0, func(k int) (result compact.Result) {
			if result.Curve = *r.sources[k]; r.space.states[i].forced && err == nil {
				result, err = compact.Conform(ctx, result.Curve, r.optionsOf(k))
			}
			return result
		})
		err = cmp.Or(err, ctx.Err())
	}
	return err
}

// members returns the items of the bundle that an item leads.
func (r *review) members(leader int) []int {
	if members := r.space.bundles[leader]; members != nil {
		return members
	}
	return []int{leader}
}

func (r *review) weigh(results []compact.Result, rounding float64) (objections []compact.Objection) {
	for i := range r.space.Items {
		if r.space.leaderOf(i) != i || r.space.isFixed(i) {
			continue
		}
		var curves []int
		var seen []compact.Result
		for _, member := range r.members(i) {
			for k := r.firsts[member]; k < r.firsts[member+1]; k++ {
				curves, seen = append(curves, int(k)), append(seen, results[k])
			}
		}
		if v := r.verdicts[i]; v != nil && v.rounding == rounding && slices.EqualFunc(v.seen, seen, sameResult) {
			if v.replacements != nil {
				objections = append(objections, r.strays(curves, results)...)
			}
			continue
		}
		v := r.judge(i, rounding, func(k int) compact.Result { return results[k] })
		v.seen, r.verdicts[i] = seen, v
		if v.replacements != nil {
			objections = append(objections, r.strays(curves, results)...)
			continue
		}
		for _, k := range curves {
			if results[k].Deviation > 0 {
				objections = append(objections, compact.Objection{Curve: k})
			}
		}
	}
	return objections
}

func sameResult(a, b compact.Result) bool {
	return a.Deviation == b.Deviation && slices.Equal(a.Curve.Points, b.Curve.Points)
}

// strays objects where the outlines of some curves' strokes have moved too far.
func (r *review) strays(curves []int, results []compact.Result) (objections []compact.Objection) {
	for _, k := range curves {
		if pen := r.space.Items[r.items[k]].Pen; pen != nil && results[k].Deviation > 0 {
			if places := pen.Strays(*r.sources[k], results[k].Curve, r.tolerance); places != nil {
				objections = append(objections, compact.Objection{Curve: k, At: places})
			}
		}
	}
	return objections
}

// judge writes a bundle's items.
func (r *review) judge(leader int, rounding float64, resultOf func(curve int) compact.Result) *verdict {
	s, members := r.space, r.members(leader)
	stays, v, forced := &verdict{rounding: rounding}, &verdict{rounding: rounding}, s.states[leader].forced
	changed := forced || len(members) > 1 || s.Items[leader].Traits.Has(edit.Verbose) || s.states[leader].moved > 0
	donors, growth := slices.DeleteFunc(slices.Clone(members), func(i int) bool { return len(s.Items[i].Curves) > 0 }), 0
	changes := make([]edit.Change, len(members))
	moved := make([]float64, len(members))
	for n, i := range members {
		changes[n] = edit.Change{Ref: edit.Ref{Space: s.index, Item: i}, Split: forced || s.doubles[i] != nil, Slack: rounding}
		changed = changed || s.doubles[i] != nil
		for k := r.firsts[i]; k < r.firsts[i+1]; k++ {
			result, source := resultOf(int(k)), r.sources[k]
			c := result.Curve
			changed = changed || result.Deviation > 0 || len(c.Points) < len(source.Points)
			if source.Closed && c.Closed && s.Items[i].Traits.Has(edit.KeepsStart) {
				c = dash.StartNear(c, *source, r.tolerance)
			}
			changes[n].Curves, moved[n] = append(changes[n].Curves, c), max(moved[n], result.Deviation)
		}
		if changes[n].Curves != nil {
			changes[n].Donors, donors = donors, nil
		}
	}
	for n := 0; n < len(changes) && changed; n++ {
		if slices.ContainsFunc(changes[n].Curves, func(c md.Curve) bool { return checkSound(c, moved[n]) != nil }) {
			return stays
		}
		replacement, ok := r.document.Encode(changes[n])
		if !ok || !(replacement.Deviation < math.Inf(1)) {
			return stays
		}
		v.replacements, v.after = append(v.replacements, replacement), append(v.after, countsOf(changes[n].Curves, r.plan.to.can))
		v.deviation = max(v.deviation, s.scale*(s.states[members[n]].moved+moved[n]+replacement.Deviation))
		growth += replacement.Growth()
	}
	if b := &r.plan.budget; growth >= 0 && !forced || b.compacting && v.deviation > b.promised && r.plan.options.Join == nil {
		return stays
	}
	return v
}

// accept makes the last verdicts final.
func (r *review) accept() {
	s, notes := r.space, r.in.notes
	for i := range s.Items {
		v, forced := r.verdicts[i], s.states[i].forced
		switch item := &s.Items[i]; {
		case s.leaderOf(i) != i || !isChosen(item):
		case v != nil && v.replacements != nil:
			r.replacements, r.deviation, r.forced = append(r.replacements, v.replacements...), max(r.deviation, v.deviation), r.forced || forced
			for n, member := range r.members(i) {
				r.after.add(s.states[member].before, -1)
				r.after.add(v.after[n], 1)
				r.removed = append(r.removed, s.doubles[member]...)
			}
		case forced:
			notes.Add(formats.Warning, "outline that was left as it is, and so is not of the form that was asked for", 1)
		case s.doubles[i] != nil:
			notes.Add(formats.Warning, "stretch that lies on another, left since the file would grow without it; convert removes it", 1)
		case mayChange(item):
			notes.Add(formats.Info, "outline that would not get smaller, left as it is", len(r.members(i)))
		}
	}
}

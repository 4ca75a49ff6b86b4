package inplace

import (
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// review weighs the compactor's results for one space. It objects to a bundle that would not get smaller, or whose
// stroke would change its outline. The compactor then takes that back, with all that depends on it.
type review struct {
	*items
	tolerance float64
	firsts    []int32 // where each item's curves start among the results
}

// Review implements draft.Reviewer.
func (s *items) Review(tolerance float64) func([]compact.Result, float64) []compact.Objection {
	r := &review{items: s, tolerance: tolerance, firsts: make([]int32, len(s.Items))}
	for i := 1; i < len(s.Items); i++ {
		r.firsts[i] = r.firsts[i-1] + int32(len(s.Items[i-1].Curves))
	}
	return r.weigh
}

// Require implements draft.Reviewer.
func (s *items) Require(passes func(md.Curve) bool) {
	for at, c := range s.space.All {
		if s.states[at.Shape].forced || !s.isChosen(at.Shape) || passes(*c) {
			continue
		}
		for _, member := range s.members(at.Shape) {
			s.states[member].forced = true
		}
	}
}

func (r *review) indexOf(at draft.Location) int { return int(r.firsts[at.Shape]) + at.Curve }

func (r *review) weigh(results []compact.Result, rounding float64) (objections []compact.Objection) {
	resultAt := func(at draft.Location) compact.Result { return results[r.indexOf(at)] }
	for item := range r.Items {
		if !r.leads(item) || r.stays(item) {
			continue
		}
		var curves []draft.Location
		var own []compact.Result
		for _, member := range r.members(item) {
			for k := range r.Items[member].Curves {
				at := draft.Location{Shape: member, Curve: k}
				curves = append(curves, at)
				own = append(own, resultAt(at))
			}
		}
		v := r.verdicts[item]
		isNew := v == nil || v.rounding != rounding || !slices.EqualFunc(v.results, own, sameResult)
		if isNew {
			v = r.judge(item, r.tolerance, rounding, resultAt)
			v.results = own
			r.verdicts[item] = v
		}
		for k, at := range curves {
			switch {
			case own[k].Deviation == 0:
			case v.replacements != nil:
				objections = r.appendStrays(objections, at, own[k].Curve)
			case isNew:
				objections = append(objections, compact.Objection{Curve: r.indexOf(at)})
			}
		}
	}
	return objections
}

func sameResult(a, b compact.Result) bool {
	return a.Deviation == b.Deviation && slices.Equal(a.Curve.Points, b.Curve.Points)
}

// appendStrays objects where the outline of a curve's stroke has moved too far.
func (r *review) appendStrays(objections []compact.Objection, at draft.Location, result md.Curve) []compact.Objection {
	pen := r.Items[at.Shape].Pen
	if pen == nil {
		return objections
	}
	places := pen.Strays(*r.space.At(at), result, r.tolerance)
	if places == nil {
		return objections
	}
	return append(objections, compact.Objection{Curve: r.indexOf(at), At: places})
}

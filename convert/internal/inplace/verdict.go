package inplace

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// verdict is what a bundle becomes with some results.
type verdict struct {
	results  []compact.Result // that it is about
	rounding float64

	replacements []edit.Replacement // one for each member, or nil if the bundle stays
	after        []size
	deviation    float64
}

// proposal is the new curves of one member of a bundle.
type proposal struct {
	edit.Change
	moved   float64 // by the compactor
	differs bool    // its text may be other than it is
}

// mustChange reports whether an item is to be replaced even if that takes more room.
func (s *items) mustChange(item int) bool { return s.states[item].forced || s.states[item].asked }

// propose returns the new curves of a bundle's members. Those that have lost all theirs are donors to the first that has any.
func (s *items) propose(members []int, tolerance, rounding float64, resultAt func(draft.Location) compact.Result) []proposal {
	donors := slices.DeleteFunc(slices.Clone(members), func(item int) bool { return len(s.Items[item].Curves) > 0 })
	proposals := make([]proposal, len(members))
	for n, item := range members {
		p := &proposals[n]
		p.Ref = edit.Ref{Space: s.index, Item: item}
		p.Split = s.mustChange(item)
		p.Slack = rounding
		p.Tolerance = tolerance
		p.differs = p.Split || len(members) > 1 || s.has(item, edit.Verbose) || s.space.MovedBy(item) > 0
		for k, source := range s.Items[item].Curves {
			result := resultAt(draft.Location{Shape: item, Curve: k})
			p.Curves = append(p.Curves, s.space.Restarted(item, result.Curve, source, tolerance))
			p.moved = max(p.moved, result.Deviation)
			p.differs = p.differs || result.Deviation > 0 || len(result.Curve.Points) < len(source.Points)
		}
		if p.Curves != nil {
			p.Donors = donors
			donors = nil
		}
	}
	return proposals
}

// judge encodes the bundle that an item leads, and decides whether it is replaced.
func (s *items) judge(leader int, tolerance, rounding float64, resultAt func(draft.Location) compact.Result) *verdict {
	stays := &verdict{rounding: rounding}
	v := &verdict{rounding: rounding}
	growth := 0
	for _, p := range s.propose(s.members(leader), tolerance, rounding, resultAt) {
		isUnsound := func(c md.Curve) bool { return draft.CheckSound(c, p.moved) != nil }
		if !p.differs || slices.ContainsFunc(p.Curves, isUnsound) {
			return stays
		}
		replacement, ok := s.to.document.Encode(p.Change)
		if !ok || !(replacement.Deviation < math.Inf(1)) {
			return stays
		}
		v.replacements = append(v.replacements, replacement)
		v.after = append(v.after, s.sizeOf(p.Curves))
		v.deviation = max(v.deviation, s.space.Scale*(s.space.MovedBy(p.Item)+p.moved+replacement.Deviation))
		growth += replacement.Growth()
	}
	d := s.to.draft
	overruns := d.Budget.Compacting && v.deviation > d.Budget.Promised && !d.Budget.GapAsked
	if overruns || growth >= 0 && !s.mustChange(leader) {
		return stays
	}
	return v
}

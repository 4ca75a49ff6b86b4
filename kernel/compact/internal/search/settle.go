package search

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
)

// settle lowers an edit's shares to what the degrees allow, and returns how much it saves.
// It fails if a part is of a kind that may not be made.
func settle(r *run.Run, e *chain.Edit, c chain.Chain) (gain float64, ok bool) {
	costs, ring, end := r.Rules, r.Source.Ring, e.At+e.Count
	e.Tied[0] = e.Tied[0] && e.At == 0 && r.Ends[0].AtArc
	e.Tied[1] = e.Tied[1] && end == len(c) && r.Ends[1].AtArc

	// The parts, and the joints between them.
	for _, p := range e.Parts {
		if !costs.Permits(p.Degree, p.Kind) {
			return 0, false
		}
		gain -= costs.SegmentCost(p.Shape)
	}
	for j := range e.Parts[1:] {
		gain -= settleJoint(costs, &e.Parts[j].Shape, e.Parts[j+1].Shape)
	}

	// What they replace, with the joint after each.
	for i := e.At; i < end; i++ {
		gain += costs.SegmentCost(c.At(i).Shape)
		if ring || i < len(c)-1 {
			gain += costs.JointCost(c.At(i).Shape, c.At(i+1).Shape)
		}
	}

	// The joints at the two ends, which are one if the edit is a whole ring.
	first, last := &e.Parts[0].Shape, &e.Parts[len(e.Parts)-1].Shape
	if ring && e.Count == len(c) {
		last.Shared = max(last.Shared, e.Before)
		gain -= settleJoint(costs, last, *first)
		e.Before = last.Shared
		return gain, true
	}
	if ring || end < len(c) {
		gain -= settleJoint(costs, last, c.At(end).Shape)
	} else {
		last.Shared = 0
		gain += tieCost(r, 1, c.At(-1).Shape, c.At(-1).Tied[1]) - tieCost(r, 1, *last, e.Tied[1])
	}
	if ring || e.At > 0 {
		previous := c.At(e.At - 1).Shape
		gain += costs.JointCost(previous, c[e.At].Shape)
		previous.Shared = e.Before
		gain -= settleJoint(costs, &previous, *first)
		e.Before = previous.Shared
	} else {
		e.Before = 0
		gain += tieCost(r, 0, c[0].Shape, c[0].Tied[0]) - tieCost(r, 0, *first, e.Tied[0])
	}
	return gain, true
}

// settleJoint lowers what a shares with b to what is of use, and returns the joint's cost.
func settleJoint(costs *rules.Rules, a *rules.Shape, b rules.Shape) float64 {
	a.Shared = min(a.Shared, costs.MostShared(*a, b))
	return costs.JointCost(*a, b)
}

// tieCost is that of the joint between a segment at an end of the run and the kept arc there, if any.
func tieCost(r *run.Run, side int, s rules.Shape, tied bool) float64 {
	if !r.Ends[side].AtArc {
		return 0
	}
	s.Shared = 0
	if tied {
		s.Shared = 1
	}
	return r.Rules.JointCost(s, rules.Shape{Degree: 2, Kind: rules.Circular})
}

package search

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// move is a kind of edit that is tried at every segment. It is made only if it saves something.
type move struct {
	segments int
	make     func(e *chain.Edit, round rules.Kind) bool // round is the kind of conic that the target can store
}

func higher(e *chain.Edit) int { return max(e.Parts[0].Degree, e.Parts[1].Degree) }

// raise gives the first part a higher degree, and pays for it with smoother joints.
func raise(e *chain.Edit, degree int, k rules.Kind) bool {
	return e.Become(0, degree, k) && e.Smoothen(0, degree-1)
}

// The indices of the moves that the search treats specially.
const (
	fuse    = 0
	closeUp = 7
)

// moves is in the order of trial. Each has a bit in chain.Segment.Tried.
var moves = [...]move{
	// Two segments become one.
	fuse: {2, func(e *chain.Edit, _ rules.Kind) bool { return e.Fuse(0, higher(e), rules.Polynomial) }},
	{2, func(e *chain.Edit, round rules.Kind) bool { return higher(e) >= 2 && e.Fuse(0, 2, round) }},
	// A joint shares another edge.
	{2, func(e *chain.Edit, _ rules.Kind) bool {
		e.Parts[0].Shared++
		if e.Parts[0].Shared > 1 {
			e.Parts[0].Kind, e.Parts[1].Kind = rules.Polynomial, rules.Polynomial
		}
		return true
	}},
	// A segment's degree drops.
	{1, func(e *chain.Edit, _ rules.Kind) bool { return e.Become(0, e.Parts[0].Degree-1, rules.Polynomial) }},
	{1, func(e *chain.Edit, round rules.Kind) bool { return e.Parts[0].Kind != round && e.Become(0, 2, round) }},
	// A line swallows a quadratic.
	{2, func(e *chain.Edit, _ rules.Kind) bool {
		return e.Parts[0].Degree+e.Parts[1].Degree == 3 && e.Fuse(0, 1, rules.Polynomial)
	}},
	// Two segments become one of a higher degree.
	{2, func(e *chain.Edit, round rules.Kind) bool {
		degree, k := higher(e)+1, rules.Polynomial
		if degree == 2 && round == rules.Circular {
			k = rules.Circular
		}
		return e.Fuse(0, degree, k) && raise(e, degree, k)
	}},
	// Two segments close up over the one between.
	closeUp: {3, func(e *chain.Edit, _ rules.Kind) bool { return e.Drop(1, max(e.Parts[0].Shared, e.Parts[1].Shared)) }},
	// A chamfer becomes a fillet, or a quadratic a smoother cubic.
	{1, func(e *chain.Edit, _ rules.Kind) bool { return raise(e, e.Parts[0].Degree+1, rules.Polynomial) }},
	{1, func(e *chain.Edit, round rules.Kind) bool { return e.Parts[0].Degree == 1 && raise(e, 2, round) }},
	// Two C1 cubics become three C2 ones.
	{2, func(e *chain.Edit, _ rules.Kind) bool {
		e.Even, e.Parts[0].Shared = true, 2
		return e.Parts[0].Degree == 3 && e.Parts[1].Degree == 3 && e.Split(0, 0.5, 2)
	}},
	// An end of the run follows the arc beside it.
	{1, func(e *chain.Edit, _ rules.Kind) bool { return e.Tie(0) }},
	{1, func(e *chain.Edit, _ rules.Kind) bool { return e.Tie(1) }},
	// These save only weights and intervals.
	{1, func(e *chain.Edit, _ rules.Kind) bool {
		return e.Parts[0].Kind != rules.Polynomial && e.Become(0, 2, rules.Polynomial)
	}},
	{1, func(e *chain.Edit, _ rules.Kind) bool {
		e.Before, e.Parts[0].Shared = 0, 0
		return e.Parts[0].Degree == 2 && e.Become(0, 1, rules.Polynomial)
	}},
}

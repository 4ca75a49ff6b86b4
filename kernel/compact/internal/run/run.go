package run

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Run is the task of fitting one section, or a whole ring that has no corner and no arc. Nothing
// changes it once it is made, so goroutines share it.
type Run struct {
	Rules   *rules.Rules
	Source  *outline.Outline // with places from 0
	Limit   float64          // the part of the tolerance that the fit may use
	Ends    [2]End           // unused in a ring
	Fewest  int              // points, so that a closed curve keeps an area
	Anchors []outline.Anchor
}

// End is what a run must respect at one of its ends.
type End struct {
	Direction geom.Point
	Slack     float64 // how far the tangent may turn from Direction
	AtArc     bool    // Direction is a kept arc's, so following it exactly saves a point
	AtSeam    bool    // it is that of a sector's next copy instead, and must be followed
	Bend      geom.Point
	HasBend   bool // the curvature vector must be Bend
}

// limitTurn holds an end at a junction. A fit would hardly ever keep a narrow limit by chance, so the end is then tied, as at a seam.
func (e *End) limitTurn(most float64, r *rules.Rules) {
	e.Slack = most
	if r.Degree > 1 && most <= r.FreeTurn/2 {
		e.AtArc = true
		e.AtSeam = true
	}
}

// New returns the run of section k.
func New(r *rules.Rules, o *outline.Outline, sections []Section, k int) *Run {
	s, count := sections[k], len(sections)
	run := &Run{
		Rules:  r,
		Source: o.Part(s.From, s.To, r.Tolerance),
		Limit:  r.Limit(),
	}
	var before, after *arcs.Arc
	if k > 0 || o.Ring {
		before = sections[(k+count-1)%count].Arc
	}
	if k < count-1 || o.Ring {
		after = sections[(k+1)%count].Arc
	}
	if o.Ring && before == nil {
		run.Fewest = fewestPoints(sections, k)
	}
	run.Source.Ring = o.Ring && count == 1 && !o.Node(s.From).Pinned
	if !run.Source.Ring {
		run.Ends = [2]End{run.end(0, before), run.end(1, after)}
	}
	for side, isOpenEnd := range [2]bool{s.From == 0, s.To == len(o.Pieces)} {
		if isOpenEnd && !o.Ring && r.EndTurn[side] > 0 {
			run.Ends[side].limitTurn(r.EndTurn[side], r)
		}
		if seam := r.Seams[side]; isOpenEnd && seam.Exists() {
			run.Ends[side] = End{
				Direction: seam.Direction, Slack: r.FreeTurn / 2, AtArc: true, AtSeam: true, Bend: seam.Bend, HasBend: seam.HasBend,
			}
		}
	}
	if r.Allows(rules.ThinningShare) && run.Source.ThinIfDense(r.Tolerance) {
		run.Limit -= rules.ThinningShare * r.Tolerance
	}
	run.Anchors = run.Source.Anchors(r.Narrows)
	return run
}

// fewestPoints shares out the three points that a ring needs. Of two runs, the one with more pieces,
// or else the first, gives two.
func fewestPoints(sections []Section, k int) int {
	switch len(sections) {
	case 1:
		return 3
	case 2:
		own, other := sections[k], sections[1-k]
		if lead := (own.To - own.From) - (other.To - other.From); lead > 0 || lead == 0 && k == 0 {
			return 2
		}
	}
	return 0
}

// end describes the start, for side 0, or the end. Arc is the one beside it, if any.
func (r *Run) end(side int, arc *arcs.Arc) End {
	n := len(r.Source.Pieces)
	end, node := End{Slack: math.Pi}, r.Source.Nodes[side*n]
	if side == 0 {
		end.Direction, _ = r.Source.Pieces[0].Tangents()
	} else {
		_, end.Direction = r.Source.Pieces[n-1].Tangents()
	}
	if node.Pinned {
		end.Slack = node.CornerSlack()
	} else if arc != nil {
		start, stop := arc.Tangents()
		end.AtArc, end.Direction = true, [2]geom.Point{stop, start}[side]
		end.Slack = max(r.Rules.FreeTurn, float64(node.MostTurn))
		end.AtSeam = r.Rules.IsFair()
	}
	return end
}

// Between returns the run of a part of the source, from a place in its first lap. The part's ends may turn freely.
func (r *Run) Between(from, to float64) *Run {
	part := &Run{Rules: r.Rules, Source: r.Source.Slice(from, to, r.Rules.Tolerance), Limit: r.Limit}
	part.Ends = [2]End{part.end(0, nil), part.end(1, nil)}
	part.Anchors = part.Source.Anchors(r.Rules.Narrows)
	return part
}

// Whole returns the run of an entire outline, which may use all that is left of the tolerance.
func Whole(r *rules.Rules, o *outline.Outline) *Run {
	run := &Run{Rules: r, Source: o, Limit: r.Tolerance - r.Spent, Anchors: o.Anchors(r.Narrows)}
	for side, most := range r.EndTurn {
		if run.Ends[side] = run.end(side, nil); most > 0 {
			run.Ends[side].Slack = most
		}
	}
	return run
}

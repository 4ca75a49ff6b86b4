// Package snap is the compactor's last step before the proof. It takes a fitted curve, and moves its
// numbers to nearby ones that the destination writes in few bytes.
//
// Every number starts on the coarsest step of a grid. Where a segment then breaks a promise, one of
// its numbers goes to a neighbouring value that mends it, or else down to a finer step. Below the
// finest step a number is as it was fitted, so the work always ends with a curve as good as it was given.
package snap

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Task is a curve to snap.
type Task struct {
	Run       *run.Run // of its whole source
	Curve     md.Curve
	Places    []float64 // on the source, of each segment's start and of the last one's end
	Grid      *Grid
	FixedEnds bool
	Symmetry  Symmetry
}

// snapper holds a curve while its numbers change.
type snapper struct {
	Task
	fromGrid geom.Transform
	noise    float64 // a point that would move no farther is on the grid already
	matcher  distance.Matcher

	imageStep   int  // the coarsest that the image of a point is rounded to
	onlyNearest bool // the curve is symmetric, but its numbers have no orbits

	numbers  []number // the points first, under their own indices
	chain    chain.Chain
	segments []segment
	waiting  []int // segments to check, the next last
	failures []distance.Witness
	choices  []choice
}

// segment is what a chain.Segment does not say.
type segment struct {
	firstPoint int
	numbers    []int32 // that shape it
	arc        *arc    // that it is a part of, if that is stored by its radius
	held       []geom.Point
	parallel   [2]bool // it is a line along the grid's x axis, its y axis
	corner     bool    // a promised one lies at its start
	turn       float64 // at its start, as fitted
	passed     bool
}

// Curve returns the snapped curve, which has the same segments. It fails if nothing can or need move.
func Curve(ctx context.Context, t Task) (md.Curve, bool) {
	s := &snapper{Task: t, matcher: distance.Matcher{Source: t.Run.Source.Pieces, Limit: t.Run.Limit}}
	if !s.prepare() {
		return md.Curve{}, false
	}
	for k := range s.numbers {
		if n := &s.numbers[k]; n.leader == k {
			s.set(k, n.step, s.nearest(n, n.step))
		}
	}
	for i := len(s.segments) - 1; i >= 0; i-- {
		s.waiting = append(s.waiting, i)
	}
	for len(s.waiting) > 0 && ctx.Err() == nil {
		i := s.waiting[len(s.waiting)-1]
		s.waiting = s.waiting[:len(s.waiting)-1]
		s.settle(i)
	}
	if s.Grid.Shorthands && ctx.Err() == nil {
		s.findShorthands()
	}
	return s.result()
}

// settle changes numbers until segment i passes. It may make others wait again.
func (s *snapper) settle(i int) {
	for !s.segments[i].passed {
		s.failures = s.failures[:0]
		suspects := s.check(i)
		if suspects == nil || s.tryChoices(i, suspects) {
			s.segments[i].passed = true
			return
		}
		s.refine(s.farthest(suspects))
	}
}

// tryChoices looks for a change of one number with which segment i passes, and all that have passed still do.
func (s *snapper) tryChoices(i int, suspects []int32) bool {
	for _, c := range s.choicesAmong(suspects) {
		if s.try(i, c) {
			return true
		}
	}
	return false
}

// try makes a change and keeps it if segment i passes, and all that have passed still do.
func (s *snapper) try(i int, c choice) bool {
	old := s.numbers[c.number]
	s.set(c.number, c.step, c.value)
	ok := s.mendsFailures(i) && s.check(i) == nil
	for j := range s.shapedBy(c.number) {
		ok = ok && (j == i || !s.segments[j].passed || s.passes(j))
	}
	if !ok {
		s.set(c.number, old.step, old.chosen)
	}
	return ok
}

// passes is check, for a segment other than the one whose failures are being collected.
func (s *snapper) passes(i int) bool {
	known := len(s.failures)
	suspects := s.check(i)
	s.failures = s.failures[:known]
	return suspects == nil
}

// farthest returns the number whose rounding moves the curve most.
func (s *snapper) farthest(suspects []int32) (worst int) {
	most := math.Inf(-1)
	for _, k := range suspects {
		if n := &s.numbers[k]; n.step < len(s.Grid.Steps) && n.effect() > most {
			worst, most = n.leader, n.effect()
		}
	}
	return worst
}

// refine takes a leader one step down, whatever that does to the segments that it shapes.
func (s *snapper) refine(k int) {
	n := &s.numbers[k]
	s.set(k, n.step+1, s.nearest(n, n.step+1))
	for i := range s.shapedBy(k) {
		if s.segments[i].passed {
			s.segments[i].passed = false
			s.waiting = append(s.waiting, i)
		}
	}
}

// stroke sets st to segment i as it is now.
func (s *snapper) stroke(st *chain.Stroke, i int) {
	s.chain.Stroke(st, i) // prepare has checked that it can
	if a := s.segments[i].arc; a != nil && s.hasMoved(s.segments[i].numbers) {
		var weight float64
		st.Points[0], st.Points[1], st.Points[2], weight = s.partOf(a, i)
		st.SetWeight(weight)
	}
}

func (s *snapper) result() (c md.Curve, moved bool) {
	c = s.Curve.Clone()
	for k, n := range s.numbers {
		moved = moved || n.value != n.fitted
		switch n.kind {
		case point:
			c.Points[k] = n.value
		case interval:
			c.Intervals[n.segment] = n.value.X
		case conic:
			c.Conics[n.segment] = n.value.X
		}
	}
	var st chain.Stroke
	for i, segment := range s.segments {
		if segment.arc != nil {
			s.stroke(&st, i)
			c.Points[segment.firstPoint], c.Points[segment.firstPoint+1], c.Conics[i] = st.Points[0], st.Points[1], st.Weight()
		}
	}
	return c, moved
}

// canSnap reports whether a chain can hold the curve.
func canSnap(c md.Curve) bool { return c.Weights == nil && c.Degree() <= rules.HighestDegree }

func sameWeight(a, b bezier.Curve) bool { return math.Abs(a.ConicWeight()-b.ConicWeight()) < 1e-9 }

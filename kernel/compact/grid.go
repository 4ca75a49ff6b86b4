package compact

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/compact/internal/snap"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Grid is the numbers that a destination writes in few bytes. A result's points lie on the coarsest
// of its steps that keeps the promises, and its intervals, conic factors and radii are rounded to match.
// A corner that must stay then moves by up to a tenth of the tolerance.
type Grid struct {
	Frame geom.Transform // from the curve's coordinates to those that the steps are in
	Steps []float64      // coarsest first; a point that suits none stays as it was fitted

	Radii      bool // a circular arc is stored as its ends and its radius, and so shares no edge
	Shorthands bool // as in SVG, a line along an axis and a mirrored handle each spare numbers
	Binary     bool // intervals and conic factors are short in binary, not in decimal
	Copies     bool // a part of a curve that repeats an earlier one exactly, from a corner on, takes no numbers
}

func (g *Grid) validate() error {
	if g == nil {
		return nil
	}
	isWrong := func(step float64) bool { return !(step > 0 && step < math.Inf(1)) }
	if _, invertible := g.Frame.Inverse(); !invertible || len(g.Steps) == 0 || slices.ContainsFunc(g.Steps, isWrong) {
		return errors.New("the grid needs a frame that can be inverted, and steps above 0")
	}
	return nil
}

// misses counts how many of a curve's first few points are not on the grid's finest step.
func (g *Grid) misses(c md.Curve) (count int) {
	const looked, rounding = 8, 1e-5 // steps
	for k := 0; g != nil && k < min(looked, len(c.Points)); k++ {
		p := g.Frame.Apply(c.Points[k]).Scale(1 / g.Steps[len(g.Steps)-1])
		if math.Abs(p.X-math.Round(p.X))+math.Abs(p.Y-math.Round(p.Y)) > rounding {
			count++
		}
	}
	return count
}

// hasty returns the grid for Fast, without the coarse steps that most points could stay on only after some trials.
func (g *Grid) hasty(tolerance float64) *Grid {
	const widest = 0.15 // tolerances
	if g == nil {
		return nil
	}
	fewer := *g
	for len(fewer.Steps) > 1 && fewer.Steps[0] > widest*tolerance*g.Frame.X.Len() {
		fewer.Steps = fewer.Steps[1:]
	}
	return &fewer
}

// snapped returns a result on the options' grid. Places are the source's parameters at its joints and ends.
func (s source) snapped(ctx context.Context, c md.Curve, places []float64, o *Options, r *rules.Rules) (md.Curve, bool) {
	if o.Grid == nil || o.Form == LinesAndArcs { // Rounding would break the exact tangents of lines and arcs.
		return md.Curve{}, false
	}
	return snap.Curve(ctx, snap.Task{
		Run:   run.Whole(r, s.outline),
		Curve: s.asStored(c, o), Places: places, Grid: (*snap.Grid)(o.Grid), FixedEnds: o.fixedEnds, Symmetry: o.symmetry,
	})
}

// asStored returns a curve with the points that the destination stores, and intervals that start from 1.
func (s source) asStored(c md.Curve, o *Options) md.Curve {
	opens := make([]bool, len(c.Degrees)) // the joint after each segment
	for i, piece := range c.Segments() {
		if o.Target == Beziers || o.Grid.Radii && quick.IsCircular(piece) {
			opens[i] = true
			opens[(i+len(opens)-1)%len(opens)] = true
		}
	}
	if c.Shared != nil && slices.Contains(opens, true) {
		var b md.Builder
		for _, part := range c.Cut(func(joint int) bool { return opens[joint] }) {
			b.Append(part)
		}
		if opened := b.Curve(c.Closed); o.Target == Beziers || len(opened.Points) <= s.points() {
			c = opened
		}
	}
	return withPlainIntervals(c)
}

// points returns the number of points that the source has as separate pieces.
func (s source) points() (count int) {
	for _, piece := range s.pieces {
		count += piece.Degree()
	}
	if !s.closed {
		count++
	}
	return count
}

// withPlainIntervals scales each smooth stretch's intervals so that the shorter of its first and its last is 1.
// Only their ratios shape it, and a stretch and its mirror image get the same.
func withPlainIntervals(c md.Curve) md.Curve {
	if c.Shared == nil || c.Intervals == nil {
		c.Intervals = nil
		return c
	}
	m := len(c.Degrees)
	start := 0
	if c.Closed {
		start = slices.Index(c.Shared, 0) + 1
	}
	intervals := make([]float64, m)
	for first, last := start, start; last < start+m; last++ {
		if last < start+m-1 && c.Shared[last%m] > 0 {
			continue
		}
		unit := min(c.Intervals[first%m], c.Intervals[last%m])
		for ; first <= last; first++ {
			intervals[first%m] = c.Intervals[first%m] / unit
		}
	}
	c.Intervals = intervals
	return c
}

// snappedExactly returns a curve that could not be bettered, on the options' grid if it has one.
func snappedExactly(ctx context.Context, c md.Curve, o *Options, noise float64) Result {
	if o.Grid == nil {
		return Result{Curve: c}
	}
	tolerance := toleranceFor(c, o.Tolerance)
	s := newSource(c.Bezier().Pieces, outline.Marks{GoesOn: o.fixedEnds}, c.Closed, noise, tolerance)
	places := make([]float64, len(c.Degrees)+1)
	for i := range places {
		places[i] = float64(i)
	}
	r := o.rules(tolerance, geom.BoxOf(c.Points...).Size().Z > 0)
	if snapped, ok := s.snapped(ctx, c, places, o, r); ok {
		if result, ok := s.proved(ctx, snapped, places, r, o.Tolerance); ok {
			return result
		}
	}
	return Result{Curve: c}
}

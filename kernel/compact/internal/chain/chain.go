// Package chain is the MD-spline of one run while it is being fitted: what package sketch makes,
// package search edits, and the last step turns into md.Curves.
//
// Unlike an md.Curve, each segment holds its own copy of its control points, and the ratio of its
// span to the next in place of an interval, so that an edit touches nothing beyond its neighbours.
// A segment that shares r edges with the next has its last r+1 points as that one's first:
//
//	cubic, Shared 1    P0 P1 P2 P3
//	quadratic                P2 P3 P4
//
// Between edits, every segment is proved against the source from its From to its To, and those
// stretches follow each other without a gap. The last segment of an open run shares nothing.
package chain

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Points has room for the control points of any segment.
type Points = [rules.HighestDegree + 1]geom.Point

// Segment is one segment of a chain.
type Segment struct {
	rules.Shape
	Points   Points
	Ratio    float64 // the next segment's span over this one's, if they share an edge
	Weight   float64
	From, To float64 // the part of the source that it is proved against
	Line     int32   // one more than the index of the source's line that it must keep, or 0
	Tied     [2]bool // its start, its end, follows the direction of the kept arc there
	Moved    bool    // its points are not the source's
	Held     bool    // it was fitted with the run's present anchors
	Tried    uint16  // a bit for each move that has failed here
	// Far has those that failed by far, for moves of one, two and three segments. Only a change to those segments
	// themselves gives them another chance.
	Far [3]uint16
}

// Chain is a run's segments in order.
type Chain []Segment

// Index wraps an index around, as in a ring.
func (c Chain) Index(i int) int {
	if m := len(c); uint(i) >= uint(m) {
		return (i%m + m) % m
	}
	return i
}

// At returns the segment at an index that wraps around. Before the first of an open run that is the
// last, which shares nothing, so callers need no special case.
func (c Chain) At(i int) *Segment { return &c[c.Index(i)] }

// Imbalance returns the logarithm of the product of the ratios, and whether every joint is shared.
// A ring without a corner is an MD-spline only if that product is 1.
func (c Chain) Imbalance() (sum float64, smooth bool) {
	for i := range c {
		if c[i].Shared == 0 {
			return 0, false
		}
	}
	for i := range c {
		sum += math.Log(c[i].Ratio)
	}
	return sum, true
}

// balanced is the imbalance that is only rounding.
const balanced = 1e-11

// Unbalanced reports whether the chain is a smooth ring whose ratios do not multiply to 1.
func (c Chain) Unbalanced() bool {
	sum, smooth := c.Imbalance()
	return smooth && math.Abs(sum) > balanced
}

// CanOpen reports whether Open can take the joint before segment i: it shares one edge at most, which no third segment has.
func (c Chain) CanOpen(i int) bool {
	before, after := c.At(i-1), c.At(i)
	return before.Shared == 0 || before.Shared == 1 && c.At(i-2).Shared < before.Degree && after.Shared < after.Degree
}

// Open makes that joint share nothing, without a change of shape, and returns what it shared.
func (c Chain) Open(i int) (shared int) {
	before, after := c.At(i-1), c.At(i)
	var st Stroke
	if shared = before.Shared; shared > 0 && c.Stroke(&st, c.Index(i)) {
		before.Shared, before.Points[before.Degree], after.Points[0] = 0, st.Points[0], st.Points[0]
	}
	return shared
}

// Stroke is one Bézier piece, and the part of the source that it stands for.
type Stroke struct {
	Points   Points
	weights  [3]float64
	Degree   int
	Kind     rules.Kind
	From, To float64
	Proved   bool
}

// Weight returns a conic's middle weight.
func (s *Stroke) Weight() float64 { return s.weights[1] }

// SetWeight sets a conic's middle weight.
func (s *Stroke) SetWeight(weight float64) { s.weights = [3]float64{1, weight, 1} }

// Curve returns a view of the stroke, which follows later changes to its points and weight.
func (s *Stroke) Curve() bezier.Curve {
	c := bezier.Curve{Points: s.Points[:s.Degree+1]}
	if s.Kind != rules.Polynomial {
		c.Weights = s.weights[:]
	}
	return c
}

// Stroke sets st to the Bézier form of segment i. It fails if a support reaches too far.
func (c Chain) Stroke(st *Stroke, i int) bool {
	var knots Knots
	var basis Basis
	if !knots.Find(c, i) {
		return false
	}
	s := &c[i]
	knots.Extraction(&basis)
	basis.Apply(&st.Points, &s.Points, s.Degree)
	st.Degree, st.Kind, st.From, st.To = s.Degree, s.Kind, s.From, s.To
	st.SetWeight(s.Weight)
	return true
}

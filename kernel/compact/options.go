package compact

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/snap"
	"github.com/mdspline/mdspline/kernel/md"
)

// Effort trades time against compactness. Every level keeps every promise.
type Effort int

// The efforts. Each takes about ten times as long as the one below it.
const (
	Normal Effort = iota
	Fast
	Best
)

// Target says what the destination stores, and so what to minimise.
type Target int

// The targets.
const (
	// Points is the control points of an MD-spline, and after them its intervals and weights.
	Points = Target(rules.Points)
	// Beziers is the points of separate Bézier segments and elliptic arcs, as in SVG.
	Beziers = Target(rules.Beziers)
	// Entities is polylines of lines and circular arcs, and B-splines, as in DXF.
	Entities = Target(rules.Entities)
)

// Form limits the kinds of segment in the result.
type Form int

// The forms.
const (
	AnyForm      = Form(rules.AnyForm)      // whatever the target holds
	Elliptic     = Form(rules.Elliptic)     // polynomial segments and elliptic arcs
	Plain        = Form(rules.Plain)        // polynomial segments only: no arcs
	LinesAndArcs = Form(rules.LinesAndArcs) // lines and circular arcs only, tangent where the source is
)

// HighestDegree is the highest degree that the compactor fits.
const HighestDegree = rules.HighestDegree

// Options says what Curve may do.
type Options struct {
	Tolerance float64 // above 0, in the curve's unit
	// MaxDegree is the highest degree in the result; new segments go up to HighestDegree at most.
	// With 0 they are at most cubic, but a source of higher degree stays if it is already the cheaper.
	MaxDegree int
	FitArcs   bool // lets any curve replace a circular arc
	Fixed     bool // the curve stays as it is; in a drawing, the others keep clear of it and keep what they share with it
	Effort    Effort
	Target    Target
	Form      Form
	// Continuity asks for smooth joints. With it, Grid is not used, since rounding would roughen the curve.
	Continuity Continuity
	// Cost, if set, is what a curve within MaxDegree and Form really takes in the destination, or
	// +Inf if it cannot be stored. The source is returned unless the result costs less.
	Cost func(md.Curve) float64
	// Grid, if set, shortens the result's numbers.
	Grid *Grid
	// Progress, if set, is told of each further share of the curve that is done; the shares sum
	// to about 1. It is called from several goroutines.
	Progress func(share float64)

	// These are set for a stretch of a drawing, from its constraint.
	endTurn   [2]float64
	fixedEnds bool
	narrows   []rules.Narrow
	seams     [2]rules.Seam
	cache     *chainCache

	symmetry snap.Symmetry // that the curve has been found to have
}

// Validate reports an option that is out of range.
func (o Options) Validate() error {
	switch {
	case !(o.Tolerance > 0) || math.IsInf(o.Tolerance, 1):
		return fmt.Errorf("the tolerance is %g, but must be a number above 0", o.Tolerance)
	case o.MaxDegree < 0 || o.MaxDegree > bezier.MaxDegree:
		return fmt.Errorf("the highest degree is %d, but must be 1 to %d", o.MaxDegree, bezier.MaxDegree)
	case o.Effort < Normal, o.Effort > Best, o.Target < Points, o.Target > Entities, o.Form < AnyForm, o.Form > LinesAndArcs:
		return fmt.Errorf("effort %d, target %d or form %d is unknown", o.Effort, o.Target, o.Form)
	}
	return errors.Join(o.validateContinuity(), o.Grid.validate())
}

// Allows reports whether a segment is within MaxDegree and Form.
func (o Options) Allows(piece bezier.Curve) bool {
	return rules.Form(o.Form).Allows(piece, o.MaxDegree)
}

func (o Options) allowsAll(c md.Curve) bool {
	for _, piece := range c.Segments() {
		if !o.Allows(piece) {
			return false
		}
	}
	return true
}

// rules resolves the options for one curve.
func (o Options) rules(tolerance float64, spatial bool) *rules.Rules {
	return rules.Rules{
		Tolerance: tolerance, Degree: o.MaxDegree, Target: rules.Target(o.Target), Form: rules.Form(o.Form),
		FitArcs: o.FitArcs, Spatial: spatial, EndTurn: o.endTurn, GoesOn: o.fixedEnds, Narrows: o.narrows,
		Seams: o.seams, Continuity: smooth.Order(o.Continuity),
	}.Resolved()
}

// exactly returns a curve, unmoved, in the fewest points that the target can make use of.
func (o Options) exactly(c md.Curve) md.Curve {
	if o.Target == Points && c.Degree() > 1 {
		return c.Simplify()
	}
	return c
}

// cost is what a finished curve takes in the destination, or +Inf if the options rule it out.
func (o Options) cost(c md.Curve) float64 {
	cost := 0.0
	for _, piece := range c.Segments() {
		if !o.Allows(piece) {
			return math.Inf(1)
		}
		cost += float64(piece.Degree())
	}
	if o.Cost != nil {
		return o.Cost(c)
	}
	if o.Target != Beziers {
		// Intervals and weights only break ties.
		extras := countOther(c.Shared, 0) + countOther(c.Conics, 1) + countOther(c.Weights, 1)
		return float64(len(c.Points)) + float64(extras)/float64(extras+1)
	}
	return cost
}

func countOther[T comparable](values []T, usual T) (count int) {
	for _, v := range values {
		if v != usual {
			count++
		}
	}
	return count
}

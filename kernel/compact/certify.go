package compact

import (
	"context"
	"math"
	"sync"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/audit"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/md"
)

var matchers = sync.Pool{New: func() any { return &distance.Matcher{Tight: true} }}

// proved returns a curve as a result, if it is valid, runs the right way round, adds no corner, and is within what is allowed.
func (s source) proved(ctx context.Context, c md.Curve, places []float64, r *rules.Rules, allowed float64) (Result, bool) {
	if c.Validate() != nil || s.turnsOver(c, r.Tolerance) || !s.audit(c, places, r).AddsNoCorner() {
		return Result{}, false
	}
	bound, ok := s.certify(ctx, c, places, allowed)
	return Result{c, bound}, ok
}

func (s source) audit(c md.Curve, places []float64, r *rules.Rules) audit.Result {
	return audit.Result{Rules: r, Source: s.outline, Pieces: c.Bezier().Pieces, Places: places}
}

// certify proves a whole result against the untouched source. The places, which are the source's parameters
// at the result's joints, are only hints.
func (s source) certify(ctx context.Context, c md.Curve, places []float64, allowed float64) (bound float64, ok bool) {
	pieces := c.Bezier().Pieces
	matcher := matchers.Get().(*distance.Matcher)
	matcher.Source = s.pieces
	matcher.Limit = allowed
	bound, ok = matcher.Certify(pieces, places)
	matcher.Source = nil
	matchers.Put(matcher)
	if ok {
		return bound, true
	}
	d, err := distance.Hausdorff(ctx, s.pieces, pieces, distance.Accuracy{Threshold: allowed, Absolute: allowed / 100})
	return d.Upper, err == nil && d.Upper <= allowed
}

// turnsOver reports whether a thin or small ring, whose sides may cross within the tolerance, came
// out running the other way round. That would turn a hole into a fill.
func (s source) turnsOver(c md.Curve, tolerance float64) bool {
	const (
		mostSegments = 8   // a ring that needs more has a shape of its own
		leastWidth   = 0.1 // in tolerances; a thinner source has no clear way round
	)
	if !s.closed || len(c.Degrees) > mostSegments {
		return false
	}
	result := c.Bezier()
	length := result.Length()
	after := result.SignedArea()
	if math.Abs(after) > 2*length*tolerance { // A strip of the tolerance along the ring has less area.
		return false
	}
	before := bezier.Path{Pieces: s.pieces}.SignedArea()
	return before*after <= 0 && math.Abs(before) > leastWidth*length*tolerance
}

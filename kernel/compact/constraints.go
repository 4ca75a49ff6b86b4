package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/network"
)

// constraint is what the curves along a stretch, and those near it, ask of its fit.
type constraint struct {
	owner     int // the first curve that runs along the stretch, which gives it its other options
	tolerance float64
	form      Form
	maxDegree int
	endTurn   [2]float64 // the most that the tangent at each end may turn, or 0 for any
	narrows   []rules.Narrow
	seams     [2]rules.Seam
	exact     bool // the stretch must stay as it is
	isClose   bool // it is a span that has a sliver of the tolerance, and is made exact if that fails
	cuts      int  // how often it has been cut from a longer one
	cache     chainCache
}

// options returns the options under which a stretch is fitted.
func (f *networkFit) options(stretch int) Options {
	c := &f.constraints[stretch]
	o := f.drawing.Options(c.owner)
	o.Tolerance = c.tolerance
	o.Form = c.form
	o.MaxDegree = c.maxDegree
	o.Progress = nil
	o.Fixed = false
	o.endTurn = c.endTurn
	o.narrows = c.narrows
	o.seams = c.seams
	for o.Continuity > AnyContinuity && o.validateContinuity() != nil { // Another curve along it has a stricter form.
		o.Continuity--
	}
	o.fixedEnds = !f.network.Stretches[stretch].Loose
	if o.Effort != Fast && (f.cachesAll || c.narrows != nil) { // Fast has no search to save.
		o.cache = &c.cache
	}
	return o
}

// findConstraints sets the constraints that follow from the network alone, before anything is fitted.
func (f *networkFit) findConstraints() {
	f.constraints = make([]constraint, len(f.network.Stretches))
	for curve := range f.network.Routes {
		f.constrainRoute(curve)
	}
	tolerance := f.drawing.Tolerance
	for i, s := range f.network.Stretches {
		c := &f.constraints[i]
		if s.Overlapped {
			c.tolerance = min(c.tolerance, max(overlapShare*tolerance, f.finest))
			continue
		}
		for _, p := range s.Landings {
			c.narrows = append(c.narrows, rules.Narrow{Center: p, Radius: 4 * onCurveShare * tolerance, Share: tJunctionShare})
		}
	}
}

// constrainRoute passes a curve's options on to its stretches.
func (f *networkFit) constrainRoute(curve int) {
	route := f.network.Routes[curve]
	options := f.drawing.Options(curve)
	if options.Fixed { // It is never rewritten, so the destination's limits do not apply.
		options.Form = AnyForm
		options.MaxDegree = 0
	}
	for _, leg := range route.Legs {
		f.constraints[leg.Stretch].include(curve, options, max(options.Tolerance-route.Moved, options.Tolerance/2))
	}
	for k := range f.junctionsOf(curve) {
		f.holdJunction(route.Legs[k], route.Legs[(k+1)%len(route.Legs)], options)
	}
	if options.Continuity != AnyContinuity && f.junctionsOf(curve) > 0 {
		f.seamed = append(f.seamed, curve)
	}
}

// junctionsOf returns how often a curve goes from one leg to the next.
func (f *networkFit) junctionsOf(curve int) int {
	legs := f.network.Routes[curve].Legs
	switch {
	case f.network.Stretches[legs[0].Stretch].Curve.Closed:
		return 0
	case f.drawing.Curves[curve].Closed:
		return len(legs)
	}
	return len(legs) - 1
}

// include tightens a constraint to what one more curve allows.
func (c *constraint) include(curve int, o Options, tolerance float64) {
	c.exact = c.exact || o.Fixed
	if c.tolerance == 0 { // This is the first curve, and the zero form and degree rule nothing out.
		c.owner = curve
		c.tolerance = tolerance
	}
	if o.MaxDegree > 0 && (c.maxDegree == 0 || o.MaxDegree < c.maxDegree) {
		c.maxDegree = o.MaxDegree
	}
	if min(c.form, o.Form) == Plain && max(c.form, o.Form) == LinesAndArcs {
		c.maxDegree = 1 // Lines are all that the two forms have in common.
	}
	c.tolerance = min(c.tolerance, tolerance)
	c.form = max(c.form, o.Form)
}

// holdJunction keeps a curve smooth, or keeps its corner, where it goes from one stretch to the next.
func (f *networkFit) holdJunction(from, to network.Leg, o Options) {
	before, beforeSide := f.endOf(from, 1)
	after, afterSide := f.endOf(to, 0)
	turn := quick.Turn(before, after)
	freeTurn := o.rules(o.Tolerance, false).FreeTurn
	var limit float64
	switch {
	case turn >= rules.CornerTurn:
		limit = outline.Node{Turn: float32(turn)}.CornerSlack()
	case o.Continuity != AnyContinuity: // A smooth junction has a seam.
		return
	case turn <= rules.SourceKink && freeTurn < math.Pi:
		limit = freeTurn / 3 // A third is for each side, and one for the source's own turn.
	case turn <= rules.SharpTurn && freeTurn < math.Pi:
		limit = (rules.GentleTurn - turn) / 2
	default:
		return
	}
	f.constraints[from.Stretch].limitTurn(beforeSide, limit)
	f.constraints[to.Stretch].limitTurn(afterSide, limit)
}

func (c *constraint) limitTurn(side int, limit float64) {
	if c.endTurn[side] == 0 || limit < c.endTurn[side] {
		c.endTurn[side] = limit
	}
}

// endOf returns a leg's first piece, for end 0, or its last, and which side of the stretch that is.
func (f *networkFit) endOf(leg network.Leg, end int) (piece bezier.Curve, side int) {
	side = end
	if leg.Reversed {
		side = 1 - end
	}
	piece = pieceAtEnd(f.network.Stretches[leg.Stretch].Curve, side)
	if leg.Reversed {
		piece = piece.Reverse()
	}
	return piece, side
}

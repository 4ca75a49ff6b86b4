package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/network"
)

// need is what the curves along a stretch, and those near it, ask of its fit.
type need struct {
	owner     int // the first of those along it
	tolerance float64
	form      Form
	maxDegree int
	endTurn   [2]float64
	narrows   []rules.Narrow
	exact     bool
	memory    memory
}

func (l *layout) options(stretch int) Options {
	n := &l.needs[stretch]
	o := l.drawing.Options(n.owner)
	o.Tolerance, o.Form, o.MaxDegree, o.Progress = n.tolerance, n.form, n.maxDegree, nil
	o.Fixed = false
	o.endTurn, o.narrows, o.fixedEnds = n.endTurn, n.narrows, !l.network.Stretches[stretch].Loose
	if o.Effort != Fast && (l.remembers || n.narrows != nil) { // Fast has no search to save
		o.memory = &n.memory
	}
	return o
}

func (l *layout) findNeeds() {
	l.needs = make([]need, len(l.network.Stretches))
	for curve, route := range l.network.Routes {
		options := l.drawing.Options(curve)
		if options.Fixed { // it is never rewritten
			options.Form, options.MaxDegree = AnyForm, 0
		}
		for _, leg := range route.Legs {
			l.needs[leg.Stretch].include(curve, options, max(options.Tolerance-route.Moved, options.Tolerance/2))
		}
		if closed := l.drawing.Curves[curve].Closed; !l.network.Stretches[route.Legs[0].Stretch].Curve.Closed {
			for k := 0; k < len(route.Legs) && (closed || k < len(route.Legs)-1); k++ {
				l.holdJunction(route.Legs[k], route.Legs[(k+1)%len(route.Legs)], options)
			}
		}
	}
	tolerance := l.drawing.Tolerance
	for i, s := range l.network.Stretches {
		n := &l.needs[i]
		if s.Overlapped {
			n.tolerance = min(n.tolerance, max(overlapShare*tolerance, l.finest))
			continue
		}
		for _, p := range s.Landings {
			n.narrows = append(n.narrows, rules.Narrow{Center: p, Radius: 4 * onShare * tolerance, Share: landingShare})
		}
	}
}

// include narrows a need to what one more curve allows.
func (n *need) include(curve int, o Options, tolerance float64) {
	n.exact = n.exact || o.Fixed
	if n.tolerance == 0 {
		n.owner, n.tolerance, n.form, n.maxDegree = curve, tolerance, o.Form, o.MaxDegree
		return
	}
	if o.MaxDegree > 0 && (n.maxDegree == 0 || o.MaxDegree < n.maxDegree) {
		n.maxDegree = o.MaxDegree
	}
	if min(n.form, o.Form) == Plain && max(n.form, o.Form) == LinesAndArcs {
		n.maxDegree = 1 // all that the two have in common
	}
	n.tolerance, n.form = min(n.tolerance, tolerance), max(n.form, o.Form)
}

// holdJunction keeps a curve smooth, or keeps its corner, where it goes from one stretch to the next.
func (l *layout) holdJunction(from, to network.Leg, o Options) {
	before, beforeSide := l.endOf(from, 1)
	after, afterSide := l.endOf(to, 0)
	var most float64
	switch turn, r := quick.Turn(before, after), o.rules(o.Tolerance, false); {
	case outline.IsCorner(before, after, o.Tolerance):
		most = outline.Node{Turn: float32(turn)}.CornerSlack()
	case turn <= rules.SourceKink && r.FreeTurn < math.Pi:
		most = r.FreeTurn / 3 // a third for each side, and one for the source's own turn
	default:
		return
	}
	for _, limit := range [2]*float64{&l.needs[from.Stretch].endTurn[beforeSide], &l.needs[to.Stretch].endTurn[afterSide]} {
		if *limit == 0 || most < *limit {
			*limit = most
		}
	}
}

// endOf returns a leg's first piece, for end 0, or its last, and which side of the stretch that is.
func (l *layout) endOf(leg network.Leg, end int) (piece bezier.Curve, side int) {
	c := l.network.Stretches[leg.Stretch].Curve
	if side = end; leg.Reversed {
		side = 1 - end
	}
	for i, p := range c.Segments() {
		if i == side*(len(c.Degrees)-1) {
			piece = p.Clone()
			break
		}
	}
	if leg.Reversed {
		piece = piece.Reverse()
	}
	return piece, side
}

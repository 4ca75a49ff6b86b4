package compact

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
)

const degree = math.Pi / 180

// The thresholds of the promises, each a little on its safe side. Lengths are in tolerances.
const (
	cornerTurn = 44.9 * degree
	cornerLeg  = 9.99
	lineLength = 49.9
	arcChord   = 9.99
	arcHeight  = 1.99
	mayMove    = 0.09          // a kept line or arc
	sourceKink = 1.05 * degree // a joint of the source that turns more may be a kink in the result
	kinkReach  = 1.95          // but no farther away than this
	smoothTurn = 3.5 * degree  // any other joint turns less, leaving room for rounded digits
)

// The shares of the tolerance that are not the fit's.
const (
	cleaningShare = 0.001 // merging collinear lines
	roundingShare = 0.004 // shortening the digits
	thinningShare = 0.03  // dropping the vertices of a very dense polyline
)

// kind is a segment's family.
type kind uint8

const (
	polynomial kind = iota
	conic           // a quadratic with a free weight
	circular        // a conic that is held to a circle
)

// rules is the options, resolved for one curve.
type rules struct {
	Options
	ctx      context.Context
	degree   int     // the highest to fit
	arcs     bool    // circular arcs can be stored
	conics   bool    // any conic can be stored, and is worth its weight
	freeTurn float64 // the turn that a joint may have where the source is smooth
	spatial  bool    // the curve is not in a plane of constant z
}

func newRules(ctx context.Context, o Options, spatial bool) *rules {
	r := &rules{Options: o, ctx: ctx, degree: min(o.MaxDegree, HighestDegree), freeTurn: smoothTurn, spatial: spatial}
	if r.degree == 0 {
		r.degree = 3
	}
	if o.Form == LinesAndArcs {
		r.degree, r.freeTurn = min(r.degree, 2), 1e-6
	}
	if r.degree == 1 {
		r.freeTurn = math.Pi
	}
	r.arcs = r.degree > 1 && o.Form != Plain
	r.conics = r.arcs && o.Form == AnyForm && o.Target == Points
	return r
}

// kindOf returns the kind under which a piece of the source can stay as it is.
func (r *rules) kindOf(piece bezier.Curve) (k kind, ok bool) {
	switch d := piece.Degree(); {
	case d > r.degree:
		return 0, false
	case d == 1 || !piece.Rational():
		return polynomial, d == 1 || r.Form != LinesAndArcs
	case d > 2 || !r.arcs:
		return 0, false
	case !r.conics && isCircular(piece):
		return circular, true
	}
	_, elliptic := piece.Ellipse()
	return conic, r.conics || r.Form <= Elliptic && elliptic
}

// roundKind returns the kind of conic that the target can store.
func (r *rules) roundKind() kind {
	if r.conics {
		return conic
	}
	return circular
}

// permits reports whether the fit may make a segment of this kind.
func (r *rules) permits(degree int, k kind) bool {
	switch {
	case degree < 1 || degree > r.degree || k != polynomial && degree != 2:
		return false
	case k == conic:
		return r.conics
	case k == circular:
		return r.arcs && !r.conics
	case r.Form == LinesAndArcs:
		return degree == 1
	}
	return true
}

// extraCost is that of an interval or a weight, against a point's 1. At 0.5, the share of a point
// that one number is, the fit would minimise numbers; at 0 it would buy points with any number of them.
const extraCost = 0.2

// entityCost is that of starting another DXF entity, in vertices.
const entityCost = 2.5

// shape is what a segment's cost depends on.
type shape struct {
	degree, shared int // shared with the next segment
	kind           kind
}

// native reports whether the segment fits in a DXF polyline.
func (s shape) native() bool { return s.degree == 1 || s.kind == circular }

func (r *rules) segmentCost(s shape) float64 {
	switch {
	case r.Target == Entities && s.kind == circular:
		return 1.3
	case r.Target == Entities && s.kind == conic:
		return 2 + entityCost
	case r.Target == Entities && s.degree > 1:
		return 1.2 * float64(r.degree) // a spline has one degree throughout, and a knot for each point
	case r.Target == Beziers && s.kind == conic:
		return 3
	case r.Target == Points && s.kind != polynomial:
		return 2 + extraCost
	}
	return float64(s.degree)
}

func (r *rules) jointCost(a, b shape) float64 {
	switch {
	case r.Target == Points && a.shared > 0:
		return extraCost - float64(a.shared)
	case r.Target != Entities || a.native() && b.native():
		return 0
	case a.native() != b.native():
		return entityCost
	case a.kind != polynomial || b.kind != polynomial:
		return 0
	case a.degree != b.degree:
		return -1.2 * float64(min(a.shared, 1))
	}
	return -1.2 * float64(a.shared)
}

// mostShared returns how many edges it can be of use to share between two segments.
func (r *rules) mostShared(a, b shape) int {
	most := min(a.degree, b.degree)
	if a.degree == b.degree {
		most-- // one more would make them a single polynomial
	} else if r.Target != Points {
		most = 1
	}
	if a.kind != polynomial || b.kind != polynomial || r.Target == Beziers {
		most = min(most, 1)
	}
	return most
}

// isCircular reports whether a piece is a circular arc to within the rounding of its coordinates.
func isCircular(piece bezier.Curve) bool {
	_, deviation := piece.Circle()
	return deviation <= 1e-10*piece.Start().Dist(piece.End())+1e-14*piece.Start().MaxAbs()
}

func (o Options) report(share float64) {
	if o.Progress != nil {
		o.Progress(share)
	}
}

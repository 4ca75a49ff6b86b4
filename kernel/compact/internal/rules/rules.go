package rules

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Form limits the kinds of segment. Package compact documents the values.
type Form int

// The forms.
const (
	AnyForm Form = iota
	Elliptic
	Plain
	LinesAndArcs
)

// Allows reports whether a segment is of the form, and of at most maxDegree unless that is 0.
func (f Form) Allows(piece bezier.Curve, maxDegree int) bool {
	switch d := piece.Degree(); {
	case d == 1:
		return true
	case maxDegree > 0 && d > maxDegree:
		return false
	case f == Plain:
		return !piece.Rational()
	case f == Elliptic && piece.Rational():
		_, ok := piece.Ellipse()
		return ok
	case f == LinesAndArcs:
		return quick.IsCircular(piece)
	}
	return true
}

// Kind is a segment's family.
type Kind uint8

// The kinds.
const (
	Polynomial Kind = iota
	Conic           // a quadratic with a free weight
	Circular        // a conic that is held to a circle
)

// Narrow is a disc in which the result must be nearer to the source than the tolerance asks.
type Narrow struct {
	Center geom.Point
	Radius float64
	Share  float64 // of the tolerance
}

// Seam is an end of a sector, or of a drawing's stretch, through which the outline goes on smoothly. The zero value is none.
type Seam struct {
	Direction geom.Point // that the result must have there
	Mirrors   bool       // the outline goes on as its mirror image
	Bend      geom.Point // the curvature vector that it must have, if HasBend
	HasBend   bool
}

// Exists reports whether the end is a seam.
func (s Seam) Exists() bool { return s.Direction != geom.Point{} }

// Allows reports whether a step may move the whole outline by a share of the tolerance, for all the narrows.
func (r *Rules) Allows(share float64) bool {
	const room = 4 // times that share, so that the fit keeps most of what a narrow leaves
	return !slices.ContainsFunc(r.Narrows, func(n Narrow) bool { return n.Share < room*share })
}

// Rules is the caller's options, resolved for one curve. Set the first group of fields, then call Resolved.
type Rules struct {
	Tolerance float64
	Spent     float64 // of the tolerance, before the outline is made
	Degree    int     // the highest to fit; 0 for the default
	Target    Target
	Form      Form
	FitArcs   bool       // any curve may replace a circular arc
	Spatial   bool       // the curve is not in a plane of constant z
	EndTurn   [2]float64 // the most that the tangent at each end of an open curve may turn; 0 for any
	GoesOn    bool       // other curves may continue an open one
	Narrows   []Narrow
	Seams     [2]Seam // at the ends of an open curve
	// Continuity is what every joint must have, but for true corners. With smooth.Corner nothing is asked.
	Continuity smooth.Order

	Arcs     bool    // circular arcs can be stored
	Conics   bool    // any conic can be stored, and is worth its weight
	FreeTurn float64 // the turn that a joint may have where the source is smooth
}

const (
	defaultDegree = 3
	tangentTurn   = 1e-6 // what a machine that follows lines and arcs takes for no turn at all
)

// Resolved returns the rules with their second group of fields worked out from the first.
func (r Rules) Resolved() *Rules {
	r.Degree, r.FreeTurn = min(r.Degree, HighestDegree), SmoothTurn
	if r.Degree == 0 {
		r.Degree = defaultDegree
	}
	if r.Form == LinesAndArcs {
		r.Degree, r.FreeTurn = min(r.Degree, 2), tangentTurn
	}
	if r.IsFair() {
		r.FreeTurn = tangentTurn
	}
	if r.Degree == 1 {
		r.FreeTurn = math.Pi
	}
	r.Arcs = r.Degree > 1 && r.Form != Plain
	r.Conics = r.Arcs && r.Form == AnyForm && r.Target == Points
	return &r
}

// IsFair reports whether a continuity is asked for.
func (r *Rules) IsFair() bool { return r.Continuity > smooth.Corner }

// Limit returns the part of the tolerance that a fit may use.
func (r *Rules) Limit() float64 { return r.Tolerance*(1-CleaningShare-RoundingShare) - r.Spent }

// KindOf returns the kind under which a piece of the source can stay as it is.
func (r *Rules) KindOf(piece bezier.Curve) (k Kind, ok bool) {
	switch d := piece.Degree(); {
	case d > r.Degree:
		return 0, false
	case d == 1 || !piece.Rational():
		return Polynomial, d == 1 || r.Form != LinesAndArcs
	case d > 2 || !r.Arcs:
		return 0, false
	case !r.Conics && quick.IsCircular(piece):
		return Circular, true
	}
	_, elliptic := piece.Ellipse()
	return Conic, r.Conics || r.Form != LinesAndArcs && elliptic
}

// RoundKind returns the kind of conic that the target can store.
func (r *Rules) RoundKind() Kind {
	if r.Conics {
		return Conic
	}
	return Circular
}

// Permits reports whether a new segment may be of this degree and kind.
func (r *Rules) Permits(degree int, k Kind) bool {
	switch {
	case degree < 1 || degree > r.Degree || k != Polynomial && degree != 2:
		return false
	case k == Conic:
		return r.Conics
	case k == Circular:
		return r.Arcs && !r.Conics
	case r.Form == LinesAndArcs:
		return degree == 1
	}
	return true
}

// Package audit holds a whole result to the promises on shape. Each step keeps them for what it makes, but cannot see
// what comes of putting the parts together.
package audit

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Result is a result beside its source.
type Result struct {
	Rules  *rules.Rules
	Source *outline.Outline // as it is
	Pieces []bezier.Curve
	Places []float64 // on the source, of each piece's start and of the last one's end
}

// turnBefore returns the turn at the start of piece i, which is 0 at an open end.
func (r Result) turnBefore(i int) float64 {
	if i == 0 && !r.Source.Ring {
		return 0
	}
	return quick.Turn(r.Pieces[(i+len(r.Pieces)-1)%len(r.Pieces)], r.Pieces[i])
}

// AddsNoCorner reports whether the result turns sharply only where the source is not smooth.
func (r Result) AddsNoCorner() bool {
	const mostTurn = 24.5 * rules.Degree         // The rest of the promised 25° is for rounded digits.
	if r.Rules.Degree == 1 || r.Rules.IsFair() { // A fair result turns only at the corners that were found for it.
		return true
	}
	for i := range r.Pieces {
		turn := r.turnBefore(i)
		if turn > mostTurn && r.isSmoothAbout(r.Places[i]) && !r.bendsAbout(r.Places[i], turn) {
			return false
		}
	}
	return true
}

// isSmoothAbout reports whether the source goes on to both sides of a place without a sharp joint.
func (r Result) isSmoothAbout(place float64) bool {
	const reach = 8 // tolerances; the promise says 10, but a place is only about where the result is
	o := r.Source
	here := o.LengthAt(place)
	from, to := here-reach*r.Rules.Tolerance, here+reach*r.Rules.Tolerance
	total := o.LengthAt(o.Lap())
	if o.Ring && to-from > total || !o.Ring && !r.Rules.GoesOn && (from < 0 || to > total) {
		return false
	}
	for j := math.Ceil(o.PlaceAt(from)); j <= o.PlaceAt(to); j++ {
		if node := o.Node(int(j)); node.Turn > rules.SharpTurn || node.TurnsFreely() {
			return false
		}
	}
	return true
}

// bendsAbout reports whether the source bends as far as a turn does, within two tolerances of a place.
func (r Result) bendsAbout(place, turn float64) bool {
	const cusp = 90 * rules.Degree // A source that bends more in so little room may be followed by any turn.
	return r.directionOnLeaving(place, -1).Angle(r.directionOnLeaving(place, 1)) >= min(turn, cusp)
}

// directionOnLeaving returns the source's last direction within two tolerances of a place, going the way of sign.
func (r Result) directionOnLeaving(place, sign float64) (direction geom.Point) {
	const (
		firstStep = 1e-9 // of a piece's parameter
		growth    = 1.2
	)
	o := r.Source
	center := o.At(place)
	for step := firstStep; step < o.Lap(); step *= growth {
		i, t := o.Locate(place + sign*step)
		at, velocity := quick.Evaluate(o.Piece(i), blossom.Clamp(t, 0, 1))
		if at.Dist(center) > rules.KinkReach*r.Rules.Tolerance {
			break
		}
		direction = velocity
	}
	return direction
}

package audit

import (
	"math"
	"sort"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mayMove is how far a corner, a line or an arc may be from its source, in tolerances. The rest of the promised 0.1 is
// for a writer's rounding.
const mayMove = 0.095

// KeepsPromises checks all that the steps see to for a part of the source, for a result of which they saw only a sector.
func (r Result) KeepsPromises() bool {
	for i := range r.Source.Pieces {
		if !r.keepsCorner(i) || !r.keepsLineOrArc(i) {
			return false
		}
	}
	return r.AddsNoCorner() && r.addsNoKink() && r.holdsAnchors() && r.keepsEnds()
}

// anyNear reports whether one of the pieces about a place passes a test.
func (r Result) anyNear(place float64, passes func(i int) bool) bool {
	if r.Source.Ring {
		place -= r.Source.Lap() * math.Floor((place-r.Places[0])/r.Source.Lap())
	}
	m := len(r.Pieces)
	covering := sort.SearchFloat64s(r.Places, place) - 1
	for i := covering - 1; i <= covering+2; i++ {
		if (r.Source.Ring || i >= 0 && i < m) && passes((i+2*m)%m) {
			return true
		}
	}
	return false
}

func (r Result) keepsCorner(joint int) bool {
	const clearTurn = 6 * rules.Degree
	corner := r.Source.Pieces[joint].Start()
	node := r.Source.Nodes[joint]
	return !node.Pinned || node.Turn < rules.CornerTurn || r.anyNear(float64(joint), func(i int) bool {
		return r.Pieces[i].Start().Dist(corner) <= mayMove*r.Rules.Tolerance && r.turnBefore(i) > clearTurn
	})
}

func (r Result) keepsLineOrArc(piece int) bool {
	source := r.Source.Pieces[piece]
	isAlike := func(c bezier.Curve) bool { return c.Degree() == 1 }
	if !r.Source.Nodes[piece].Locked {
		if !source.Rational() || !r.Rules.Arcs || r.Rules.FitArcs || !quick.IsCircular(source) {
			return true
		}
		if circle, _ := source.Circle(); !r.Rules.PromisesArc(circle) {
			return true
		}
		isAlike = quick.IsCircular
	}
	for _, t := range [...]float64{0, 0.5, 1} {
		if !r.passesNear(float64(piece)+t, mayMove, isAlike) {
			return false
		}
	}
	return true
}

// passesNear reports whether a piece of some kind comes within a share of the tolerance of a place.
func (r Result) passesNear(place, share float64, isOfKind func(bezier.Curve) bool) bool {
	p := r.Source.At(place)
	return r.anyNear(place, func(i int) bool {
		return isOfKind(r.Pieces[i]) && contact.PassesNear(r.Pieces[i], p, share*r.Rules.Tolerance)
	})
}

func (r Result) addsNoKink() bool {
	const (
		smooth = 4.9 * rules.Degree // of the promised 5°
		reach  = 1.99               // tolerances, of the promised 2
	)
	for i, piece := range r.Pieces {
		if r.Rules.Degree == 1 || r.turnBefore(i) <= smooth {
			continue
		}
		if _, distance := r.Source.NearestKink(piece.Start(), r.Places[i], reach*r.Rules.Tolerance, 0); distance > reach*r.Rules.Tolerance {
			return false
		}
	}
	return true
}

func (r Result) holdsAnchors() bool {
	for _, a := range r.Source.Anchors(r.Rules.Narrows) {
		if !r.passesNear(a.Place, a.Share, func(bezier.Curve) bool { return true }) {
			return false
		}
	}
	return true
}

// keepsEnds checks the last end's direction. The first end is the sector's own.
func (r Result) keepsEnds() bool {
	most := r.Rules.EndTurn[1]
	if r.Source.Ring || most == 0 {
		return true
	}
	var was, is geom.Point
	_, was = r.Source.Pieces[len(r.Source.Pieces)-1].Tangents()
	_, is = r.Pieces[len(r.Pieces)-1].Tangents()
	return quick.Within(was, is, most)
}

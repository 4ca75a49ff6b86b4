package contact

import (
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Encounter is what two pieces have to do with each other.
type Encounter int

// The encounters.
const (
	Apart Encounter = iota
	Near
	// ClearCrossing is one that the pieces would still have if every point of each moved by a margin: some part of each
	// goes right through the strip in which a part of the other would then lie.
	ClearCrossing
)

// Classify tells whether two pieces come within reach. A clear crossing may pass for being merely near.
func Classify(a, b bezier.Curve, reach, margin float64) (found Encounter) {
	first, second := partOf(a, whole), partOf(b, whole)
	if areApart(first, second, reach) {
		return Apart
	}
	if crossClearly(&first, &second, margin) {
		return ClearCrossing
	}
	s := search{reach: reach, margin: margin, visit: func(part, part, float64, float64) bool {
		found = Near
		return false
	}}
	if s.run(first, second); s.crossedClearly {
		return ClearCrossing
	}
	return found
}

func crossClearly(a, b *part, margin float64) bool {
	return a.parts(b, a.flatness+2*margin) && b.parts(a, b.flatness+2*margin)
}

// PassesNear reports whether a piece comes within a distance of a point. Its chord settles most cases, and those of
// its parts, halved a few times, nearly all others.
func PassesNear(c bezier.Curve, p geom.Point, distance float64) bool {
	const halvings = 4
	_, fromChord := p.NearestOnSegment(c.Start(), c.End())
	if len(c.Points) == 2 {
		return fromChord <= distance
	}
	flatness := c.Flatness()
	if fromChord > flatness+distance || fromChord+flatness <= distance {
		return fromChord <= distance
	}
	if min(p.Dist(c.Start()), p.Dist(c.End())) <= distance {
		return true
	}
	s := memories.Get().(*search)
	mayPass := s.mayPassNear(part{c, whole, flatness}, p, distance, halvings)
	memories.Put(s)
	if !mayPass {
		return false
	}
	_, fromCurve := c.Closest(p)
	return fromCurve <= distance
}

func (s *search) mayPassNear(a part, p geom.Point, distance float64, halvings int) bool {
	if _, fromChord := p.NearestOnSegment(a.curve.Start(), a.curve.End()); fromChord > a.flatness+distance {
		return false
	}
	if halvings == 0 {
		return true
	}
	points, weights := len(s.points), len(s.weights)
	var before, after part
	s.halve(&a, &before, &after)
	mayPass := s.mayPassNear(before, p, distance, halvings-1) || s.mayPassNear(after, p, distance, halvings-1)
	s.points, s.weights = s.points[:points], s.weights[:weights]
	return mayPass
}

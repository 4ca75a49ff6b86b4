package outline

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// KeepRegular locks the sides of regular polygons, and of parts of them, that no circle can replace.
// The fit would bend some of those sides and not others. Call it once no circle was found.
func (o *Outline) KeepRegular(tolerance float64) {
	n := len(o.Pieces)
	if o.Ring && o.isRegularRing(tolerance) {
		for i := range o.Pieces {
			o.Nodes[i].Locked = true
		}
		return
	}
	for i := range o.Pieces {
		inner := o.Ring && n > 3 || i > 0 && i < n-1
		if inner && o.isTallFacet(i, tolerance) {
			for k := i - 1; k <= i+1; k++ {
				o.Nodes[o.Index(k)].Locked = true
			}
		}
	}
}

// noCurveFits is the half width, in tolerances, of a band that leaves a smooth curve too little room.
const noCurveFits = 0.9

// isTallFacet reports whether line i has equal neighbours at equal angles, and is too far from their circle.
func (o *Outline) isTallFacet(i int, tolerance float64) bool {
	turn := float64(o.Nodes[i].Turn)
	height := o.side(i).Len() * turn / 8
	return height > 2*noCurveFits*tolerance && o.sameSides(i-1, i) && o.sameSides(i, i+1) && o.sameTurns(i, i+1)
}

// isRegularRing reports whether a polygon repeats a few sides at least three times around, as a star does,
// and either has very few or is far from any circle.
func (o *Outline) isRegularRing(tolerance float64) bool {
	const longestPeriod, fewSides = 4, 8
	n := len(o.Pieces)
	for period := 1; period <= min(longestPeriod, n/3); period++ {
		if n%period == 0 && o.repeats(period) {
			return n <= fewSides || o.halfWidth() > noCurveFits*tolerance
		}
	}
	return false
}

func (o *Outline) repeats(period int) bool {
	for i := range o.Pieces {
		if !o.sameSides(i, i%period) || !o.sameTurns(i, i%period) {
			return false
		}
	}
	return true
}

// halfWidth returns that of the band about a polygon's centre that holds it.
func (o *Outline) halfWidth() float64 {
	var center geom.Point
	for _, c := range o.Pieces {
		center = center.AddScaled(c.Start(), 1/o.Lap())
	}
	inner, outer := math.Inf(1), 0.0
	for _, c := range o.Pieces {
		_, nearest := center.NearestOnSegment(c.Start(), c.End())
		inner, outer = min(inner, nearest), max(outer, c.Start().Dist(center))
	}
	return (outer - inner) / 2
}

// side returns piece i as a vector, or zero if it is no line.
func (o *Outline) side(i int) geom.Point {
	if c := o.Piece(i); c.Degree() == 1 {
		return c.End().Sub(c.Start())
	}
	return geom.Point{}
}

// alike is the share by which equal lengths and angles differ in a file with few digits.
const alike = 0.01

func (o *Outline) sameSides(i, k int) bool {
	a, b := o.side(i).Len(), o.side(k).Len()
	return math.Abs(a-b) < alike*a
}

// sameTurns compares the joints before two lines.
func (o *Outline) sameTurns(i, k int) bool {
	a, b := float64(o.Nodes[o.Index(i)].Turn), float64(o.Nodes[o.Index(k)].Turn)
	sameWay := o.side(i-1).Cross(o.side(i)).Dot(o.side(k-1).Cross(o.side(k))) > 0
	return sameWay && math.Abs(a-b) < alike*a+rules.Degree/10
}

package edge

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// ray is a side as it arrives at a corner or a junction.
type ray struct {
	at, direction geom.Point
	places        int // that it rests on
}

// crossing returns where two rays meet. It fails if they are parallel.
func crossing(a, b ray) (geom.Point, bool) {
	sine := a.direction.Cross(b.direction).Z
	return a.at.AddScaled(a.direction, b.at.Sub(a.at).Cross(b.direction).Z/sine), math.Abs(sine) > 1e-6
}

// fitted fits a line or a parabola to some places, as heights over their chord. It returns the tangent some way beyond
// the first, heading away from the rest, and the greatest distance of any place.
func fitted(places []geom.Point, bends bool, beyond float64) (r ray, misfit float64) {
	origin := places[0]
	axis := origin.Sub(places[len(places)-1]).Unit()
	local := func(p geom.Point) (x, y float64) { return p.Sub(origin).Dot(axis), p.Sub(origin).Dot(axis.Left()) }
	count := float64(len(places))
	var meanX, meanY float64
	for _, p := range places {
		x, y := local(p)
		meanX += x / count
		meanY += y / count
	}
	// The fit is in the polynomials that are orthogonal on the places, of which the second is u² − skew·u − spread.
	var squares, cubes, slope float64
	for _, p := range places {
		x, y := local(p)
		u := x - meanX
		squares += u * u
		cubes += u * u * u
		slope += u * y
	}
	slope /= squares
	skew, spread := cubes/squares, squares/count
	second := func(u float64) float64 { return u*u - skew*u - spread }
	var norm, bend float64
	for k := 0; bends && k < len(places); k++ {
		x, y := local(places[k])
		norm += second(x-meanX) * second(x-meanX)
		bend += second(x-meanX) * y
	}
	if bends {
		bend /= norm
	}
	height := func(x float64) float64 { return meanY + slope*(x-meanX) + bend*second(x-meanX) }
	for _, p := range places {
		x, y := local(p)
		misfit = max(misfit, math.Abs(y-height(x)))
	}
	return ray{
		at:        origin.AddScaled(axis, beyond).AddScaled(axis.Left(), height(beyond)),
		direction: axis.AddScaled(axis.Left(), slope+bend*(2*(beyond-meanX)-skew)).Unit(),
		places:    len(places),
	}, misfit
}

// longestSide is the most places that a side is judged by.
const longestSide = 9

// side returns the ray of the places from one on, in steps of ±1, as far as they are straight or evenly bent.
// No more than room take part. It fails if they are neither.
func (c *course) side(from, step, room int) (ray, bool) {
	const (
		fewestStraight = 6 // fewer places of a small circle look straight too
		fewestBent     = 5
	)
	var buffer [longestSide]geom.Point
	places := buffer[:max(min(room, longestSide), 0)]
	for k := range places {
		places[k] = c.at(from + k*step)
	}
	for count := len(places); count >= 2; count-- {
		line, misfit := fitted(places[:count], false, 0)
		if misfit <= c.noise && count >= fewestStraight {
			return line, true
		}
		if count >= fewestBent {
			if parabola, bentMisfit := fitted(places[:count], true, 1); bentMisfit <= c.noise && (misfit > c.noise/2 || count > fewestBent) {
				return parabola, true
			}
		}
		if misfit <= c.noise {
			return line, true
		}
	}
	return ray{}, false
}

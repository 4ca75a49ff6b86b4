package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func startOf(c md.Curve) geom.Point {
	for _, piece := range c.Segments() {
		return piece.Start()
	}
	return geom.Point{}
}

// startingNear returns a ring from the joint that is nearest to a point, and how many segments came before that.
// It stays as it is unless a joint is within a distance.
func startingNear(c md.Curve, start geom.Point, distance float64) (restarted md.Curve, first int) {
	if !c.Closed {
		return c, 0
	}
	for i, piece := range c.Segments() {
		if d := piece.Start().Dist(start); d < distance {
			first, distance = i, d
		}
	}
	if first == 0 {
		return c, 0
	}
	return c.StartAt(first), first
}

// restarted is startingNear for a result with its places on the source.
func (s source) restarted(c md.Curve, places []float64, start geom.Point, tolerance float64) (md.Curve, []float64) {
	c, first := startingNear(c, start, tolerance)
	lap := float64(len(s.pieces))
	turned := slices.Clone(places[first:])
	for _, place := range places[1 : first+1] {
		turned = append(turned, place+lap)
	}
	if laps := math.Floor(turned[0] / lap); s.closed {
		for i := range turned {
			turned[i] -= laps * lap
		}
	}
	return c, turned
}

package outline

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Touch is quick.Touch between two places. It starts each piece nearest to guess.
func (o *Outline) Touch(p geom.Point, from, to, guess, settled float64) (place float64, offset, tangent geom.Point) {
	least := math.Inf(1)
	first, _ := o.Locate(from)
	for i := first; i == first || float64(i) < to; i++ {
		base := float64(i)
		low, high := blossom.Clamp(from-base, 0, 1), blossom.Clamp(to-base, 0, 1)
		t, away, along := quick.Touch(o.Piece(i), p, blossom.Clamp(guess-base, low, high), low, high, settled)
		if squared := away.Dot(away); squared < least || i == first {
			place, offset, tangent, least = base+t, away, along, squared
		}
	}
	return place, offset, tangent
}

// NearestKink returns the joint near a place, of those where the result may have a turn, that is nearest to p.
// The distance is +Inf if there is none.
func (o *Outline) NearestKink(p geom.Point, place, reach, turn float64) (kink geom.Point, distance float64) {
	const (
		mostNodes = 64 // on each side, which bounds the work on a dense polyline
		detour    = 3  // a joint within reach may be this many times as far along the outline
	)
	i, _ := o.Locate(place)
	here := o.LengthAt(place)
	distance = math.Inf(1)
	for _, step := range [2]int{-1, 1} {
		for k := range mostNodes {
			j := i + max(step, 0) + k*step
			offTheEnd := !o.Ring && (j < 0 || j >= len(o.Pieces))
			if offTheEnd || k > 0 && math.Abs(o.LengthAt(float64(j))-here) > detour*reach {
				break
			}
			if j = o.Index(j); o.Nodes[j].Kink && float64(o.Nodes[j].MostTurn) >= turn {
				if d := p.Dist(o.Pieces[j].Start()); d < distance {
					kink, distance = o.Pieces[j].Start(), d
				}
			}
		}
	}
	return kink, distance
}

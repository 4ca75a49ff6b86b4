package outline

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// markCorners decides, at the scale of the tolerance, which joints stay corners, and how far the result may turn
// near each of the others. It needs the lengths.
func (o *Outline) markCorners(tolerance float64, marks Marks) {
	var sharp []int
	for i, node := range o.Nodes[:len(o.Pieces)] {
		if node.Turn > rules.SharpTurn {
			sharp = append(sharp, i)
		}
	}
	for k, i := range sharp {
		node := &o.Nodes[i]
		smooth := min(o.smoothLength(sharp, k, -1, marks.GoesOn), o.smoothLength(sharp, k, 1, marks.GoesOn)) / tolerance
		promised := node.Turn >= rules.CornerTurn && smooth >= rules.CornerLeg
		node.Pinned = node.Pinned || promised || !marks.Fair && o.wasDrawnAsCorner(i, smooth, tolerance)
	}
	if marks.Fair {
		o.markTrueCorners(tolerance)
		return
	}
	for i := range o.Pieces {
		if node := &o.Nodes[i]; node.Kink && node.MostTurn == 0 {
			node.MostTurn = float32(o.mostTurn(i, tolerance))
		}
	}
	if o.Ring {
		last := &o.Nodes[len(o.Pieces)]
		last.MostTurn = o.Nodes[0].MostTurn
	}
}

// smoothLength returns the length from the kth sharp joint to the next, in the direction of step.
func (o *Outline) smoothLength(sharp []int, k, step int, goesOn bool) float64 {
	here, total := o.Nodes[sharp[k]].along, o.Nodes[len(o.Pieces)].along
	switch next := k + step; {
	case next >= 0 && next < len(sharp):
		return math.Abs(o.Nodes[sharp[next]].along - here)
	case o.Ring:
		return total - (o.Nodes[sharp[len(sharp)-1]].along - o.Nodes[sharp[0]].along)
	case goesOn:
		return math.Inf(1)
	case step < 0:
		return here
	}
	return total - here
}

// wasDrawnAsCorner reports whether a joint of a polyline stands out as a corner, though it misses the promise. Facets
// that follow a curve take something off the turn at its end, and turn sharply themselves where it bends tightly.
// Smooth is the length of the shorter side up to its next sharp joint, in tolerances.
func (o *Outline) wasDrawnAsCorner(i int, smooth, tolerance float64) bool {
	const (
		leastTurn   = 36 * rules.Degree
		leastSmooth = 6
	)
	turn := o.Nodes[i].Turn
	if turn < leastTurn || smooth < leastSmooth {
		return false
	}
	standsOut := turn > 2*min(o.Node(i-1).Turn, o.Node(i+1).Turn) // A polygon for a circle turns alike throughout.
	return standsOut && o.isFaceted(i, -1, tolerance) && o.isFaceted(i, 1, tolerance)
}

// isFaceted reports whether one side of a joint, in the direction of step, is lines that could follow a single curve
// for as far as a corner's side must reach.
func (o *Outline) isFaceted(i, step int, tolerance float64) bool {
	const mostTurn = 40 * rules.Degree // of facets within T/20 of a bend with a radius of T
	length := 0.0
	for j := i + step; o.Ring || j >= 0 && j <= len(o.Pieces); j += step {
		piece := o.Piece(min(j, j-step))
		if piece.Degree() > 1 {
			return false
		}
		if length += chord(*piece); length >= rules.CornerLeg*tolerance {
			return true
		}
		if o.Node(j).Turn > mostTurn || j == i+step*len(o.Pieces) {
			return false
		}
	}
	return false
}

// mostTurn returns how far the result may turn near a joint that is not smooth.
func (o *Outline) mostTurn(i int, tolerance float64) float64 {
	node := o.Nodes[i]
	switch {
	case node.Pinned:
		return math.Pi
	case node.Turn > rules.SharpTurn && o.isNoise(i, tolerance):
		return 0
	case node.Turn > rules.SharpTurn:
		return o.bendAbout(i, tolerance)
	case o.isFacet(i, tolerance):
		return 0
	}
	return rules.GentleTurn
}

// bendAbout returns how far a sharp joint may turn. If it is one of the facets of a tight bend, that is as far as the
// bend does nearby, so that a round tip gets no sharper. Any other may turn freely.
func (o *Outline) bendAbout(i int, tolerance float64) float64 {
	const mostJoints = 16 // on each side
	reach := rules.KinkReach * tolerance
	at, bend := o.Pieces[i].Start(), float64(o.Nodes[i].Turn)
	for _, step := range [2]int{-1, 1} {
		for k := 1; k <= mostJoints; k++ {
			j := i + k*step
			isNear := (o.Ring || j > 0 && j < len(o.Pieces)) && o.Piece(j).Start().Dist(at) <= reach
			isFacet := isNear && o.Piece(min(j, j-step)).Degree() == 1
			if !isFacet && k == 1 {
				return math.Pi
			}
			if !isFacet {
				break
			}
			bend += float64(o.Node(j).Turn)
		}
	}
	return min(max(bend, rules.CornerTurn), math.Pi)
}

// isNoise reports whether a sharp joint has a short side, and vanishes when the outline is seen at the scale of the
// tolerance, as a step of a pixel staircase does.
func (o *Outline) isNoise(i int, tolerance float64) bool {
	const (
		shortSide = 4    // tolerances, like the next three
		reach     = 5    // to each side
		height    = 0.85 // above the chord; a corner of 20° has that much
		stepOnArc = 1.3  // the same for a side within the tolerance, which may stand on a bend
	)
	place := float64(i)
	side := min(o.Length(place-1, place), o.Length(place, place+1))
	if side > shortSide*tolerance {
		return false
	}
	here := o.Nodes[i].along
	before, after := o.At(o.PlaceAt(here-reach*tolerance)), o.At(o.PlaceAt(here+reach*tolerance))
	_, distance := o.Pieces[i].Start().NearestOnSegment(before, after)
	isLow := distance < height*tolerance || side <= tolerance && distance < stepOnArc*tolerance
	return isLow && before.Dist(after) > reach*tolerance
}

// isFacet reports whether a joint is one of many by which a polyline follows a smooth curve: a side of it is low
// against the tolerance, and turns about as much at its other end.
func (o *Outline) isFacet(i int, tolerance float64) bool {
	const (
		mostHeight = 0.25 // tolerances; the height of a facet is an eighth of its length times the turn
		unlike     = 4
	)
	turn := float64(o.Nodes[i].Turn)
	for _, other := range [2]int{i - 1, i + 1} {
		side := o.Piece(min(i, other))
		if side.Degree() == 1 && chord(*side)*turn/8 < mostHeight*tolerance && unlike*float64(o.Node(other).Turn) > turn {
			return true
		}
	}
	return false
}

// CornerSlack is how far each side of a pinned corner may turn, and still leave it a clear corner without a bulge.
func (n Node) CornerSlack() float64 {
	const (
		clearTurn = 10 * rules.Degree // twice what passes as smooth
		bulge     = 18 * rules.Degree
	)
	switch {
	case n.Loose && n.Gentle:
		return (rules.GentleTurn - float64(n.Turn)) / 2
	case n.Loose:
		return math.Pi
	}
	return min((float64(n.Turn)-clearTurn)/2, bulge)
}

// IsNoise reports whether a joint is sharp only below the scale of the tolerance.
func (n Node) IsNoise() bool { return n.Turn > rules.SharpTurn && n.MostTurn == 0 }

// TurnsFreely reports whether the result may turn by any angle at the joint.
func (n Node) TurnsFreely() bool { return n.MostTurn > rules.GentleTurn }

package outline

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A corner is told from noise by its two sides. A line or a parabola is fitted to each, as far out as one fits, and
// gives the side's direction at the joint. Moving the side by the tolerance could turn that direction by an angle, its
// doubt, which falls as the side grows. The joint is a corner if it turns by more than both doubts together.

const (
	// doubtPerLength is in tolerances. With it a polygon's vertex is a corner once its sides stand 1.75 tolerances off
	// their circle, which is about where no smooth curve passes within the tolerance of both vertices and sides.
	doubtPerLength = 7
	leastExcess    = 1.5 * rules.Degree // Long sides of a smooth curve can be that far off by chance.
	shortestSide   = 4                  // in tolerances
	sideSamples    = 12                 // which is enough to average the noise to well under the doubt
)

// side is a direction away from a joint, and how far that may be wrong, in radians.
type side struct {
	direction geom.Point
	doubt     float64
}

// markTrueCorners pins the joints that noise cannot explain. It marks all others as smooth.
func (o *Outline) markTrueCorners(tolerance float64) {
	var corners []int // rising
	for i := range o.Pieces {
		node := &o.Nodes[i]
		if isCusp := node.TurnsFreely(); !node.Pinned && (isCusp || o.turnsOffKept(i, tolerance)) {
			node.Pinned, node.Loose = true, true
		}
		if node.Pinned {
			corners = append(corners, i)
		}
	}
	// A joint beside a corner turns too, when it is seen from afar. So each is judged again once the clearer ones end its sides.
	for _, i := range o.candidates(corners, tolerance) {
		if o.excessTurn(i, corners, tolerance) > 0 {
			at, _ := slices.BinarySearch(corners, i)
			corners = slices.Insert(corners, at, i)
			o.Nodes[i].Pinned, o.Nodes[i].Loose = true, true
			isClean := min(o.Length(float64(i-1), float64(i)), o.Length(float64(i), float64(i+1))) >= rules.CornerLeg*tolerance
			o.Nodes[i].Gentle = isClean && o.Nodes[i].Turn <= rules.SharpTurn
		}
	}
	for i := range o.Nodes {
		node := &o.Nodes[i]
		node.Kink, node.MostTurn = node.Pinned, 0
		if node.Pinned {
			node.MostTurn = math.Pi
		}
	}
	if o.Ring {
		o.Nodes[len(o.Pieces)].MostTurn = o.Nodes[0].MostTurn
	}
}

// turnsOffKept reports whether a line or an arc that must stay ends in a sharp turn, which leaves no room for rounding it.
// A hook that only rounded digits have made does not count.
func (o *Outline) turnsOffKept(i int, tolerance float64) bool {
	if o.Nodes[i].Turn < rules.CornerTurn || min(chord(*o.Piece(i - 1)), chord(*o.Piece(i))) < tolerance/2 {
		return false
	}
	isKept := func(i int) bool {
		_, isRound := quick.Roundness(*o.Piece(i))
		return o.Node(i).Locked || isRound && chord(*o.Piece(i)) >= rules.ArcChord*tolerance
	}
	return isKept(i-1) || isKept(i)
}

// candidates returns the joints that turn by more than their doubts, the clearest first.
func (o *Outline) candidates(corners []int, tolerance float64) (joints []int) {
	const batchSize = 1024
	excess := make([]float64, len(o.Pieces))
	parallel.Batches(context.Background(), len(excess), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			if o.Nodes[i].Kink && !o.Nodes[i].Pinned {
				excess[i] = o.excessTurn(i, corners, tolerance)
			}
		}
	})
	for i := range excess {
		if excess[i] > 0 {
			joints = append(joints, i)
		}
	}
	slices.SortStableFunc(joints, func(i, k int) int { return cmp.Compare(excess[k], excess[i]) })
	return joints
}

// excessTurn returns by how much a joint's sides turn beyond their doubts. They reach no farther than the next corners.
func (o *Outline) excessTurn(i int, corners []int, tolerance float64) float64 {
	lap := len(o.Pieces)
	before, after := 0, lap
	at, _ := slices.BinarySearch(corners, i)
	switch {
	case at > 0:
		before = corners[at-1]
	case o.Ring && corners != nil:
		before = corners[len(corners)-1] - lap
	case o.Ring:
		before = i - lap
	}
	switch {
	case at < len(corners):
		after = corners[at]
	case o.Ring && corners != nil:
		after = corners[0] + lap
	case o.Ring:
		after = i + lap
	}
	back, ahead := o.sideTowards(i, before, tolerance), o.sideTowards(i, after, tolerance)
	turn := back.direction.Scale(-1).Angle(ahead.direction)
	if turn > rules.GentleTurn && o.Nodes[i].Turn <= rules.SharpTurn {
		return 0 // This is one joint of a tight bend, which is promised to stay one.
	}
	return turn - back.doubt - ahead.doubt - leastExcess
}

// sideTowards returns the least doubtful estimate of the side of joint i that runs towards another joint.
func (o *Outline) sideTowards(i, end int, tolerance float64) side {
	best := side{doubt: math.Inf(1)}
	here := float64(i)
	room := o.Length(here, float64(end))
	sign := math.Copysign(1, room)
	try := func(length float64) (fits bool) {
		var points [sideSamples + 1]geom.Point
		for k := range points {
			points[k] = o.At(o.PlaceAt(o.LengthAt(here) + sign*length*float64(k)/sideSamples))
		}
		estimate, misfit := fitSide(&points, tolerance)
		if estimate.doubt < best.doubt {
			best = estimate
		}
		return misfit <= 2*tolerance
	}
	if ownPiece := math.Abs(o.Length(here, here+sign)); ownPiece > tolerance/2 {
		try(ownPiece)
	}
	for length := shortestSide * tolerance; try(min(length, sign*room)) && length < sign*room; {
		length *= 2
	}
	return best
}

// fitSide fits a line and a parabola to the heights of some points over their chord. It returns the less doubtful of
// the two directions at the first point, and the points' greatest distance from the parabola.
func fitSide(points *[sideSamples + 1]geom.Point, tolerance float64) (estimate side, misfit float64) {
	const caution = 1.5
	estimate.doubt = math.Inf(1)
	chord := points[sideSamples].Sub(points[0])
	if chord.Len() == 0 {
		return estimate, math.Inf(1)
	}
	terms := expand(points, chord.Unit())
	direction := chord.Unit()
	if chord.Len() <= shortestSide*tolerance {
		// However short a side is, its ends cannot pass each other. That tells a spike from noise.
		_, height := points[sideSamples/2].NearestOnSegment(points[0], points[sideSamples])
		estimate = side{direction, math.Atan(2*tolerance/chord.Len()) + 8*height/chord.Len()}
	}
	for degree := 1; degree <= 2; degree++ {
		direction = direction.Add(terms[degree].slope)
		// What the fit leaves out would turn it too. The next two terms show that, unless they fit badly themselves. By
		// Markov's inequality, a polynomial of degree n that stays within h over a length l has a slope of at most 2·n²·h/l.
		markov := 2 * float64((degree+1)*(degree+1)) * terms[degree].misfit / chord.Len()
		leftOut := max(caution*(terms[degree+1].slope.Len()+terms[degree+2].slope.Len()), markov)
		if doubt := doubtPerLength*tolerance/chord.Len() + leftOut; doubt < estimate.doubt {
			estimate = side{direction, doubt}
		}
	}
	return estimate, terms[2].misfit
}

// term is one degree's part of a least-squares polynomial.
type term struct {
	slope  geom.Point // at the first point
	misfit float64    // the greatest distance that is left after it
}

// expand fits the heights of some points over an axis through the first, in the polynomials that are orthogonal on them.
func expand(points *[sideSamples + 1]geom.Point, axis geom.Point) (terms [5]term) {
	var along, basis, previous [sideSamples + 1]float64
	var heights [sideSamples + 1]geom.Point
	for k, p := range points {
		offset := p.Sub(points[0])
		along[k] = offset.Dot(axis)
		heights[k] = offset.AddScaled(axis, -along[k])
		basis[k] = 1
	}
	var slope, previousSlope float64 // of the basis at the first point
	previousNorm := math.Inf(1)
	for degree := range terms {
		var coefficient geom.Point
		var norm, moment float64
		for k, b := range basis {
			coefficient = coefficient.AddScaled(heights[k], b)
			norm += b * b
			moment += b * b * along[k]
		}
		coefficient = coefficient.Scale(1 / norm)
		squared := 0.0
		for k, b := range basis {
			heights[k] = heights[k].AddScaled(coefficient, -b)
			squared = max(squared, heights[k].Dot(heights[k]))
		}
		terms[degree] = term{coefficient.Scale(slope), math.Sqrt(squared)}

		// The three-term recurrence gives the next polynomial.
		shift, ratio := moment/norm, norm/previousNorm
		slope, previousSlope = basis[0]-shift*slope-ratio*previousSlope, slope
		for k, b := range basis {
			basis[k], previous[k] = (along[k]-shift)*b-ratio*previous[k], b
		}
		previousNorm = norm
	}
	return terms
}

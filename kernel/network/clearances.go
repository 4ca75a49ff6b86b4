package network

import (
	"context"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/md"
)

// Rooms returns the clearance of each curve that is asked about: a lower bound on its distance from the curves of other
// families, which is reach, or that halved some times. Curves that cross, or come within reach/64, do not count, unless
// one ends on the other or runs along it, which leaves no clearance at all.
func Rooms(ctx context.Context, curves []*md.Curve, family func(curve int) int, asked func(curve int) bool, reach float64) ([]float64, error) {
	s := clearanceSearch{soup: newSoup(curves), curves: curves, family: family, widest: reach, touching: reach / 64}
	s.tree = index.New(ctx, s.pieces)
	clearances := make([]float64, len(curves))
	parallel.Batches(ctx, len(curves), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			if asked(i) {
				clearances[i] = s.clearanceOf(i)
			}
		}
	})
	return clearances, ctx.Err()
}

type clearanceSearch struct {
	*soup
	curves   []*md.Curve
	family   func(curve int) int
	tree     *index.Tree
	widest   float64 // the clearance beyond which the caller does not care
	touching float64 // the distance below which curves touch
}

func (s *clearanceSearch) clearanceOf(curve int) float64 {
	gaps := map[int32]float64{} // to each other curve that is near
	for piece := s.firsts[curve]; piece < s.firsts[curve+1]; piece++ {
		if attached := s.narrowGaps(gaps, piece); attached {
			return 0
		}
	}
	clearance := s.widest
	for _, gap := range gaps {
		if gap >= s.touching {
			clearance = min(clearance, gap)
		}
	}
	return clearance
}

// narrowGaps halves the gap to each curve of another family until a piece is clear of it. It stops if it finds that
// the piece is attached to such a curve, which it also assumes at a hub.
func (s *clearanceSearch) narrowGaps(gaps map[int32]float64, piece int) (attached bool) {
	family := s.family(int(s.curveOf[piece]))
	const mostTouched = 16 // by one piece; more make a hub
	visited, touched := 0, 0
	s.tree.Near(s.pieces[piece], s.widest, func(other int) bool {
		curve := s.curveOf[other]
		if s.family(int(curve)) == family {
			return true
		}
		gap, known := gaps[curve]
		if !known {
			gap = s.widest
		}
		if gap >= s.touching && meet(s.pieces[piece], s.pieces[other], s.touching) {
			gap = 0
		}
		for gap >= s.touching && meet(s.pieces[piece], s.pieces[other], gap) {
			gap /= 2
		}
		gaps[curve] = gap
		visited++
		if gap < s.touching {
			touched++
		}
		attached = visited > mostNearPiece || touched > mostTouched || gap < s.touching && s.areAttached(piece, other)
		return !attached
	})
	return attached
}

// areAttached reports whether two pieces make a T-junction or run along each other.
func (s *clearanceSearch) areAttached(a, b int) bool {
	return s.endsOn(a, b) || s.endsOn(b, a) || appendCovered(nil, s.pieces[a], s.pieces[b], s.touching) != nil
}

// endsOn reports whether a piece holds an end of its curve, and that end lies on another piece.
func (s *clearanceSearch) endsOn(piece, other int) bool {
	curve := s.curveOf[piece]
	if s.curves[curve].Closed {
		return false
	}
	isFirst := piece == s.firsts[curve]
	isLast := piece == s.firsts[curve+1]-1
	return isFirst && contact.PassesNear(s.pieces[other], s.pieces[piece].Start(), s.touching) ||
		isLast && contact.PassesNear(s.pieces[other], s.pieces[piece].End(), s.touching)
}

func meet(a, b bezier.Curve, distance float64) bool {
	_, ok := contact.Meet(a, b, distance)
	return ok
}

package network

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Not every contact is a crossing, so the search may look at more contacts than it is to find crossings.
const (
	contactsPerCrossing = 100
	contactsPerPiece    = 8 // what a piece has with the neighbours and copies at its two ends
)

// Crossings returns where curves cross themselves or others of their family, seen from above. A hatch has
// quadratically many, so it stops soon after most, and then reports that the list is not complete.
func Crossings(
	ctx context.Context, curves []*md.Curve, family func(curve int) int, reach float64, most int,
) (at []geom.Point, complete bool, err error) {
	s := crossingSearch{soup: newSoup(curves), family: family, tolerance: reach, contactsLeft: contactsPerCrossing * most}
	s.tree = index.New(ctx, s.pieces)
	for curve := range curves {
		if len(at) >= most || ctx.Err() != nil {
			return at, false, ctx.Err()
		}
		byCurve := s.contactsWithLaterCurves(curve)
		if s.contactsLeft < 0 {
			return at, false, nil // Half of an overlap would pass for a crossing.
		}
		for _, other := range slices.Sorted(maps.Keys(byCurve)) {
			at = appendCrossings(at, contact.Join(byCurve[other], s.path(curve), s.path(other)))
		}
		const fewestForLoop = 4 // control points
		if len(curves[curve].Points) >= fewestForLoop {
			own, err := contact.Self(ctx, s.path(curve), reach)
			if err != nil {
				return nil, false, err
			}
			at = appendCrossings(at, own)
		}
	}
	return at, true, nil
}

type crossingSearch struct {
	*soup
	family       func(curve int) int
	tree         *index.Tree
	tolerance    float64
	contactsLeft int
}

// contactsWithLaterCurves returns the contacts of a curve's pieces, by the other curve.
func (s *crossingSearch) contactsWithLaterCurves(curve int) map[int][]contact.Contact {
	byCurve := map[int][]contact.Contact{}
	s.contactsLeft += contactsPerPiece * len(s.path(curve))
	for i, piece := range s.path(curve) {
		s.tree.Near(piece, s.tolerance, func(k int) bool {
			other := int(s.curveOf[k])
			if other > curve && s.family(other) == s.family(curve) {
				for _, c := range contact.Pieces(piece, s.pieces[k], s.tolerance) {
					byCurve[other] = append(byCurve[other], c.Shifted(i, k-s.firsts[other]))
					s.contactsLeft--
				}
			}
			return s.contactsLeft >= 0
		})
	}
	return byCurve
}

func appendCrossings(at []geom.Point, contacts []contact.Contact) []geom.Point {
	for _, c := range contacts {
		if c.Crosses {
			at = append(at, c.At)
		}
	}
	return at
}

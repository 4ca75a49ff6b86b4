package network

import (
	"context"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/internal/contact"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/md"
)

// Rooms returns, for each curve that is asked about, a lower bound on its distance from the curves of other
// families: reach, or that halved some times. Curves that cross, or come within reach/64, do not count, unless
// one ends on the other or runs along it, which leaves no room at all.
func Rooms(ctx context.Context, curves []*md.Curve, family func(curve int) int, asked func(curve int) bool, reach float64) ([]float64, error) {
	const halvings = 6
	s, rooms, touch := newSoup(curves), make([]float64, len(curves)), reach/(1<<halvings)
	tree := index.New(ctx, s.pieces)
	endsOn := func(k int, other bezier.Curve) bool {
		i := int(s.curve[k])
		starts, ends := k == s.firsts[i], k == s.firsts[i+1]-1
		return !curves[i].Closed && (starts && passesNear(other, s.pieces[k].Start(), touch) || ends && passesNear(other, s.pieces[k].End(), touch))
	}
	roomOf := func(i int) float64 {
		gaps, attached := map[int32]float64{}, false
		for k := s.firsts[i]; k < s.firsts[i+1] && !attached; k++ {
			own, seen := s.pieces[k], 0
			tree.Near(own, reach, func(j int) bool {
				other := s.curve[j]
				if family(int(other)) == family(i) {
					return true
				}
				gap, known := gaps[other]
				if !known {
					gap = reach
				}
				for ; gap >= touch && meet(own, s.pieces[j], gap); gap /= 2 {
				}
				gaps[other], seen = gap, seen+1
				attached = seen > 16*mostNearPoint ||
					gap < touch && (endsOn(k, s.pieces[j]) || endsOn(j, own) || appendCovered(nil, own, s.pieces[j], touch) != nil)
				return !attached
			})
		}
		if attached {
			return 0
		}
		room := reach
		for _, gap := range gaps {
			if gap >= touch {
				room = min(room, gap)
			}
		}
		return room
	}
	parallel.Batches(ctx, len(curves), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			if asked(i) {
				rooms[i] = roomOf(i)
			}
		}
	})
	return rooms, ctx.Err()
}

func meet(a, b bezier.Curve, reach float64) bool {
	_, ok := contact.Meet(a, b, reach)
	return ok
}

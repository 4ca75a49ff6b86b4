package network

import (
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/contact"
	"github.com/mdspline/mdspline/kernel/internal/index"
	"github.com/mdspline/mdspline/kernel/md"
)

// Crossings returns where curves cross themselves or others of their family, seen from above. A hatch has
// quadratically many, so it stops soon after most, and then reports that the list is not complete.
func Crossings(
	ctx context.Context, curves []*md.Curve, family func(curve int) int, reach float64, most int,
) (at []geom.Point, complete bool, err error) {
	s := newSoup(curves)
	tree, spare := index.New(ctx, s.pieces), 100*most // contacts that need not be crossings, beyond a few for each piece
	add := func(contacts []contact.Contact) {
		for _, c := range contacts {
			if c.Crosses {
				at = append(at, c.At)
			}
		}
	}
	for curve := range curves {
		if len(at) >= most || ctx.Err() != nil {
			return at, false, ctx.Err()
		}
		others := map[int][]contact.Contact{}
		spare += 8 * len(s.path(curve))
		for i, piece := range s.path(curve) {
			tree.Near(piece, reach, func(k int) bool {
				if other := int(s.curve[k]); other > curve && family(other) == family(curve) {
					for _, c := range contact.Pieces(piece, s.pieces[k], reach) {
						others[other] = append(others[other], c.Shifted(i, k-s.firsts[other]))
						spare--
					}
				}
				return spare >= 0
			})
		}
		if spare < 0 {
			break // half of an overlap would pass for a crossing
		}
		for _, other := range slices.Sorted(maps.Keys(others)) {
			add(contact.Join(others[other], s.path(curve), s.path(other)))
		}
		if len(curves[curve].Points) > 3 {
			own, err := contact.Self(ctx, s.path(curve), reach)
			if err != nil {
				return nil, false, err
			}
			add(own)
		}
	}
	return at, spare >= 0, nil
}

// End is an end of an open curve.
type End struct {
	At  geom.Point
	Gap float64 // to the nearest other end of its family; for a lone line, that is its own length
}

// OpenEnds returns the ends of the open curves, in order.
func OpenEnds(ctx context.Context, curves []*md.Curve, family func(curve int) int) (ends []End, err error) {
	byFamily, count := map[int][]int{}, 0
	for _, c := range curves {
		if !c.Closed {
			count += 2
		}
	}
	ends = slices.Grow(ends, count)
	for i, c := range curves {
		if !c.Closed {
			byFamily[family(i)] = append(byFamily[family(i)], len(ends), len(ends)+1)
			ends = append(ends, End{At: c.Points[0]}, End{At: c.Points[len(c.Points)-1]})
		}
	}
	for _, members := range byFamily {
		points, dots := make([]geom.Point, 2*len(members)), make([]bezier.Curve, len(members))
		for k, i := range members {
			points[2*k], points[2*k+1], dots[k].Points = ends[i].At, ends[i].At, points[2*k:2*k+2]
		}
		tree := index.New(ctx, dots)
		parallel.Batches(ctx, len(members), batchSize, func(from, to int) {
			for k := from; k < to; k++ {
				ends[members[k]].Gap = tree.NearestOther(ends[members[k]].At, k).Distance
			}
		})
	}
	return ends, ctx.Err()
}

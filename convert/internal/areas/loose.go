package areas

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// looseAreas is what the closed outlines without a fill enclose, whatever their layers. One inside another is a hole.
type looseAreas struct {
	outlines []md.Curve
	owners   []int // for each outline, its item
	pieces   []region.Piece
	copies   int          // outlines that repeat another, and count for nothing
	open     [][]md.Curve // for each item without a fill, its other curves
	moved    float64      // the most that any outline has
}

func (s *stack) looseAreas(ctx context.Context) (*looseAreas, error) {
	const widestGap = 0.15 // of the tolerance, which is a twentieth of the whole conversion's
	l := &looseAreas{open: make([][]md.Curve, len(s.items))}
	for i, it := range s.items {
		for k := 0; k < len(it.Curves) && !s.isFilled(it); k++ {
			outline, gap := join.Closed(it.Curves[k], widestGap*s.tolerance)
			if !outline.Closed || IsFlat(outline, s.tolerance) {
				l.open[i] = append(l.open[i], it.Curves[k])
				continue
			}
			l.outlines = append(l.outlines, outline)
			l.owners = append(l.owners, i)
			l.moved = max(l.moved, it.Moved+gap)
		}
	}
	nestings, err := region.Nest(ctx, s.tolerance, l.outlines)
	if err != nil {
		return nil, err
	}
	for _, n := range nestings {
		if n.IsCopy() {
			l.copies++
		}
	}
	l.pieces = region.Pieces(l.outlines, nestings)
	return l, nil
}

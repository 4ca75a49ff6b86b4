package restore

import (
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
)

// withoutFolds straightens each place where an outline runs back along itself for one piece, and then on again. An offset
// has such a fold at a joint that hardly turns, and attraction may flatten it before the overlay can cut it off.
// It returns how far that moves the outline.
func (g *Graph) withoutFolds(pieces []bezier.Curve) (_ []bezier.Curve, moved float64) {
	const (
		fewestLeft     = 3
		reversedCosine = -0.99
	)
	for k := 0; k < len(pieces) && len(pieces) > fewestLeft; k++ {
		before, back, after := &pieces[(k+len(pieces)-1)%len(pieces)], pieces[k], &pieces[(k+1)%len(pieces)]
		_, arriving := before.Tangents()
		leaving, _ := after.Tangents()
		along := back.End().Sub(back.Start()).Unit()
		if max(arriving.Dot(along), leaving.Dot(along)) > reversedCosine {
			continue
		}
		middle := back.At(0.5)
		s, _ := before.Closest(middle)
		t, _ := after.Closest(middle)
		_, tipOffAfter := after.Closest(back.Start())
		_, tipOffBefore := before.Closest(back.End())
		width := max(tipOffAfter, tipOffBefore, back.Flatness())
		if s == 0 || t == 1 || width > 2*g.Attraction {
			continue
		}
		meeting := before.At(s)
		rest, distance := contour.WithEnds(after.Slice(t, 1), meeting, after.End())
		*before, _ = contour.WithEnds(before.Slice(0, s), before.Start(), meeting)
		*after = rest
		moved = max(moved, distance, width/2)
		pieces = slices.Delete(pieces, k, k+1)
	}
	return pieces, moved
}

package polyline

import (
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// distinct lists each contour once, and returns the place of each in that list. Exact copies would otherwise crowd each
// other all the way round.
func distinct(contours []contour.Contour) (originals []contour.Contour, places []int) {
	type key struct {
		start, middle geom.Point
		pieces        int
	}
	latest := make(map[key]int, len(contours))
	places = make([]int, len(contours))
	for i, c := range contours {
		k := key{c.Start(), c.Pieces[len(c.Pieces)/2].Points[1], len(c.Pieces)}
		place, isKnown := latest[k]
		if !isKnown || c.Closed != originals[place].Closed || !slices.EqualFunc(c.Pieces, originals[place].Pieces, areEqual) {
			place = len(originals)
			latest[k] = place
			originals = append(originals, c)
		}
		places[i] = place
	}
	return originals, places
}

func areEqual(a, b bezier.Curve) bool {
	return slices.Equal(a.Points, b.Points) && slices.Equal(a.Weights, b.Weights)
}

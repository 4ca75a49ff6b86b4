package cover

import (
	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/bezier"
)

// Shortened returns a closed contour with what lies in marked cells pulled taut, as a few lines. It has no pieces if all of
// it can be pulled to a point. It sweeps over marked cells only, and so winds round every other point as it did.
func (m *Map) Shortened(c contour.Contour) contour.Contour {
	const longestInCells = 256 // Longer lines take more time to test than they save.
	short := contour.Contour{Closed: true}
	if m.HoldsBox(c.Hull()) {
		return short
	}
	hidden := 0 // the number of lines at the end that may be pulled further
	for _, piece := range c.Pieces {
		if !m.HoldsHull(piece.Points...) {
			short.Pieces = append(short.Pieces, piece)
			hidden = 0
			continue
		}
		start, end := piece.Start(), piece.End()
		for ; hidden > 0; hidden-- {
			last := len(short.Pieces) - 1
			earlier := short.Pieces[last].Start()
			if earlier.Dist(end) > longestInCells*m.cell || !m.HoldsHull(earlier, start, end) {
				break
			}
			start = earlier
			short.Pieces = short.Pieces[:last]
		}
		if start != end {
			short.Pieces = append(short.Pieces, bezier.New(start, end))
			hidden++
		}
	}
	return short
}

package clip

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// NicksStroke reports whether the outline of a hole lies within the width of a shape's stroke, in a way that cutting the
// centre line cannot show: it misses that line, or is narrower than the stroke. Once the budget is spent it assumes so.
func NicksStroke(shapes []formats.Shape, holes []md.Curve, budget *Budget) bool {
	for _, hole := range holes {
		box := geom.BoxOf(hole.Points...)
		for _, s := range shapes {
			if s.Style.Reach() == 0 || s.Style.NonScaling {
				continue
			}
			half := s.Style.Width / 2
			for _, c := range s.Curves {
				budget.Spend(len(c.Points))
				isNear := geom.BoxOf(c.Points...).Padded(half).Overlaps(box)
				if budget.Spent() || isNear && nicks(hole, c, half, budget) {
					return true
				}
			}
		}
	}
	return false
}

func nicks(hole, centre md.Curve, halfWidth float64, budget *Budget) bool {
	const flatness = 0.02 // of half the width
	line := flattened(centre, flatness*halfWidth)
	ring := flattened(hole, flatness*halfWidth)
	area := newPolygon([]md.Curve{hole}, false, flatness*halfWidth, budget)
	reach := (1 - 2*flatness) * halfWidth
	isInStroke := func(q geom.Point) bool {
		budget.Spend(len(line))
		for i := 1; i < len(line) && !budget.Spent(); i++ {
			if _, distance := q.NearestOnSegment(line[i-1], line[i]); distance < reach {
				return true
			}
		}
		return budget.Spent()
	}
	isCut := area.contains(line[0])
	for i := 1; i < len(line) && !isCut; i++ {
		isCut = area.appendCrossings(nil, edge{line[i-1], line[i]}) != nil
	}
	if isCut {
		return !slices.ContainsFunc(ring, func(q geom.Point) bool { return !isInStroke(q) })
	}
	return slices.ContainsFunc(ring, isInStroke) || slices.ContainsFunc(line, func(q geom.Point) bool { return area.borders(q, reach) })
}

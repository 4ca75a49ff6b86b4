package cover

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Clearance is the least distance, in cells, from the outlines of an area to the cells that AddArea marks.
const Clearance = 0.25

// areaFlatness is the most that an area's polygon is off its outlines, in cells.
const areaFlatness = 0.25

// passage is the cells of one row that an edge comes near.
type passage struct {
	row, first, last int
	winding          int32 // The edge adds this to the winding number on its right, along the middle of the row.
}

// AddArea marks the cells that lie well inside some closed contours. Between the passages of a row the winding number is
// the same all over each cell, and is the sum of those of the passages before it.
func (m *Map) AddArea(contours []contour.Contour, rule overlay.Rule) {
	var passages []passage
	for _, c := range contours {
		polygon := bezier.Path{Pieces: c.Pieces}.Flatten(areaFlatness * m.cell)
		for k, p := range polygon[1:] {
			passages = m.appendPassages(passages, m.local(polygon[k]), m.local(p))
		}
	}
	slices.SortFunc(passages, func(a, b passage) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.first, b.first)) })
	var passed passage // all those of the row so far
	for k, next := range passages {
		if k == 0 || next.row != passed.row {
			passed = next
			continue
		}
		if rule.Holds(passed.winding) {
			m.mark(passed.row, passed.last+1, next.first-1)
		}
		passed.last = max(passed.last, next.last)
		passed.winding += next.winding
	}
}

// appendPassages appends those of an edge between two local points.
func (m *Map) appendPassages(passages []passage, from, to geom.Point) []passage {
	const reach = Clearance + areaFlatness
	top := min(cellOf(max(from.Y, to.Y)+reach, m.rows), m.rows-1)
	for row := max(cellOf(min(from.Y, to.Y)-reach, m.rows), 0); row <= top; row++ {
		left, right := extentIn([]geom.Point{from, to}, float64(row)-reach, float64(row+1)+reach)
		p := passage{row: row, first: cellOf(left-reach, m.columns), last: cellOf(right+reach, m.columns)}
		switch middle := float64(row) + 0.5; {
		case to.Y <= middle && middle < from.Y:
			p.winding = 1
		case from.Y <= middle && middle < to.Y:
			p.winding = -1
		}
		passages = append(passages, p)
	}
	return passages
}

// HoldsArea reports whether a contour and all that it winds round lie in marked cells. It tests the fan that joins each
// piece to the middle, so it may deny that of a contour which is far from convex.
func (m *Map) HoldsArea(c contour.Contour) bool {
	hull := c.Hull()
	if m.HoldsBox(hull) {
		return true
	}
	blade := []geom.Point{hull.Center()}
	for _, piece := range c.Pieces {
		blade = append(blade[:1], piece.Points...)
		if !m.HoldsHull(blade...) {
			return false
		}
	}
	return true
}

// Package cover keeps a coarse picture of an area in which nothing can be seen, so that what lies there need not be overlaid.
//
// The picture errs on one side only: a cell is marked only if all of it is in the area.
package cover

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Map is square cells, each of which is marked or not. Nothing outside its box is marked.
type Map struct {
	origin        geom.Point
	cell          float64
	columns, rows int
	stride        int      // the words in a row
	words         []uint64 // a bit for each cell
}

const wordBits = 64

// New returns a map of a box, with no cell marked.
func New(box geom.Box, cell float64) *Map {
	m := &Map{origin: box.Min, cell: cell, columns: int(box.Size().X/cell) + 1, rows: int(box.Size().Y/cell) + 1}
	m.stride = m.columns/wordBits + 1
	m.words = make([]uint64, m.stride*m.rows)
	return m
}

// CellFor returns the size of cell at which a map of a box has at most about twice some number of them, however thin it is.
func CellFor(box geom.Box, cells int) float64 {
	size := box.Size()
	return max(math.Sqrt(size.X*size.Y/float64(cells)), (size.X+wordBits*size.Y)/float64(cells))
}

// local returns a point in units of cells, so that cell (i, j) runs from there to (i+1, j+1).
func (m *Map) local(p geom.Point) geom.Point {
	return geom.Pt((p.X-m.origin.X)/m.cell, (p.Y-m.origin.Y)/m.cell)
}

// cellOf returns the row or the column that has a local coordinate, among some number. Beyond them it is −1 or that number.
func cellOf(coordinate float64, count int) int {
	return int(min(max(coordinate+1, 0), float64(count+1))) - 1
}

// bitsOf returns those of a word that stand for the columns from first to last.
func bitsOf(word, first, last int) uint64 {
	return ^uint64(0) << max(first-word*wordBits, 0) & (^uint64(0) >> max((word+1)*wordBits-1-last, 0))
}

// mark marks the cells of a row from one column to another, as far as the map reaches.
func (m *Map) mark(row, first, last int) {
	first, last = max(first, 0), min(last, m.columns-1)
	for word := first / wordBits; word <= last/wordBits && first <= last; word++ {
		m.words[row*m.stride+word] |= bitsOf(word, first, last)
	}
}

// areMarked reports whether all cells of a row are, from one column to another.
func (m *Map) areMarked(row, first, last int) bool {
	if row < 0 || row >= m.rows || first < 0 || last >= m.columns {
		return false
	}
	for word := first / wordBits; word <= last/wordBits; word++ {
		if bitsOf(word, first, last)&^m.words[row*m.stride+word] != 0 {
			return false
		}
	}
	return true
}

// AddDisc marks the cells that lie in a disc.
func (m *Map) AddDisc(centre geom.Point, radius float64) {
	centre = m.local(centre)
	radius /= m.cell
	top := min(cellOf(centre.Y+radius, m.rows), m.rows-1)
	for row := max(cellOf(centre.Y-radius, m.rows), 0); row <= top; row++ {
		height := math.Abs(float64(row)+0.5-centre.Y) + 0.5 // of the row's farther side
		if height < radius {
			half := math.Sqrt(radius*radius - height*height)
			m.mark(row, cellOf(centre.X-half, m.columns)+1, cellOf(centre.X+half, m.columns)-1)
		}
	}
}

// HoldsBox reports whether all of a box lies in marked cells.
func (m *Map) HoldsBox(box geom.Box) bool {
	low, high := m.local(box.Min), m.local(box.Max)
	first, last := cellOf(low.X, m.columns), cellOf(high.X, m.columns)
	for row, top := cellOf(low.Y, m.rows), cellOf(high.Y, m.rows); row <= top; row++ {
		if !m.areMarked(row, first, last) {
			return false
		}
	}
	return true
}

// MeetsBox reports whether any of a box lies in a marked cell.
func (m *Map) MeetsBox(box geom.Box) bool {
	low, high := m.local(box.Min), m.local(box.Max)
	for row := cellOf(low.Y, m.rows); row <= cellOf(high.Y, m.rows); row++ {
		for column := cellOf(low.X, m.columns); column <= cellOf(high.X, m.columns); column++ {
			if m.areMarked(row, column, column) {
				return true
			}
		}
	}
	return false
}

// HoldsHull reports whether the convex hull of a few points lies in marked cells.
func (m *Map) HoldsHull(points ...geom.Point) bool {
	if m.HoldsBox(geom.BoxOf(points...)) {
		return true
	}
	corners := make([]geom.Point, 0, 4)
	for _, p := range points {
		corners = append(corners, m.local(p))
	}
	box := geom.BoxOf(corners...)
	for row, top := cellOf(box.Min.Y, m.rows), cellOf(box.Max.Y, m.rows); row <= top; row++ {
		left, right := extentIn(corners, float64(row), float64(row+1))
		if !m.areMarked(row, cellOf(left, m.columns), cellOf(right, m.columns)) {
			return false
		}
	}
	return true
}

// extentIn returns the range of x that the hull of some points has between two heights. Each end of that is one of the
// points, or is where the line between two of them is at one of the heights.
func extentIn(points []geom.Point, bottom, top float64) (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for i, p := range points {
		if p.Y >= bottom && p.Y <= top {
			left, right = min(left, p.X), max(right, p.X)
		}
		for _, q := range points[:i] {
			for _, y := range [2]float64{bottom, top} {
				if (p.Y < y) != (q.Y < y) {
					x := p.X + (q.X-p.X)*(y-p.Y)/(q.Y-p.Y)
					left, right = min(left, x), max(right, x)
				}
			}
		}
	}
	return left, right
}

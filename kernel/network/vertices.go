package network

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// vertices numbers points, giving those within a distance of an earlier one its number. It hashes a
// grid whose cells are so large that most points are near no other cell.
type vertices struct {
	same   float64
	points []geom.Point
	heads  []int32 // one more than the last point in each slot
	next   []int32 // and than the point before it there
}

func newVertices(most int, same float64) vertices {
	return vertices{same: same, heads: make([]int32, most+1)}
}

func (v *vertices) cell(x float64) int64 {
	const cellSize, offGrid = 16, 0.37 // round numbers fall inside cells
	return int64(math.Floor(x/(cellSize*v.same) + offGrid))
}

func (v *vertices) slot(x, y int64) *int32 {
	h := uint64(x)*0x9e3779b97f4a7c15 ^ uint64(y)*0xc2b2ae3d27d4eb4f
	return &v.heads[(h^h>>29)*0xbf58476d1ce4e5b9>>32*uint64(len(v.heads))>>32]
}

// at returns the earliest vertex near a point, so that the answer for one point never changes.
func (v *vertices) at(p geom.Point) int32 {
	earliest := int32(len(v.points))
	for x := v.cell(p.X - v.same); x <= v.cell(p.X+v.same); x++ {
		for y := v.cell(p.Y - v.same); y <= v.cell(p.Y+v.same); y++ {
			for k := *v.slot(x, y) - 1; k >= 0; k = v.next[k] - 1 {
				if k < earliest && v.points[k].Dist(p) <= v.same {
					earliest = k
				}
			}
		}
	}
	if int(earliest) == len(v.points) {
		home := v.slot(v.cell(p.X), v.cell(p.Y))
		v.points, v.next = append(v.points, p), append(v.next, *home)
		*home = earliest + 1
	}
	return earliest
}

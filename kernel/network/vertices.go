package network

import (
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/geom"
)

// vertices numbers points so that those within a snapping distance of an earlier one share its number.
type vertices struct {
	points []geom.Point
	radius float64
	hash   index.PointHash
}

func newVertices(expected int, snap float64) vertices {
	return vertices{radius: snap, hash: index.NewPointHash(snap, make([]int32, expected+1), nil)}
}

// at returns the earliest vertex near a point, so that the answer for one point never changes. If there is none, it adds one.
func (v *vertices) at(p geom.Point) int32 {
	unused := int32(len(v.points))
	earliest := unused
	v.hash.Near(p, 0, func(vertex int32) {
		if vertex < earliest && v.points[vertex].Dist(p) <= v.radius {
			earliest = vertex
		}
	})
	if earliest == unused {
		v.points = append(v.points, p)
		v.hash.Add(unused, p, 0)
	}
	return earliest
}

// seal frees the memory that only further calls of at would need.
func (v *vertices) seal() { v.hash = index.PointHash{} }

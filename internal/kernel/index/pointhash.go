package index

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// PointHash finds the numbered points that may lie within a fixed radius of a query. Space is cut into cubes, and
// each cube hashes to a bucket, which is a linked list. The caller keeps the points and measures the distances.
type PointHash struct {
	radius float64
	newest []int32 // for each bucket, the number of the point added last, or none
	older  []int32 // for each point, the one added to its bucket before it, or none
}

// none stands for a missing index.
const none = -1

const (
	// cellInRadii makes a cell so large that a query's ball mostly lies in one: in each axis, 7 times out of 8.
	cellInRadii = 16
	// cellOffset keeps round coordinates, which are the commonest, away from the walls of the cells.
	cellOffset = 0.37
)

// NewPointHash takes its memory from the caller: any number of buckets, and links for as many points as it expects.
func NewPointHash(radius float64, buckets, links []int32) PointHash {
	for i := range buckets {
		buckets[i] = none
	}
	return PointHash{radius: radius, newest: buckets, older: links}
}

func (h *PointHash) cell(coordinate float64) int64 {
	return int64(math.Floor(coordinate/(cellInRadii*h.radius) + cellOffset))
}

// bucket mixes a cell's coordinates with large odd multipliers, as xxHash and SplitMix do. The family is mixed
// in too, so that many layers drawn on top of each other do not share one list.
func (h *PointHash) bucket(x, y, z int64, family int) *int32 {
	key := uint64(x)*0x9e3779b97f4a7c15 ^ uint64(y)*0xc2b2ae3d27d4eb4f ^ uint64(z)*0x165667b19e3779f9
	key += uint64(family)
	fraction := (key ^ key>>29) * 0xbf58476d1ce4e5b9 >> 32
	return &h.newest[fraction*uint64(len(h.newest))>>32]
}

// Add enters a point. Its number must have a link, or be the first that has none.
func (h *PointHash) Add(number int32, p geom.Point, family int) {
	if int(number) == len(h.older) {
		h.older = append(h.older, none)
	}
	newest := h.bucket(h.cell(p.X), h.cell(p.Y), h.cell(p.Z), family)
	h.older[number] = *newest
	*newest = number
}

// Near visits every point of a family that is within the radius of p, and perhaps other points, some more than once.
func (h *PointHash) Near(p geom.Point, family int, visit func(number int32)) {
	for x := h.cell(p.X - h.radius); x <= h.cell(p.X+h.radius); x++ {
		for y := h.cell(p.Y - h.radius); y <= h.cell(p.Y+h.radius); y++ {
			for z := h.cell(p.Z - h.radius); z <= h.cell(p.Z+h.radius); z++ {
				for number := *h.bucket(x, y, z, family); number != none; number = h.older[number] {
					visit(number)
				}
			}
		}
	}
}

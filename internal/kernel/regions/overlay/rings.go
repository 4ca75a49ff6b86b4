package overlay

import "slices"

// Ring is a closed chain of half-edges that passes no vertex twice.
type Ring []HalfEdge

// Rings returns the boundary of each of a number of results. A ring has its result on its left, so outlines run
// counter-clockwise and holes clockwise. Rings may touch each other at vertices.
func (l *Labels) Rings(resultCount int) [][]Ring {
	boundaries := make([][]HalfEdge, resultCount)
	for h := range l.HalfEdges() {
		for _, result := range l.Left(h) {
			if !l.HasOnLeft(h.Twin(), result) {
				boundaries[result] = append(boundaries[result], h)
			}
		}
	}
	t := tracer{Labels: l, tracedFor: slices.Repeat([]int32{-1}, len(l.origins)), places: make([]int32, len(l.vertices))}
	rings := make([][]Ring, resultCount)
	for result, boundary := range boundaries {
		for _, h := range boundary {
			if t.tracedFor[h] != int32(result) {
				rings[result] = t.appendLoops(rings[result], h, int32(result))
			}
		}
	}
	return rings
}

type tracer struct {
	*Labels
	tracedFor []int32 // for each half-edge, the last result whose boundary took it
	open      []HalfEdge
	places    []int32 // for each vertex, 1 more than the place in open of the half-edge that leaves it, or 0
}

// appendLoops follows a boundary once round, and cuts a ring off wherever it comes back to a vertex.
func (t *tracer) appendLoops(rings []Ring, h HalfEdge, result int32) []Ring {
	for t.tracedFor[h] != result {
		t.tracedFor[h] = result
		t.open = append(t.open, h)
		t.places[t.origins[h]] = int32(len(t.open))
		h = t.following(h, result)
		place := t.places[t.origins[h]]
		if place == 0 {
			continue
		}
		ring := Ring(slices.Clone(t.open[place-1:]))
		t.open = t.open[:place-1]
		for _, g := range ring {
			t.places[t.origins[g]] = 0
		}
		rings = append(rings, ring)
	}
	return rings
}

// following returns the next half-edge of a result's boundary, by turning about the vertex through the result's own faces.
func (t *tracer) following(h HalfEdge, result int32) HalfEdge {
	h = t.next[h]
	for t.HasOnLeft(h.Twin(), result) {
		h = t.next[h.Twin()]
	}
	return h
}

// measure returns twice a ring's signed area, and its length, in cells.
func (o *Overlay) measure(ring Ring) (doubleArea, length float64) {
	origin := o.Start(ring[0])
	for _, h := range ring {
		doubleArea += cross(origin, o.Start(h), o.Start(h.Twin()))
		length += o.Length(h)
	}
	return doubleArea, length
}

// MeanWidth returns twice a ring's area over its length, in cells. For a long strip, that is its width.
func (o *Overlay) MeanWidth(ring Ring) float64 {
	doubleArea, length := o.measure(ring)
	return max(doubleArea, -doubleArea) / length
}

// RunsCounterClockwise tells an outline from a hole.
func (o *Overlay) RunsCounterClockwise(ring Ring) bool {
	doubleArea, _ := o.measure(ring)
	return doubleArea > 0
}

package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// faces is the plane as a chainer's curves divide it, held as half-edges. Each end is the half-edge that enters its
// curve there, and belongs to the face on its left.
type faces struct {
	*chainer
	counterclockwise []int32 // for each end, the next one round its node, or none if it takes no part
	clockwise        []int32
	faceOf           []int32   // for each end, or none
	boundaries       [][]int32 // the half-edges of each face
	areas            []float64 // twice the signed area of each face's control polygon
}

// pairByFaces joins ends round the faces that are inside by the even-odd rule. So parts that touch at
// a point, or each have a copy of their common edge, come out as the loops that a person sees. It leaves
// alone what cannot be coloured in so, and nodes where only curves meet, such as circles that cross.
func (c *chainer) pairByFaces(endsByNode [][]int32) {
	f := c.newFaces(endsByNode)
	inside := f.colour()
	for _, ends := range endsByNode {
		if len(ends) <= 2 || !slices.ContainsFunc(ends, c.isStraight) {
			continue
		}
		for _, end := range ends {
			other := f.counterclockwise[end]
			isInside := f.faceOf[end] != none && inside[f.faceOf[end]]
			isSliver := c.inwards(end).Dot(c.inwards(other)) > parallelCosine // as between two copies of a whole outline
			if isInside && !isSliver && c.isFree(end) && c.isFree(other) {
				c.link(end, other)
			}
		}
	}
}

// newFaces sorts the ends of each node by direction, and traces the faces.
func (c *chainer) newFaces(endsByNode [][]int32) *faces {
	unset := func() []int32 { return fill(make([]int32, len(c.partner)), none) }
	f := &faces{chainer: c, counterclockwise: unset(), clockwise: unset(), faceOf: unset()}
	for _, ends := range endsByNode {
		slices.SortFunc(ends, c.compareDirections)
		for k, end := range ends {
			next := ends[(k+1)%len(ends)]
			f.counterclockwise[end] = next
			f.clockwise[next] = end
		}
	}
	for start := range int32(len(f.faceOf)) {
		f.trace(start)
	}
	return f
}

// compareDirections orders the ends at a node counter-clockwise. Copies of one curve lie side by side,
// in opposite orders at their two ends.
func (c *chainer) compareDirections(a, b int32) int {
	const sameAngle = 1e-6 // radians: what coordinates of single precision leave between two copies
	angleOfA := c.direction(a)
	angleOfB := c.direction(b)
	if math.Abs(angleOfA-angleOfB) > sameAngle {
		return cmp.Compare(angleOfA, angleOfB)
	}
	// The two ends of a chord get opposite signs. With the irrational slope, no drawn chord gets 0.
	chord := c.chord(a)
	if chord.X+math.Pi*chord.Y < 0 {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}

// direction returns the angle at which a curve leaves an end, from 0 to 2π.
func (c *chainer) direction(end int32) float64 {
	const (
		chordShare = 1e-3 // Of two curves with one tangent, a little of the chord puts the one that bends left later.
		offset     = 7    // radians, so that no common direction lies where the angle wraps round
	)
	d := c.inwards(end).AddScaled(c.chord(end).Unit(), chordShare)
	return math.Mod(math.Atan2(d.Y, d.X)+offset, 2*math.Pi)
}

func (c *chainer) chord(from int32) geom.Point { return c.point(otherEnd(from)).Sub(c.point(from)) }

// trace walks round the face of a half-edge, unless it has been traced.
func (f *faces) trace(start int32) {
	var boundary []int32
	area := 0.0
	origin := f.point(start)
	isNew := func(end int32) bool { return end != none && f.counterclockwise[end] != none && f.faceOf[end] == none }
	for end := start; isNew(end); end = f.clockwise[otherEnd(end)] {
		f.faceOf[end] = int32(len(f.boundaries))
		boundary = append(boundary, end)
		sign := float64(1 - 2*sideOf(end))
		points := f.curves[curveOf(end)].Points
		for i, p := range points[1:] {
			area += sign * points[i].Sub(origin).Cross(p.Sub(origin)).Z
		}
	}
	if boundary != nil {
		f.boundaries = append(f.boundaries, boundary)
		f.areas = append(f.areas, area)
	}
}

// colour says which faces are inside: in each connected component, those of the other colour than the outer face,
// which is the one that runs clockwise. A component that two colours do not suffice for has none.
func (f *faces) colour() (inside []bool) {
	inside = make([]bool, len(f.boundaries))
	seen := make([]bool, len(f.boundaries))
	for start := range int32(len(f.boundaries)) {
		if seen[start] {
			continue
		}
		component, bipartite := f.colourComponent(start, inside, seen)
		outer := slices.MinFunc(component, func(a, b int32) int { return cmp.Compare(f.areas[a], f.areas[b]) })
		outerColour := inside[outer]
		for _, face := range component {
			inside[face] = bipartite && inside[face] != outerColour
		}
	}
	return inside
}

// colourComponent gives neighbouring faces opposite colours, breadth first, and reports whether that worked everywhere.
func (f *faces) colourComponent(start int32, colours, seen []bool) (component []int32, bipartite bool) {
	component = []int32{start}
	seen[start] = true
	bipartite = true
	for k := 0; k < len(component); k++ {
		face := component[k]
		for _, end := range f.boundaries[face] {
			neighbour := f.faceOf[otherEnd(end)]
			if neighbour != none && !seen[neighbour] {
				seen[neighbour] = true
				colours[neighbour] = !colours[face]
				component = append(component, neighbour)
			}
			bipartite = bipartite && neighbour != none && colours[neighbour] != colours[face]
		}
	}
	return component, bipartite
}

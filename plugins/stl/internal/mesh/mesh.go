// Package mesh triangulates the inside of polygons that do not cross. It works on whole numbers with exact predicates, so
// they may touch, and the mesh is still a proper surface with a boundary.
package mesh

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

const (
	// Reach is the largest magnitude of a coordinate.
	Reach = 1 << 22
	// Movement is the most that the boundary moves from a polygon's true vertices: half a cell's
	// diagonal for rounding them and as much for overlaying them, and half that to part a pinch.
	Movement = 2.5 * math.Sqrt2 / 2
)

// Point is a position on the grid.
type Point struct{ X, Y int64 }

func (p Point) float() geom.Point { return geom.Pt(float64(p.X), float64(p.Y)) }

// Mesh is counter-clockwise triangles, and the edges that have one on their left only. No two
// boundary edges start at one point. Coordinates are multiples of a quarter.
type Mesh struct {
	Triangles [][3]geom.Point
	Boundary  [][2]geom.Point
}

type segment struct{ a, b Point }

// cross is twice the signed area of a triangle.
func cross(a, b, c Point) int64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// Of meshes polygons whose coordinates are whole, and which have the inside on their left.
func Of(polygons [][]geom.Point) Mesh {
	whole := func(p geom.Point) Point { return Point{int64(p.X), int64(p.Y)} }
	var segments []segment
	for _, polygon := range polygons {
		for i, p := range polygon {
			segments = append(segments, segment{whole(p), whole(polygon[(i+1)%len(polygon)])})
		}
	}
	return newFilling(segments).mesh()
}

// filling is a triangulation whose triangles are marked as inside or not.
type filling struct {
	*triangulation
	edges  []edge // of the inside triangles, three each
	inside map[edge]bool
}

func newFilling(segments []segment) filling {
	t, crossings := triangulate(segments)
	f := filling{triangulation: t, inside: map[edge]bool{}}
	type visit struct {
		edge
		winding int
	}
	// Walk outwards in from the frame, counting the segments that are crossed.
	for stack := []visit{{edge{0, 1}, 0}}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		c, exists := t.apex[v.edge]
		if _, seen := f.inside[v.edge]; seen || !exists {
			continue
		}
		for _, e := range [3]edge{v.edge, {v.b, c}, {c, v.a}} {
			f.inside[e] = v.winding > 0
			if f.inside[e] {
				f.edges = append(f.edges, e)
			}
			stack = append(stack, visit{e.twin(), v.winding - crossings[e] + crossings[e.twin()]})
		}
	}
	return f
}

func (f filling) position(v int32) geom.Point {
	return f.points[v].float()
}

func (f filling) mesh() (m Mesh) {
	// Where the area touches itself at a vertex, an extrusion would have an edge with four faces. Each
	// further fan of triangles there gets a vertex of its own, a quarter step away.
	moved, taken := map[edge]geom.Point{}, map[int32][]geom.Point{}
	corner := func(e edge) geom.Point { return f.position(e.a).Add(moved[e]) }
	for _, e := range f.edges {
		if f.inside[e.twin()] {
			continue
		}
		var shift geom.Point
		if len(taken[e.a]) > 0 {
			var fan []edge
			for spoke := e; f.inside[spoke]; spoke.b = f.apex[spoke] {
				fan = append(fan, spoke)
			}
			shift = f.bestShift(fan, taken[e.a], corner)
			for _, spoke := range fan {
				moved[spoke] = shift
			}
		}
		taken[e.a] = append(taken[e.a], shift)
	}
	for t := range slices.Chunk(f.edges, 3) {
		corners := [3]geom.Point{corner(t[0]), corner(t[1]), corner(t[2])}
		m.Triangles = append(m.Triangles, corners)
		for i, e := range t {
			if !f.inside[e.twin()] {
				m.Boundary = append(m.Boundary, [2]geom.Point{corners[i], corners[(i+1)%3]})
			}
		}
	}
	return m
}

// bestShift returns the free quarter step that turns no triangle of a fan over, if there is one,
// and leads most directly into the fan.
func (f filling) bestShift(fan []edge, taken []geom.Point, corner func(edge) geom.Point) (best geom.Point) {
	center := f.position(fan[0].a)
	first, last := f.position(fan[0].b).Sub(center), f.position(f.apex[fan[len(fan)-1]]).Sub(center)
	inwards := geom.Point{Z: 1}.Cross(first.Unit().Sub(last.Unit())).Unit()
	highest := math.Inf(-1)
	for k := range 9 {
		shift := geom.Pt(float64(k%3-1), float64(k/3-1)).Scale(0.25)
		score := shift.Unit().Dot(inwards)
		for _, spoke := range fan {
			c := f.apex[spoke]
			p := center.Add(shift)
			if corner(edge{spoke.b, c}).Sub(p).Cross(corner(edge{c, spoke.a}).Sub(p)).Z <= 0 {
				score -= 10
			}
		}
		if score > highest && !slices.Contains(taken, shift) {
			best, highest = shift, score
		}
	}
	return best
}

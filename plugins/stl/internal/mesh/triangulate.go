package mesh

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// edge is directed, between two vertices.
type edge struct{ a, b int32 }

func (e edge) twin() edge { return edge{e.b, e.a} }

// triangulation is a constrained Delaunay triangulation inside a square frame, vertices 0 to 3.
type triangulation struct {
	points []Point
	apex   map[edge]int32 // the third vertex of the triangle to an edge's left
	spoke  []int32        // for each vertex, one that it has an edge to
}

// triangulate takes segments that do not cross. It also returns how many of them run along each edge.
func triangulate(segments []segment) (*triangulation, map[edge]int) {
	const frame = 2 * Reach
	t := &triangulation{points: []Point{{-frame, -frame}, {frame, -frame}, {frame, frame}, {-frame, frame}}, apex: make(map[edge]int32, 6*len(segments))}
	index := make(map[Point]int32, len(segments))
	for _, s := range segments {
		for _, p := range [2]Point{s.a, s.b} {
			if _, ok := index[p]; !ok {
				index[p], t.points = int32(len(t.points)), append(t.points, p)
			}
		}
	}
	t.spoke = make([]int32, len(t.points))
	t.add(0, 1, 2)
	t.add(0, 2, 3)
	previous := int32(0)
	for _, v := range insertionOrder(t.points) {
		t.insert(v, previous)
		previous = v
	}
	counts := make(map[edge]int, len(segments))
	for _, s := range segments {
		for a, b := index[s.a], index[s.b]; a != b; {
			reached := t.constrain(a, b)
			counts[edge{a, reached}]++
			a = reached
		}
	}
	return t, counts
}

// insertionOrder takes ever denser samples of the vertices, each along a Z-shaped curve, so that
// both the walks and the cavities stay short.
func insertionOrder(points []Point) []int32 {
	order, keys := make([]int32, 0, len(points)), make([]uint64, len(points))
	for v := 4; v < len(points); v++ {
		x, y := uint64(points[v].X+Reach), uint64(points[v].Y+Reach)
		for bit := range 24 {
			keys[v] |= (x>>bit&1 | y>>bit&1<<1) << (2 * bit)
		}
		keys[v] |= uint64(64-bits.LeadingZeros64(uint64(v)*0x9e3779b97f4a7c15)) << 48
		order = append(order, int32(v))
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

func (t *triangulation) add(a, b, c int32) {
	t.apex[edge{a, b}], t.apex[edge{b, c}], t.apex[edge{c, a}] = c, a, b
	t.spoke[a], t.spoke[b], t.spoke[c] = b, c, a
}

func (t *triangulation) remove(a, b, c int32) {
	delete(t.apex, edge{a, b})
	delete(t.apex, edge{b, c})
	delete(t.apex, edge{c, a})
}

func (t *triangulation) side(a, b, c int32) int64 {
	return cross(t.points[a], t.points[b], t.points[c])
}

// insert adds a vertex by Bowyer and Watson's method, walking to it from another.
func (t *triangulation) insert(v, near int32) {
	a, b := near, t.spoke[near]
	c := t.apex[edge{a, b}]
	for {
		if t.side(a, b, v) < 0 {
			a, b = b, a
		} else if t.side(b, c, v) < 0 {
			a = c
		} else if t.side(c, a, v) < 0 {
			b = c
		} else {
			break
		}
		c = t.apex[edge{a, b}]
	}
	t.remove(a, b, c)
	for stack := []edge{{a, b}, {b, c}, {c, a}}; len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if far, ok := t.apex[e.twin()]; ok && t.inCircle(e.b, e.a, far, v) {
			t.remove(e.b, e.a, far)
			stack = append(stack, edge{e.a, far}, edge{far, e.b})
		} else {
			t.add(v, e.a, e.b)
		}
	}
}

// constrain makes an edge from a towards b, as far as the first vertex on that line, which it returns.
func (t *triangulation) constrain(a, b int32) int32 {
	if _, ok := t.apex[edge{a, b}]; ok {
		return b
	}
	right := t.spoke[a]
	left := t.apex[edge{a, right}]
	for t.side(a, b, right) > 0 || t.side(a, b, left) <= 0 {
		right, left = left, t.apex[edge{a, left}]
	}
	if t.side(a, b, right) == 0 {
		return right
	}
	// Take out the triangles that the line crosses, and fill the hollow on each side of it.
	t.remove(a, right, left)
	lefts, rights := []int32{left}, []int32{right}
	for {
		v := t.apex[edge{left, right}]
		t.remove(left, right, v)
		switch side := t.side(a, b, v); {
		case side > 0:
			left, lefts = v, append(lefts, v)
		case side < 0:
			right, rights = v, append(rights, v)
		default:
			slices.Reverse(rights)
			t.fill(a, v, lefts)
			t.fill(v, a, rights)
			return v
		}
	}
}

// fill triangulates the polygon to the left of an edge, whose other vertices run from a's end to b's.
func (t *triangulation) fill(a, b int32, chain []int32) {
	if len(chain) == 0 {
		return
	}
	best := 0
	for i, v := range chain[1:] {
		if t.inCircle(a, b, chain[best], v) {
			best = i + 1
		}
	}
	t.add(a, b, chain[best])
	t.fill(a, chain[best], chain[:best])
	t.fill(chain[best], b, chain[best+1:])
}

// inCircle reports whether d is strictly inside the circle through a counter-clockwise triangle.
func (t *triangulation) inCircle(a, b, c, d int32) bool {
	p, corners := t.points[d], [3]Point{t.points[a], t.points[b], t.points[c]}
	var lifts, areas [3]int64
	sum, size := 0.0, 0.0
	for i, q := range corners {
		lifts[i], areas[i] = (q.X-p.X)*(q.X-p.X)+(q.Y-p.Y)*(q.Y-p.Y), cross(p, corners[(i+1)%3], corners[(i+2)%3])
		term := float64(lifts[i]) * float64(areas[i])
		sum, size = sum+term, size+math.Abs(term)
	}
	if math.Abs(sum) > 1e-15*size || size < 1<<53 {
		return sum > 0
	}
	var exact, term big.Int
	for i := range corners {
		exact.Add(&exact, term.Mul(big.NewInt(lifts[i]), big.NewInt(areas[i])))
	}
	return exact.Sign() > 0
}

package overlay

import (
	"cmp"
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

const unnumbered = -1

// findFaces numbers the faces. A cycle of half-edges is a face's outline, unless it goes round the outside of a connected
// part of the graph. Then it belongs to the face that lies to the left of that part.
func (o *Overlay) findFaces(ctx context.Context, spokes lists[HalfEdge]) {
	o.faces = slices.Repeat([]int32{unnumbered}, len(o.origins))
	outsides := o.findOutsides(spokes)
	for _, h := range outsides {
		o.numberCycle(h, 0)
	}
	count := 1
	for h := range o.faces {
		if o.faces[h] == unnumbered {
			o.numberCycle(HalfEdge(h), int32(count))
			count++
		}
	}
	if len(outsides) > 1 {
		o.placeParts(ctx, outsides)
	}
	o.borders = groupBy(count, len(o.faces), func(h int) (int32, HalfEdge) { return o.faces[h], HalfEdge(h) })
}

func (o *Overlay) numberCycle(first HalfEdge, face int32) {
	o.faces[first] = face
	for h := o.next[first]; h != first; h = o.next[h] {
		o.faces[h] = face
	}
}

// findOutsides returns, for each connected part from left to right, the half-edge that starts at its leftmost vertex and
// has the outside on its left.
func (o *Overlay) findOutsides(spokes lists[HalfEdge]) (outsides []HalfEdge) {
	isReached := make([]bool, len(o.vertices))
	var stack []int32
	for first := range int32(len(o.vertices)) {
		if isReached[first] {
			continue
		}
		isReached[first] = true
		leftmost := first
		for stack = append(stack, first); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if o.vertices[v].before(o.vertices[leftmost]) {
				leftmost = v
			}
			for _, h := range spokes.at(v) {
				neighbour := o.origins[h.Twin()]
				if !isReached[neighbour] {
					isReached[neighbour] = true
					stack = append(stack, neighbour)
				}
			}
		}
		own := spokes.at(leftmost)
		outsides = append(outsides, own[len(own)-1])
	}
	slices.SortStableFunc(outsides, func(g, h HalfEdge) int { return cmp.Compare(o.Start(g).X, o.Start(h).X) })
	return outsides
}

// placeParts gives the outside of each part the face that it lies in. The edge that decides this belongs to a part that
// reaches farther left, and so has been placed already.
func (o *Overlay) placeParts(ctx context.Context, outsides []HalfEdge) {
	var downward []HalfEdge
	var lines []bezier.Curve
	heights := make([]int64, len(outsides)) // of the rays
	for k, h := range outsides {
		heights[k] = o.Start(h).Y
	}
	slices.Sort(heights)
	meetsARay := func(top, bottom int64) bool {
		k, _ := slices.BinarySearch(heights, bottom)
		return k < len(heights) && heights[k] < top
	}
	for h := range o.HalfEdges() {
		top, bottom := o.Start(h).Y, o.Start(h.Twin()).Y
		if top > bottom && meetsARay(top, bottom) {
			downward = append(downward, h)
			lines = append(lines, bezier.New(o.Start(h).Float(), o.Start(h.Twin()).Float()))
		}
	}
	if len(lines) == 0 {
		return
	}
	r := rays{Overlay: o, downward: downward, tree: index.New(ctx, lines)}
	for _, outside := range outsides[1:] {
		if ctx.Err() != nil {
			return
		}
		if h, found := r.firstToTheLeft(outside); found {
			o.numberCycle(outside, o.faces[h])
		}
	}
}

// rays finds the edge that lies next to a vertex on its left. A ray runs just above its vertex, so that it meets no other.
type rays struct {
	*Overlay
	downward []HalfEdge // Such a half-edge has its face towards +x.
	tree     *index.Tree
}

// firstToTheLeft searches ever farther from where a half-edge starts, beginning with that edge's length.
func (r *rays) firstToTheLeft(from HalfEdge) (nearest HalfEdge, found bool) {
	const (
		growth = 4
		margin = 2 // cells, for the rounding of the tree's tests
	)
	p := r.Start(from)
	start := p.Float()
	for length := r.Length(from); ; length *= growth {
		end := geom.Pt(max(start.X-length, r.tree.Bounds().Min.X-margin), start.Y)
		r.tree.Near(bezier.New(start, end), margin, func(i int) bool {
			h := r.downward[i]
			if r.isToTheLeft(h, p) && (!found || r.isNearer(h, nearest)) {
				nearest = h
				found = true
			}
			return true
		})
		isWithinSearch := found && !r.isToTheLeft(nearest, Point{int64(end.X), p.Y})
		if isWithinSearch || end.X < r.tree.Bounds().Min.X {
			return nearest, found
		}
	}
}

func (r *rays) isToTheLeft(h HalfEdge, p Point) bool {
	top := r.Start(h)
	bottom := r.Start(h.Twin())
	return bottom.Y <= p.Y && p.Y < top.Y && cross(top, bottom, p) > 0
}

// isNearer reports whether g lies to the right of h, of two edges that one ray meets. They do not cross, so the one that
// starts higher up is on one side of the other for as long as both last.
func (r *rays) isNearer(g, h HalfEdge) bool {
	if r.Start(g.Twin()).Y < r.Start(h.Twin()).Y {
		return !r.isNearer(h, g)
	}
	top := r.Start(h)
	bottom := r.Start(h.Twin())
	return cmp.Or(cross(top, bottom, r.Start(g.Twin())), cross(top, bottom, r.Start(g))) > 0
}

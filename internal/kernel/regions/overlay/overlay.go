// Package overlay lays polylines over each other, exactly, on whole numbers. They may cross, touch and coincide in any way.
//
// The result is a planar graph. Its vertices are the polylines' own and their crossings, each rounded to the grid, and
// its edges meet only at vertices. No point of a polyline moves by more than half a cell's diagonal. Each edge is two
// half-edges that run opposite ways, and each half-edge has a face on its left. A path's route is the half-edges that it
// has become; each of those is one of its steps.
package overlay

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// Path is a polyline. One that bounds an area must end where it starts.
type Path struct {
	Points  []Point
	Operand int32 // the area that it bounds, or NoOperand
}

// NoOperand marks a path that is only a line.
const NoOperand = -1

// HalfEdge is an edge with a direction.
type HalfEdge int32

// Twin returns the half-edge that runs the other way.
func (h HalfEdge) Twin() HalfEdge { return h ^ 1 }

// Step is a part of a path's route.
type Step struct {
	Edge    HalfEdge
	Segment int32 // the path's point at which its segment starts
}

// Use names a step that runs along an edge.
type Use struct{ Path, Step int32 }

// Compare gives the order in which an edge lists its uses.
func (u Use) Compare(v Use) int {
	return cmp.Or(cmp.Compare(u.Path, v.Path), cmp.Compare(u.Step, v.Step))
}

// Overlay is the graph of some paths.
type Overlay struct {
	paths    []Path
	vertices []Point
	origins  []int32    // for each half-edge, like the next two
	next     []HalfEdge // along the same face
	faces    []int32
	borders  lists[HalfEdge] // for each face; face 0 is the one outside everything
	routes   lists[Step]
	uses     lists[Use] // for each edge, in the order of the paths
}

// ErrTangled says that the work would be more than the caller allowed.
var ErrTangled = errors.New("the outlines cross or crowd each other too often")

// NoLimit allows as many crossings as fit in memory.
const NoLimit = math.MaxInt / 2

// New fails only if the context ends, or the paths cross more often than a limit or than memory can hold.
func New(ctx context.Context, paths []Path, mostCrossings int) (*Overlay, error) {
	segments, numbers := distinctSegments(paths)
	vertices, stops, err := snap(ctx, segments, mostCrossings)
	if err != nil {
		return nil, err
	}
	o := &Overlay{paths: paths, vertices: vertices}
	pieces := o.makeEdges(stops)
	o.makeRoutes(numbers, pieces)
	spokes := o.linkEdges()
	o.findFaces(ctx, spokes)
	return o, ctx.Err()
}

// Route returns a path's steps.
func (o *Overlay) Route(path int32) []Step { return o.routes.at(path) }

// Uses returns the steps that run along a half-edge, either way.
func (o *Overlay) Uses(h HalfEdge) []Use { return o.uses.at(int32(h >> 1)) }

// HalfEdges returns how many there are.
func (o *Overlay) HalfEdges() HalfEdge { return HalfEdge(len(o.origins)) }

// Start returns where a half-edge starts.
func (o *Overlay) Start(h HalfEdge) Point { return o.vertices[o.origins[h]] }

// Length returns that of a half-edge, in cells.
func (o *Overlay) Length(h HalfEdge) float64 {
	return o.Start(h).Float().Dist(o.Start(h.Twin()).Float())
}

// Next returns the half-edge that follows one round its face.
func (o *Overlay) Next(h HalfEdge) HalfEdge { return o.next[h] }

// Faces returns how many there are. Face 0 is the one outside everything.
func (o *Overlay) Faces() int { return len(o.borders.starts) - 1 }

// Face returns the one on the left of a half-edge.
func (o *Overlay) Face(h HalfEdge) int32 { return o.faces[h] }

// Border returns the half-edges that have a face on their left.
func (o *Overlay) Border(face int32) []HalfEdge { return o.borders.at(face) }

const noSegment = -1

// distinctSegments lists each segment once, however many paths have it. It also returns the number in that list of each
// segment of each path, in order, which is noSegment for one of no length.
func distinctSegments(paths []Path) (segments []segment, numbers []int32) {
	count := 0
	for _, p := range paths {
		count += len(p.Points)
	}
	known := make(map[segment]int32, count)
	segments = make([]segment, 0, count)
	numbers = make([]int32, 0, count)
	for _, p := range paths {
		for k := 1; k < len(p.Points); k++ {
			s := segment{p.Points[k-1], p.Points[k]}
			if s.b.before(s.a) {
				s = segment{s.b, s.a}
			}
			number, isKnown := known[s]
			switch {
			case s.a == s.b:
				number = noSegment
			case !isKnown:
				number = int32(len(segments))
				known[s] = number
				segments = append(segments, s)
			}
			numbers = append(numbers, number)
		}
	}
	return segments, numbers
}

// makeEdges joins the consecutive stops of each segment. It returns the half-edge that leads to each stop but a segment's first.
func (o *Overlay) makeEdges(stops lists[int32]) lists[HalfEdge] {
	pieces := lists[HalfEdge]{stops.starts, make([]HalfEdge, len(stops.items))}
	// Each vertex has a linked list of the half-edges that lead from it to a vertex with a higher number.
	const end = -1
	heads := slices.Repeat([]HalfEdge{end}, len(o.vertices))
	links := make([]HalfEdge, 0, len(stops.items)/2)
	o.origins = make([]int32, 0, len(stops.items))
	between := func(from, to int32) HalfEdge {
		h := heads[from]
		for h != end && o.origins[h.Twin()] != to {
			h = links[h>>1]
		}
		if h == end {
			h = HalfEdge(len(o.origins))
			o.origins = append(o.origins, from, to)
			links = append(links, heads[from])
			heads[from] = h
		}
		return h
	}
	for s := range int32(len(stops.starts) - 1) {
		route := stops.at(s)
		for k := 1; k < len(route); k++ {
			if route[k-1] < route[k] {
				pieces.at(s)[k] = between(route[k-1], route[k])
			} else {
				pieces.at(s)[k] = between(route[k], route[k-1]).Twin()
			}
		}
	}
	return pieces
}

// makeRoutes strings the pieces of each path's segments together, and lists the uses of each edge.
func (o *Overlay) makeRoutes(numbers []int32, pieces lists[HalfEdge]) {
	steps := make([]Step, 0, len(numbers))
	uses := make([]Use, 0, len(numbers))
	starts := make([]int32, 1, len(o.paths)+1)
	for i, p := range o.paths {
		for k := 1; k < len(p.Points); k++ {
			number := numbers[0]
			numbers = numbers[1:]
			if number == noSegment {
				continue
			}
			own := pieces.at(number)[1:]
			isReversed := p.Points[k].before(p.Points[k-1])
			for j, h := range own {
				if isReversed {
					h = own[len(own)-1-j].Twin()
				}
				uses = append(uses, Use{int32(i), int32(len(steps)) - starts[i]})
				steps = append(steps, Step{h, int32(k - 1)})
			}
		}
		starts = append(starts, int32(len(steps)))
	}
	o.routes = lists[Step]{starts, steps}
	o.uses = groupBy(len(o.origins)/2, len(steps), func(i int) (int32, Use) { return int32(steps[i].Edge >> 1), uses[i] })
}

// linkEdges finds each half-edge's successor. It returns those that leave each vertex, counter-clockwise from just
// past straight down.
func (o *Overlay) linkEdges() lists[HalfEdge] {
	spokes := groupBy(len(o.vertices), len(o.origins), func(h int) (int32, HalfEdge) { return o.origins[h], HalfEdge(h) })
	o.next = make([]HalfEdge, len(o.origins))
	for v, centre := range o.vertices {
		own := spokes.at(int32(v))
		slices.SortFunc(own, func(g, h HalfEdge) int { return compareDirections(centre, o.Start(g.Twin()), o.Start(h.Twin())) })
		for k, h := range own {
			o.next[h.Twin()] = own[(k+len(own)-1)%len(own)]
		}
	}
	return spokes
}

func compareDirections(centre, p, q Point) int {
	switch {
	case centre.before(p) == centre.before(q):
		return cmp.Compare(0, cross(centre, p, q))
	case centre.before(p):
		return -1
	}
	return 1
}

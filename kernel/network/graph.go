package network

import (
	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// graph is the distinct joints and Bézier pieces of some curves, as vertices and edges.
type graph struct {
	curves   []md.Curve
	snap     float64 // the distance within which points are one vertex
	vertices vertices
	edges    []edge
	pieces   []bezier.Curve // the geometry of each edge
	tree     *index.Tree    // of those pieces

	halfEdges []halfEdge // one for each piece of each curve, in order
	firsts    []int      // where each curve starts among the half-edges, and where the last ends
	moved     []float64  // for each curve, a bound on its distance from its edges

	contacts       []innerVertex // each edge at a vertex that is more than a joint
	stretchLengths []int         // in edges, for each stretch made so far
}

// edge is a piece, however often it is drawn. The start of edge i is numbered 2i, and its end 2i+1.
type edge struct {
	ends    [2]int32 // its vertices
	sibling int32    // the previous edge that has the same lower vertex, or none
	// continuation holds, for each end, the end of the edge that every curve goes on to from there.
	// If there is no such end, it is unvisited, openEnd or junction.
	continuation [2]int32
	stretch      int32 // that it is part of, or none
	reversed     bool  // it runs against that stretch
	overlapped   bool
}

// The continuations that are no end of an edge.
const (
	unvisited = -1
	openEnd   = -2
	junction  = -3
)

// halfEdge is one piece of one curve, as the number of the end by which it enters its edge. A piece that is too
// short to have two vertices is degenerate: it has no edge, and is the bitwise complement of its vertex.
type halfEdge int32

func (h halfEdge) isDegenerate() bool { return h < 0 }
func (h halfEdge) edge() int32        { return int32(h / 2) }
func (h halfEdge) reversed() bool     { return h%2 == 1 }
func (h halfEdge) entry() int32       { return int32(h) }
func (h halfEdge) exit() int32        { return int32(h ^ 1) }

// pointOf returns where a half-edge starts, for side 0, or ends, for side 1.
func (g *graph) pointOf(h halfEdge, side int) geom.Point {
	if h.isDegenerate() {
		return g.vertices.points[^h]
	}
	if h.reversed() {
		side = 1 - side
	}
	return g.vertices.points[g.edges[h.edge()].ends[side]]
}

func newGraph(curves []md.Curve, snap float64) *graph {
	pieces := 0
	for _, c := range curves {
		pieces += len(c.Degrees)
	}
	likelyEdges := pieces/2 + pieces/16 // In a map, all but the coast is drawn twice.
	g := &graph{
		curves:    curves,
		snap:      snap,
		vertices:  newVertices(pieces+len(curves), snap),
		edges:     make([]edge, 0, likelyEdges),
		pieces:    make([]bezier.Curve, 0, likelyEdges),
		halfEdges: make([]halfEdge, 0, pieces),
		firsts:    make([]int, 1, len(curves)+1),
		moved:     make([]float64, len(curves)),
	}
	var newestEdge []int32 // by lower vertex
	for i, c := range curves {
		path := c.Bezier().Pieces
		from := g.vertices.at(path[0].Start())
		for _, piece := range path {
			to := g.vertices.at(piece.End())
			for len(newestEdge) < len(g.vertices.points) {
				newestEdge = append(newestEdge, none)
			}
			h, offEdge := g.addEdge(from, to, piece, &newestEdge[min(from, to)])
			offVertices := max(piece.Start().Dist(g.vertices.points[from]), piece.End().Dist(g.vertices.points[to]))
			g.halfEdges = append(g.halfEdges, h)
			g.moved[i] = max(g.moved[i], offEdge+offVertices)
			from = to
		}
		g.firsts = append(g.firsts, len(g.halfEdges))
	}
	g.vertices.seal()
	return g
}

func (g *graph) halfEdgesOf(curve int) []halfEdge {
	return g.halfEdges[g.firsts[curve]:g.firsts[curve+1]]
}

// addEdge returns the half-edge for a piece between two vertices, and a bound on the piece's distance from its edge.
// It makes a new edge unless one of the siblings, of which newest is the last, has the same shape.
func (g *graph) addEdge(from, to int32, piece bezier.Curve, newest *int32) (halfEdge, float64) {
	const mostSiblings = 64 // More make a hub.
	sameShape := 2 * g.snap // Two points that snap to one vertex can be this far apart.
	size := geom.BoxOf(piece.Points...).Diagonal()
	if from == to && size <= sameShape {
		return ^halfEdge(from), size
	}
	e := *newest
	for tried := 0; e != none && tried < mostSiblings; tried++ {
		for side := range 2 {
			if g.edges[e].ends[side] != from || g.edges[e].ends[1-side] != to {
				continue
			}
			distance := contact.ControlDistance(g.pieces[e], piece, side == 1)
			if distance <= sameShape {
				return halfEdge(2*e) + halfEdge(side), distance
			}
		}
		e = g.edges[e].sibling
	}
	g.edges = append(g.edges, edge{
		ends: [2]int32{from, to}, sibling: *newest, continuation: [2]int32{unvisited, unvisited}, stretch: none,
	})
	g.pieces = append(g.pieces, piece)
	*newest = int32(len(g.edges) - 1)
	return halfEdge(2 * *newest), 0
}

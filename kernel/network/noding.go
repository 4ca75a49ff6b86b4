package network

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// shortestPart is the least that is cut off an edge, in snapping distances.
const shortestPart = 8

// noded returns the curves with their dense and their curved edges cut at the vertices inside them, or nil if there is none to cut.
// The two sides of a border then have the same joints, and become one stretch. A few long lines gain nothing by that.
func (g *graph) noded(inner []innerVertex, isDense []bool) []md.Curve {
	cuts := map[int32][]geom.Point{} // by edge
	for _, v := range inner {
		if !g.edges[v.edge].overlapped {
			continue
		}
		p := g.vertices.points[v.vertex]
		piece := g.pieces[v.edge]
		// A vertex just inside a sharp corner is on both its edges. Cutting both there would leave a spike.
		nearEnd := min(p.Dist(piece.Start()), p.Dist(piece.End())) < shortestPart*g.snap
		if (isDense[v.edge] || piece.Degree() > 1) && !nearEnd {
			cuts[v.edge] = append(cuts[v.edge], p)
		}
	}
	if len(cuts) == 0 {
		return nil
	}
	isCut := func(h halfEdge) bool { return !h.isDegenerate() && cuts[h.edge()] != nil }
	curves := slices.Clone(g.curves)
	for i, c := range curves {
		path := g.halfEdgesOf(i)
		if !slices.ContainsFunc(path, isCut) {
			continue
		}
		var b md.Builder
		for k, piece := range c.Bezier().Pieces {
			if isCut(path[k]) {
				appendCut(&b, piece, cuts[path[k].edge()])
			} else {
				b.AppendPiece(piece)
			}
		}
		curves[i] = b.Curve(c.Closed)
	}
	return curves
}

// appendCut appends a piece in parts, which meet where it is nearest to some points.
func appendCut(b *md.Builder, piece bezier.Curve, points []geom.Point) {
	parameters := []float64{0, 1}
	for _, p := range points {
		t, _ := piece.Closest(p)
		parameters = append(parameters, t)
	}
	slices.Sort(parameters)
	parameters = slices.Compact(parameters)
	for k, to := range parameters[1:] {
		b.AppendPiece(piece.Slice(parameters[k], to))
	}
}

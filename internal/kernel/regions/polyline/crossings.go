package polyline

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// shallowCrossings returns where crowded edges cross at a small angle. The least move of either edge would send such a
// crossing far along them, and draw a wedge out to where there was none. So those crossings are anchors too.
func shallowCrossings(ctx context.Context, lines []line, flatness float64) [][]geom.Point {
	const (
		perBatch    = 1024
		mostPerEdge = 128 // Beyond that, edges lie in a bundle, whose first crossings pin it well enough.
	)
	var ends []geom.Point
	for _, l := range lines {
		for k := 1; k < len(l.vertices); k++ {
			if l.vertices[k].isCrowded && l.along[k]-l.along[k-1] > flatness {
				ends = append(ends, l.vertices[k-1].At, l.vertices[k].At)
			}
		}
	}
	edges := make([]bezier.Curve, len(ends)/2)
	for i := range edges {
		edges[i].Points = ends[2*i : 2*i+2]
	}
	tree := index.New(ctx, edges)
	found := make([][]geom.Point, len(edges)/perBatch+1)
	parallel.Batches(ctx, len(edges), perBatch, func(from, to int) {
		own := &found[from/perBatch]
		for i := from; i < to && ctx.Err() == nil; i++ {
			count := 0
			tree.Near(edges[i], 0, func(j int) bool {
				share, isShallow := shallowCrossing(edges[i].Points, edges[j].Points)
				if isShallow && share > 0 && share < 1 && j > i {
					*own = append(*own, edges[i].Start().Lerp(edges[i].End(), share))
				}
				if isShallow && share >= 0 {
					count++
				}
				return count < mostPerEdge
			})
		}
	})
	return found
}

// shallowCrossing reports whether two edges are nearer than 37° to parallel. It then returns the share of the first that
// lies before their crossing, which is 0 if they only touch, and −1 if one lies to a side of the other.
func shallowCrossing(first, second []geom.Point) (share float64, isShallow bool) {
	const steepestTangent = 0.75
	u := first[1].Sub(first[0])
	v := second[1].Sub(second[0])
	if math.Abs(u.Cross(v).Z) > steepestTangent*math.Abs(u.Dot(v)) {
		return 0, false
	}
	before := v.Cross(first[0].Sub(second[0])).Z
	after := v.Cross(first[1].Sub(second[0])).Z
	sides := math.Copysign(1, u.Cross(second[0].Sub(first[0])).Z) * u.Cross(second[1].Sub(first[0])).Z
	switch {
	case sides > 0 || math.Copysign(1, before)*after > 0:
		return -1, true
	case before == after:
		return 0, true
	}
	return before / (before - after), true
}

package network

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// End is an end of an open curve.
type End struct {
	At  geom.Point
	Gap float64 // to the nearest other end of its family; for a lone line, that is its own length
}

// OpenEnds returns the ends of the open curves, in order.
func OpenEnds(ctx context.Context, curves []*md.Curve, family func(curve int) int) (ends []End, err error) {
	count := 0
	for _, c := range curves {
		if !c.Closed {
			count += 2
		}
	}
	ends = slices.Grow(ends, count)
	byFamily := map[int][]int{}
	for i, c := range curves {
		for side := 0; side < 2 && !c.Closed; side++ {
			byFamily[family(i)] = append(byFamily[family(i)], len(ends))
			ends = append(ends, End{At: net.End(c.Points, side)})
		}
	}
	for _, members := range byFamily {
		measureGaps(ctx, ends, members)
	}
	return ends, ctx.Err()
}

// measureGaps sets the gaps among some of the ends. In the tree, each end stands as a line of no length.
func measureGaps(ctx context.Context, ends []End, members []int) {
	points := make([]geom.Point, 0, 2*len(members))
	lines := make([]bezier.Curve, len(members))
	for k, i := range members {
		points = append(points, ends[i].At, ends[i].At)
		lines[k].Points = points[2*k:]
	}
	tree := index.New(ctx, lines)
	parallel.Batches(ctx, len(members), batchSize, func(from, to int) {
		for k := from; k < to; k++ {
			end := &ends[members[k]]
			end.Gap = tree.NearestOther(end.At, k).Distance
		}
	})
}

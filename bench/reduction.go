package main

import (
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// reduction runs on curves of the kind in Yong's Table 1, whose own control points are not published.
func (*bench) reduction() {
	const curves = 100
	heading("Tolerance", "Points, ours", "Piegl and Tiller")
	for _, tolerance := range []float64{1, 0.1, 0.01, 0.001, 0.0001} {
		r, ours, theirs := sample.New(1), 0, 0
		for range curves {
			c := bspline.Curve{Degree: 7, Knots: []float64{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2}, Points: r.Points(10, false)}
			c = c.Transform(geom.Scaling(10, 10, 1))
			reduced, _, err := c.ReduceWithin(tolerance, bspline.FixedEnds)
			ours, theirs = ours+len(sample.Must(reduced, err).Points), theirs+len(splitReduceRemove(c, tolerance).Points)
		}
		row("%g | %.2f | %.2f", tolerance, float64(ours)/curves, float64(theirs)/curves)
	}
}

// splitReduceRemove is Piegl and Tiller's method: split into Bézier pieces, reduce each, halving it
// until it is within the tolerance, and remove knots while the whole still is. It is treated
// generously: removal is by least squares, and both steps go by the true distance, as ours does.
func splitReduceRemove(c bspline.Curve, tolerance float64) md.Curve {
	source := c.Bezier()
	var b md.Builder
	var reduce func(piece bezier.Curve, interval float64)
	reduce = func(piece bezier.Curve, interval float64) {
		if lower := reduceBezier(piece); distance.Between([]bezier.Curve{piece}, []bezier.Curve{lower}).Lower <= tolerance {
			b.Append(md.Curve{Degrees: []int{lower.Degree()}, Intervals: []float64{interval}, Points: lower.Points})
			return
		}
		first, second := piece.Split(0.5)
		reduce(first, interval/2)
		reduce(second, interval/2)
	}
	for i, piece := range source.Pieces {
		reduce(piece, source.Breaks[i+1]-source.Breaks[i])
	}
	result := b.Curve(false)
	for removed := true; removed; {
		removed = false
		for joint := 0; joint < len(result.Degrees)-1; joint++ {
			if fewer, _, err := result.RemoveKnot(joint); err == nil && distance.Between(source.Pieces, fewer.Bezier().Pieces).Lower <= tolerance {
				result, removed = fewer, true
			}
		}
	}
	return result
}

// reduceBezier undoes elevation from both ends, and for an odd degree averages where the two meet.
func reduceBezier(c bezier.Curve) bezier.Curve {
	p := c.Degree()
	middle := (p - 1) / 2
	lower := make([]geom.Point, p)
	lower[0], lower[p-1] = c.Start(), c.End()
	for i := 1; i <= middle; i++ {
		lower[i] = lower[i-1].Lerp(c.Points[i], float64(p)/float64(p-i))
	}
	for i := p - 2; i > middle; i-- {
		lower[i] = lower[i+1].Lerp(c.Points[i+1], float64(p)/float64(i+1))
	}
	if p%2 == 1 {
		lower[middle] = lower[middle].Lerp(lower[middle+1].Lerp(c.Points[middle+1], float64(p)/float64(middle+1)), 0.5)
	}
	return bezier.New(lower...)
}

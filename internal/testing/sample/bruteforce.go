package sample

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// BruteForce returns the two-sided distance between polylines sampled about step apart. It shares
// no code with package distance.
func BruteForce(a, b []bezier.Curve, step float64) float64 {
	p, q := densely(a, step), densely(b, step)
	return max(farthest(p, q), farthest(q, p))
}

func densely(curves []bezier.Curve, step float64) (edges [][2]geom.Point) {
	for _, c := range curves {
		n := 16 + int(c.Length()/step)
		for i := range n {
			edges = append(edges, [2]geom.Point{c.At(float64(i) / float64(n)), c.At(float64(i+1) / float64(n))})
		}
	}
	return edges
}

func farthest(from, to [][2]geom.Point) (worst float64) {
	start := 0
	for _, edge := range from {
		for _, p := range edge {
			nearest, first := math.Inf(1), start
			for k := 0; k < len(to) && nearest > worst; k++ {
				j := (first + k) % len(to)
				if _, d := p.NearestOnSegment(to[j][0], to[j][1]); d < nearest {
					nearest, start = d, j
				}
			}
			worst = max(worst, nearest)
		}
	}
	return worst
}

package network

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestVerticesAgreeWithBruteForce(t *testing.T) {
	const snap = 0.5
	for seed := range 20 {
		r := sample.New(uint64(seed))
		v := newVertices(50, snap)
		var distinct []geom.Point
		for range 2000 {
			// The cube spans the walls of cells, which are at 5.04 and every 8 from there.
			p := geom.Point{X: r.Between(-4, 6), Y: r.Between(-4, 6), Z: r.Between(4.5, 5.5)}
			want := slices.IndexFunc(distinct, func(q geom.Point) bool { return q.Dist(p) <= snap })
			if want < 0 {
				want = len(distinct)
				distinct = append(distinct, p)
			}
			if got := v.at(p); int(got) != want {
				t.Fatalf("seed %d: %v is vertex %d, not %d", seed, p, got, want)
			}
		}
	}
}

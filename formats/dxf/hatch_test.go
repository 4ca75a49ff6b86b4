package dxf_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/region"
)

// A star-shaped polygon's edges are stored in any order and either way round, in one path with those of its hole.
func TestAHatchHasItsAreaHoweverItsEdgesAreStored(t *testing.T) {
	for seed := range uint64(40) {
		r := sample.New(seed)
		outer := sample.Polar(3+r.IntN(12), func(float64) float64 { return r.Between(40, 60) })
		hole := sample.Polar(3+r.IntN(6), func(float64) float64 { return r.Between(5, 15) })
		var edges []string
		for _, side := range append(outer.Bezier().Pieces, hole.Bezier().Pieces...) {
			if r.Chance(2) {
				side = side.Reverse()
			}
			edges = append(edges, fmt.Sprintf("72 1|10 %v|20 %v|11 %v|21 %v", side.Start().X, side.Start().Y, side.End().X, side.End().Y))
		}
		r.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		file := testkit.DXF("0 SECTION|2 ENTITIES|0 HATCH|70 1|91 1|92 1|" + strings.Join(edges, "|") + "|75 0|0 ENDSEC|0 EOF")
		d := sample.Must(dxf.Format().Reader.Read(t.Context(), strings.NewReader(file), formats.ReadOptions{Fills: true}))
		area := 0.0
		for _, c := range sample.Must(region.Union(t.Context(), 1e-4, d.Shapes[0].Region())).Outlines {
			area += c.Bezier().SignedArea()
		}
		if want := outer.Bezier().SignedArea() - hole.Bezier().SignedArea(); math.Abs(area-want) > 1e-6 {
			t.Errorf("seed %d: the area is %g, not %g", seed, area, want)
		}
	}
}

package compact_test

import (
	"reflect"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func TestFixedCurvesAndObjections(t *testing.T) {
	for _, separately := range []bool{false, true} {
		tiles := sample.New(1).Tiling(3, 30, 25)
		held := tiles[8].Points[37]
		got := sample.Must(compact.Curves(t.Context(), compact.Drawing{
			Curves: tiles, Tolerance: 1, Separately: separately,
			Options: func(i int) compact.Options { return compact.Options{Tolerance: 1, Fixed: i == 0} },
			Review: func(results []compact.Result, _ float64) []compact.Objection {
				objections := []compact.Objection{{Curve: 2}} // for ever
				if _, d := results[8].Curve.Bezier().Closest(held); d > 0.01 {
					objections = append(objections, compact.Objection{Curve: 8, At: []geom.Point{held}})
				}
				return objections
			},
		})).Results
		var curves []md.Curve
		for _, r := range got {
			curves = append(curves, r.Curve)
		}
		_, d := curves[8].Bezier().Closest(held)
		if !reflect.DeepEqual(curves[0], tiles[0]) || got[2].Deviation > 1e-9 || d > 0.01 || len(curves[8].Points) > len(tiles[8].Points)/2 {
			t.Errorf("separately %v: %g and %g away, with %d points", separately, got[2].Deviation, d, len(curves[8].Points))
		}
		if faults := sample.BrokenTopology(tiles, curves, 1); (faults != nil) != separately {
			t.Errorf("separately %v: %q", separately, faults)
		}
	}
}

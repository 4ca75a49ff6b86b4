package compact_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestGridShortensNumbersAndKeepsThePromises(t *testing.T) {
	const tolerance = 0.01
	steps := []float64{tolerance / 8, tolerance / 80}
	for name, o := range map[string]compact.Options{
		"MD-spline": {Grid: &compact.Grid{Frame: geom.Identity(), Steps: steps}},
		"packed":    {Grid: &compact.Grid{Frame: geom.Rotation(0.3), Steps: steps, Radii: true, Binary: true}},
		"path":      {Grid: &compact.Grid{Frame: geom.Scaling(1, -1, 1), Steps: steps, Radii: true, Shorthands: true}, Target: compact.Beziers},
	} {
		r, onGrid, all := sample.New(1), 0, 0
		o.Tolerance = tolerance
		for i := range 60 {
			source := r.Outline(8)
			result := sample.Must(compact.Curve(t.Context(), source, o))
			before, after := source.Bezier().Pieces, result.Curve.Bezier().Pieces
			if d := distance.Between(before, after); d.Lower > result.Deviation+1e-12 || result.Deviation > tolerance {
				t.Errorf("%s, case %d: %g away, certified %g", name, i, d.Lower, result.Deviation)
			}
			if faults := sample.BrokenPromises(source, result.Curve, tolerance, true, true); faults != nil {
				t.Errorf("%s, case %d: %q", name, i, faults)
			}
			for _, p := range result.Curve.Points {
				if all++; math.Abs(math.Remainder(o.Grid.Frame.Apply(p).X, steps[0])) < 1e-12 {
					onGrid++
				}
			}
		}
		if onGrid < all*6/10 { // the points of arcs follow from other numbers
			t.Errorf("%s: %d of %d points are on the first step", name, onGrid, all)
		}
	}
}

func TestGridKeepsLinesLevelAndRadiiTrue(t *testing.T) {
	o := compact.Options{Tolerance: 0.5, Target: compact.Beziers, Grid: &compact.Grid{Frame: geom.Identity(), Steps: []float64{0.5, 0.05}, Radii: true}}
	plate := sample.Plate().Transform(geom.Scaling(1.027, 1.027, 1).Then(geom.Translation(geom.Pt(0.013, 0.26))))
	for _, piece := range sample.Must(compact.Curve(t.Context(), plate, o)).Curve.Bezier().Pieces {
		along := piece.End().Sub(piece.Start())
		if circle, _ := piece.Circle(); piece.Degree() == 1 && along.X*along.Y != 0 || piece.Degree() == 2 && math.Abs(circle.U.Len()-10.27) > 1e-9 {
			t.Errorf("%+v has the radius %g", piece, circle.U.Len())
		}
	}
	o.Grid.Steps = nil
	if _, err := compact.Curve(t.Context(), plate, o); err == nil {
		t.Error("a grid without steps was taken")
	}
}

package ease_test

import (
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/ease"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	cusp  = bezier.New(geom.Pt(0, 0), geom.Pt(10, 10), geom.Pt(0, 10), geom.Pt(10, 0))
	sharp = bezier.Curve{Points: []geom.Point{{}, {X: 5, Y: 4}, {X: 10}}, Weights: []float64{1, 1e6, 1}}
)

func eased(t *testing.T, r rules.Rules, pieces ...bezier.Curve) ease.Eased {
	t.Helper()
	r.Tolerance = 0.01
	e := ease.Source(t.Context(), pieces, false, r.Resolved())
	d := sample.Must(distance.Hausdorff(t.Context(), pieces, e.Pieces, distance.Accuracy{Absolute: 1e-6}))
	if !(d.Lower <= e.Moved && e.Moved < 0.002) {
		t.Errorf("it moved by %g, and says %g", d.Lower, e.Moved)
	}
	return e
}

func TestWhatCanBeStoredStays(t *testing.T) {
	if e := eased(t, rules.Rules{}, cusp); len(e.Pieces) != 1 || e.Moved != 0 {
		t.Errorf("%+v", e)
	}
}

func TestACuspBecomesACornerBelowDegreeThree(t *testing.T) {
	e := eased(t, rules.Rules{Form: rules.LinesAndArcs}, cusp)
	if len(e.Pieces) != 4 || e.Pieces[1].End().Dist(cusp.At(0.5)) > 1e-5 || len(e.Marks.Kinks) == 0 {
		t.Errorf("%+v", e)
	}
}

func TestASharpConicStaysSmoothAndKeepsItsCorner(t *testing.T) {
	e := eased(t, rules.Rules{Form: rules.Plain}, bezier.New(geom.Pt(5, 0), geom.Pt(0, 0)), sharp)
	for i := 2; i < len(e.Pieces); i++ {
		if turn := quick.Turn(e.Pieces[i-1], e.Pieces[i]); turn > 1e-4 {
			t.Errorf("joint %d turns by %g", i, turn)
		}
	}
	if len(e.Marks.Corners) != 1 || e.Marks.Corners[0] != 1 {
		t.Errorf("%+v", e.Marks)
	}
}

package dash_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestSplitALine(t *testing.T) {
	line := sample.Polyline(false, geom.Pt(0, 0), geom.Pt(4, 0), geom.Pt(10, 0))
	for want, p := range map[string]dash.Pattern{
		"[0-4 6-10]":      dash.NewPattern([]float64{4, 2}, 0),
		"[0-3 6-9]":       dash.NewPattern([]float64{3}, 0),
		"[0-3 5-9]":       dash.NewPattern([]float64{4, 2}, 7),
		"[1-5 7-10]":      dash.NewPattern([]float64{4, 2}, -1),
		"[0-0 5-5 10-10]": dash.NewPattern([]float64{0, 5}, 0),
		"[0-0 5-5]":       dash.NewPattern([]float64{0, 5}, 0).WithoutEndDot(),
		"[0-3 4-7 8-10]":  dash.NewPattern([]float64{1, 0, 2, 1}, 0),
		"[0-10]":          dash.NewPattern([]float64{20, 1}, 0),
		"[]":              dash.NewPattern([]float64{1, 50}, 5),
	} {
		var got []string
		for _, c := range sample.Must(p.Split(t.Context(), line)) {
			got = append(got, fmt.Sprintf("%.6g-%.6g", c.Points[0].X, c.Points[len(c.Points)-1].X))
		}
		if fmt.Sprint(got) != want || float64(len(got)) > p.Most(10) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestDashesOfACircleAreArcsAndJoinOverItsStart(t *testing.T) {
	circle := sample.Circle(geom.Point{}, 6/math.Pi) // 12 long
	dashes := sample.Must(dash.NewPattern([]float64{3, 1}, 1).Split(t.Context(), circle))
	if len(dashes) != 3 {
		t.Fatalf("%d dashes", len(dashes))
	}
	for _, c := range dashes {
		path := c.Bezier()
		if _, off := path.Pieces[0].Circle(); math.Abs(path.Length()-3) > 1e-9 || off > 1e-12 {
			t.Errorf("a dash is %g long and %g from round", path.Length(), off)
		}
	}
}

func TestStartNear(t *testing.T) {
	plate := sample.Plate()
	for _, start := range []geom.Point{{X: 50}, {X: 100, Y: 10}, plate.Evaluator().At(0)} {
		moved := dash.StartNear(plate, sample.Polyline(true, start, geom.Pt(1, 1), geom.Pt(2, 5)), 1e-6)
		gap := distance.Between(plate.Bezier().Pieces, moved.Bezier().Pieces)
		if at := moved.Evaluator().At(0); at.Dist(start) > 1e-9 || !moved.Closed || gap.Lower > 1e-9 {
			t.Errorf("starts at %v for %v, and moved by %g", at, start, gap.Lower)
		}
	}
}

package snap_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/compact/internal/snap"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// snapped takes a curve as its own source, with a tolerance of 1, and steps of 1 and of an eighth.
func snapped(t *testing.T, degrees []int, fixedEnds bool, narrows []rules.Narrow, points ...geom.Point) []geom.Point {
	c, places := md.Curve{Degrees: degrees, Points: points}, make([]float64, len(degrees)+1)
	for i := range places {
		places[i] = float64(i)
	}
	source := outline.AsItIs(c.Bezier().Pieces, false, outline.Marks{}, 1)
	result, _ := snap.Curve(t.Context(), snap.Task{
		Run: run.Whole(rules.Rules{Tolerance: 1, Narrows: narrows}.Resolved(), source), Curve: c, Places: places, FixedEnds: fixedEnds,
		Grid: &snap.Grid{Frame: geom.Identity(), Steps: []float64{1, 0.125}, Shorthands: true},
	})
	return result.Points
}

func TestEachPointTakesTheCoarsestStepThatItMay(t *testing.T) {
	p := geom.Pt
	wave := []geom.Point{p(0.3, 0.2), p(10.2, 10.1), p(20.3, 0.4), p(30.9, -9.9), p(40.1, 0.3)}
	for name, c := range map[string]struct{ got, want []geom.Point }{
		"a corner stays within a tenth": {
			snapped(t, []int{1, 1}, false, nil, p(0.3, 0.2), p(20.4, 5.26), p(10.1, 30.3)),
			[]geom.Point{p(0, 0), p(20.375, 5.25), p(10, 30)},
		},
		"a handle comes to mirror the last": {
			snapped(t, []int{2, 2}, false, nil, wave...),
			[]geom.Point{p(0, 0), p(10, 10), p(20, 0), p(30, -10), p(40, 0)},
		},
		"fixed ends stay": {
			snapped(t, []int{2}, true, nil, wave[:3]...),
			[]geom.Point{wave[0], p(10, 10), wave[2]},
		},
		"a narrow holds its place": {
			snapped(t, []int{1, 1}, false, []rules.Narrow{{Center: p(5.3, 1.3), Radius: 0.1, Share: 0.001}}, p(0.1, 0.1), p(5.3, 1.3), p(8.001, 6)),
			[]geom.Point{p(0, 0), p(5.3, 1.3), p(8, 6)},
		},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: %v", name, c.got)
		}
	}
}

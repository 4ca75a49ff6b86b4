package apart

import (
	"testing"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

func polyline(closed bool, coordinates ...float64) md.Curve {
	c := md.Curve{Closed: closed}
	for i := 0; i < len(coordinates); i += 2 {
		c.Points = append(c.Points, geom.Point{X: coordinates[i], Y: coordinates[i+1]})
		if closed || i > 0 {
			c.Degrees = append(c.Degrees, 1)
		}
	}
	return c
}

func TestFindsWhatResultsHaveChanged(t *testing.T) {
	ground := polyline(false, 0, 0, 20, 0)
	fork := []md.Curve{polyline(false, 5, 5, 20, 9), polyline(false, 5, 5, 20, 1)}
	for name, test := range map[string]struct {
		sources, results []md.Curve
		troubled         bool
	}{
		"still apart": {
			[]md.Curve{ground, polyline(false, 1, 5, 10, 0.5, 19, 5)},
			[]md.Curve{ground, polyline(false, 1, 5, 10, 0.2, 19, 5)}, false,
		},
		"a new crossing": {
			[]md.Curve{ground, polyline(false, 1, 5, 10, 0.5, 19, 5)},
			[]md.Curve{ground, polyline(false, 1, 5, 10, -0.2, 19, 5)}, true,
		},
		"a junction": {fork, fork, false},
		"starts that a grid brought together": {
			[]md.Curve{polyline(true, 5.2, 5, 20, 1, 20, 9), polyline(true, 4.8, 5, -9, 9, -9, 1)},
			[]md.Curve{polyline(true, 5, 5, 20, 1, 20, 9), polyline(true, 5, 5, -9, 9, -9, 1)}, true,
		},
		"a loop at a hook that nearly touches": {
			[]md.Curve{polyline(false, 0, -9, 0, 0.007, 0.0002, 0, 9, 0)},
			[]md.Curve{polyline(false, 0, -9, 0, 0.007, -0.5, -0.5, 9, 0)}, true,
		},
		"a hook that has come to cross": {
			[]md.Curve{polyline(false, 0, -9, 0, 0.003, 0.0003, 0, 9, 0)},
			[]md.Curve{polyline(false, 0, -9, 0, 0.003, -0.0003, 0, 9, 0)}, true,
		},
		"a quadratic that a grid has folded": {
			[]md.Curve{polyline(false, 0, 0, 1.5, 0.3, -1, 0.6)},
			[]md.Curve{{Degrees: []int{2}, Points: []geom.Point{{}, {X: 4}, {X: -1}}}}, true,
		},
		"a crossing that the source has too": {
			[]md.Curve{polyline(false, 0, -9, 0, 9, -9, 0, 9, 0)},
			[]md.Curve{polyline(false, 0, -9, 0.5, 9, -9, 0, 9, 0)}, false,
		},
		"a jump over an island": {
			[]md.Curve{polyline(true, 0, 0, 10, -0.8, 20, 0, 10, 9), polyline(true, 9.9, -0.5, 10.1, -0.5, 10, -0.3)},
			[]md.Curve{polyline(true, 0, 0, 20, 0, 10, 9), polyline(true, 9.9, -0.5, 10.1, -0.5, 10, -0.3)}, true,
		},
	} {
		n, err := network.Build(t.Context(), test.sources, network.Scale{Same: 1e-5, On: 1e-3, Overlap: 1})
		if err != nil {
			t.Fatal(err)
		}
		if len(n.Stretches) != len(test.results) {
			t.Fatalf("%s: the sources make %d stretches", name, len(n.Stretches))
		}
		checker := New(n, func(curve int) bool { return test.sources[curve].Closed }, 1)
		for i, result := range test.results {
			checker.Set(n.Routes[i].Legs[0].Stretch, result, false, false)
		}
		if conflicts := checker.Check(t.Context(), nil); (len(conflicts) > 0) != test.troubled {
			t.Errorf("%s: found %v", name, conflicts)
		}
	}
}

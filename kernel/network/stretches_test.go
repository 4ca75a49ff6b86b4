package network_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

var scale = network.Scale{Same: 1e-6, On: 1e-5, Overlap: 1}

// randomWalk goes along the edges of a small grid, so that walks share many.
func randomWalk(r sample.Rand) md.Curve {
	points := []geom.Point{geom.Pt(float64(r.IntN(3)), float64(r.IntN(3)))}
	for range 1 + r.IntN(8) {
		step := []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}[r.IntN(4)]
		points = append(points, points[len(points)-1].Add(step))
	}
	return sample.Polyline(false, points...)
}

func TestRoutesRebuildTheirCurvesFromDistinctEdges(t *testing.T) {
	for seed := range 500 {
		r := sample.New(uint64(seed))
		walks := []md.Curve{randomWalk(r), randomWalk(r), randomWalk(r), randomWalk(r)}
		n := sample.Must(network.Build(t.Context(), walks, scale))
		for i, route := range n.Routes {
			rebuilt := slices.Clone(walks[i].Points[:1])
			for _, leg := range route.Legs {
				stretch := n.Stretches[leg.Stretch].Curve
				if leg.Reversed {
					stretch = stretch.Reverse()
				}
				rebuilt = append(rebuilt, stretch.Points[1:]...)
			}
			if !slices.Equal(rebuilt, walks[i].Points) || route.Moved != 0 {
				t.Errorf("seed %d: walk %v came back as %v", seed, walks[i].Points, rebuilt)
			}
		}
		middles := map[geom.Point]bool{}
		for _, stretch := range n.Stretches {
			for _, piece := range stretch.Curve.Segments() {
				middle := piece.Start().Lerp(piece.End(), 0.5)
				if middles[middle] {
					t.Errorf("seed %d: the edge through %v is there twice", seed, middle)
				}
				middles[middle] = true
			}
		}
	}
}

func TestTJunctionsOverlapsAndLooseStretches(t *testing.T) {
	curves := []md.Curve{line(0, 0, 10, 0), line(4, 0, 4, 5), line(20, 0, 30, 0), line(0, 9, 10, 9), line(5, 9, 15, 9)}
	s := sample.Must(network.Build(t.Context(), curves, scale)).Stretches
	if !slices.Equal(s[0].Landings, []geom.Point{{X: 4}}) || s[1].Landings != nil {
		t.Errorf("the T-junctions are %v and %v", s[0].Landings, s[1].Landings)
	}
	for i, want := range []struct{ loose, overlapped bool }{{true, false}, {}, {true, false}, {false, true}, {false, true}} {
		if s[i].Loose != want.loose || s[i].Overlapped != want.overlapped {
			t.Errorf("stretch %d is %+v", i, s[i])
		}
	}
}

// A neighbour's corner lies just inside a sharp one, and so on both of its edges.
func TestNodingLeavesNoSpikeAtASharpCorner(t *testing.T) {
	wedge := func(tip float64, steps int) md.Curve {
		points := []geom.Point{geom.Pt(tip, 0)}
		for k := 1; k <= steps; k++ {
			x := 10 * float64(k) / float64(steps)
			points = slices.Concat([]geom.Point{geom.Pt(-x, 0)}, points, []geom.Point{geom.Pt(-x, x/5)})
		}
		return sample.Polyline(false, points...)
	}
	n := sample.Must(network.Build(t.Context(), []md.Curve{wedge(0, 5), wedge(-4e-6, 7)}, scale))
	passes := map[int]int{}
	for _, leg := range n.Routes[0].Legs {
		if passes[leg.Stretch]++; passes[leg.Stretch] > 1 {
			t.Errorf("the wedge runs twice along %v", n.Stretches[leg.Stretch].Curve.Points)
		}
	}
}

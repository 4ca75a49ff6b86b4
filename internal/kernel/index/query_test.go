package index_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

const curveCount, queryCount = 200, 100

func anywhere(r sample.Rand) geom.Point { return geom.Pt(r.Between(-100, 100), r.Between(-100, 100)) }

func concentric(r sample.Rand, flatness float64) bezier.Curve {
	radius := r.Between(50, 100)
	arc := bezier.Arc{U: geom.Pt(radius, 0), V: geom.Pt(0, flatness*radius), Start: r.Between(0, 0.5), Sweep: 1.5}
	return arc.Curves()[0]
}

// Boxes part only the scattered curves. The other layouts make the tree use its bands.
var layouts = map[string]func(sample.Rand) bezier.Curve{
	"scattered cubics": func(r sample.Rand) bezier.Curve {
		at := anywhere(r)
		near := func() geom.Point { return at.Add(anywhere(r).Scale(0.1)) }
		return bezier.New(at, near(), near(), near())
	},
	"concentric circles":  func(r sample.Rand) bezier.Curve { return concentric(r, 1) },
	"concentric ellipses": func(r sample.Rand) bezier.Curve { return concentric(r, 0.4) },
	"slanted lines": func(r sample.Rand) bezier.Curve {
		shift := r.Between(-30, 30)
		return bezier.New(geom.Pt(shift-100, -100), geom.Pt(shift+100, 100))
	},
	"lines through one point": func(r sample.Rand) bezier.Curve {
		end := anywhere(r)
		return bezier.New(end.Scale(-1), end)
	},
}

// A curve that the tree wrongly prunes would make a certified distance or contact wrong.
func TestQueriesAgreeWithBruteForce(t *testing.T) {
	for name, curve := range layouts {
		t.Run(name, func(t *testing.T) {
			r, curves := sample.New(1), make([]bezier.Curve, curveCount)
			for i := range curves {
				curves[i] = curve(r)
			}
			tree, visits := index.New(t.Context(), curves), 0
			for range queryCount {
				own := r.IntN(curveCount)
				p := curves[own].At(r.Float64()).Add(anywhere(r).Scale(0.02))
				distances := distancesTo(curves, p)
				checkNearest(t, tree, p, distances, own)
				visits += checkNear(t, tree, p, distances, r.Between(0.1, 5))
			}
			if mean := visits / queryCount; mean > curveCount/2 {
				t.Errorf("a query visits %d of %d curves on average", mean, curveCount)
			}
		})
	}
}

func distancesTo(curves []bezier.Curve, p geom.Point) []float64 {
	distances := make([]float64, len(curves))
	for i, c := range curves {
		_, distances[i] = c.Closest(p)
	}
	return distances
}

func checkNearest(t *testing.T, tree *index.Tree, p geom.Point, distances []float64, own int) {
	t.Helper()
	toOthers := math.Inf(1)
	for i, distance := range distances {
		if i != own {
			toOthers = min(toOthers, distance)
		}
	}
	if hit := tree.NearestOther(p, own); math.Abs(hit.Distance-toOthers) > 1e-9 {
		t.Errorf("the nearest other curve to %v is at %g, not %g", p, toOthers, hit.Distance)
	}
	if hit, want := tree.Nearest(p, 0, 0), min(distances[own], toOthers); math.Abs(hit.Distance-want) > 1e-9 {
		t.Errorf("the nearest curve to %v is at %g, not %g", p, want, hit.Distance)
	}
}

func checkNear(t *testing.T, tree *index.Tree, p geom.Point, distances []float64, reach float64) (visits int) {
	t.Helper()
	visited := map[int]bool{}
	tree.NearPoint(p, reach, func(i int) bool {
		visited[i] = true
		return true
	})
	for i, distance := range distances {
		if distance <= reach && !visited[i] {
			t.Errorf("curve %d is %g from %v, but was not visited within %g", i, distance, p, reach)
		}
	}
	return len(visited)
}

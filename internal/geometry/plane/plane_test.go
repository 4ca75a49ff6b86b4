package plane_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestFitFindsAnyPlane(t *testing.T) {
	r := sample.New(1)
	for range 100 {
		normal := geom.Point{X: r.Between(-1, 1), Y: r.Between(-1, 1), Z: r.Between(0.01, 1)}.Unit()
		axes, into := plane.Axes(normal), plane.Into(normal)
		var points []geom.Point
		for range 20 {
			points = append(points, axes.Apply(geom.Point{X: r.Between(50, 90), Y: r.Between(-9, 9), Z: 7}))
		}
		found, thickness := plane.Fit(slices.Values(points))
		if found.Dist(normal) > 1e-11 || thickness > 1e-10 || math.Abs(into.Apply(points[0]).Z-7) > 1e-12 {
			t.Fatalf("%v became %v, %g thick", normal, found, thickness)
		}
		if _, thickness := plane.Fit(slices.Values(append(points, points[0].Add(normal)))); thickness < 0.3 {
			t.Fatalf("a point off the plane gave a thickness of %g", thickness)
		}
	}
}

func TestFitChoosesASide(t *testing.T) {
	for want, points := range map[geom.Point][]geom.Point{
		{Y: -1}: {{}, {X: -1}, {Z: 1}},
		{X: 1}:  {{}, {Y: 1}, {Z: -1}},
		{Z: 1}:  {{}, {X: 1}, {X: 2}},
	} {
		if got, _ := plane.Fit(slices.Values(points)); got != want {
			t.Errorf("%v: got %v, want %v", points, got, want)
		}
	}
}

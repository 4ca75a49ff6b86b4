package region_test

import (
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// blobAt returns a closed cubic B-spline whose control points are up to some distance from a centre.
func blobAt(r sample.Rand, centre geom.Point, size float64, points int) md.Curve {
	blob := sample.Polar(points, func(float64) float64 { return size * r.Between(0.4, 1) })
	blob.Degrees = slices.Repeat([]int{3}, points)
	blob.Shared = slices.Repeat([]int{2}, points)
	return blob.Transform(geom.Translation(centre))
}

func TestCurvesSideBySideAgainstBruteForce(t *testing.T) {
	const (
		count     = 120
		tolerance = 0.004
	)
	for seed := range uint64(*cases/4 + 1) {
		r := sample.New(seed)
		blob := blobAt(r, geom.Point{}, 10, 4)
		contours := region.Region{Rule: region.EvenOdd}
		for i := range count {
			contours.Outlines = append(contours.Outlines, flat(blob, 1+0.4*float64(i)/count))
		}
		if apart := sample.Must(region.Union(t.Context(), tolerance, contours)); !apart.Unchanged {
			t.Errorf("seed %d: curves that do not touch have changed", seed)
		}
		contours.Outlines = append(contours.Outlines, blobAt(r, geom.Pt(3, 0), 10, 5))
		source := polygonsOf(contours, tolerance)
		want := truth{source.contains, source.edges, tolerance}
		if err := want.check(r, sample.Must(region.Union(t.Context(), tolerance, contours))); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

package region_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func TestNest(t *testing.T) {
	curves := []md.Curve{
		sample.Circle(geom.Pt(5, 5), 1),
		sample.Circle(geom.Pt(5, 5), 5), // It touches the plate twice.
		rectangle(0, 0, 30, 20).Reverse(),
		sample.Polyline(false, geom.Pt(20, 0), geom.Pt(20, 20)),
		sample.Circle(geom.Pt(5, 5), 5).Reverse(),
		rectangle(25, 5, 20, 5), // It lies mostly outside.
	}
	want := []region.Nesting{{1, 2, -1}, {2, 1, -1}, {-1, 0, -1}, {2, 1, -1}, {2, 1, 1}, {-1, 0, -1}}
	got := sample.Must(region.Nest(t.Context(), 0.01, curves))
	if got[1].IsCopy() { // Rounding decides which of the two is the larger.
		got[1], got[4] = got[4], got[1]
		got[0].Parent, got[4].Original = 1, 1
	}
	if !slices.Equal(got, want) {
		t.Fatalf("the nestings are %v, want %v", got, want)
	}
	pieces := region.Pieces(curves, got)
	if len(pieces) != 3 || !slices.Equal(pieces[1].Sources, []int{2, 1}) || math.Abs(area(pieces[1].Outlines)-600+25*math.Pi) > 1e-9 {
		t.Errorf("the pieces are %v", pieces)
	}
}

func TestUnionOnGrid(t *testing.T) {
	polygons := sample.Must(region.UnionOnGrid(t.Context(), regionOf(rectangle(0, 0, 10.2, 10)), regionOf(rectangle(5, 5, 10, 10).Reverse())))
	if len(polygons) != 1 || len(polygons[0]) != 8 || area([]md.Curve{sample.Polyline(true, polygons[0]...)}) != 175 {
		t.Errorf("the union is %v", polygons)
	}
	if _, err := region.UnionOnGrid(t.Context(), regionOf(sample.Circle(geom.Point{}, 9))); err == nil {
		t.Error("a circle is taken for a polygon")
	}
}

// The sizes of the nests take turns, so that a parent is the next larger curve with one nest, and far from it with many.
func TestNestsSideBySide(t *testing.T) {
	const depth = 12
	for _, nests := range []int{1, 3, 8, 9, 20} {
		var curves []md.Curve
		for k := range depth * nests {
			curves = append(curves, sample.Circle(geom.Pt(float64(30*(k%nests)), 0), 13-float64(k)/float64(nests)))
		}
		for k, got := range sample.Must(region.Nest(t.Context(), 0.01, curves)) {
			if want := (region.Nesting{Parent: max(k-nests, -1), Depth: k / nests, Original: -1}); got != want {
				t.Errorf("of %d nests, curve %d has the place %v, want %v", nests, k, got, want)
			}
		}
	}
}

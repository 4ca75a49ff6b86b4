package region_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func TestClipRegionsAgainstBruteForce(t *testing.T) {
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		regions, all, edges := operands(r, curves, 3, tolerance)
		for k, result := range sample.Must(region.ClipRegions(t.Context(), tolerance, regions[:2], regions[2])) {
			if result.Unchanged { // It may still cross itself.
				result = sample.Must(region.Union(t.Context(), tolerance, result.Region))
			}
			contains := func(p geom.Point) bool { return all[k].contains(p) && all[2].contains(p) }
			if err := (truth{contains, edges, tolerance}).check(r, result); err != nil {
				return err
			}
		}
		return nil
	})
}

func curvesOf(source md.Curve, left region.Remainder) (curves []md.Curve) {
	if left.Whole {
		return []md.Curve{source}
	}
	for _, part := range left.Parts {
		curves = append(curves, part.Curve)
	}
	return curves
}

func TestClipCurvesAgainstBruteForce(t *testing.T) {
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		half := len(curves) / 2
		window := regionOf(curves[half:]...)
		inWindow := polygonsOf(window, tolerance)
		for _, side := range []region.Side{region.Inside, region.Outside} {
			want := truth{func(p geom.Point) bool { return inWindow.contains(p) == (side == region.Inside) }, inWindow.edges, tolerance}
			for k, left := range sample.Must(region.ClipCurves(t.Context(), tolerance, curves[:half], window, side)) {
				source := edgesOf(curves[k:k+1], tolerance, false)
				kept := edgesOf(curvesOf(curves[k], left), tolerance, false)
				for range 30 {
					p := pointOn(r, source)
					if want.contains(p) && distanceTo(kept, p) > tolerance && !want.bordersNear(p) {
						return fmt.Errorf("%v is missing", p)
					}
					if kept == nil {
						continue
					}
					p = pointOn(r, kept)
					if !want.contains(p) && !want.bordersNear(p) || left.Deviation > tolerance {
						return fmt.Errorf("%v is left, with a deviation of %g", p, left.Deviation)
					}
				}
			}
		}
		return nil
	})
}

func TestUncovered(t *testing.T) {
	line := sample.Polyline(false, geom.Pt(-10, 3), geom.Pt(20, 3))
	alongEdge := sample.Polyline(false, geom.Pt(0, -1), geom.Pt(20, -1))
	dot := md.Curve{Closed: true, Degrees: []int{1}, Points: []geom.Point{{X: 1, Y: 1}}}
	covers := []region.Region{regionOf(rectangle(10, -1, 2, 9)), regionOf(sample.Circle(geom.Point{}, 5))}
	left := sample.Must(region.Uncovered(t.Context(), 0.01, []md.Curve{line, line, alongEdge, dot, dot}, []int{0, 1, 0, 0, 2}, covers))
	for k, want := range []string{"0:-10..-4 14:4..10 22:12..20 ", "0:-10..-4 14:4..20 ", "4.898979486:4.898979486..20 ", "", "whole"} {
		got := ""
		for _, part := range left[k].Parts {
			got += fmt.Sprintf("%.10g:%.10g..%.10g ", part.Start, part.Curve.Points[0].X, part.Curve.Points[1].X)
		}
		if left[k].Whole {
			got = "whole"
		}
		if got != want {
			t.Errorf("curve %d: %q, want %q", k, got, want)
		}
	}
}

func TestAClosedCurveIsNotCutAtItsSeam(t *testing.T) {
	circle := sample.Circle(geom.Point{}, 5)
	parts := sample.Must(region.ClipCurves(t.Context(), 0.01, []md.Curve{circle}, regionOf(rectangle(0, -9, 9, 18)), region.Inside))[0].Parts
	if len(parts) != 1 || math.Abs(parts[0].Curve.Bezier().Length()-5*math.Pi) > 1e-9 {
		t.Errorf("the parts are %v", parts)
	}
}

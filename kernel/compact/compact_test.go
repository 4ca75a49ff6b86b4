package compact_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func compacted(t *testing.T, c md.Curve, o compact.Options) md.Curve {
	t.Helper()
	result, err := compact.Curve(t.Context(), c, o)
	if err != nil {
		t.Fatal(err)
	}
	return result.Curve
}

func radii(c md.Curve) (radii []float64) {
	for _, piece := range c.Segments() {
		if arc, off := piece.Circle(); off < 1e-9 {
			radii = append(radii, arc.U.Len())
		}
	}
	return radii
}

func allNear(values []float64, count int, want, tolerance float64) bool {
	return len(values) == count && !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v-want) > tolerance })
}

// inPieces returns the curve as separate Bézier pieces, turned and with its digits cut as in a file.
func inPieces(c md.Curve, decimals int) md.Curve {
	var b md.Builder
	for _, piece := range c.Transform(geom.Rotation(0.3)).Segments() {
		b.AppendPiece(piece)
	}
	scale := math.Pow10(decimals)
	for i, p := range b.Points() {
		b.Points()[i] = geom.Pt(math.Round(p.X*scale)/scale, math.Round(p.Y*scale)/scale)
	}
	return b.Curve(c.Closed)
}

func TestRoundedPlateIsMendedToFourPoints(t *testing.T) {
	for effort := range compact.Effort(3) {
		c := compacted(t, inPieces(sample.Plate(), 5), compact.Options{Tolerance: 0.01, Effort: effort})
		if len(c.Points) != 4 || !allNear(radii(c), 4, 10, 1e-4) {
			t.Errorf("effort %d: %d points, radii %v", effort, len(c.Points), radii(c))
		}
	}
}

func TestCirclesAreFoundAgain(t *testing.T) {
	const kappa = 0.5522847498
	var cubics md.Builder
	cubics.MoveTo(geom.Pt(20, 0))
	for i := range 4 {
		turn := geom.Rotation(float64(i) * math.Pi / 2)
		cubics.BezierTo(turn.Apply(geom.Pt(20, 20*kappa)), turn.Apply(geom.Pt(20*kappa, 20)), turn.Apply(geom.Pt(0, 20)))
	}
	for name, c := range map[string]md.Curve{"polygon": sample.Polar(360, func(float64) float64 { return 20 }), "cubics": cubics.Curve(true)} {
		if got := compacted(t, c, compact.Options{Tolerance: 0.01}); len(got.Points) != 3 || !allNear(radii(got), 3, 20, 0.004) {
			t.Errorf("%s: %d points, radii %v", name, len(got.Points), radii(got))
		}
	}
	// The facets are 0.00076 high.
	if got := compacted(t, sample.Polar(360, func(float64) float64 { return 20 }), compact.Options{Tolerance: 0.0008}); !allNear(radii(got), 3, 20, 1e-9) {
		t.Errorf("just above the facets' height: radii %v", radii(got))
	}
	var facets []geom.Point
	for _, piece := range sample.Plate().Segments() {
		facets = piece.Flatten(facets, 0.004)
	}
	if got := compacted(t, sample.Polyline(true, facets...), compact.Options{Tolerance: 0.01}); len(got.Points) != 4 || !allNear(radii(got), 4, 10, 1e-6) {
		t.Errorf("faceted plate: %d points, radii %v", len(got.Points), radii(got))
	}
	ellipse := sample.Polar(360, func(float64) float64 { return 20 }).Transform(geom.Scaling(1, 0.6, 1))
	if got := compacted(t, ellipse, compact.Options{Tolerance: 0.01}); len(got.Points) > 5 || len(radii(got)) > 0 {
		t.Errorf("ellipse: %d points, radii %v", len(got.Points), radii(got))
	}
}

func flower(n, petals int) md.Curve {
	return sample.Polar(n, func(a float64) float64 { return 10 + 2*math.Sin(float64(petals)*a) + math.Cos(3*a) })
}

func TestSmoothRingsNeedNoSeam(t *testing.T) {
	seamless := 0
	for k := range 20 {
		c := compacted(t, flower(1500+7*k, 4+k%4), compact.Options{Tolerance: 0.01})
		if len(c.Points) > 28 {
			t.Errorf("flower %d has %d points", k, len(c.Points))
		}
		if !slices.Contains(c.Shared, 0) {
			seamless++
		}
	}
	if seamless < 8 { // the others have a joint that is tangent by itself
		t.Errorf("only %d of 20 share every joint", seamless)
	}
}

func TestHelixCompacts(t *testing.T) {
	var points []geom.Point
	for i := range 2000 {
		sin, cos := math.Sincos(float64(i) / 100)
		points = append(points, geom.Point{X: cos, Y: sin, Z: float64(i) / 1000})
	}
	if c := compacted(t, sample.Polyline(false, points...), compact.Options{Tolerance: 0.001}); len(c.Points) > 32 {
		t.Fatal(len(c.Points))
	}
}

func TestMoreEffortGivesFewerPoints(t *testing.T) {
	var points [3]int
	for i, effort := range []compact.Effort{compact.Fast, compact.Normal, compact.Best} {
		for petals := 4; petals < 12; petals++ {
			points[i] += len(compacted(t, flower(600, petals), compact.Options{Tolerance: 0.02, Effort: effort}).Points)
		}
	}
	if points[0] <= points[1] || points[1] <= points[2] {
		t.Fatal(points)
	}
}

func TestPlacementHardlyMatters(t *testing.T) {
	total := func(move geom.Transform, scale float64) (points float64) {
		r := sample.New(1)
		for range 80 {
			points += float64(len(compacted(t, r.Outline(10).Transform(move), compact.Options{Tolerance: 0.003 * scale}).Points))
		}
		return points
	}
	want := total(geom.Identity(), 1)
	for name, got := range map[string]float64{
		"moved":  total(geom.Translation(geom.Pt(3e4, -1e3)), 1),
		"turned": total(geom.Rotation(0.7), 1),
		"grown":  total(geom.Scaling(7e5, 7e5, 7e5), 7e5),
		"shrunk": total(geom.Scaling(3e-7, 3e-7, 3e-7), 3e-7),
	} {
		if math.Abs(got/want-1) > 0.02 {
			t.Errorf("%s: %g points, not %g", name, got, want)
		}
	}
}

func TestLongOutlineIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	c, o := flower(9000, 150), compact.Options{Tolerance: 0.01}
	one := compacted(t, c, o)
	runtime.GOMAXPROCS(4)
	if four := compacted(t, c, o); len(one.Degrees) < 400 || !reflect.DeepEqual(one, four) {
		t.Fatalf("%d and %d segments", len(one.Degrees), len(four.Degrees))
	}
}

func TestLinesAndArcsStayTangent(t *testing.T) {
	source := compacted(t, flower(2000, 5), compact.Options{Tolerance: 0.001})
	pieces := compacted(t, source, compact.Options{Tolerance: 0.01, Form: compact.LinesAndArcs, Target: compact.Entities}).Bezier().Pieces
	for i, piece := range pieces {
		_, in := piece.Tangents()
		if out, _ := pieces[(i+1)%len(pieces)].Tangents(); in.Angle(out) > 1e-5 || len(pieces) > 50 {
			t.Fatalf("joint %d of %d turns by %g", i, len(pieces), in.Angle(out))
		}
	}
}

func TestSpecksKeepTheirArea(t *testing.T) {
	for _, c := range []md.Curve{flower(50, 4), flower(50, 4).Reverse(), sample.Polyline(true, geom.Pt(0, 0), geom.Pt(9, 0), geom.Pt(9, 9), geom.Pt(0, 9))} {
		got := compacted(t, c, compact.Options{Tolerance: 1000})
		if ratio := got.Bezier().SignedArea() / c.Bezier().SignedArea(); len(got.Points) < 3 || ratio < 0.1 {
			t.Errorf("%d points with %g of the area", len(got.Points), ratio)
		}
	}
}

func TestConformTouchesOnlyWhatItMust(t *testing.T) {
	var b md.Builder
	cubic := bezier.New(geom.Pt(0, 0), geom.Pt(1, 2), geom.Pt(2, 2), geom.Pt(3, 0))
	b.AppendPiece(cubic)
	b.BezierTo(geom.Pt(4, -2), geom.Pt(5, 3), geom.Pt(6, -1), geom.Pt(7, 2), geom.Pt(8, 0))
	result, err := compact.Conform(t.Context(), b.Curve(false), compact.Options{Tolerance: 1e-5, MaxDegree: 3, Target: compact.Beziers})
	if err != nil || result.Curve.Degree() != 3 || result.Deviation == 0 || !reflect.DeepEqual(result.Curve.Bezier().Pieces[0], cubic) {
		t.Fatal(result, err)
	}
}

func TestRefusals(t *testing.T) {
	if _, err := compact.Curve(t.Context(), sample.Plate(), compact.Options{Tolerance: 1e-14}); err == nil || !strings.Contains(err.Error(), "finer than") {
		t.Error(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := compact.Curve(ctx, flower(500, 5), compact.Options{Tolerance: 0.01}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

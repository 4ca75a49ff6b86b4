package region_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// operands shares curves out among some regions.
func operands(r sample.Rand, curves []md.Curve, count int, tolerance float64) (regions []region.Region, all []polygons, edges []edge) {
	regions = make([]region.Region, count)
	for k, c := range curves {
		regions[k%count].Outlines = append(regions[k%count].Outlines, c)
	}
	for k := range regions {
		regions[k].Rule = region.Rule(r.IntN(2))
		all = append(all, polygonsOf(regions[k], tolerance))
		edges = append(edges, all[k].edges...)
	}
	return regions, all, edges
}

func TestBooleansAgainstBruteForce(t *testing.T) {
	ctx := t.Context()
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		regions, all, edges := operands(r, curves, 2, tolerance)
		for k, c := range []struct {
			result region.Result
			holds  func(a, b bool) bool
		}{
			{sample.Must(region.Union(ctx, tolerance, regions...)), func(a, b bool) bool { return a || b }},
			{sample.Must(region.Intersection(ctx, tolerance, regions...)), func(a, b bool) bool { return a && b }},
			{sample.Must(region.Difference(ctx, tolerance, regions[0], regions[1])), func(a, b bool) bool { return a && !b }},
			{sample.Must(region.Xor(ctx, tolerance, regions...)), func(a, b bool) bool { return a != b }},
		} {
			contains := func(p geom.Point) bool { return c.holds(all[0].contains(p), all[1].contains(p)) }
			if err := (truth{contains, edges, tolerance}).check(r, c.result); err != nil {
				return fmt.Errorf("operation %d: %w", k, err)
			}
		}
		return nil
	})
}

func TestVisibleAgainstBruteForce(t *testing.T) {
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		regions, all, edges := operands(r, curves, len(curves), tolerance)
		sheets := make([]region.Sheet, len(regions))
		for k := range sheets {
			sheets[k] = region.Sheet{Region: regions[k], Opaque: true, Group: 1 + r.IntN(2)}
		}
		var groups [3]region.Result
		for k, result := range sample.Must(region.Visible(t.Context(), tolerance, sheets)) {
			own := &groups[sheets[k].Group]
			own.Outlines = append(own.Outlines, result.Outlines...)
			own.Deviation = max(own.Deviation, result.Deviation)
		}
		for group := 1; group <= 2; group++ {
			contains := func(p geom.Point) bool {
				for k, g := range slices.Backward(all) {
					if g.contains(p) {
						return sheets[k].Group == group
					}
				}
				return false
			}
			if err := (truth{contains, edges, tolerance}).check(r, groups[group]); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestJitteredTilingBecomesOneOutline(t *testing.T) {
	const tolerance = 0.01
	for seed := range uint64(10 * *cases) {
		r := sample.New(seed)
		var exact, rough []region.Region
		for _, tile := range r.Tiling(4, 3, 6) {
			exact = append(exact, regionOf(tile))
			rough = append(rough, regionOf(jittered(r, tile, tolerance/6/math.Sqrt(8))))
		}
		want := sample.Must(region.Union(t.Context(), tolerance, exact...)).Outlines
		got := sample.Must(region.Union(t.Context(), tolerance, rough...)).Outlines
		if len(got) != 1 || len(want) != 1 || math.Abs(got[0].Bezier().Length()-want[0].Bezier().Length()) > 10*tolerance {
			t.Errorf("seed %d: %d outlines, or a crack in one", seed, len(got))
		}
	}
}

// describe spells the segments of some curves: L for a line, a circular arc by its radius, and C for any other.
func describe(curves []md.Curve) (words []string) {
	for _, c := range curves {
		var own []string
		for _, piece := range c.Segments() {
			arc, off := piece.Circle()
			word := "C"
			if piece.Degree() == 1 {
				word = "L"
			} else if off < 1e-10 {
				word = fmt.Sprintf("%.10g", arc.U.Len())
			}
			own = append(own, word)
		}
		slices.Sort(own)
		words = append(words, fmt.Sprint(slices.Compact(own)))
	}
	return words
}

func area(curves []md.Curve) (sum float64) {
	for _, c := range curves {
		sum += c.Bezier().SignedArea()
	}
	return sum
}

func expect(t *testing.T, name string, curves []md.Curve, wantArea float64, wantSegments ...string) {
	t.Helper()
	if got := describe(curves); !slices.Equal(got, wantSegments) || math.Abs(area(curves)-wantArea) > 1e-8 {
		t.Errorf("%s: segments %v and area %.12g, want %v and %.12g", name, got, area(curves), wantSegments, wantArea)
	}
}

func TestArcsStayExact(t *testing.T) {
	ctx := t.Context()
	left := regionOf(sample.Circle(geom.Pt(0, 0), 5))
	right := regionOf(sample.Circle(geom.Pt(5, 0), 5))
	lens := 25 * (2*math.Pi/3 - math.Sqrt(3)/2)
	expect(t, "lens", sample.Must(region.Intersection(ctx, 0.01, left, right)).Outlines, lens, "[5]")
	expect(t, "two discs", sample.Must(region.Union(ctx, 0.01, left, right)).Outlines, 50*math.Pi-lens, "[5]")
	for _, angle := range []float64{0, 0.3, 1, 2} {
		end := regionOf(turned(sample.Circle(geom.Pt(20, 0), 5), geom.Pt(20, 0), angle))
		slot := sample.Must(region.Union(ctx, 0.01, left, regionOf(rectangle(0, -5, 20, 10)), end))
		expect(t, "slot", slot.Outlines, 200+25*math.Pi, "[5 L]")
	}
}

func TestUntouchedOutlinesComeBack(t *testing.T) {
	heart := md.Curve{Closed: true, Degrees: []int{3, 3}, Points: []geom.Point{
		{X: 0, Y: 0}, {X: 0, Y: 3}, {X: -9, Y: 3}, {X: 0, Y: -6}, {X: 9, Y: 3}, {X: 0, Y: 3},
	}}
	tangent := []md.Curve{sample.Circle(geom.Pt(20, 0), 2), sample.Circle(geom.Pt(24, 0), 2)}
	sheets := []region.Sheet{{Region: regionOf(heart)}, {Region: regionOf(tangent[0])}, {Region: regionOf(tangent[1]), Opaque: true}}
	for k, result := range sample.Must(region.Visible(t.Context(), 0.01, sheets)) {
		if !result.Unchanged || !reflect.DeepEqual(result.Outlines, sheets[k].Outlines) {
			t.Errorf("sheet %d has changed to %v", k, result.Outlines)
		}
	}
}

// The second cubic passes through its own start, where the ring leaves it.
func TestOverlapOfRegionsThatLieApartIsEmpty(t *testing.T) {
	shared := sample.Must(region.Overlap(t.Context(), 0.01, regionOf(squareAt(0, 0, 1)), regionOf(squareAt(5, 0, 1))))
	if shared.Outlines != nil || shared.Unchanged {
		t.Errorf("got %+v", shared)
	}
}

func TestALoopAtAJointIsCutOff(t *testing.T) {
	c := md.Curve{Closed: true, Degrees: []int{3, 3}, Points: []geom.Point{
		{X: 55, Y: 97}, {X: 48, Y: 49}, {X: 48, Y: 48}, {X: 49, Y: 97}, {X: 49, Y: 32}, {X: 48, Y: 246},
	}}
	source := polygonsOf(regionOf(c), 0.11)
	if err := (truth{source.contains, source.edges, 0.11}).check(sample.New(0), sample.Must(region.Union(t.Context(), 0.11, regionOf(c)))); err != nil {
		t.Error(err)
	}
}

func TestALongWedgeGoesAndItsHeadStays(t *testing.T) {
	wedge := sample.Polyline(true, geom.Pt(255, 50), geom.Pt(32, 48), geom.Pt(48, 55), geom.Pt(49, 48), geom.Pt(48, 48))
	outlines := sample.Must(region.Union(t.Context(), 1.58, regionOf(wedge))).Outlines
	if len(outlines) != 1 || math.Abs(area(outlines)-59) > 3 || outlines[0].Bounds().Max.X > 80 {
		t.Errorf("the outlines are %v", outlines)
	}
}

func TestFindUnseen(t *testing.T) {
	sheets := []region.Sheet{
		{Region: regionOf(rectangle(0, 0, 10, 10)), Group: 1},
		{Region: regionOf(rectangle(8, 2, 5, 3)), Group: 1},
		{Region: regionOf(rectangle(-2, 2, 4, 4)), Group: 2},
	}
	for k, unseen := range sample.Must(region.FindUnseen(t.Context(), 0.01, sheets)) {
		want := [][2]float64{{7, 0}, {0, 7}, {0, 0}}[k]
		if math.Abs(unseen.Covered.Length-want[0])+math.Abs(unseen.Blended.Length-want[1]) > 0.01 {
			t.Errorf("sheet %d: %+v, want %v", k, unseen, want)
		}
	}
	tangle := regionOf(sample.Polyline(true, sample.New(1).Points(2000, false)...))
	if _, err := region.FindUnseen(t.Context(), 1e-4, []region.Sheet{{Region: tangle}}); !errors.Is(err, region.ErrTangled) {
		t.Errorf("a tangle gives the error %v", err)
	}
}

func TestErrors(t *testing.T) {
	square := regionOf(rectangle(0, 0, 1, 1))
	for _, tolerance := range []float64{0, -1, 1e-18, math.NaN(), math.Inf(1)} {
		if _, err := region.Union(t.Context(), tolerance, square); !errors.Is(err, region.ErrTolerance) {
			t.Errorf("the tolerance %g gives the error %v", tolerance, err)
		}
	}
	if _, err := region.Union(t.Context(), 1, regionOf(md.Curve{})); err == nil {
		t.Error("a curve without segments is accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := region.Xor(ctx, 0.1, square, square); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled operation gives the error %v", err)
	}
	if result, err := region.Union(t.Context(), 1); err != nil || result.Outlines != nil {
		t.Errorf("the union of nothing is %v, %v", result, err)
	}
}

// FuzzBooleans holds the proved promise: the result is exact for operands that have moved by the deviation.
func FuzzBooleans(f *testing.F) {
	f.Add([]byte{3, 0, 0, 90, 0, 90, 90, 0, 90, 2, 10, 10, 200, 30, 40, 220, 1, 5, 5, 99, 9, 9, 99}, uint8(3))
	f.Fuzz(func(t *testing.T, data []byte, coarseness uint8) {
		var curves []md.Curve
		for data = data[:min(len(data), 60)]; len(data) >= 13; data = data[13:] {
			degree := 1 + int(data[0]%3)
			c := md.Curve{Closed: true, Degrees: slices.Repeat([]int{degree}, 6/degree)}
			for k := range 6 {
				c.Points = append(c.Points, geom.Pt(float64(data[1+2*k]), float64(data[2+2*k])))
			}
			curves = append(curves, c)
		}
		r := sample.New(0)
		tolerance := 0.05 + float64(coarseness)/32
		regions, all, edges := operands(r, curves, 2, tolerance)
		contains := func(p geom.Point) bool { return all[0].contains(p) != all[1].contains(p) }
		result := sample.Must(region.Xor(t.Context(), tolerance, regions...))
		got := polygonsOf(result.Region, tolerance)
		if result.Deviation > tolerance {
			t.Fatalf("the deviation is %g", result.Deviation)
		}
		for k := 0; k < 200 && edges != nil; k++ {
			p := pointOn(r, edges).AddScaled(geom.Pt(r.NormFloat64(), r.NormFloat64()), 3*tolerance)
			if got.contains(p) != contains(p) && distanceTo(edges, p) > tolerance {
				t.Fatalf("%v is on the wrong side", p)
			}
			if len(got.edges) > 0 && distanceTo(edges, pointOn(r, got.edges)) > result.Deviation+tolerance/50 {
				t.Fatal("a line is farther from the operands than the deviation")
			}
		}
	})
}

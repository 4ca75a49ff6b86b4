package region_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// specks returns small shapes on some places of a grid of 8 by 8. None touches another, and each alone has too few pieces
// for its offset to be shortened.
func specks(r sample.Rand) (curves []md.Curve) {
	emptiness := 2 + r.IntN(4)
	for k := range 64 {
		centre := geom.Pt(float64(k%8), float64(k/8))
		isInClearing := centre.Dist(geom.Pt(4, 4)) < 2
		switch {
		case isInClearing || r.Chance(emptiness):
		case r.Chance(2):
			curves = append(curves, blobAt(r, centre, 0.45, 6))
		case r.Chance(2):
			curves = append(curves, sample.Circle(centre, r.Between(0.1, 0.4)))
		default:
			star := sample.Polar(7, func(float64) float64 { return r.Between(0.15, 0.45) })
			curves = append(curves, star.Transform(geom.Translation(centre)))
		}
	}
	return curves
}

// checkAlike holds each of two results to the other. Either may have or lack an outline that is thinner than the tolerance.
func checkAlike(r sample.Rand, got, want region.Result, tolerance float64) error {
	isThin := func(c md.Curve) bool { return 4*math.Abs(c.Bezier().SignedArea()) < tolerance*c.Bezier().Length() }
	for _, pair := range [2][2]region.Result{{got, want}, {want, got}} {
		pair[0].Outlines = slices.DeleteFunc(slices.Clone(pair[0].Outlines), isThin)
		other := polygonsOf(pair[1].Region, tolerance)
		if err := (truth{other.contains, other.edges, tolerance}).check(r, pair[0]); err != nil {
			return err
		}
	}
	if off := math.Abs(area(got.Outlines) - area(want.Outlines)); off > tolerance*lengthOf(want.Outlines) {
		return fmt.Errorf("the areas differ by %g", off)
	}
	return nil
}

func lengthOf(curves []md.Curve) (length float64) {
	for _, c := range curves {
		length += c.Bezier().Length()
	}
	return length
}

// To grow many shapes is to unite their own offsets, and to shrink a plate with those for holes is to take that union away.
func TestALargeOffsetOfSmallShapesIsTheUnionOfTheirs(t *testing.T) {
	for seed := range uint64(2 * *cases) {
		r := sample.New(seed)
		tolerance := []float64{0.02, 0.004, 0.001}[seed%3]
		corners := region.Join(r.IntN(3))
		distance := r.Between(0.4, 2.2)
		curves := specks(r)
		plate := rectangle(-3, -3, 13, 13)
		offset := func(distance float64, curves ...md.Curve) region.Result {
			source := region.Region{Outlines: curves, Rule: region.EvenOdd}
			return sample.Must(region.Offset(t.Context(), tolerance, source, distance, corners)).Result
		}
		var each []region.Region
		for _, c := range curves {
			each = append(each, offset(distance, c).Region)
		}
		union := sample.Must(region.Union(t.Context(), tolerance, each...))
		if err := checkAlike(r, offset(distance, curves...), union, 2*tolerance); err != nil {
			t.Errorf("seed %d, grown: %v", seed, err)
		}
		rest := sample.Must(region.Difference(t.Context(), tolerance, offset(-distance, plate).Region, each...))
		if err := checkAlike(r, offset(-distance, slices.Concat(curves, []md.Curve{plate})...), rest, 2*tolerance); err != nil {
			t.Errorf("seed %d, shrunk: %v", seed, err)
		}
	}
}

func TestALargeOffsetOfSmallShapesAgainstBruteForce(t *testing.T) {
	for seed := range uint64(*cases) {
		r := sample.New(seed)
		tolerance := []float64{0.05, 0.01, 0.002}[seed%3]
		offset := r.Between(0.6, 2.2)
		shapes := regionOf(specks(r)...)
		if seed%4 == 3 {
			shapes.Outlines = md.Transformed(shapes.Outlines, geom.Translation(geom.Pt(3e7, -5e8)))
		}
		source := edgesOf(shapes.Outlines, tolerance, true)
		distance := func(p geom.Point) float64 { return distanceTo(source, p) - offset } // No shape is as wide as the offset.
		result := sample.Must(region.Offset(t.Context(), tolerance, shapes, offset, region.RoundJoin))
		if err := checkLevel(r, result.Result, distance, source, tolerance); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

// The offset of each inner dot crosses three hundred others, and none of that is seen.
func TestALargeOffsetOfAFieldOfDotsKeepsItsArcs(t *testing.T) {
	const side = 30
	var dots region.Region
	for k := range side * side {
		dots.Outlines = append(dots.Outlines, sample.Circle(geom.Pt(float64(k%side), float64(k/side)), 0.25))
	}
	grown := sample.Must(region.Offset(t.Context(), 0.001, dots, 4.75, region.RoundJoin))
	// Beside each gap of the rim lie a triangle and two sectors, and at each corner a quarter of a disc.
	scallop := math.Sqrt(25-0.25)/2 + 25*math.Asin(0.1)
	expect(t, "dots", grown.Outlines, (side-1)*(side-1)+4*(side-1)*scallop+25*math.Pi, "[5]")
}

package region_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// checkLevel holds a result to the points at which a distance is below 0.
func checkLevel(r sample.Rand, result region.Result, distance func(geom.Point) float64, source []edge, tolerance float64) error {
	got := polygonsOf(result.Region, tolerance)
	if result.Deviation > tolerance {
		return fmt.Errorf("the deviation is %.3g tolerances", result.Deviation/tolerance)
	}
	for k := 0; k < 60 && len(got.edges) > 0; k++ {
		if p := pointOn(r, got.edges); math.Abs(distance(p)) > result.Deviation+tolerance/50 {
			return fmt.Errorf("the line at %v is %.3g tolerances off", p, distance(p)/tolerance)
		}
	}
	for k := 0; k < 150 && len(source) > 0; k++ {
		p := pointOn(r, source).Add(geom.Pt(r.NormFloat64(), r.NormFloat64()))
		winding := got.winding(p)
		if d := distance(p); d > tolerance && winding != 0 || d < -tolerance && winding != 1 {
			return fmt.Errorf("the result winds %d times round %v, at a distance of %g", winding, p, d)
		}
	}
	return nil
}

func TestOffsetAgainstBruteForce(t *testing.T) {
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		// Slivers must be gone already, since an offset would grow them.
		clean := sample.Must(region.Union(t.Context(), 4*tolerance, regionOf(curves...))).Region
		for range 3 {
			clean = sample.Must(region.Union(t.Context(), tolerance/8, clean)).Region
		}
		source := polygonsOf(clean, tolerance)
		for _, sign := range []float64{1, -1} {
			offset := sign * []float64{tolerance / 2, 0.1, 0.5, 1, 3}[r.IntN(5)]
			distance := func(p geom.Point) float64 {
				if source.contains(p) {
					return -distanceTo(source.edges, p) - offset
				}
				return distanceTo(source.edges, p) - offset
			}
			result := sample.Must(region.Offset(t.Context(), tolerance, clean, offset, region.RoundJoin))
			if err := checkLevel(r, result.Result, distance, source.edges, tolerance); err != nil {
				return fmt.Errorf("offset %g: %w", offset, err)
			}
		}
		return nil
	})
}

func TestRoundStrokeAgainstBruteForce(t *testing.T) {
	eachDrawing(t, func(r sample.Rand, curves []md.Curve, tolerance float64) error {
		curves = curves[:2]
		pen := region.Pen{Width: []float64{0.2, 1, 2, 7}[r.IntN(4)], Cap: region.RoundCap, Join: region.RoundJoin}
		source := edgesOf(curves, tolerance, false)
		distance := func(p geom.Point) float64 { return distanceTo(source, p) - pen.Width/2 }
		return checkLevel(r, sample.Must(region.Stroke(t.Context(), tolerance, curves, pen)), distance, source, tolerance)
	})
}

// A smooth stroke with butt caps is the points that lie on a normal of the curve, within half the width.
func TestButtStrokeIsTheSweptNormal(t *testing.T) {
	const tolerance = 0.02
	for seed := range uint64(2 * *cases) {
		r := sample.New(seed)
		points := r.Points(4, false)
		if r.Chance(3) {
			points[1] = points[0]
		}
		cubic := bezier.New(points...).Transform(geom.Scaling(5, 5, 0))
		pen := region.Pen{Width: r.Between(0.3, 6), Join: region.BevelJoin}
		var samples [][]geom.Point
		for k := range 2001 {
			samples = append(samples, cubic.Derivatives(max(float64(k)/2000, 1e-7), 1))
		}
		contains := func(p geom.Point) bool {
			before := p.Sub(samples[0][0]).Dot(samples[0][1])
			for _, s := range samples[1:] {
				ahead := p.Sub(s[0]).Dot(s[1])
				if ahead*before <= 0 && p.Dist(s[0]) <= pen.Width/2 {
					return true
				}
				before = ahead
			}
			return false
		}
		curves := []md.Curve{{Degrees: []int{3}, Points: cubic.Points}}
		result := sample.Must(region.Stroke(t.Context(), tolerance, curves, pen))
		// A cusp of the stroke is thinner than the probes are dense, so its own lines say where to look.
		want := truth{contains, edgesOf(result.Outlines, 20*tolerance, true), tolerance}
		if err := want.check(r, result); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestOffsetOfLinesAndArcsIsExact(t *testing.T) {
	offset := func(distance float64, corners region.Join, curves ...md.Curve) region.OffsetResult {
		return sample.Must(region.Offset(t.Context(), 0.01, region.Region{Outlines: curves, Rule: region.EvenOdd}, distance, corners))
	}
	centre := sample.Plate().Bounds().Center()
	hole := sample.Circle(centre, 4)
	plate := func(d float64) float64 { return (100+2*d)*(50+2*d) - (4-math.Pi)*math.Pow(max(10+d, 0), 2) }
	expect(t, "grown", offset(0.1, region.RoundJoin, sample.Plate(), hole).Outlines, plate(0.1)-math.Pi*3.9*3.9, "[10.1 L]", "[3.9]")
	expect(t, "shrunk", offset(-2, region.RoundJoin, sample.Plate(), hole).Outlines, plate(-2)-math.Pi*36, "[8 L]", "[6]")
	expect(t, "to its fillets", offset(-10, region.RoundJoin, sample.Plate()).Outlines, plate(-10), "[L]")
	expect(t, "beyond them", offset(-12, region.RoundJoin, sample.Plate()).Outlines, plate(-12), "[L]")
	expect(t, "round corners", offset(1, region.RoundJoin, rectangle(0, 0, 4, 2)).Outlines, 20+math.Pi, "[1 L]")
	mitred := offset(1, region.MiterJoin, rectangle(0, 0, 4, 2)).Outlines
	if expect(t, "mitres", mitred, 24, "[L]"); len(mitred[0].Points) != 4 {
		t.Errorf("a mitred rectangle has the points %v", mitred[0].Points)
	}
	for _, distance := range []float64{4, 5, 9, 30} {
		closed := offset(distance, region.RoundJoin, sample.Plate(), hole)
		if len(closed.Outlines) != 1 || len(closed.Vanished) != 1 || closed.Vanished[0].Dist(centre) > 1e-9 {
			t.Errorf("an offset of %g leaves %d outlines, and closes the holes at %v", distance, len(closed.Outlines), closed.Vanished)
		}
	}
	polygon := sample.Polar(40, func(float64) float64 { return 1 })
	if gone := offset(-1.5, region.RoundJoin, polygon, hole); len(gone.Vanished) != 1 || len(gone.Sources) != 1 || gone.Sources[0] != 1 {
		t.Errorf("of a small part and a large one, %v vanish and %v stay", gone.Vanished, gone.Sources)
	}
}

func TestCapsAndJoins(t *testing.T) {
	corner := sample.Polyline(false, geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(10, 10))
	dot := sample.Polyline(false, geom.Pt(1, 1), geom.Pt(1, 1))
	ring := sample.Circle(geom.Point{}, 1)
	for name, c := range map[string]struct {
		curve    md.Curve
		pen      region.Pen
		area     float64
		segments []string
	}{
		"mitre":      {corner, region.Pen{Width: 2, Join: region.MiterJoin}, 40, []string{"[L]"}},
		"limit":      {corner, region.Pen{Width: 2, Join: region.MiterJoin, MiterLimit: 1.4}, 39.5, []string{"[L]"}},
		"square cap": {corner, region.Pen{Width: 2, Join: region.BevelJoin, Cap: region.SquareCap}, 43.5, []string{"[L]"}},
		"round":      {corner, region.Pen{Width: 2, Cap: region.RoundCap}, 39 + 1.25*math.Pi, []string{"[1 L]"}},
		"round dot":  {dot, region.Pen{Width: 2, Cap: region.RoundCap}, math.Pi, []string{"[1]"}},
		"square dot": {dot, region.Pen{Width: 2, Cap: region.SquareCap}, 4, []string{"[L]"}},
		"butt dot":   {dot, region.Pen{Width: 2}, 0, nil},
		"ring":       {ring, region.Pen{Width: 1, Join: region.MiterJoin}, 2 * math.Pi, []string{"[1.5]", "[0.5]"}},
		"full ring":  {ring, region.Pen{Width: 10, Join: region.MiterJoin}, 36 * math.Pi, []string{"[6]"}},
	} {
		expect(t, name, sample.Must(region.Stroke(t.Context(), 0.01, []md.Curve{c.curve}, c.pen)).Outlines, c.area, c.segments...)
	}
}

// A line and an arc meet at a turn of about a degree, where the raw offset folds back on itself.
func TestOffsetOfAJointThatHardlyTurnsHasNoSpike(t *testing.T) {
	for k := range 60 {
		turn := 0.002 * float64(k+1)
		sin, cos := math.Sincos(turn)
		var b md.Builder
		b.MoveTo(geom.Pt(0, 0))
		b.LineTo(geom.Pt(30, 0))
		b.ConicTo(geom.Pt(30+10*cos, 10*sin), geom.Pt(30+10*cos-10*sin, 10*sin+10*cos), math.Sqrt(0.5))
		b.LineTo(geom.Pt(30, 30))
		b.LineTo(geom.Pt(0, 30))
		b.LineTo(geom.Pt(0, 0))
		plate := region.Region{Outlines: []md.Curve{b.Curve(true)}}
		for _, tolerance := range []float64{0.0005, 0.00166, 0.005} {
			shrunk := sample.Must(region.Offset(t.Context(), tolerance, plate, -3, region.RoundJoin))
			pieces := shrunk.Outlines[0].Bezier().Pieces
			for i, piece := range pieces {
				_, arriving := piece.Tangents()
				if leaving, _ := pieces[(i+1)%len(pieces)].Tangents(); arriving.Dot(leaving) < -0.9 {
					t.Errorf("a turn of %g at a tolerance of %g has a spike at %v", turn, tolerance, piece.End())
				}
			}
		}
	}
}

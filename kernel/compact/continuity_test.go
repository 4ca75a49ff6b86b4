package compact_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const camTolerance = 0.05

// fairForms is each continuity in each kind of output that can have it.
var fairForms = map[string]compact.Options{
	"g1":            {Continuity: compact.G1},
	"g1 arcs":       {Continuity: compact.G1, Form: compact.LinesAndArcs, Target: compact.Entities},
	"g1 quadratics": {Continuity: compact.G1, Form: compact.Plain, MaxDegree: 2},
	"g2":            {Continuity: compact.G2},
	"g2 fast":       {Continuity: compact.G2, Target: compact.Beziers, Effort: compact.Fast},
}

func noiseOf(r sample.Rand) float64 {
	return min(max(r.NormFloat64()/4, -0.8), 0.8) * camTolerance
}

// cam is a convex outline, measured with noise.
func cam(r sample.Rand) (truth, measured md.Curve) {
	second, third := r.Between(0, 6), r.Between(0, 6)
	radius := func(a float64) float64 { return 40 + 3*math.Cos(2*a+second) + 1.2*math.Cos(3*a+third) }
	return sample.Polar(6000, radius), sample.Polar(600, func(a float64) float64 { return radius(a) + noiseOf(r) })
}

// jointsOfOrder returns where a curve's joints have just that order.
func jointsOfOrder(c md.Curve, order smooth.Order) (at []geom.Point) {
	for joint := range smooth.Joints(c) {
		if joint.Order() == order {
			at = append(at, joint.At())
		}
	}
	return at
}

func apart(a, b md.Curve) float64 {
	return distance.Between(a.Bezier().Pieces, b.Bezier().Pieces).Lower
}

func TestNoisyCamBecomesSmoothAndConvex(t *testing.T) {
	for seed := range uint64(6) {
		truth, measured := cam(sample.New(seed))
		for name, o := range fairForms {
			o.Tolerance = camTolerance
			result := sample.Must(compact.Curve(t.Context(), measured, o)).Curve
			if corners := jointsOfOrder(result, smooth.Corner); corners != nil || apart(measured, result) > camTolerance {
				t.Errorf("seed %d, %s: corners at %v, and %g from the source", seed, name, corners, apart(measured, result))
			}
			if hollow := sample.RightTurn(result.Bezier().Pieces); hollow > 1e-6 {
				t.Errorf("seed %d, %s: it bends the other way by %g", seed, name, hollow)
			}
			if name != "g2" {
				continue
			}
			if jumps := jointsOfOrder(result, smooth.G1); jumps != nil || len(result.Points) > 30 {
				t.Errorf("seed %d: %d points, and jumps at %v", seed, len(result.Points), jumps)
			}
			if off := apart(truth, result); off > camTolerance/2 {
				t.Errorf("seed %d: it is %g from the middle of the noise", seed, off)
			}
		}
	}
}

// scanned returns a polygon's sides as many noisy points.
func scanned(r sample.Rand, corners ...geom.Point) md.Curve {
	var points []geom.Point
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		count := int(from.Dist(to) / (3 * camTolerance))
		for k := range count {
			points = append(points, from.Lerp(to, float64(k)/float64(count)).Add(geom.Pt(noiseOf(r), noiseOf(r)).Scale(0.6)))
		}
	}
	return md.Polygon(points...)
}

func TestCornersThatNoiseCannotExplainStay(t *testing.T) {
	corners := []geom.Point{{}, {X: 30}, {X: 50, Y: 6}, {X: 50, Y: 30}, {X: 20, Y: 22}, {Y: 30}} // One turns by only 17°.
	for seed := range uint64(5) {
		source := scanned(sample.New(seed), corners...)
		for name, o := range fairForms {
			o.Tolerance = camTolerance
			result := sample.Must(compact.Curve(t.Context(), source, o)).Curve
			found := jointsOfOrder(result, smooth.Corner)
			isFound := func(corner geom.Point) bool {
				return slices.ContainsFunc(found, func(p geom.Point) bool { return p.Dist(corner) < 8*camTolerance })
			}
			if len(found) != len(corners) || slices.ContainsFunc(corners, func(p geom.Point) bool { return !isFound(p) }) {
				t.Errorf("seed %d, %s: corners at %v", seed, name, found)
			}
			if len(result.Degrees) > 2*len(corners) {
				t.Errorf("seed %d, %s: %d segments for %d straight sides", seed, name, len(result.Degrees), len(corners))
			}
		}
	}
}

func TestFacetsAreSmoothedButAPolygonStays(t *testing.T) {
	ellipse := func(count int) md.Curve {
		return sample.Polar(count, func(float64) float64 { return 40 }).Transform(geom.Scaling(1, 0.8, 1))
	}
	o := compact.Options{Tolerance: camTolerance, Continuity: compact.G2}
	for count, want := range map[int]int{12: 12, 80: 0} {
		result := sample.Must(compact.Curve(t.Context(), ellipse(count), o)).Curve
		if corners := jointsOfOrder(result, smooth.Corner); len(corners) != want {
			t.Errorf("%d sides: %d corners, want %d", count, len(corners), want)
		}
	}
}

func TestKeptLinesAndArcsAreMadeTangent(t *testing.T) {
	var b md.Builder
	b.AppendPiece(bezier.New(geom.Pt(0, 0.3), geom.Pt(50, 0))) // It meets the arc at a third of a degree.
	b.AppendPiece(bezier.Conic(geom.Pt(50, 0), geom.Pt(60, 0), geom.Pt(60, 10), math.Sqrt2/2))
	b.AppendPiece(bezier.New(geom.Pt(60, 10), geom.Pt(60, 50)))
	half := b.Curve(false)
	var mirrored md.Builder
	mirrored.Append(half)
	mirrored.Append(half.Transform(geom.Scaling(1, -1, 1).Then(geom.Translation(geom.Pt(0, 100)))).Reverse())
	for _, source := range []md.Curve{half, mirrored.Curve(false)} {
		for _, name := range []string{"g1", "g1 arcs", "g2"} {
			o := fairForms[name]
			o.Tolerance = 0.01
			result := sample.Must(compact.Curve(t.Context(), source, o)).Curve
			if corners := jointsOfOrder(result, smooth.Corner); corners != nil || apart(source, result) > o.Tolerance/10 {
				t.Errorf("%s: corners at %v, and moved by %g", name, corners, apart(source, result))
			}
		}
	}
}

func TestFairCurvesStaySymmetric(t *testing.T) {
	for name, radius := range map[string]func(a float64) float64{
		"mirrors":  func(a float64) float64 { return 10 + 2*math.Cos(5*a) },
		"rotation": func(a float64) float64 { return 10 + 1.5*math.Cos(5*a) + 0.4*math.Sin(10*a) },
	} {
		source := sample.Polar(500, radius)
		for form, o := range fairForms {
			o.Tolerance = 0.01
			result := sample.Must(compact.Curve(t.Context(), source, o)).Curve
			lopsided := apart(result, result.Transform(geom.Rotation(2*math.Pi/5)))
			if lacking := compact.Discontinuities(source, result, o); lacking != nil || lopsided > 1e-9 {
				t.Errorf("%s, %s: lopsided by %g, and rough at %v", name, form, lopsided, lacking)
			}
		}
	}
}

func TestCurveIsFairThroughItsJunctions(t *testing.T) {
	_, measured := cam(sample.New(3))
	// A neighbour shares a quarter of the cam, and leaves it at two corners.
	shared := slices.Clone(measured.Points[100:250])
	neighbour := md.Polygon(append(shared, shared[len(shared)-1].Scale(2), shared[0].Scale(2))...)
	curves := []md.Curve{measured, neighbour}
	for name, o := range fairForms {
		o.Tolerance = camTolerance
		drawing := compact.Drawing{Curves: curves, Tolerance: camTolerance, Options: func(int) compact.Options { return o }}
		results := sample.Must(compact.Curves(t.Context(), drawing)).Results
		fitted := []md.Curve{results[0].Curve, results[1].Curve}
		if faults := sample.BrokenTopology(curves, fitted, camTolerance); faults != nil {
			t.Errorf("%s: %v", name, faults)
		}
		if corners := jointsOfOrder(fitted[0], smooth.Corner); corners != nil {
			t.Errorf("%s: corners at %v", name, corners)
		}
		if lacking := compact.Discontinuities(measured, fitted[0], o); lacking != nil {
			t.Errorf("%s: rough at %v", name, lacking)
		}
	}
}

func TestSharedStretchIsAsFairAsItsStricterFormAllows(t *testing.T) {
	_, measured := cam(sample.New(3))
	shared := slices.Clone(measured.Points[100:250])
	neighbour := md.Polygon(append(shared, shared[len(shared)-1].Scale(2), shared[0].Scale(2))...)
	options := []compact.Options{
		{Tolerance: camTolerance, Continuity: compact.G2},
		{Tolerance: camTolerance, Continuity: compact.G1, Form: compact.LinesAndArcs},
	}
	drawing := compact.Drawing{Curves: []md.Curve{measured, neighbour}, Tolerance: camTolerance}
	drawing.Options = func(i int) compact.Options { return options[i] }
	results := sample.Must(compact.Curves(t.Context(), drawing)).Results
	if lacking := compact.Discontinuities(neighbour, results[1].Curve, options[1]); lacking != nil {
		t.Errorf("the lines and arcs turn at %v", lacking)
	}
}

func TestDiscontinuitiesFindsWhatASourceLacks(t *testing.T) {
	_, measured := cam(sample.New(1))
	o := compact.Options{Tolerance: camTolerance, Continuity: compact.G1}
	if lacking := compact.Discontinuities(measured, measured, o); len(lacking) < 500 {
		t.Errorf("only %d of the noise's kinks are found", len(lacking))
	}
	if lacking := compact.Discontinuities(sample.Plate(), sample.Plate(), o); lacking != nil {
		t.Errorf("a plate's corners are taken for faults: %v", lacking)
	}
}

func TestImpossibleContinuityIsRefused(t *testing.T) {
	for reason, o := range map[string]compact.Options{
		"polyline":   {Continuity: compact.G1, MaxDegree: 1},
		"arc":        {Continuity: compact.G2, Form: compact.LinesAndArcs},
		"quadratics": {Continuity: compact.G2, MaxDegree: 2},
		"unknown":    {Continuity: 3},
	} {
		o.Tolerance = 1
		if err := o.Validate(); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%+v: %v", o, err)
		}
	}
}

func hasSlightKink(c md.Curve) bool {
	for joint := range smooth.Joints(c) {
		if joint.Turn() > smooth.UnseenTurn/2 && joint.Turn() < 5*math.Pi/180 {
			return true
		}
	}
	return false
}

func TestContinuityOnHardInputs(t *testing.T) {
	count, rough := *cases, 0
	if testing.Short() {
		count = 30
	}
	for seed := range count {
		c, o := hardCase(seed)
		o.Continuity = compact.G1 + compact.Continuity(seed%2)
		if o.Validate() != nil {
			continue
		}
		result, err := compact.Curve(t.Context(), c, o)
		if err != nil || result.Curve.Validate() != nil {
			t.Errorf("seed %d, %+v: %v", seed, o, err)
			continue
		}
		if off := apart(c, result.Curve); off > result.Deviation+1e-8 || result.Deviation > o.Tolerance {
			t.Errorf("seed %d: it is %g off, with a bound of %g and a tolerance of %g", seed, off, result.Deviation, o.Tolerance)
		}
		hasCusps := hasCusp(c.Bezier().Pieces, o.Tolerance)
		faults := sample.BrokenPromises(c, result.Curve, o.Tolerance, !hasCusps, !o.FitArcs && o.Form != compact.Plain)
		if hasSlightKink(c) { // A blend takes the ends of the lines and arcs that meet there.
			faults = slices.DeleteFunc(faults, func(fault string) bool { return strings.Contains(fault, "moved") })
		}
		if len(faults) > 0 {
			t.Errorf("seed %d, %+v: %v", seed, o, faults)
		}
		if lacking := compact.Discontinuities(c, result.Curve, o); lacking != nil {
			rough++
		}
	}
	if rough > count/30 { // Cusps and hooks the size of the tolerance leave no room.
		t.Errorf("%d of %d results lack their continuity", rough, count)
	}
}

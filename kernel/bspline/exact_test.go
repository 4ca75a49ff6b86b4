package bspline_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

// same requires got to be valid and to agree with want, in the unit cube, on got's domain.
func same(t *testing.T, what string, got, want bspline.Curve) {
	t.Helper()
	if err := got.Validate(); err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	from, to := got.Domain()
	if gap := sample.Gap(got.At, want.At, from, to, 50+2*len(want.Points)); !(gap <= 1e-11) {
		t.Fatalf("%s moved a curve of degree %d with %d points (periodic %v) by %g", what, want.Degree, len(want.Points), want.Periodic, gap)
	}
}

func TestExactOperationsMoveNothing(t *testing.T) {
	r := sample.New(1)
	for i := range 315 {
		points := 2 + r.IntN(25)
		if i < 9 && !testing.Short() {
			points = 10000
		}
		c := r.BSpline(points, 1+i%9)
		from, to := c.Domain()
		knots := []float64{r.Between(from, to), r.Between(from, to), r.Between(from, to)}
		same(t, "Clamp", c.Clamp(), c)
		same(t, "Insert", sample.Must(c.Insert(knots...)), c)
		same(t, "Subdivide", sample.Must(c.Subdivide()), c)
		same(t, "Subdivide unevenly", sample.Must(c.Subdivide(0.2, 0.7, 0.5)), c)
		raised := sample.Must(c.Elevate(1))
		same(t, "Elevate", raised, c)
		same(t, "Elevate and insert", sample.Must(c.Elevate(1+r.IntN(3), knots...)), c)
		if !raised.Reducible() || c.Reducible() || raised.Periodic != c.Periodic {
			t.Fatalf("case %d: reducible before %v, after %v", i, c.Reducible(), raised.Reducible())
		}
		lowered := sample.Must(raised.ReduceExactly())
		if same(t, "ReduceExactly", lowered, c); len(lowered.Points) != len(c.Points) {
			t.Fatalf("%d points came back as %d", len(c.Points), len(lowered.Points))
		}
		before, after, err := c.Split(knots[0])
		if err != nil {
			t.Fatal(err)
		}
		same(t, "Split, before", before, c)
		same(t, "Split, after", after, c)
		if gap := sample.Gap(c.Bezier().At, c.At, from, to, 500); !(gap <= 1e-11) {
			t.Fatalf("Bezier: %g", gap)
		}
		if reversed := c.Reverse(); points < 100 {
			if gap := sample.Gap(c.At, func(u float64) geom.Point { return reversed.At(from + to - u) }, from, to, 50); !(gap <= 1e-11) || reversed.Validate() != nil {
				t.Fatalf("Reverse: %g, %v", gap, reversed.Validate())
			}
		}
	}
}

func TestSubdivideIsInsertionAtMidpoints(t *testing.T) {
	r := sample.New(2)
	for degree := 1; degree <= 9; degree++ {
		c := bspline.Curve{Degree: degree, Points: r.Points(degree+4, true)}
		c.Knots = slices.Concat(make([]float64, degree+1), []float64{1, 3, 4}, slices.Repeat([]float64{8}, degree+1))
		got, want := sample.Must(c.Subdivide()), sample.Must(c.Insert(0.5, 2, 3.5, 6))
		if !slices.Equal(got.Knots, want.Knots) || !slices.EqualFunc(got.Points, want.Points, func(p, q geom.Point) bool { return p.Dist(q) < 1e-14 }) {
			t.Fatalf("degree %d:\n%v\n%v", degree, got, want)
		}
	}
}

func TestSampleAgreesAndAllocatesNothing(t *testing.T) {
	r := sample.New(3)
	for i := range 60 {
		c := r.BSpline(12, 1+i%5)
		from, to := c.Domain()
		parameters := []float64{to, from - 1, to + 1}
		for k := range 200 {
			parameters = append(parameters, from+(to-from)*float64(k)/199)
		}
		points := c.Sample(nil, parameters)
		for k, u := range parameters {
			if points[k].Dist(c.At(u)) > 1e-13 || c.Derivatives(u, 1)[0].Dist(points[k]) > 1e-13 {
				t.Fatalf("case %d at %g", i, u)
			}
		}
		if n := testing.AllocsPerRun(3, func() { points = c.Sample(points[:0], parameters); points[0] = c.At(from) }); n != 0 {
			t.Fatalf("%g allocations", n)
		}
	}
}

func TestAdjustKnots(t *testing.T) {
	c := bspline.Curve{Degree: 3, Knots: []float64{0, 0, 0, 0, 0.5, 1, 1, 1, 1}, Points: sample.New(4).Points(5, false)}
	got := sample.Must(c.AdjustKnots([]float64{-0.6, -0.4, -0.2}, []float64{1.5, 1.6, 1.7}))
	same(t, "AdjustKnots", got, c)
	if !slices.Equal(got.Knots, []float64{-0.6, -0.4, -0.2, 0, 0.5, 1, 1.5, 1.6, 1.7}) {
		t.Fatal(got.Knots)
	}
}

func TestDividedDifferencesGiveDerivatives(t *testing.T) {
	c := bspline.Curve{Degree: 3, Knots: []float64{0, 0, 0, 0, 2, 3, 3, 3, 3}, Points: sample.New(5).Points(5, false)}
	for span, at := range []float64{1, 2.5} {
		if got, want := c.DividedDifferences(3)[span].Scale(6), c.Derivatives(at, 3)[3]; got.Dist(want) > 1e-12 {
			t.Fatal(got, want)
		}
	}
}

func TestInterpolate(t *testing.T) {
	r := sample.New(6)
	for i := range 40 {
		points := r.Points(2+r.IntN(9), i%3 == 0)
		options := bspline.InterpolateOptions{Closed: i%2 == 0}
		if i%4 == 1 {
			options.StartTangent = geom.Pt(0, 5)
		}
		c, at := sample.Must(bspline.Interpolate(points, options)), 0.0
		for j, p := range points {
			if at += p.Dist(points[max(j-1, 0)]); c.At(at).Dist(p) > 1e-12 {
				t.Fatalf("case %d misses point %d", i, j)
			}
		}
		if c.Periodic != options.Closed || !c.Periodic && c.Derivatives(at, 2)[2].Len() > 1e-9 {
			t.Fatalf("case %d: wrong end", i)
		}
		if i%4 == 1 && c.Derivatives(0, 1)[1].Dist(geom.Pt(0, 1)) > 1e-12 {
			t.Fatalf("case %d: wrong tangent", i)
		}
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	points := sample.New(7).Points(4, false)
	for want, c := range map[string]bspline.Curve{
		"degree is 0":   {Points: points},
		"need 6":        {Degree: 1, Points: points, Knots: []float64{0, 1}},
		"knot 3 is les": {Degree: 1, Points: points, Knots: []float64{0, 0, 2, 1, 3, 3}},
		"breaks the":    {Degree: 1, Points: points, Knots: []float64{0, 0, 1, 1, 3, 3}},
		"knot 2 is NaN": {Degree: 1, Points: points, Knots: []float64{0, 0, math.NaN(), 1, 3, 3}},
		"do not repeat": {Degree: 1, Points: points, Knots: []float64{0, 1, 2, 3, 4, 5}, Periodic: true},
	} {
		if err := c.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

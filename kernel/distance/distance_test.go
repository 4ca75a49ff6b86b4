package distance_test

import (
	"context"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestHausdorffEnclosesBruteForce(t *testing.T) {
	r := sample.New(1)
	for i := range 80 {
		c := r.Curve(1+r.IntN(4), 5)
		other := c.Clone()
		for j := range other.Points {
			other.Points[j].X += 0.05 * r.NormFloat64()
		}
		if i%2 == 0 {
			other = r.Curve(1+r.IntN(4), 5)
		}
		a, b := c.Bezier().Pieces, other.Bezier().Pieces
		got, want := distance.Between(a, b), sample.BruteForce(a, b, 0.002)
		if got.Upper < want-1e-5 || got.Upper > 1.011*got.Lower || got.Lower > want+0.002 {
			t.Fatalf("case %d: %+v, brute force %g", i, got, want)
		}
	}
}

func TestSameShapeInOtherPieces(t *testing.T) {
	circle := bezier.Arc{U: geom.Pt(50, 0), V: geom.Pt(0, 50), Sweep: 2 * math.Pi}
	other := circle
	other.Start, other.Sweep = 1, -2*math.Pi
	got, err := distance.Hausdorff(context.Background(), circle.Curves(), other.Curves(), distance.Accuracy{Threshold: 1e-10})
	if err != nil || got.Upper > 1e-10 {
		t.Fatal(got, err)
	}
	if got := distance.Between(circle.Curves(), nil); !math.IsInf(got.Lower, 1) {
		t.Fatal("distance to nothing:", got)
	}
}

func TestMatcherIsNeverBelowBruteForce(t *testing.T) {
	r, proved := sample.New(2), 0
	for i := range 150 {
		c := r.Curve(1+r.IntN(4), 5)
		other := c.Clone()
		for j := range other.Points {
			other.Points[j].Y += 0.01 * r.NormFloat64()
		}
		a, b := c.Bezier().Pieces, other.Bezier().Pieces
		places := make([]float64, len(b)+1)
		for j := range places {
			places[j] = float64(j)
		}
		want := sample.BruteForce(a, b, 0.002)
		m := distance.Matcher{Source: a, Limit: 0.04, Tight: true}
		if bound, ok := m.Certify(b, places); ok {
			if proved++; bound < want-1e-5 || bound > m.Limit {
				t.Fatalf("case %d: bound %g, brute force %g", i, bound, want)
			}
		}
		if m.Limit = 0.98*want - 1e-5; m.Limit > 0 {
			if _, ok := m.Certify(b, places); ok {
				t.Fatalf("case %d: proved %g, but the distance is %g", i, m.Limit, want)
			}
		}
	}
	if proved < 140 {
		t.Fatalf("only %d of 150 proved", proved)
	}
}

func TestMatcherSeesBothDirections(t *testing.T) {
	line := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(1, 0))}
	overshoot := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(9, 0), geom.Pt(1, 0))}
	for _, pair := range [][2][]bezier.Curve{{line, overshoot}, {overshoot, line}} {
		m := distance.Matcher{Source: pair[0], Limit: 0.1}
		if _, ok := m.Certify(pair[1], []float64{0, 1}); ok {
			t.Fatal("an overshoot passed")
		}
	}
	m := distance.Matcher{Source: append(line, overshoot...), Limit: 0.1}
	if _, ok := m.Certify(line, []float64{0, 1}); ok {
		t.Fatal("places that skip a part of the source passed")
	}
}

func encloses(r distance.Result, want float64) bool {
	return r.Lower <= want*(1+1e-9) && r.Upper >= want*(1-1e-9) && r.Upper <= 1.02*want
}

func TestExtremeWeights(t *testing.T) {
	a, b, c := geom.Pt(0, 0), geom.Pt(1, 1), geom.Pt(2, 0)
	chord, legs := []bezier.Curve{bezier.New(a, c)}, []bezier.Curve{bezier.New(a, b), bezier.New(b, c)}
	for _, weight := range []float64{1e3, 1e9, 1e20, 1e100} {
		sharp, flat := []bezier.Curve{bezier.Conic(a, b, c, weight)}, []bezier.Curve{bezier.Conic(a, b, c, 1/weight)}
		if got := distance.Between(sharp, chord); !encloses(got, weight/(1+weight)) {
			t.Errorf("%g: %+v", weight, got)
		}
		if got := distance.Between(flat, legs); !encloses(got, weight/(1+weight)) {
			t.Errorf("%g: %+v", 1/weight, got)
		}
		// These weights change only the speed.
		hurried := []bezier.Curve{{Points: []geom.Point{a, b, c}, Weights: []float64{1 / weight, 1, weight}}}
		if got := distance.Between(hurried, []bezier.Curve{bezier.New(a, b, c)}); !(got.Upper < 1e-9) {
			t.Errorf("%g: %+v", weight, got)
		}
		if bound, ok := (&distance.Matcher{Source: sharp, Limit: 0.9}).Certify(chord, []float64{0, 1}); ok {
			t.Errorf("%g: proved %g", weight, bound)
		}
	}
}

func TestAnyScale(t *testing.T) {
	for _, s := range []float64{1e-300, 1e-170, 1e-70, 1e90} {
		arch, chord := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(s, s), geom.Pt(2*s, 0))}, []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(2*s, 0))}
		if got := distance.Between(arch, chord); !encloses(got, s/2) || math.Abs(got.At.X/s-1) > 0.2 {
			t.Errorf("%g: %+v", s, got)
		}
		if bound, ok := (&distance.Matcher{Source: arch, Limit: s / 4}).Certify(chord, []float64{0, 1}); ok {
			t.Errorf("%g: proved %g", s, bound)
		}
	}
}

func TestNaNIsRefused(t *testing.T) {
	good, bad := []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(1, 0))}, []bezier.Curve{bezier.New(geom.Pt(0, 0), geom.Pt(math.NaN(), 0), geom.Pt(0.5, 0), geom.Pt(1, 0))}
	if _, err := distance.Hausdorff(t.Context(), good, bad, distance.Accuracy{}); err == nil || !math.IsInf(distance.Between(bad, good).Upper, 1) {
		t.Error("a NaN was measured")
	}
	if bound, ok := (&distance.Matcher{Source: good, Limit: 1}).Certify(bad, []float64{0, 1}); ok {
		t.Errorf("proved %g", bound)
	}
}

// The tree holds such curves in bands, which must not hide the nearest.
func TestCrowdedCurvesInAnyOrder(t *testing.T) {
	r := sample.New(3)
	for name, member := range map[string]func(x float64) []bezier.Curve{
		"circles": func(x float64) []bezier.Curve {
			return bezier.Arc{U: geom.Pt(10+x, 0), V: geom.Pt(0, 10+x), Start: r.Between(0, 6), Sweep: 2 * math.Pi}.Curves()
		},
		"ellipses": func(x float64) []bezier.Curve {
			return bezier.Arc{U: geom.Pt(0.6, 0.8).Scale(10 + x), V: geom.Pt(-0.4, 0.3).Scale(10 + x), Start: r.Between(0, 6), Sweep: 2 * math.Pi}.Curves()
		},
		"slanted lines": func(x float64) []bezier.Curve {
			across := geom.Pt(0.6, -0.8).Scale(x)
			return []bezier.Curve{bezier.New(across, across.Add(geom.Pt(800, 600)))}
		},
	} {
		var a, b []bezier.Curve
		for _, i := range r.Perm(300) {
			a = append(a, member(float64(i))...)
		}
		for _, i := range r.Perm(300) {
			b = append(b, member(float64(i)+0.001*float64(i))...)
		}
		if got := distance.Between(a, b); !encloses(got, 0.299) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

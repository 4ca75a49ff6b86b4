package distance_test

import (
	"context"
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/sample"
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

package intersect_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

func circle(x, radius float64) intersect.Path {
	return sample.Circle(geom.Pt(x, 0), radius).Bezier().Pieces
}

func lines(closed bool, xy ...float64) intersect.Path {
	var points []geom.Point
	for i := 0; i < len(xy); i += 2 {
		points = append(points, geom.Pt(xy[i], xy[i+1]))
	}
	return sample.Polyline(closed, points...).Bezier().Pieces
}

func tally(contacts []intersect.Contact) (counts [2]int) {
	for _, c := range contacts {
		counts[0]++
		if c.Crosses {
			counts[1]++
		}
	}
	return counts
}

func TestKindsOfContact(t *testing.T) {
	square := lines(true, 0, 0, 2, 0, 2, 2, 0, 2)
	polygon := sample.Polar(62, func(float64) float64 { return 9 }).Bezier().Pieces
	for name, c := range map[string]struct {
		a, b intersect.Path
		want [2]int // contacts, and crossings among them
	}{
		"crossing circles":     {circle(0, 1), circle(1, 1), [2]int{2, 2}},
		"tangent outside":      {circle(0, 1), circle(2, 1), [2]int{1, 0}},
		"tangent inside":       {circle(0, 2), circle(-1, 1), [2]int{1, 0}},
		"a near miss":          {circle(0, 1), circle(2+2e-6, 1), [2]int{0, 0}},
		"one circle twice":     {circle(0, 1), circle(0, 1), [2]int{1, 0}},
		"one polygon twice":    {polygon, polygon, [2]int{1, 0}},
		"through two corners":  {square, lines(false, -1, -1, 3, 3), [2]int{2, 2}},
		"grazing a corner":     {square, lines(false, -1, 1, 1, -1), [2]int{1, 0}},
		"along a side":         {square, lines(false, -1, 0, 3, 0), [2]int{1, 0}},
		"along it and then in": {square, lines(false, 0.5, -1, 0.5, 0, 1, 0, 1, 1), [2]int{1, 1}},
		"ending on it":         {square, lines(false, 1, -1, 1, 0), [2]int{1, 0}},
	} {
		if got := tally(sample.Must(intersect.Paths(t.Context(), c.a, c.b, 1e-6))); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestSelf(t *testing.T) {
	loop := intersect.Path{bezier.New(geom.Pt(0, 0), geom.Pt(4, 3), geom.Pt(-1, 3), geom.Pt(3, 0))}
	found := sample.Must(intersect.Self(t.Context(), loop, 1e-9))
	if tally(found) != [2]int{1, 1} || math.Abs(found[0].At.X-1.5) > 1e-8 || math.Abs(found[0].A.From+found[0].B.To-1) > 1e-8 {
		t.Errorf("a loop: %+v", found)
	}
	if got := tally(sample.Must(intersect.Self(t.Context(), lines(true, 0, 0, 2, 2, 2, 0, 0, 2), 1e-9))); got != [2]int{1, 1} {
		t.Errorf("a figure of eight: %v", got)
	}
	if got := sample.Must(intersect.Self(t.Context(), circle(0, 1), 1e-9)); got != nil {
		t.Errorf("a circle: %+v", got)
	}
	if _, err := intersect.Self(t.Context(), circle(0, 1), 0); err == nil {
		t.Error("a reach of 0 was taken")
	}
}

func TestNothingIsMissedOrMadeUp(t *testing.T) {
	const reach, steps = 0.01, 100
	r := sample.New(1)
	for trial := range 200 {
		a := bezier.Curve{Points: r.Points(2+r.IntN(4), false)}
		b := bezier.Curve{Points: r.Points(3, false), Weights: r.Weights(3)}
		found := sample.Must(intersect.Paths(t.Context(), intersect.Path{a}, intersect.Path{b}, reach))
		for k := range steps + 1 {
			s := float64(k) / steps
			u, d := b.Closest(a.At(s))
			covered := d > reach
			for _, c := range found {
				covered = covered || c.A.From <= s && s <= c.A.To && c.B.From <= u && u <= c.B.To
			}
			if !covered {
				t.Fatalf("trial %d: %g and %g are %g apart, but in none of %+v", trial, s, u, d, found)
			}
		}
		for _, c := range found {
			_, toA := a.Closest(c.At)
			if _, toB := b.Closest(c.At); toA+toB > 1.5*reach {
				t.Errorf("trial %d: %+v is %g from one and %g from the other", trial, c, toA, toB)
			}
		}
	}
}

func TestAFoldAtTheEndOfAPath(t *testing.T) {
	for _, fold := range []intersect.Path{lines(false, 0, 0, 3, 0, 1, 0), lines(false, 1, 0, 3, 0, 0, 0)} {
		if got := tally(sample.Must(intersect.Self(t.Context(), fold, 1e-6))); got != [2]int{1, 0} {
			t.Errorf("%v: %v", fold, got)
		}
	}
}

func TestACrossingAtTheSeamCountsOnce(t *testing.T) {
	found := sample.Must(intersect.Self(t.Context(), lines(true, 0, 0, 1, 1, 1, -1, 0, 0, -1, 1, -1, -1), 1e-6))
	if tally(found) != [2]int{1, 1} || found[0].A.From > found[0].B.From {
		t.Errorf("%+v", found)
	}
}

func TestACuspCrossesInEitherOrder(t *testing.T) {
	cusp := intersect.Path{bezier.New(geom.Pt(0, 0), geom.Pt(2, 2), geom.Pt(0, 2), geom.Pt(2, 0))}
	for _, reach := range []float64{1e-3, 1e-6, 1e-9} {
		for want, line := range map[[2]int]intersect.Path{{1, 1}: lines(false, 1, -1, 1, 3), {1, 0}: lines(false, -1, 1.5, 3, 1.5)} {
			one := tally(sample.Must(intersect.Paths(t.Context(), line, cusp, reach)))
			other := tally(sample.Must(intersect.Paths(t.Context(), cusp, line, reach)))
			if one != want || other != want {
				t.Errorf("at a reach of %g: %v and %v, not %v", reach, one, other, want)
			}
		}
	}
}

func TestEqualCirclesOverlapAtTheFinestReach(t *testing.T) {
	circle := sample.Circle(geom.Point{}, 50)
	turned := circle.Transform(geom.Rotation(0.7))
	for _, other := range []md.Curve{circle, turned, turned.Reverse()} {
		found := sample.Must(intersect.Paths(t.Context(), circle.Bezier().Pieces, other.Bezier().Pieces, 1e-10))
		if len(found) != 1 || found[0].Crosses || found[0].A.To-found[0].A.From < float64(len(circle.Degrees))-1e-6 {
			t.Errorf("found %+v", found)
		}
	}
}

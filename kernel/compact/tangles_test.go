package compact_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/intersect"
	"github.com/mdspline/mdspline/kernel/md"
)

// scribble is a dense polyline that crosses itself thousands of times.
func scribble(r sample.Rand) md.Curve {
	detuning := r.Between(0.005, 0.02)
	points := make([]geom.Point, 6000)
	for i := range points {
		t, radius := float64(i)/30, 40*math.Exp(-float64(i)/5000)
		points[i] = geom.Pt(math.Sin((2+detuning)*t)+math.Sin(3*t+1), math.Sin(3*t+0.5)+math.Sin(2*t)).Scale(radius)
	}
	return sample.Polyline(false, points...)
}

func TestATangleIsCompactedAsWellAsByItself(t *testing.T) {
	c, o := scribble(sample.New(1)), compact.Options{Tolerance: 0.05}
	d := compact.Drawing{Curves: []md.Curve{c}, Options: func(int) compact.Options { return o }, Tolerance: o.Tolerance}
	got, alone := sample.Must(compact.Curves(t.Context(), d)).Results[0].Curve, compacted(t, c, o)
	if len(got.Points) > len(alone.Points)*11/10 {
		t.Errorf("%d points, and by itself %d", len(got.Points), len(alone.Points))
	}
}

// Two polylines that cross clearly are not compared elsewhere, but must be where they touch.
func TestPolylinesThatCrossKeepTheirTouch(t *testing.T) {
	for seed := range *cases / 10 {
		r := sample.New(uint64(seed))
		bend := r.Between(0.01, 0.05)
		var upper, lower []geom.Point
		for x := -30.0; x <= 37; x++ {
			upper = append(upper, geom.Pt(x, bend*x*x+0.3*math.Abs(math.Sin(x/3))))
			lower = append(lower, geom.Pt(x, bend*x*x/2-0.3*math.Abs(math.Sin(x/4))))
		}
		lower = append(lower, geom.Pt(50, 0), geom.Pt(50, 100), geom.Pt(25, 100), geom.Pt(25, bend*25*25*0.75))
		o := compact.Options{Tolerance: r.Between(0.3, 1)}
		curves := []md.Curve{sample.Polyline(false, upper...), sample.Polyline(false, lower...)}
		d := compact.Drawing{Curves: curves, Options: func(int) compact.Options { return o }, Tolerance: o.Tolerance}
		results := sample.Must(compact.Curves(t.Context(), d)).Results
		found := sample.Must(intersect.Paths(t.Context(), results[0].Curve.Bezier().Pieces, results[1].Curve.Bezier().Pieces, o.Tolerance/200))
		for _, c := range found {
			if c.Crosses && c.At.Len() < 2*o.Tolerance {
				t.Errorf("seed %d: they cross at %v", seed, c.At)
			}
		}
	}
}

func TestAPileOfCirclesStaysAsItIs(t *testing.T) {
	r := sample.New(1)
	o := compact.Options{Tolerance: 0.03, Grid: &compact.Grid{Frame: geom.Identity(), Steps: []float64{0.001}, Radii: true}}
	d := compact.Drawing{Options: func(int) compact.Options { return o }, Tolerance: o.Tolerance}
	for range 300 {
		d.Curves = append(d.Curves, sample.Circle(geom.Pt(r.Between(0, 1), r.Between(0, 1)), 3))
	}
	for i, result := range sample.Must(compact.Curves(t.Context(), d)).Results {
		if !allNear(radii(result.Curve), len(result.Curve.Degrees), 3, 1e-9) || result.Deviation > 1e-9 {
			t.Fatalf("circle %d has moved by %g", i, result.Deviation)
		}
	}
}

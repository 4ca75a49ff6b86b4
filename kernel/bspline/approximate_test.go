package bspline_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
)

func TestReduceWithin(t *testing.T) {
	r := sample.New(1)
	for i := range 60 {
		c, tolerance, ends := r.BSpline(4+r.IntN(10), 2+i%6), math.Pow(10, r.Between(-4, -1)), bspline.Ends(i%3)
		got, bound, err := c.ReduceWithin(tolerance, ends)
		if err != nil || got.Degree != c.Degree-1 || got.Periodic != c.Periodic || bound > tolerance {
			t.Fatalf("case %d: degree %d, bound %g of %g, %v", i, got.Degree, bound, tolerance, err)
		}
		from, to := c.Domain()
		path := got.Bezier()
		for k := range 40 {
			if _, d := path.Closest(c.At(from + (to-from)*float64(k)/39)); d > bound {
				t.Fatalf("case %d: a point is %g away, the bound is %g", i, d, bound)
			}
		}
		if !c.Periodic && ends != bspline.FreeEnds && got.At(from).Dist(c.At(from))+got.At(to).Dist(c.At(to)) > 1e-13 {
			t.Fatalf("case %d: an end moved", i)
		}
	}
}

// The paper's own system, Q = D + AᵀX with A·Aᵀ·X = −A·D, must give the same curve as the projection.
func TestReduceIsThePapersSolution(t *testing.T) {
	c := bspline.Curve{Degree: 4, Knots: []float64{0, 0, 0, 0, 0, 1, 1, 3, 3, 3, 3, 3}, Points: sample.New(2).Points(7, false)}
	a, d := mat.NewDense(2, 7, nil), mat.NewDense(7, 2, nil)
	for j, p := range c.Points {
		unit := c.Clone()
		clear(unit.Points)
		unit.Points[j].X = 1
		a.SetCol(j, []float64{unit.DividedDifferences(4)[0].X, unit.DividedDifferences(4)[2].X})
		d.SetRow(j, []float64{p.X, p.Y})
	}
	var ad, change mat.Dense
	ad.Mul(a, d)
	if err := change.Solve(a, &ad); err != nil { // the solution of least norm
		t.Fatal(err)
	}
	want := c.Clone()
	for j := range want.Points {
		want.Points[j] = want.Points[j].Sub(geom.Pt(change.At(j, 0), change.At(j, 1)))
	}
	got, _, err := c.Reduce(bspline.FreeEnds)
	if err != nil {
		t.Fatal(err)
	}
	same(t, "Reduce", got, want)
	if _, err := c.ReduceExactly(); !errors.Is(err, bspline.ErrNotReducible) {
		t.Fatal(err)
	}
}

func cubicPair(r sample.Rand) (p, q bspline.Curve) {
	p = bspline.Curve{Degree: 3, Knots: []float64{0, 0, 0, 0, r.Between(0.1, 0.9), 1, 1, 1, 1}, Points: r.Points(5, false)}
	q = bspline.Curve{Degree: 3, Knots: []float64{0, 0, 0, 0, r.Between(0.1, 0.9), 1, 1, 1, 1}, Points: r.Points(5, false)}
	q.Points[0] = p.Points[4]
	return p, q
}

func TestMergeKeepsTaisBound(t *testing.T) {
	r := sample.New(3)
	for range 300 {
		p, q := cubicPair(r)
		merged, certified, err := bspline.Merge([]bspline.Curve{p, q}, bspline.MergeOptions{})
		if err != nil || len(merged.Points) != 7 {
			t.Fatal(merged, err)
		}
		_, to := merged.Domain()
		moved := max(sample.Gap(merged.At, p.At, 0, 1, 200),
			sample.Gap(func(u float64) geom.Point { return merged.At(1 + (to-1)*u) }, q.At, 0, 1, 200))
		if estimate := sample.Must(bspline.EstimateMerge(p, q)); moved > estimate || certified > 1.02*moved {
			t.Fatalf("moved %g, certified %g, estimate %g", moved, certified, estimate)
		}
	}
}

func TestMergeThroughPoints(t *testing.T) {
	p, q := cubicPair(sample.New(4))
	places := []bspline.Place{{Curve: 0, T: 0.75}, {Curve: 1, T: 0.25}}
	merged, _, err := bspline.Merge([]bspline.Curve{p, q}, bspline.MergeOptions{Through: places})
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range []geom.Point{p.At(0.75), q.At(0.25), p.At(0), q.At(1)} {
		if _, d := merged.Bezier().Closest(target); d > 1e-12 {
			t.Fatalf("%v is %g away", target, d)
		}
	}
	places = append(places, bspline.Place{T: 0.9}, bspline.Place{T: 0.95})
	if _, _, err := bspline.Merge([]bspline.Curve{p, q}, bspline.MergeOptions{Through: places}); !errors.Is(err, bspline.ErrOverconstrained) {
		t.Fatal(err)
	}
}

func TestMergeChainRestoresASplitCurve(t *testing.T) {
	// Equal chords make equal speeds, so the arc-length rule finds the original parameter.
	var points []geom.Point
	for i := range 8 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 4)
		points = append(points, geom.Point{X: cos, Y: sin, Z: 0.1 * float64(i%2)})
	}
	whole := sample.Must(bspline.Interpolate(points, bspline.InterpolateOptions{Closed: true}))
	var chain []bspline.Curve
	rest := whole
	for _, k := range []int{5, 6, 9} {
		part, after, err := rest.Split(whole.Knots[k])
		if err != nil {
			t.Fatal(err)
		}
		chain, rest = append(chain, part), after
	}
	merged, moved, err := bspline.Merge(append(chain, rest), bspline.MergeOptions{Closed: true})
	if err != nil || moved > 1e-9 || !merged.Periodic || len(merged.Points) != len(whole.Points) {
		t.Fatal(len(merged.Points), moved, err)
	}
}

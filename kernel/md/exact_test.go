package md_test

import (
	"math"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// agree requires that f trace c, which lies in the unit cube, under the same parameter.
func agree(t *testing.T, what string, f func(float64) geom.Point, c md.Curve) {
	t.Helper()
	e := c.Evaluator()
	// Far along a long curve the parameter itself is rounded, which slides a point along the curve.
	slid := func(u float64) geom.Point {
		d := e.Derivatives(u, 1)
		slide, most := f(u).Sub(d[0]).Dot(d[1])/d[1].Dot(d[1]), 1e-14*c.Period()
		return d[0].AddScaled(d[1], min(max(slide, -most), most))
	}
	if gap := sample.Gap(f, slid, 0, c.Period(), 40+len(c.Points)); !(gap <= 1e-11) {
		if len(c.Points) < 40 {
			t.Logf("%+v", c)
		}
		t.Fatalf("%s moved a curve of %d points by %g", what, len(c.Points), gap)
	}
}

func same(t *testing.T, what string, got, want md.Curve) {
	t.Helper()
	if err := got.Validate(); err != nil {
		t.Fatalf("%s: %v\n%+v", what, err, want)
	}
	agree(t, what, got.Evaluator().At, want)
}

func TestExactOperationsMoveNothing(t *testing.T) {
	r := sample.New(1)
	for i := range 900 {
		segments := 1 + r.IntN(7)
		if i < 4 && !testing.Short() {
			segments = 4000
		}
		c := r.Curve(segments, 9-i%9)
		at := r.Between(0, c.Period())
		path, b := c.Bezier(), sample.Must(c.BSpline())
		agree(t, "Bezier", path.At, c)
		agree(t, "BSpline", b.At, c)
		same(t, "FromBSpline", sample.Must(md.FromBSpline(b)), c)
		same(t, "FromBezier", sample.Must(md.FromBezier(path)), c)
		same(t, "Insert", sample.Must(c.Insert(at, at, 0, c.Intervals[0], c.Period()/3)), c)
		same(t, "Subdivide", c.Subdivide(), c)
		same(t, "Elevate", sample.Must(c.Elevate(1+r.IntN(10))), c)
		same(t, "Open", c.Open(), c)
		before, after, err := c.Split(at)
		if err != nil {
			t.Fatal(err)
		}
		same(t, "Split", c, before)
		if segments < 100 {
			e, reversed := c.Evaluator(), c.Reverse().Evaluator()
			agree(t, "Reverse", func(u float64) geom.Point { return reversed.At(c.Period() - u) }, c)
			agree(t, "Split, after", func(u float64) geom.Point { return e.At(min(at+u, c.Period())) }, after)
			agree(t, "Sample", func(u float64) geom.Point { return e.Sample(nil, []float64{u * 0.99, u})[1] }, c)
			agree(t, "Derivatives", func(u float64) geom.Point { return e.Derivatives(u, 2)[0] }, c)
			agree(t, "Blending", func(u float64) (sum geom.Point) {
				first, values := e.Blending(u)
				for j, v := range values {
					sum = sum.AddScaled(c.Points[(first+j)%len(c.Points)], v)
				}
				return sum
			}, c)
		}
	}
}

func TestRoundTripsKeepThePointCount(t *testing.T) {
	r, before, after := sample.New(2), 0, 0
	for range 400 {
		c := r.Curve(1+r.IntN(7), 4)
		c.Conics = nil
		for i, shared := range c.Shared { // a joint within one polynomial has no counterpart
			if shared == c.Degrees[i] && shared == c.Degrees[(i+1)%len(c.Degrees)] {
				c = sample.Must(c.Insert(c.Bezier().Breaks[i+1]))
			}
		}
		for _, back := range []md.Curve{sample.Must(md.FromBezier(c.Bezier())), sample.Must(md.FromBSpline(sample.Must(c.BSpline())))} {
			before, after = before+len(c.Points), after+len(back.Points)
			if back.Closed != c.Closed {
				t.Fatalf("%+v became %+v", c, back)
			}
		}
	}
	if after > before {
		t.Fatalf("%d points became %d", before, after)
	}
}

func TestSimplifyFindsSmoothJoints(t *testing.T) {
	r := sample.New(3)
	for range 200 {
		c := r.Curve(1+r.IntN(7), 3)
		c.Weights = nil
		loose := sample.Must(md.FromBezier(bezier.Path{Pieces: c.Bezier().Pieces}))
		simple := loose.Simplify()
		if err := simple.Validate(); err != nil {
			t.Fatal(err)
		}
		if d := distance.Between(simple.Bezier().Pieces, c.Bezier().Pieces); d.Lower > 1e-11 || len(simple.Points) > len(loose.Points) {
			t.Fatalf("%+v became %+v: %+v", c, simple, d)
		}
	}
	plate := sample.Plate()
	if simple := sample.Must(md.FromBezier(bezier.Path{Pieces: plate.Bezier().Pieces})).Simplify(); len(simple.Points) != 4 || simple.Weights != nil {
		t.Fatalf("%+v", simple)
	}
	if area := plate.Bezier().SignedArea(); math.Abs(area-(4600+100*math.Pi)) > 1e-9 {
		t.Fatal(area)
	}
}

func TestRemoveKnotUndoesInsert(t *testing.T) {
	r := sample.New(4)
	for range 200 {
		c := r.Curve(1+r.IntN(6), 5)
		c.Conics = nil
		back, moved, err := sample.Must(c.Insert(0.4 * c.Intervals[0])).RemoveKnot(0)
		if err != nil || moved > 1e-9 || len(back.Points) != len(c.Points) || len(back.Degrees) != len(c.Degrees) {
			t.Fatalf("%+v became %+v: %g, %v", c, back, moved, err)
		}
		same(t, "RemoveKnot", back, c)
	}
}

func TestReduce(t *testing.T) {
	r := sample.New(5)
	for i := range 40 {
		c, degree := r.Curve(1+r.IntN(5), 6), 1+i%3
		got, bound, err := c.Reduce(degree, 1e-3)
		if err != nil || got.Validate() != nil || got.Degree() > degree || got.Closed != c.Closed || bound > 1e-3 {
			t.Fatalf("case %d: %g, %v", i, bound, err)
		}
		if d := distance.Between(got.Bezier().Pieces, c.Bezier().Pieces); d.Lower > bound+1e-11 {
			t.Fatalf("case %d: %+v, bound %g", i, d, bound)
		}
	}
}

func TestEvaluationAllocatesNothing(t *testing.T) {
	e, points, parameters := sample.Plate().Evaluator(), make([]geom.Point, 3), []float64{1, 85, 90}
	if n := testing.AllocsPerRun(5, func() { points = e.Sample(points[:0], parameters); points[0] = e.At(90) }); n != 0 {
		t.Fatal(n)
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	for want, change := range map[string]func(*md.Curve){
		"degrees[1] is 26":  func(c *md.Curve) { c.Degrees[1] = 26 },
		"shared[0] is 2":    func(c *md.Curve) { c.Shared[0] = 2 },
		"need 5":            func(c *md.Curve) { c.Shared[0] = 0 },
		"intervals[2] is 0": func(c *md.Curve) { c.Intervals[2] = 0 },
		"conics[0] is not":  func(c *md.Curve) { c.Conics[0] = 2 },
		"point 3 is NaN":    func(c *md.Curve) { c.Points[3].Y = math.NaN() },
		"1 weights":         func(c *md.Curve) { c.Weights = []float64{1} },
	} {
		c := sample.Plate()
		change(&c)
		if err := c.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

package bezier_test

import (
	"math"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

func random(r sample.Rand) bezier.Curve {
	n := 2 + r.IntN(9)
	return bezier.Curve{Points: r.Points(n, r.Chance(3)), Weights: r.Weights(n)}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %.17g, want %.17g", what, got, want)
	}
}

func TestCircleMeasurements(t *testing.T) {
	arc := bezier.Arc{Center: geom.Pt(3, 4), U: geom.Pt(2, 0), V: geom.Pt(0, 2), Start: 0.3, Sweep: 2 * math.Pi}
	path := bezier.Path{Pieces: arc.Curves()}
	near(t, "length", path.Length(), 4*math.Pi, 1e-12)
	near(t, "area", path.SignedArea(), 4*math.Pi, 1e-12)
	near(t, "curvature", path.Curvature(1.3), 0.5, 1e-12)
	near(t, "curvature backwards", path.Pieces[0].Reverse().Curvature(0.2), -0.5, 1e-12)
	near(t, "bounds", path.Bounds().Min.Dist(geom.Pt(1, 2))+path.Bounds().Max.Dist(geom.Pt(5, 6)), 0, 1e-11)
	near(t, "point at length", path.At(path.ParameterAtLength(7)).Dist(arc.At(3.8)), 0, 1e-11)
	at, d := path.Closest(geom.Pt(3, 9))
	near(t, "closest", path.At(at).Dist(geom.Pt(3, 6)), 0, 1e-10)
	near(t, "distance", d, 3, 1e-13)
	_, d = path.Closest(arc.Center)
	near(t, "distance from the centre", d, 2, 1e-12)
}

func TestExactOperations(t *testing.T) {
	r := sample.New(1)
	for range 300 {
		c, a, b := random(r), r.Float64(), r.Float64()
		part, raised := c.Slice(a, b), c.Elevate(c.Degree()+1+r.IntN(5))
		near(t, "slice", sample.Gap(part.At, func(u float64) geom.Point { return c.At(a + (b-a)*u) }, 0, 1, 9), 0, 1e-13)
		near(t, "elevation", sample.Gap(raised.At, c.At, 0, 1, 9), 0, 1e-13)
		reduced := raised.Reduce(1e-12)
		near(t, "reduction", sample.Gap(reduced.At, c.At, 0, 1, 9), 0, 1e-11)
		if reduced.Degree() != c.Degree() {
			t.Fatalf("degree %d came back as %d", c.Degree(), reduced.Degree())
		}
		const h = 1e-5
		slope := c.Derivatives(a+h, 1)[1].Sub(c.Derivatives(a-h, 1)[1]).Scale(0.5 / h)
		near(t, "second derivative", slope.Dist(c.Derivatives(a, 2)[2]), 0, 1e-3)
	}
}

func TestMeasurementsAgainstSamples(t *testing.T) {
	r := sample.New(2)
	for range 200 {
		c, p := random(r), r.Points(1, false)[0]
		box, nearest, length := geom.EmptyBox(), math.Inf(1), 0.0
		for i := range 2001 {
			q := c.At(float64(i) / 2000)
			box.Include(q)
			nearest, length = min(nearest, q.Dist(p)), length+q.Dist(c.At(float64(max(i-1, 0))/2000))
		}
		near(t, "bounds", c.Bounds().Min.Dist(box.Min)+c.Bounds().Max.Dist(box.Max), 0, 1e-4)
		near(t, "length", c.Length(), length, 1e-4)
		if at, d := c.Closest(p); d > nearest+1e-7 || math.Abs(c.At(at).Dist(p)-d) > 1e-13 {
			t.Fatalf("closest %g, samples %g", d, nearest)
		}
		var lines []bezier.Curve
		points := c.Flatten([]geom.Point{c.Start()}, 1e-3)
		for i := range points[1:] {
			lines = append(lines, bezier.New(points[i:i+2]...))
		}
		near(t, "flattening", distance.Between([]bezier.Curve{c}, lines).Lower, 0, 1e-3)
	}
}

func TestCircleBoundsItsDeviation(t *testing.T) {
	r := sample.New(3)
	for range 300 {
		half, noise := r.Between(0.05, 1.4), math.Pow(10, r.Between(-8, -2))
		c := bezier.Conic(geom.Pt(-1, 0), geom.Pt(noise*r.NormFloat64(), math.Tan(half)), geom.Pt(1, 0), math.Cos(half)*(1-noise*r.Float64()))
		arc, bound := c.Circle()
		if got := distance.Between([]bezier.Curve{c}, arc.Curves()).Lower; got > bound+1e-13 || bound > 10*noise {
			t.Fatalf("half angle %g: distance %g, bound %g, noise %g", half, got, bound, noise)
		}
		ellipse, _ := c.Ellipse()
		near(t, "ellipse", distance.Between([]bezier.Curve{c}, ellipse.Curves()).Upper, 0, 1e-9)
	}
}

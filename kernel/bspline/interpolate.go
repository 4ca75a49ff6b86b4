package bspline

import (
	"errors"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// InterpolateOptions adjusts Interpolate.
type InterpolateOptions struct {
	// Closed makes the curve periodic. The first point may be repeated at the end.
	Closed bool
	// StartTangent and EndTangent give the directions at the ends of an open curve. Where one is
	// zero, the curve has no second derivative there instead.
	StartTangent, EndTangent geom.Point
}

// Interpolate returns the C2 cubic through the points, whose knots are the distances along the
// polyline through them. Points that repeat the one before are passed over.
func Interpolate(points []geom.Point, options InterpolateOptions) (Curve, error) {
	if err := net.Validate(append([]geom.Point{options.StartTangent, options.EndTangent}, points...), nil); err != nil {
		return Curve{}, errors.New("a point or tangent is NaN, infinite or too large")
	}
	points, noise := slices.Clone(points), net.Noise(points)
	if options.Closed && len(points) > 0 {
		points = append(points, points[0])
	}
	points = slices.CompactFunc(points, func(p, q geom.Point) bool { return p.Dist(q) <= 1e3*noise })
	spans := len(points) - 1
	if spans < 1 || options.Closed && spans < 2 {
		return Curve{}, errors.New("interpolation needs at least two different points")
	}
	knots := make([]float64, spans+1)
	for i := range spans {
		knots[i+1] = knots[i] + points[i].Dist(points[i+1])
	}
	moments, err := secondDerivatives(points, knots, options)
	if err != nil {
		return Curve{}, err
	}
	// The control point at a knot is the blossom at that knot and its two neighbours.
	control := make([]geom.Point, spans+1)
	for i := range spans {
		h, before := knots[i+1]-knots[i], knots[spans]-knots[spans-1]
		if i > 0 {
			before = knots[i] - knots[i-1]
		} else if !options.Closed {
			before = 0
		}
		m0, m1 := moments[i].Numerator(), moments[(i+1)%len(moments)].Numerator()
		chord := points[i+1].Sub(points[i]).Scale(1 / h)
		control[i] = points[i].AddScaled(chord.AddScaled(m0.Scale(2).Add(m1), -h/6), (h-before)/3).AddScaled(m0, -h*before/6)
		control[i+1] = points[i+1].AddScaled(chord.AddScaled(m1.Scale(2).Add(m0), h/6), -h/3)
	}
	if options.Closed {
		return NewPeriodic(3, knots, slices.Concat(control[spans-1:spans], control[:spans-1]), nil)
	}
	c := Curve{
		Degree: 3,
		Knots:  appendRepeated(append(appendRepeated(nil, 0, 3), knots...), knots[spans], 3),
		Points: slices.Concat(points[:1], control, points[spans:]),
	}
	return c, c.Validate()
}

// secondDerivatives solves the cubic spline's tridiagonal system.
func secondDerivatives(points []geom.Point, knots []float64, options InterpolateOptions) ([]geom.Homogeneous, error) {
	spans, n := len(points)-1, len(points)
	start, end := options.StartTangent.Unit(), options.EndTangent.Unit()
	if options.Closed {
		n, start, end = spans, geom.Point{}, geom.Point{}
	}
	natural := func(i int) bool {
		return !options.Closed && (i == 0 && start == geom.Point{} || i == spans && end == geom.Point{})
	}
	system, x := banded.New(n, 1, options.Closed), make([]geom.Homogeneous, n)
	add := func(i int, slope geom.Point, sign float64) {
		if !natural(i) {
			x[i%n] = x[i%n].AddScaled(slope.Weighted(1), 6*sign)
		}
	}
	for i := range spans {
		h := knots[i+1] - knots[i]
		system.Add(i, i, 2*h)
		system.Add(i+1, i+1, 2*h)
		if !natural(i) && !natural(i+1) {
			system.Add(i, i+1, h)
			system.Add(i+1, i, h)
		}
		chord := points[i+1].Sub(points[i]).Scale(1 / h)
		add(i, chord, 1)
		add(i+1, chord, -1)
	}
	add(0, start, -1)
	add(spans, end, 1)
	if err := system.Factor(); err != nil {
		return nil, err
	}
	system.Solve(x)
	return x, nil
}

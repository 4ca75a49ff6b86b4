package outline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// ErrApart is returned, along with the curves, for a SPLINE that is flagged as closed although its ends do not meet.
var ErrApart = errors.New(ApartNote.Text)

// spline is a SPLINE, or a hatch's spline edge, as stored.
type spline struct {
	bspline.Curve
	fit bspline.InterpolateOptions
	via []geom.Point
}

// storedSpline reads a spline's groups. A SPLINE and a hatch's edge have their weights under different codes.
func storedSpline(t tag.Numbers, degree, weightCode int, closed bool) spline {
	return spline{
		Curve: bspline.Curve{
			Degree:  degree,
			Knots:   t.All(group.Knot),
			Points:  t.Points(group.ControlPoint),
			Weights: t.All(weightCode),
		},
		fit: bspline.InterpolateOptions{
			Closed:       closed,
			StartTangent: t.Point(group.StartTangent),
			EndTangent:   t.Point(group.EndTangent),
		},
		via: t.Points(group.FitPoint),
	}
}

func readSpline(s *Shape, t tag.Numbers) (err error) {
	flags := t.Integer(group.Flags, 0)
	closed := flags&(bit.SplineClosed|bit.SplinePeriodic) != 0
	s.Curves, err = storedSpline(t, t.Integer(group.Degree, 3), group.Weight, closed).curves()
	if err != nil {
		return err
	}
	first := s.Curves[0]
	last := s.Curves[len(s.Curves)-1]
	size := geom.BoxOf(first.Points...).Diagonal()
	switch {
	case size == 0 && len(s.Curves) == 1:
		return ErrNoLength
	case flags&bit.SplineClosed != 0 && !first.Closed && first.Points[0].Dist(last.Points[len(last.Points)-1]) > 1e-6*size:
		return ErrApart
	}
	return nil
}

// curves returns the spline as one curve, or as several if its knots break it. It trusts the data and not the flags:
// writers disagree on what closed and periodic mean, but the points and knots always give the curve.
func (s spline) curves() (curves []md.Curve, err error) {
	c := s.Curve
	n := len(s.Points)
	switch {
	case n == 0:
		c, err = bspline.Interpolate(s.via, s.fit)
		if err != nil {
			return nil, err
		}
	case c.Degree < 1 || c.Degree > bezier.MaxDegree:
		return nil, fmt.Errorf("the degree is %d, but must be 1 to %d", c.Degree, bezier.MaxDegree)
	case len(c.Knots) == n+1:
		c, err = bspline.NewPeriodic(c.Degree, mergeNearKnots(c.Knots), c.Points, c.Weights)
		if err != nil {
			return nil, err
		}
	case len(c.Knots) == 0:
		for i := range n + c.Degree + 1 {
			c.Knots = append(c.Knots, float64(max(min(i, n)-c.Degree, 0)))
		}
	case len(c.Knots) == n+c.Degree+1 && n > c.Degree && (c.Weights == nil || len(c.Weights) == n):
		c.Knots = mergeNearKnots(c.Knots)
		c.Periodic = c.Knots[1] < c.Knots[c.Degree] && c.Repeats()
	}
	for _, part := range unbrokenParts(c) {
		curve, err := md.FromBSplineAsIs(part)
		if err != nil {
			return nil, err
		}
		curves = append(curves, curve)
	}
	return curves, nil
}

// mergeNearKnots makes knots equal if they differ only by rounding.
func mergeNearKnots(knots []float64) []float64 {
	noise := 1e-12 * (knots[len(knots)-1] - knots[0])
	for i := 1; i < len(knots); i++ {
		if d := knots[i] - knots[i-1]; d <= noise && d >= -noise {
			knots[i] = knots[i-1]
		}
	}
	return knots
}

// unbrokenParts cuts a spline where an inner knot is repeated beyond the degree.
func unbrokenParts(c bspline.Curve) (parts []bspline.Curve) {
	p := c.Degree
	n := len(c.Points)
	if n <= p || len(c.Knots) != n+p+1 || c.Weights != nil && len(c.Weights) != n || !slices.IsSorted(c.Knots) {
		return []bspline.Curve{c} // It is invalid, and its conversion will say why.
	}
	from, to := c.Domain()
	first := 0
	cut := func(end int) {
		part := bspline.Curve{Degree: p, Knots: c.Knots[first : end+p+1], Points: c.Points[first:end]}
		if c.Weights != nil {
			part.Weights = c.Weights[first:end]
		}
		if end-first > p {
			parts = append(parts, part)
		}
		first = end
	}
	for i := p + 1; i < n; i++ {
		if k := c.Knots[i]; k == c.Knots[i+p] && k > from && k < to {
			cut(i)
		}
	}
	if first == 0 {
		return []bspline.Curve{c}
	}
	cut(n)
	return parts
}

// SplineThrough returns the spline that passes through some points, as a SPLINE with only fit points does.
func SplineThrough(points []geom.Point, options bspline.InterpolateOptions) ([]md.Curve, error) {
	return spline{fit: options, via: points}.curves()
}

package bspline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// ErrOverconstrained means that no merged curve passes through all the points asked for.
var ErrOverconstrained = banded.ErrOverconstrained

// MergeOptions adjusts Merge.
type MergeOptions struct {
	// Through lists points of the inputs that the result must still pass through. A joint of
	// degree p moves p points of the result, and so can hold at most that many.
	Through []Place
	// Closed also merges the end of the last curve with the start of the first.
	Closed bool
}

// Place is the point of one of several curves at its own parameter.
type Place struct {
	Curve int
	T     float64
}

// Merge joins a chain of curves into one B-spline with a simple knot at each joint, moving the
// control points beside the joints as little as possible (Tai, Hu, Huang, section 3.2). It solves
// all joints at once. Curves of lower degree are elevated first. It also returns the certified
// distance from the inputs.
func Merge(curves []Curve, options MergeOptions) (Curve, float64, error) {
	return MergeContext(context.Background(), curves, options)
}

// MergeContext is Merge that stops when the context ends.
func MergeContext(ctx context.Context, curves []Curve, options MergeOptions) (Curve, float64, error) {
	chain, err := lineUp(curves)
	if err != nil {
		return Curve{}, 0, err
	}
	values, counts, joints := []float64{chain[0].Knots[0]}, []int{0}, map[float64]bool{}
	for i, c := range chain {
		v, n := c.breaks()
		n[len(n)-1] = 1
		values, counts = append(values, v[1:]...), append(counts, n[1:]...)
		joints[v[len(v)-1]] = i < len(chain)-1 || options.Closed
	}
	joints[values[0]] = options.Closed
	s := newSpace(chain[0].Degree, values, counts, options.Closed, chain[0].Points[0])
	var rows []banded.Row
	var source []bezier.Curve
	rational := false
	for _, c := range chain {
		if err := ctx.Err(); err != nil {
			return Curve{}, 0, err
		}
		rows, source = append(rows, s.rowsFor(c)...), append(source, c.Bezier().Pieces...)
		rational = rational || c.Weights != nil
	}
	solution, err := banded.LeastSquares(s.count, s.periodic, rows, nil)
	if err == nil && len(options.Through) > 0 {
		var exact []banded.Row
		if exact, err = s.through(curves, chain, options.Through, joints, solution); err == nil {
			solution, err = banded.LeastSquares(s.count, s.periodic, rows, exact)
		}
	}
	if err != nil {
		return Curve{}, 0, err
	}
	merged, err := s.curve(solution, rational)
	if err != nil {
		return Curve{}, 0, err
	}
	d, err := distance.Hausdorff(ctx, source, merged.Bezier().Pieces, distance.Accuracy{})
	if err != nil {
		return Curve{}, 0, err
	}
	return merged, d.Upper, nil
}

// lineUp brings curves to one degree and one parameter, each going on at the mean speed of the last
// span before it, and with the weight that the one before ends on.
func lineUp(curves []Curve) ([]Curve, error) {
	if len(curves) == 0 {
		return nil, errors.New("there are no curves to merge")
	}
	degree := 0
	for i, c := range curves {
		if err := c.Validate(); err != nil {
			return nil, fmt.Errorf("curve %d: %w", i, err)
		}
		degree = max(degree, c.Degree)
	}
	chain := make([]Curve, len(curves))
	for i, c := range curves {
		if c = c.Clamp(); c.Degree < degree {
			c = c.elevate(degree-c.Degree, nil)
		}
		if chain[i] = c; i == 0 {
			continue
		}
		previous := chain[i-1]
		last, start := len(previous.Points)-1, c.Knots[0]
		scale := c.speed(degree) / previous.speed(last)
		if !(scale > 0) || math.IsInf(scale, 1) {
			scale = 1 // a span of no length has no speed to match
		}
		for j, k := range c.Knots {
			c.Knots[j] = previous.Knots[last+1] + (k-start)*scale
		}
		if factor := net.At(previous.Points, previous.Weights, last).W / net.At(c.Points, c.Weights, 0).W; factor != 1 {
			weights := make([]float64, len(c.Points))
			for j := range weights {
				weights[j] = net.At(c.Points, c.Weights, j).W * factor
			}
			chain[i].Weights = weights
		}
		if err := chain[i].Validate(); err != nil {
			return nil, fmt.Errorf("curve %d is too short beside the others: %w", i, err)
		}
	}
	return chain, nil
}

func (c Curve) speed(span int) float64 {
	return c.part(span-c.Degree, span+1).Bezier().Length() / (c.Knots[span+1] - c.Knots[span])
}

// through returns equations 10 and 11. Points away from the joints keep their values in free.
func (s space) through(curves, chain []Curve, places []Place, joints map[float64]bool, free []geom.Homogeneous) ([]banded.Row, error) {
	p, offset := s.flat.Degree, 0
	if s.periodic {
		offset = p + 2
	}
	var rows []banded.Row
	for _, place := range places {
		if place.Curve < 0 || place.Curve >= len(curves) {
			return nil, fmt.Errorf("there is no curve %d to pass through", place.Curve)
		}
		from, to := curves[place.Curve].Domain()
		if !(place.T >= from && place.T <= to) {
			return nil, fmt.Errorf("the parameter %g is outside the domain of curve %d", place.T, place.Curve)
		}
		c := chain[place.Curve]
		start, end := c.Domain()
		arguments := appendRepeated(nil, start+(end-start)*(place.T-from)/(to-from), p)
		var target geom.Homogeneous
		target = target.AddScaled(c.row(arguments).Residual(net.Lift(nil, c.Points, c.Weights, s.origin)), -1)
		row := s.row(arguments, target)
		for j, w := range row.Weights {
			i := (row.First + j) % s.count
			knots := s.flat.Knots[offset+i+1 : offset+i+p+1]
			if !slices.ContainsFunc(knots, func(k float64) bool { return joints[k] }) {
				row.Target, row.Weights[j] = row.Target.AddScaled(free[i], -w), 0
			}
		}
		if !net.AllEqual(row.Weights, 0) {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// EstimateMerge returns, without merging, the bound of Tai, Hu and Huang's Theorem 1 on how far
// Merge moves any point of two polynomial cubics that meet.
func EstimateMerge(first, second Curve) (float64, error) {
	chain, err := lineUp([]Curve{first, second})
	if err != nil {
		return 0, err
	}
	p, r := chain[0], chain[1]
	if p.Degree != 3 || p.Weights != nil || r.Weights != nil {
		return 0, errors.New("the estimate holds for polynomial cubics only")
	}
	n, joint := len(p.Points), r.Knots[0]
	if p.Points[n-1].Dist(r.Points[0]) > 10*(net.Noise(p.Points)+net.Noise(r.Points)) {
		return 0, errors.New("the estimate holds only for curves that meet")
	}
	left, right := p.Derivatives(joint, 2), r.Derivatives(joint, 2)
	d1, d2 := left[1].Dist(right[1]), left[2].Dist(right[2])
	u, delta := joint-p.Knots[n-1], r.Knots[4]-joint
	sum, longer := u+delta, max(u, delta)
	return 0.75*u*delta/sum*d1 + (sum*sum+u*delta+longer*longer)/(3*sum*sum)*(u*delta*d2+math.Abs(u-delta)*d1), nil
}

package md

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
)

// FromBezier returns the path as an MD-spline whose parameter starts at 0 and otherwise is the
// path's. Each segment gets its true degree and each joint the continuity that it has under that
// parameter; follow with Simplify to use tangents that merely point the same way.
// The curve is closed if the path is.
func FromBezier(path bezier.Path) (Curve, error) {
	if err := path.Validate(); err != nil {
		return Curve{}, err
	}
	var b Builder
	for i, piece := range path.Pieces {
		from, to := path.Range(i)
		b.Append(Curve{Degrees: []int{piece.Degree()}, Intervals: []float64{to - from}, Points: piece.Points, Weights: piece.Weights})
	}
	return b.Curve(path.Closed()).tightened()
}

// FromBSpline returns the B-spline as an MD-spline whose parameter starts at 0 and otherwise is the
// same. Each segment gets its true degree and each joint all the continuity that it has.
// The curve is closed if the B-spline is periodic or ends where it starts.
func FromBSpline(b bspline.Curve) (Curve, error) {
	c, err := FromBSplineAsIs(b)
	if err != nil {
		return Curve{}, err
	}
	return c.tightened()
}

// FromBSplineAsIs is FromBSpline, but keeps the B-spline's degree and knots.
func FromBSplineAsIs(b bspline.Curve) (Curve, error) {
	if err := b.Validate(); err != nil {
		return Curve{}, err
	}
	c := relabelled(b)
	if n := len(c.Points); !c.Closed && n > 2 && c.Points[0].Dist(c.Points[n-1]) <= net.Noise(c.Points) {
		c = c.closed()
	}
	return c.trimmed(), c.Validate()
}

func (c Curve) tightened() (Curve, error) {
	if err := c.Validate(); err != nil {
		return Curve{}, err
	}
	noise := net.Noise(c.Points)
	return c.lowered(noise).raised(noise, true).trimmed(), nil
}

// relabelled writes a B-spline as the MD-spline with the same points: a knot of multiplicity z is
// a joint that shares degree − z edges.
func relabelled(b bspline.Curve) Curve {
	if !b.Periodic {
		b = b.Clamp()
	}
	p, n := b.Degree, len(b.Points)
	c := Curve{Closed: b.Periodic, Points: b.Points, Weights: b.Weights}
	var spans []int
	for k := p; k < n; k++ {
		if b.Knots[k] < b.Knots[k+1] {
			spans, c.Degrees, c.Intervals = append(spans, k), append(c.Degrees, p), append(c.Intervals, b.Knots[k+1]-b.Knots[k])
		}
	}
	if b.Periodic {
		spans = append(spans, spans[0]+n-p)
		c.Points = rotated(b.Points[:n-p], spans[0]-p)
		if b.Weights != nil {
			c.Weights = rotated(b.Weights[:n-p], spans[0]-p)
		}
	}
	c.Shared = make([]int, len(spans)-1)
	for i := range c.Shared {
		c.Shared[i] = p - (spans[i+1] - spans[i])
	}
	return c
}

// BSpline returns the B-spline with the fewest points that holds the curve's kind, under the same
// parameter: periodic if the curve is closed, clamped otherwise. It fails only if an interval is
// too short to show in the sum of those before it.
func (c Curve) BSpline() (bspline.Curve, error) {
	if p := c.Degrees[0]; net.AllEqual(c.Degrees, p) && net.AllEqual(c.Conics, 1) && !slices.Contains(c.Shared, p) {
		return c.sameBSpline()
	}
	uniform, err := c.merged(everySegment).Elevate(c.Degree())
	if err != nil {
		return bspline.Curve{}, err
	}
	return uniform.sameBSpline()
}

// sameBSpline relabels a curve of one degree, without conics or seamless joints.
func (c Curve) sameBSpline() (bspline.Curve, error) {
	p, breaks := c.Degrees[0], c.breaks()
	knots := make([]float64, 1, len(c.Points)+1)
	for i := range c.Degrees {
		if breaks[i] == breaks[i+1] {
			return bspline.Curve{}, fmt.Errorf("intervals[%d] is too short beside the others to become a knot span", i)
		}
		for range p - c.share(i) {
			knots = append(knots, breaks[i+1])
		}
	}
	if c.Closed {
		return bspline.NewPeriodic(p, knots, c.Points, c.Weights)
	}
	knots = slices.Concat(make([]float64, p), knots, breaks[len(c.Degrees):])
	return bspline.Curve{Degree: p, Knots: knots, Points: slices.Clone(c.Points), Weights: slices.Clone(c.Weights)}, nil
}

// byStretch applies f, as to B-splines, to each stretch of segments of one degree, and strings the
// results together. A joint between stretches shares an edge again if it did, and smooth says
// that f kept the derivatives there.
func (c Curve) byStretch(smooth bool, f func(bspline.Curve) (bspline.Curve, error)) (Curve, error) {
	m := len(c.Degrees)
	c = c.limited(func(i int) int { return max(c.Degrees[i], c.Degrees[(i+1)%m]) - 1 })
	apply := func(part Curve) (Curve, error) {
		b, err := part.sameBSpline()
		if err == nil {
			b, err = f(b)
		}
		if err != nil {
			return Curve{}, err
		}
		return relabelled(b), nil
	}
	start := slices.IndexFunc(c.Degrees, func(d int) bool { return d != c.Degrees[m-1] })
	if start < 0 {
		return apply(c)
	}
	if c.Closed {
		c = c.rotate(start)
	}
	var b Builder
	var shared []int
	segments := 0
	for _, part := range c.Open().parts(func(i int) bool { return c.Degrees[i] != c.Degrees[i+1] }) {
		segments += len(part.Degrees)
		result, err := apply(part)
		if err != nil {
			return Curve{}, err
		}
		if b.Append(result); smooth && c.share(segments-1) > 0 {
			shared = append(shared, b.Len()-1)
		}
	}
	result := b.Curve(c.Closed).explicit().sharing(shared)
	if c.Closed && len(result.Degrees) == m {
		result = result.rotate((m - start) % m)
	}
	return result, nil
}

// sharing drops the point at each of the given C1 joints, which share no edge so far.
func (c Curve) sharing(joints []int) Curve {
	first := newSupports(c).first
	dropped := make([]bool, len(c.Points))
	for _, i := range joints {
		c.Shared[i], dropped[first[i+1]%len(dropped)] = 1, true
	}
	kept := 0
	for j, drop := range dropped {
		if !drop {
			if c.Points[kept] = c.Points[j]; c.Weights != nil {
				c.Weights[kept] = c.Weights[j]
			}
			kept++
		}
	}
	if c.Points = c.Points[:kept]; c.Weights != nil {
		c.Weights = c.Weights[:kept]
	}
	if dropped[0] { // segment 0 now starts on the last point
		c.Points, c.Weights = rotated(c.Points, kept-1), rotated(c.Weights, kept-1)
	}
	return c
}

// Elevate returns the same curve, under the same parameter, with no segment below the given degree.
// Conic factors become weights.
func (c Curve) Elevate(degree int) (Curve, error) {
	c, err := c.folded(everySegment).byStretch(true, func(b bspline.Curve) (bspline.Curve, error) {
		if b.Degree >= degree {
			return b, nil
		}
		return b.Elevate(degree - b.Degree)
	})
	return c.trimmed(), err
}

// Reduce returns a curve within tolerance of c with no segment above the given degree, by Yong's
// method, and its certified distance from c. Lower segments stay as they are, and smooth joints
// stay smooth unless degree is 1.
func (c Curve) Reduce(degree int, tolerance float64) (Curve, float64, error) {
	return c.ReduceContext(context.Background(), degree, tolerance)
}

// ReduceContext is Reduce that stops when the context ends.
func (c Curve) ReduceContext(ctx context.Context, degree int, tolerance float64) (Curve, float64, error) {
	if degree < 1 {
		return Curve{}, 0, fmt.Errorf("the degree is %d, but must be at least 1", degree)
	}
	if c.Degree() <= degree {
		return c.Clone(), 0, nil
	}
	worst := 0.0
	c, err := c.folded(everySegment).byStretch(degree > 1, func(b bspline.Curve) (bspline.Curve, error) {
		used := 0.0
		for b.Degree > degree {
			// The last step needs the most points, so it gets the most tolerance.
			allowed := tolerance - used
			if b.Degree > degree+1 {
				allowed /= 4 * float64(b.Degree-degree-1)
			}
			var moved float64
			var err error
			if b, moved, err = b.ReduceWithinContext(ctx, allowed, bspline.TangentEnds); err != nil {
				return b, err
			}
			used += moved
		}
		worst = max(worst, used)
		return b, nil
	})
	return c.trimmed(), worst, err
}

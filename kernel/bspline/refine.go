package bspline

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Insert returns the same curve with more knots, in time linear in the result. Each must lie
// inside the domain (or, on a periodic curve, at its seam), and may be given up to Degree times.
func (c Curve) Insert(knots ...float64) (Curve, error) {
	knots, err := c.insertable(knots)
	if err != nil {
		return Curve{}, err
	}
	if c.Periodic {
		c = c.around(knots, Curve.insert)
	} else {
		c = c.insert(knots)
	}
	return c, c.Validate()
}

// insertable checks and sorts knots.
func (c Curve) insertable(knots []float64) ([]float64, error) {
	from, to := c.Domain()
	for _, k := range knots {
		if !(k > from && k < to || c.Periodic && (k == from || k == to)) {
			return nil, fmt.Errorf("the knot %g is not inside the domain from %g to %g", k, from, to)
		}
	}
	if !slices.IsSorted(knots) {
		knots = slices.Sorted(slices.Values(knots))
	}
	return knots, nil
}

// insert is Boehm's algorithm, sweeping once from left to right.
func (c Curve) insert(knots []float64) Curve {
	p, old := c.Degree, c.Knots
	merged := mergeSorted(old, knots)
	return c.linear(p, merged, func(points []geom.Point) []geom.Point {
		out := append(make([]geom.Point, 0, len(points)+len(knots)), points[:p+1]...)
		span := p
		for _, x := range knots {
			for old[span+1] <= x {
				span++
				out = append(out, points[span])
			}
			k := len(out) - 1
			out = append(out, out[k])
			for i := k; i > k-p; i-- {
				out[i] = out[i-1].Lerp(out[i], (x-merged[i])/(old[span+p-k+i]-merged[i]))
			}
		}
		return append(out, points[span+1:]...)
	})
}

func mergeSorted(a, b []float64) []float64 {
	out := make([]float64, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if a[0] <= b[0] {
			out, a = append(out, a[0]), a[1:]
		} else {
			out, b = append(out, b[0]), b[1:]
		}
	}
	return append(append(out, a...), b...)
}

// AdjustKnots returns the same curve with other knots outside its domain: Degree of them before
// and after (Tai, Hu, Huang, Algorithm 1). Nil leaves that side as it is. Spreading the knots
// extrapolates, which can give a rational curve a negative weight; that is an error.
func (c Curve) AdjustKnots(before, after []float64) (Curve, error) {
	if before != nil && len(before) != c.Degree || after != nil && len(after) != c.Degree {
		return Curve{}, fmt.Errorf("a curve of degree %d has that many knots on each side of its domain", c.Degree)
	}
	c = c.adjust(before, after)
	return c, c.Validate()
}

func (c Curve) adjust(before, after []float64) Curve {
	from, to := c.Domain()
	p := c.Degree
	c = c.part(c.span(from)-p, c.span(to)+1).Clone()
	n := len(c.Points)
	var piece blossom.Piece
	rebase := func(span int, knots []float64, at int) {
		if knots == nil || slices.Equal(knots, c.Knots[at:at+p]) {
			return
		}
		c.load(&piece, span)
		copy(c.Knots[at:], knots)
		piece.Rebase(c.Knots[span-p+1:], c.Knots[span+1:])
		points, weights := net.Project(piece.Points[:p+1], c.Weights != nil, geom.Point{})
		copy(c.Points[span-p:], points)
		if weights != nil {
			copy(c.Weights[span-p:], weights)
		}
	}
	rebase(p, before, 0)
	rebase(n-1, after, n+1)
	return c
}

// part returns the curve on a range of the points, sharing c's memory.
func (c Curve) part(first, end int) Curve {
	part := Curve{Degree: c.Degree, Knots: c.Knots[first : end+c.Degree+1], Points: c.Points[first:end]}
	if c.Weights != nil {
		part.Weights = c.Weights[first:end]
	}
	return part
}

// Clamp returns the same curve with its end knots repeated, so that it starts and ends at
// control points. The result is not periodic.
func (c Curve) Clamp() Curve {
	from, to := c.Domain()
	return c.adjust(appendRepeated(nil, from, c.Degree), appendRepeated(nil, to, c.Degree))
}

// clamped is Clamp without the copy where there is nothing to do.
func (c Curve) clamped() Curve {
	p, n, k := c.Degree, len(c.Points), c.Knots
	if !c.Periodic && k[0] == k[p] && k[p] < k[p+1] && k[n-1] < k[n] && k[n] == k[n+p] {
		return c
	}
	return c.Clamp()
}

// Split returns the clamped parts before and after t, which must lie inside the domain.
func (c Curve) Split(t float64) (before, after Curve, err error) {
	c = c.clamped()
	if _, err := c.insertable([]float64{t}); err != nil {
		return Curve{}, Curve{}, err
	}
	k, missing := c.span(t), c.Degree
	for ; c.Knots[k] == t; k-- {
		missing--
	}
	c = c.insert(appendRepeated(nil, t, missing))
	before, after = c.part(0, k+1).Clone(), c.part(k, len(c.Points)).Clone()
	before.Knots[len(before.Knots)-1], after.Knots[0] = t, t
	return before, after, nil
}

// Subdivide returns the same curve with one new knot in every span: at the middle, or at the given
// fractions of the spans, which repeat if there are fewer than spans.
//
// It doubles the points and averages Degree times (Schaefer, Goldman). That scheme would also put a
// knot in each empty span, so a curve with repeated inner knots takes a sweep of insertions instead.
func (c Curve) Subdivide(fractions ...float64) (Curve, error) {
	for _, f := range fractions {
		if !(f > 0 && f < 1) {
			return Curve{}, fmt.Errorf("the fraction %g is not between 0 and 1", f)
		}
	}
	if len(fractions) == 0 {
		fractions = []float64{0.5}
	}
	p, n, t := c.Degree, len(c.Points), c.Knots
	knots, simple, next := make([]float64, 2*len(t)-1), !c.Periodic, 0
	for i := range len(t) - 1 {
		knots[2*i], knots[2*i+1] = t[i], (t[i]+t[i+1])/2
		if i < p || i >= n {
			continue
		}
		if t[i] == t[i+1] {
			simple = false
			continue
		}
		knots[2*i+1] = t[i] + (t[i+1]-t[i])*fractions[next]
		if knots[2*i+1] == t[i] || knots[2*i+1] == t[i+1] {
			return Curve{}, fmt.Errorf("the span at %g is too short to divide", t[i])
		}
		if next++; next == len(fractions) {
			next = 0
		}
	}
	knots[len(knots)-1] = t[len(t)-1]
	if simple {
		return c.doubleAndAverage(knots), nil
	}
	var added []float64
	for i := p; i < n; i++ {
		if t[i] < t[i+1] {
			added = append(added, knots[2*i+1])
		}
	}
	return c.Insert(added...)
}

// doubleAndAverage takes the old and new knots interleaved. In that order the paper's cases for
// odd and even rounds are one formula, and the points that a round copies need not move.
func (c Curve) doubleAndAverage(knots []float64) Curve {
	d, n := c.Degree, len(c.Points)
	return c.linear(d, knots[d:2*n+d+1], func(points []geom.Point) []geom.Point {
		out := make([]geom.Point, 2*n)
		for i, p := range points {
			out[2*i], out[2*i+1] = p, p
		}
		for round := 1; round <= d; round++ {
			for j := round + 1; j < len(out); j += 2 {
				low := knots[j]
				out[j] = out[j-1].Lerp(out[j], (knots[j+round]-low)/(knots[j-round+2*d+1]-low))
			}
		}
		return out[d:]
	})
}

// Package bezier holds polynomial and rational Bézier curves, and paths made of them.
//
// B-splines and MD-splines convert to a [Path] exactly and keep their parameter, so lengths, areas,
// closest points and the other measurements are here, once for all three forms.
package bezier

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// MaxDegree is the highest degree of a curve in any form.
const MaxDegree = blossom.MaxDegree

// Curve is a Bézier curve on the parameter range 0 to 1. Methods expect a curve that passes
// Validate, and never change it.
type Curve struct {
	Points  []geom.Point
	Weights []float64 // one for each point, above 0; nil for a polynomial curve
}

// New returns the polynomial curve with these control points.
func New(points ...geom.Point) Curve { return Curve{Points: points} }

// Validate reports what, if anything, makes the curve unusable.
func (c Curve) Validate() error {
	if d := c.Degree(); d < 1 || d > MaxDegree {
		return fmt.Errorf("the degree is %d, but must be 1 to %d", d, MaxDegree)
	}
	return net.Validate(c.Points, c.Weights)
}

// Degree is one less than the number of points.
func (c Curve) Degree() int { return len(c.Points) - 1 }

// Start returns the first point.
func (c Curve) Start() geom.Point { return c.Points[0] }

// End returns the last point.
func (c Curve) End() geom.Point { return c.Points[len(c.Points)-1] }

// Rational reports whether the weights differ from each other.
func (c Curve) Rational() bool { return c.Weights != nil && !net.AllEqual(c.Weights, c.Weights[0]) }

// Clone returns a copy that shares no memory with c.
func (c Curve) Clone() Curve { return Curve{slices.Clone(c.Points), slices.Clone(c.Weights)} }

// buffer holds a curve's homogeneous points on the stack.
type buffer [MaxDegree + 1]geom.Homogeneous

// lift measures from the first point, which keeps the digits of a small curve far from the origin.
func (c Curve) lift(b *buffer) []geom.Homogeneous {
	return net.Lift(b[:0], c.Points, c.Weights, c.Points[0])
}

func (c Curve) project(lifted []geom.Homogeneous) Curve {
	points, weights := net.Project(lifted, c.Weights != nil, c.Points[0])
	return Curve{points, weights}
}

// At returns the point at parameter t.
func (c Curve) At(t float64) geom.Point {
	if t == 1 {
		return c.End()
	}
	var b buffer
	at, _ := blossom.Tangent(c.lift(&b), t)
	return at.Add(c.Points[0])
}

// Derivatives returns the point at t and its derivatives up to the given order.
func (c Curve) Derivatives(t float64, order int) []geom.Point {
	var b buffer
	differences := c.lift(&b)
	raw := make([]geom.Homogeneous, max(order, 0)+1)
	for k := 0; k < len(raw) && len(differences) > 0; k++ {
		work, d := b, len(differences)-1
		for level := d; level > 0; level-- {
			for j := range level {
				work[j] = work[j].Lerp(work[j+1], t)
			}
		}
		raw[k] = work[0]
		for j := range d {
			differences[j] = differences[j+1].AddScaled(differences[j], -1).Scale(float64(d))
		}
		differences = differences[:d]
	}
	// Leibniz's rule for numerator = weight · curve, solved for the curve's derivative.
	result := make([]geom.Point, len(raw))
	for k := range raw {
		v, binomial := raw[k].Numerator(), 1.0
		for j := 1; j <= k; j++ {
			binomial *= float64(k-j+1) / float64(j)
			v = v.AddScaled(result[k-j], -binomial*raw[j].W)
		}
		result[k] = v.Scale(1 / raw[0].W)
	}
	result[0] = result[0].Add(c.Points[0])
	return result
}

// Tangents returns the unit directions of travel at the start and the end. It looks past handles
// of no length, and returns zero vectors for a curve that is a single point.
func (c Curve) Tangents() (start, end geom.Point) {
	d := c.Degree()
	if d == 1 {
		start = c.Points[1].Sub(c.Points[0]).Unit()
		return start, start
	}
	// A handle a millionth of the curve long bends it too little to count as a direction.
	const negligible = 1e-6
	first, last, spread := c.Points[1].Sub(c.Points[0]), c.Points[d].Sub(c.Points[d-1]), 0.0
	for _, p := range c.Points[1:] {
		v := p.Sub(c.Points[0])
		spread += v.Dot(v)
	}
	if plenty := 3 * negligible * negligible * spread; first.Dot(first) > plenty && last.Dot(last) > plenty {
		return first.Unit(), last.Unit() // Nearly all handles are clearly longer, which squares show at less cost.
	}
	size := 0.0
	for _, p := range c.Points {
		size = max(size, p.Sub(c.Points[0]).MaxAbs())
	}
	least := negligible * size
	for j := d; j > 0; j-- {
		if v := c.Points[j].Sub(c.Points[0]); v.MaxAbs() > least {
			start = v
		}
		if v := c.Points[d].Sub(c.Points[d-j]); v.MaxAbs() > least {
			end = v
		}
	}
	return start.Unit(), end.Unit()
}

// Slice returns the part from a to b, both from 0 to 1. It runs backwards if b < a.
func (c Curve) Slice(a, b float64) Curve {
	var buf buffer
	lifted := c.lift(&buf)
	blossom.Slice(lifted, a, b)
	part := c.project(lifted)
	part.Points[0], part.Points[c.Degree()] = c.At(a), c.At(b) // so that neighbouring parts meet exactly
	return part
}

// Split returns the parts before and after t.
func (c Curve) Split(t float64) (before, after Curve) { return c.Slice(0, t), c.Slice(t, 1) }

// Reverse returns the curve run backwards.
func (c Curve) Reverse() Curve { return Curve{net.Reversed(c.Points), net.Reversed(c.Weights)} }

// Transform returns the curve's image.
func (c Curve) Transform(t geom.Transform) Curve {
	return Curve{net.Transformed(c.Points, t), slices.Clone(c.Weights)}
}

// Elevate returns the same curve at a degree of at least the given one, up to MaxDegree.
func (c Curve) Elevate(degree int) Curve {
	var b buffer
	lifted := c.lift(&b)
	for len(lifted) <= min(degree, MaxDegree) {
		lifted = blossom.Elevate(lifted)
	}
	raised := c.project(lifted)
	raised.Points[raised.Degree()] = c.End()
	return raised
}

// Reduce returns the curve at the lowest degree that moves no control point by more than
// tolerance when raised again, which keeps the parametrisation too.
func (c Curve) Reduce(tolerance float64) Curve {
	var b, lower, check buffer
	current, size := c.lift(&b), geom.BoxOf(c.Points...).Diagonal()
	for d := c.Degree(); d > 1; d-- {
		// Undo elevation from both ends towards the middle: each half shrinks its rounding errors.
		lower[0], lower[d-1] = current[0], current[d]
		for j := 1; j < d/2; j++ {
			lower[j] = lower[j-1].Lerp(current[j], float64(d)/float64(d-j))
		}
		for j := d - 2; j >= d/2; j-- {
			lower[j] = lower[j+1].Lerp(current[j+1], float64(d)/float64(j+1))
		}
		raised := append(check[:0], lower[:d]...)
		for len(raised) < len(c.Points) {
			raised = blossom.Elevate(raised)
		}
		if !c.matches(raised, tolerance, size) || slices.ContainsFunc(lower[:d], func(h geom.Homogeneous) bool { return h.W <= 0 }) {
			break
		}
		current = append(b[:0], lower[:d]...)
	}
	if len(current) == len(c.Points) {
		return c
	}
	reduced := c.project(current)
	reduced.Points[reduced.Degree()] = c.End()
	return reduced
}

func (c Curve) matches(lifted []geom.Homogeneous, tolerance, size float64) bool {
	for j, h := range lifted {
		w := net.At(c.Points, c.Weights, j).W
		off := h.AddScaled(c.Points[j].Sub(c.Points[0]).Weighted(w), -1)
		if !(off.Numerator().Len()+max(off.W, -off.W)*size <= tolerance*w) {
			return false
		}
	}
	return true
}

// Flatness returns a bound on the curve's distance from the segment between its ends.
func (c Curve) Flatness() float64 {
	if len(c.Points) == 2 {
		return 0
	}
	start, last := c.Points[0], len(c.Points)-1
	chord := c.Points[last].Sub(start)
	// Squared distances are compared, so that the whole piece needs only one root.
	squared, worst := chord.Dot(chord), 0.0
	for _, p := range c.Points[1:last] {
		offset := p.Sub(start)
		if along := offset.Dot(chord); along >= squared {
			offset = offset.Sub(chord)
		} else if along > 0 {
			offset = offset.AddScaled(chord, -along/squared)
		}
		if d := offset.Dot(offset); !(d <= worst) {
			worst = d
		}
	}
	return math.Sqrt(worst)
}

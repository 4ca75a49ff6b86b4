package bezier

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
)

// maxDepth ends every bisection: parameters 2⁻⁴⁸ apart are all but equal.
const (
	maxDepth = 48
	finest   = 1.0 / (1 << maxDepth)
)

var gaussNodes, gaussWeights = func() (x, w [10]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return x, w
}()

// integrate sums f along a curve by adaptive Gauss-Legendre quadrature, to 1e-13 of scale.
func integrate(lifted []geom.Homogeneous, a, b, scale float64, f func(at, velocity geom.Point) float64) float64 {
	gauss := func(a, b float64) (sum float64) {
		for i, x := range gaussNodes {
			sum += gaussWeights[i] * f(blossom.Tangent(lifted, a+(b-a)*x))
		}
		return sum * (b - a)
	}
	budget := 4096
	var refine func(a, b, whole float64, depth int) float64
	refine = func(a, b, whole float64, depth int) float64 {
		middle := (a + b) / 2
		left, right := gauss(a, middle), gauss(middle, b)
		if budget--; budget < 0 || depth == maxDepth || !(math.Abs(left+right-whole) > net.Rounding*scale) {
			return left + right
		}
		return refine(a, middle, left, depth+1) + refine(middle, b, right, depth+1)
	}
	return refine(a, b, gauss(a, b), 0)
}

// Length returns the arc length.
func (c Curve) Length() float64 { return c.lengthTo(1) }

func (c Curve) lengthTo(t float64) float64 {
	if c.Degree() == 1 {
		return c.Start().Dist(c.At(t))
	}
	var b buffer
	return integrate(c.lift(&b), 0, t, geom.BoxOf(c.Points...).Diagonal(),
		func(_, velocity geom.Point) float64 { return velocity.Len() })
}

// ParameterAtLength returns the parameter that lies the given arc length from the start,
// limited to the curve.
func (c Curve) ParameterAtLength(length float64) float64 {
	total := c.Length()
	if length <= 0 {
		return 0
	}
	if length >= total {
		return 1
	}
	// Newton's method, kept inside a bracket because the speed is zero at a cusp.
	low, high, t := 0.0, 1.0, length/total
	for range 2 * maxDepth {
		excess := c.lengthTo(t) - length
		if math.Abs(excess) <= net.Rounding*total {
			break
		}
		if excess > 0 {
			high = t
		} else {
			low = t
		}
		if t -= excess / c.Derivatives(t, 1)[1].Len(); !(t > low && t < high) {
			t = (low + high) / 2
		}
	}
	return t
}

// sweptArea returns the signed area, seen from +z, that a ray from origin sweeps along the curve.
func (c Curve) sweptArea(origin geom.Point) float64 {
	area := c.Start().Sub(origin).Cross(c.End().Sub(origin)).Z / 2
	if c.Degree() == 1 {
		return area
	}
	var b buffer
	size := geom.BoxOf(c.Points...).Diagonal()
	return area + integrate(c.lift(&b), 0, 1, size*size,
		func(at, velocity geom.Point) float64 { return at.Cross(velocity).Z / 2 })
}

// Curvature returns the curvature vector's length at t: one over the radius. For a curve in a
// plane of constant z it is negative in a right turn. It is NaN where the curve stands still.
func (c Curve) Curvature(t float64) float64 {
	d := c.Derivatives(t, 2)
	normal, speed := d[1].Cross(d[2]), d[1].Len()
	if geom.BoxOf(c.Points...).Size().Z == 0 {
		return normal.Z / (speed * speed * speed)
	}
	return normal.Len() / (speed * speed * speed)
}

// Bounds returns the smallest box around the curve, to about 1e-13 of its size.
func (c Curve) Bounds() geom.Box { return c.Grow(geom.EmptyBox()) }

// Grow returns the smallest box that holds box and the curve. It is quick when the control
// points are already inside.
func (c Curve) Grow(box geom.Box) geom.Box {
	box.Include(c.Start())
	box.Include(c.End())
	hull := box
	for _, p := range c.Points[1:c.Degree()] {
		hull.Include(p)
	}
	if hull != box {
		var b buffer
		growBy(&box, c.lift(&b), c.Start(), net.Rounding*geom.BoxOf(c.Points...).Diagonal(), 0, 1)
	}
	return box
}

// cut returns a part of a lifted curve. The recursions below cut each part from the whole, and so
// need no memory but the stack.
func (b *buffer) cut(lifted []geom.Homogeneous, from, to float64) []geom.Homogeneous {
	part := b[:copy(b[:], lifted)]
	blossom.Slice(part, from, to)
	return part
}

func growBy(box *geom.Box, lifted []geom.Homogeneous, origin geom.Point, slack, from, to float64) {
	var b buffer
	for _, h := range b.cut(lifted, from, to)[1 : len(lifted)-1] {
		if to-from > 0x1p-24 && box.Dist(h.Point().Add(origin)) > slack {
			middle := (from + to) / 2
			box.Include(blossom.Bernstein(lifted, middle).Point().Add(origin))
			growBy(box, lifted, origin, slack, from, middle)
			growBy(box, lifted, origin, slack, middle, to)
			return
		}
	}
}

// chordOf returns a lifted curve's ends and a bound on its distance from the segment between them.
func chordOf(lifted []geom.Homogeneous) (a, b geom.Point, flatness float64) {
	a, b = lifted[0].Point(), lifted[len(lifted)-1].Point()
	for _, h := range lifted[1 : len(lifted)-1] {
		if _, d := h.Point().NearestOnSegment(a, b); d > flatness {
			flatness = d
		}
	}
	return a, b, flatness
}

// Flatten appends to dst the vertices after the start of a polyline that is within tolerance of
// the curve in both directions. A tolerance below 1e-9 of the curve's size counts as that.
func (c Curve) Flatten(dst []geom.Point, tolerance float64) []geom.Point {
	if c.Degree() > 1 {
		var b buffer
		if least := 1e-9 * geom.BoxOf(c.Points...).Diagonal(); !(tolerance > least) {
			tolerance = least
		}
		dst = flatten(dst, c.lift(&b), c.Start(), tolerance, 0, 1)
	}
	return append(dst, c.End())
}

// flatten appends the inner vertices.
func flatten(dst []geom.Point, lifted []geom.Homogeneous, origin geom.Point, tolerance, from, to float64) []geom.Point {
	var b buffer
	if _, _, flatness := chordOf(b.cut(lifted, from, to)); !(flatness > tolerance) || to-from <= finest {
		return dst
	}
	middle := (from + to) / 2
	dst = append(flatten(dst, lifted, origin, tolerance, from, middle), blossom.Bernstein(lifted, middle).Point().Add(origin))
	return flatten(dst, lifted, origin, tolerance, middle, to)
}

// Package geom holds the points, boxes and affine maps that the rest of the kernel is written in.
// Everything is three-dimensional; a plane curve has Z = 0.
package geom

import "math"

// Point is a position or a vector.
type Point struct{ X, Y, Z float64 }

// Pt returns the point (x, y, 0).
func Pt(x, y float64) Point { return Point{X: x, Y: y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y, p.Z + q.Z} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y, p.Z - q.Z} }

// Scale returns s·p.
func (p Point) Scale(s float64) Point { return Point{p.X * s, p.Y * s, p.Z * s} }

// AddScaled returns p + s·q.
func (p Point) AddScaled(q Point, s float64) Point {
	return Point{p.X + q.X*s, p.Y + q.Y*s, p.Z + q.Z*s}
}

// Lerp returns the point a fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point {
	return Point{p.X + (q.X-p.X)*t, p.Y + (q.Y-p.Y)*t, p.Z + (q.Z-p.Z)*t}
}

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y + p.Z*q.Z }

// Cross returns the vector product.
func (p Point) Cross(q Point) Point {
	return Point{p.Y*q.Z - p.Z*q.Y, p.Z*q.X - p.X*q.Z, p.X*q.Y - p.Y*q.X}
}

// Len returns the Euclidean length.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance from p to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Unit returns p scaled to length 1, or the zero vector if p has no length.
func (p Point) Unit() Point {
	if l := p.Len(); l > 0 {
		return Point{p.X / l, p.Y / l, p.Z / l}
	}
	return Point{}
}

// Left returns a vector turned a quarter counter-clockwise about the z axis, and without its z.
func (p Point) Left() Point { return Point{X: -p.Y, Y: p.X} }

// Angle returns the angle between two vectors in radians, from 0 to π.
func (p Point) Angle(q Point) float64 { return math.Atan2(p.Cross(q).Len(), p.Dot(q)) }

// MaxAbs returns the largest magnitude of a coordinate.
func (p Point) MaxAbs() float64 { return max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) }

// MaxCoordinate is the largest magnitude that curves accept. Products of three such numbers,
// as in a curvature, still fit a float64.
const MaxCoordinate = 1e100

// Valid reports whether every coordinate is a number no larger than MaxCoordinate.
func (p Point) Valid() bool {
	return math.Abs(p.X) <= MaxCoordinate && math.Abs(p.Y) <= MaxCoordinate && math.Abs(p.Z) <= MaxCoordinate
}

// NearestOnSegment returns the fraction along the segment from a to b that is nearest to p,
// and the distance there.
func (p Point) NearestOnSegment(a, b Point) (t, distance float64) {
	v, w := b.Sub(a), p.Sub(a)
	if along, squared := v.Dot(w), v.Dot(v); along >= squared {
		t = 1
	} else if along > 0 {
		t = along / squared
	}
	return t, w.AddScaled(v, -t).Len()
}

// Winding returns an edge's share of a polygon's winding number round p, seen from +z: 1 if it crosses the ray
// from p along +x upwards, −1 if downwards, and otherwise 0. An edge includes its lower end and not its upper one,
// so that a ray through a vertex counts once. The answer is exact for whole coordinates of up to 2²⁵.
func (p Point) Winding(from, to Point) int {
	startsBelow := from.Y <= p.Y
	endsBelow := to.Y <= p.Y
	if startsBelow == endsBelow {
		return 0
	}
	leftness := to.Sub(from).Cross(p.Sub(from)).Z
	switch {
	case startsBelow && leftness > 0:
		return 1
	case endsBelow && leftness < 0:
		return -1
	}
	return 0
}

// Homogeneous is a weighted point (w·x, w·y, w·z, w), in which rational curves are polynomial.
type Homogeneous struct{ X, Y, Z, W float64 }

// Weighted returns p with weight w.
func (p Point) Weighted(w float64) Homogeneous { return Homogeneous{p.X * w, p.Y * w, p.Z * w, w} }

// Point divides the weight out.
func (h Homogeneous) Point() Point {
	if h.W == 1 {
		return Point{h.X, h.Y, h.Z}
	}
	return Point{h.X / h.W, h.Y / h.W, h.Z / h.W}
}

// Numerator returns the first three coordinates, still multiplied by the weight.
func (h Homogeneous) Numerator() Point { return Point{h.X, h.Y, h.Z} }

// Lerp returns the weighted point a fraction t of the way from h to g.
func (h Homogeneous) Lerp(g Homogeneous, t float64) Homogeneous {
	return Homogeneous{h.X + (g.X-h.X)*t, h.Y + (g.Y-h.Y)*t, h.Z + (g.Z-h.Z)*t, h.W + (g.W-h.W)*t}
}

// AddScaled returns h + s·g.
func (h Homogeneous) AddScaled(g Homogeneous, s float64) Homogeneous {
	return Homogeneous{h.X + g.X*s, h.Y + g.Y*s, h.Z + g.Z*s, h.W + g.W*s}
}

// Scale returns s·h: the same point with s times the weight.
func (h Homogeneous) Scale(s float64) Homogeneous {
	return Homogeneous{h.X * s, h.Y * s, h.Z * s, h.W * s}
}

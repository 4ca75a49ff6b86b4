package geom

import "math"

// Transform is an affine map, given by where it sends the three axes and the origin.
type Transform struct{ X, Y, Z, Origin Point }

// Identity returns the map that changes nothing.
func Identity() Transform { return Scaling(1, 1, 1) }

// Translation returns the shift by v.
func Translation(v Point) Transform {
	t := Identity()
	t.Origin = v
	return t
}

// Scaling returns the stretch along the axes.
func Scaling(x, y, z float64) Transform {
	return Transform{X: Point{X: x}, Y: Point{Y: y}, Z: Point{Z: z}}
}

// Rotation returns the counter-clockwise turn about the z axis.
func Rotation(radians float64) Transform {
	sin, cos := Sincos(radians)
	return Transform{X: Pt(cos, sin), Y: Pt(-sin, cos), Z: Point{Z: 1}}
}

// Sincos is math.Sincos, but exact at quarter turns, so that upright drawings stay upright.
func Sincos(radians float64) (sin, cos float64) {
	sin, cos = math.Sincos(radians)
	const rounding = 4e-15 // of an angle of a few turns
	if math.Abs(sin) < rounding {
		return 0, math.Copysign(1, cos)
	}
	if math.Abs(cos) < rounding {
		return math.Copysign(1, sin), 0
	}
	return sin, cos
}

// Vector maps a direction, which ignores the shift.
func (t *Transform) Vector(v Point) Point {
	return t.X.Scale(v.X).AddScaled(t.Y, v.Y).AddScaled(t.Z, v.Z)
}

// Apply maps a point.
func (t *Transform) Apply(p Point) Point { return t.Vector(p).Add(t.Origin) }

// Then returns the map that applies t first and next second.
func (t Transform) Then(next Transform) Transform {
	return Transform{next.Vector(t.X), next.Vector(t.Y), next.Vector(t.Z), next.Apply(t.Origin)}
}

// Determinant returns the factor by which volumes grow; it is negative for a mirror image.
func (t Transform) Determinant() float64 { return t.X.Dot(t.Y.Cross(t.Z)) }

// Inverse returns the map that undoes t, and false if t flattens space.
func (t Transform) Inverse() (Transform, bool) {
	s := 1 / t.Determinant()
	a, b, c := t.Y.Cross(t.Z).Scale(s), t.Z.Cross(t.X).Scale(s), t.X.Cross(t.Y).Scale(s)
	inverse := Transform{X: Point{a.X, b.X, c.X}, Y: Point{a.Y, b.Y, c.Y}, Z: Point{a.Z, b.Z, c.Z}}
	inverse.Origin = inverse.Vector(t.Origin).Scale(-1)
	return inverse, a.Valid() && b.Valid() && c.Valid()
}

// Package plane finds the plane that curves lie in, and gives it axes as DXF does.
package plane

import (
	"iter"
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Up is the normal of the xy plane.
var Up = geom.Point{Z: 1}

// Axes returns the map from a plane's own coordinates to the world's, by DXF's arbitrary axis rule.
func Axes(normal geom.Point) geom.Transform {
	const nearPole = 1.0 / 64
	if normal = normal.Unit(); normal == Up || normal == (geom.Point{}) {
		return geom.Identity()
	}
	x := Up.Cross(normal)
	if max(math.Abs(normal.X), math.Abs(normal.Y)) < nearPole {
		x = geom.Point{Y: 1}.Cross(normal)
	}
	x = x.Unit()
	return geom.Transform{X: x, Y: normal.Cross(x), Z: normal}
}

// Into returns the inverse of Axes, which is its transpose.
func Into(normal geom.Point) geom.Transform {
	a := Axes(normal)
	return geom.Transform{
		X: geom.Point{X: a.X.X, Y: a.Y.X, Z: a.Z.X},
		Y: geom.Point{X: a.X.Y, Y: a.Y.Y, Z: a.Z.Y},
		Z: geom.Point{X: a.X.Z, Y: a.Y.Z, Z: a.Z.Z},
	}
}

// Fit returns the unit normal of a plane near the points, and the thickness of the slab that holds
// them. The plane goes through three points that are far apart, so the slab is at most a few times
// as thick as it could be. The normal points up, or else to the front (−y), or else to the right.
func Fit(points iter.Seq[geom.Point]) (normal geom.Point, thickness float64) {
	farthest := func(distance func(geom.Point) float64) (best geom.Point) {
		most := math.Inf(-1)
		for p := range points {
			if d := distance(p); d > most {
				best, most = p, d
			}
		}
		return best
	}
	a := farthest(farthest(geom.Point.Len).Dist)
	b := farthest(a.Dist)
	along := b.Sub(a).Unit()
	c := farthest(func(p geom.Point) float64 { return along.Cross(p.Sub(a)).Len() })
	normal = along.Cross(c.Sub(a))
	if normal.Len() <= rounding*a.Dist(b) { // a line lies in many planes: take the most level one
		normal = Up.AddScaled(along, -along.Z)
	}
	normal = oriented(normal)
	low, high := 0.0, 0.0
	for p := range points {
		height := p.Sub(a).Dot(normal)
		low, high = min(low, height), max(high, height)
	}
	return normal, high - low
}

// rounding is the size below which a part of a unit vector is taken to be zero.
const rounding = 1e-12

// upright is the sine of the tilt below which a plane counts as vertical, so that noise does not choose its side.
const upright = 1e-3

func oriented(normal geom.Point) geom.Point {
	if normal.Len() <= rounding {
		return geom.Point{Y: -1}
	}
	normal = normal.Unit()
	for _, part := range []*float64{&normal.X, &normal.Y, &normal.Z} {
		if math.Abs(*part) <= rounding {
			*part = 0
		}
	}
	for _, facing := range [...]float64{normal.Z, -normal.Y, normal.X} {
		if math.Abs(facing) > upright {
			return geom.Point{}.AddScaled(normal.Unit(), math.Copysign(1, facing))
		}
	}
	return normal
}

// Stretch bounds how much a transform lengthens a vector, by the root of the largest eigenvalue of its Gram matrix.
// The bound is exact for level vectors, which are the only ones counted unless spatial is set.
func Stretch(t *geom.Transform, spatial bool) float64 {
	xx := t.X.Dot(t.X)
	yy := t.Y.Dot(t.Y)
	largest := (xx + yy + math.Hypot(xx-yy, 2*t.X.Dot(t.Y))) / 2
	if spatial {
		largest = max(largest, t.Z.Dot(t.Z)) + math.Hypot(t.X.Dot(t.Z), t.Y.Dot(t.Z))
	}
	return math.Sqrt(largest)
}

package md

import "github.com/mdspline/mdspline/kernel/geom"

// Transformed returns a new list of the curves' images.
func Transformed(curves []Curve, t geom.Transform) []Curve {
	images := make([]Curve, len(curves))
	for k, c := range curves {
		images[k] = c.Transform(t)
	}
	return images
}

// Bounds returns the smallest box around some curves.
func Bounds(curves []Curve) geom.Box {
	box := geom.EmptyBox()
	for _, c := range curves {
		box = c.Grow(box)
	}
	return box
}

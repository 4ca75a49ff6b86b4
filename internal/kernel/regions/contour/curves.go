package contour

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// HullOf returns the box around the control points of some curves, seen from above.
func HullOf(curves ...md.Curve) geom.Box {
	box := geom.EmptyBox()
	for _, c := range curves {
		box = box.Union(geom.BoxOf(c.Points...))
	}
	return FromAbove(box)
}

// FromAbove returns a box without its height.
func FromAbove(box geom.Box) geom.Box {
	box.Min.Z = 0
	box.Max.Z = 0
	return box
}

// SegmentsOf returns how many segments some curves have together.
func SegmentsOf(curves ...md.Curve) (count int) {
	for _, c := range curves {
		count += len(c.Degrees)
	}
	return count
}

// IsSpeck reports whether a curve is so small that it stays or goes as a whole, as a dot does.
func IsSpeck(c md.Curve, tolerance float64) bool { return HullOf(c).Diagonal() <= tolerance/2 }

package duplicates

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// fills finds, for a filled shape whose outlines all lie on others, whether one shape alone is its copy.
// Such a shape has the same bounds and the same area.
type fills struct {
	distance float64
	byCorner map[corner][]fill
}

// corner is the cell of a grid in which a shape's box begins.
type corner struct {
	family int
	x, y   float64
}

type fill struct {
	box    geom.Box
	curves []md.Curve
}

func newFills(distance float64) fills { return fills{distance, map[corner][]fill{}} }

func (f fills) place(family int, curves []md.Curve) (corner, fill) {
	box := geom.EmptyBox()
	for _, c := range curves {
		if !draft.IsEmptied(c) {
			box = c.Grow(box)
		}
	}
	return corner{family, math.Floor(box.Min.X / f.distance), math.Floor(box.Min.Y / f.distance)}, fill{box, curves}
}

func (f fills) add(family int, curves []md.Curve) {
	at, own := f.place(family, curves)
	f.byCorner[at] = append(f.byCorner[at], own)
}

func (f fills) hasCopyOf(family int, curves []md.Curve) bool {
	at, own := f.place(family, curves)
	area, length := own.measure()
	isCopy := func(other fill) bool {
		if other.box.Max.Sub(own.box.Max).MaxAbs() > f.distance {
			return false
		}
		otherArea, _ := other.measure()
		return math.Abs(area-otherArea) <= length*f.distance // That is a strip along the outline.
	}
	for x := -1.0; x <= 1; x++ {
		for y := -1.0; y <= 1; y++ {
			if slices.ContainsFunc(f.byCorner[corner{family, at.x + x, at.y + y}], isCopy) {
				return true
			}
		}
	}
	return false
}

// measure returns the area, in which outlines that run opposite ways count against each other, and their length.
func (f fill) measure() (area, length float64) {
	for _, c := range f.curves {
		if !draft.IsEmptied(c) {
			path := c.Bezier()
			area += path.SignedArea()
			length += path.Length()
		}
	}
	return math.Abs(area), length
}

package outline

import (
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// readHatch reads a hatch's boundaries, as one shape.
func (b *Builder) readHatch(s *Shape, t tag.Numbers) error {
	s.Filled = t.Get(group.HatchSolidFill, 0) == 1
	boundaries, textBoxes, err := b.HatchBoundaries(t)
	s.Curves = md.Transformed(append(boundaries, textBoxes...), HatchFrame(t))
	return err
}

// HatchFrame returns the map from a hatch's own plane to the world.
func HatchFrame(t tag.Numbers) geom.Transform {
	return geom.Translation(geom.Point{Z: t.Get(group.HatchElevation+group.Z, 0)}).Then(plane.Axes(t.Normal()))
}

// HatchBoundaries returns a hatch's boundary paths as closed curves in its own plane, and apart from them
// the boxes that keep it off texts.
func (b *Builder) HatchBoundaries(t tag.Numbers) (boundaries, textBoxes []md.Curve, err error) {
	if end := slices.IndexFunc(t, func(g tag.Number) bool { return g.Code == group.HatchStyle }); end >= 0 {
		t = t[:end] // The pattern and the seed points, which follow, reuse the boundaries' codes.
	}
	for path := range t.Split(group.PathType) {
		var s Shape
		if path.HasBit(group.PathType, bit.PathPolyline) {
			b.vertices = b.vertices[:0]
			for v := range path.Split(group.Vertex) {
				b.vertices = append(b.vertices, Vertex{At: v.Point(group.Vertex), Bulge: v.Get(group.Bulge, 0)})
			}
			err = b.finishPolyline(&s, true, nil)
		} else {
			err = b.readEdges(&s, path)
		}
		if err != nil && !errors.Is(err, ErrNoLength) {
			return nil, nil, err
		}
		if path.HasBit(group.PathType, bit.PathTextBox) {
			textBoxes = append(textBoxes, s.Curves...)
		} else {
			boundaries = append(boundaries, s.Curves...)
		}
	}
	if boundaries == nil { // Some programs set the flag on every path.
		boundaries, textBoxes = textBoxes, nil
	}
	if boundaries == nil {
		return nil, nil, ErrNoLength
	}
	return boundaries, textBoxes, nil
}

package dxf

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/kernel/geom"
)

// apply gives the shapes that an INSERT drew under a transform its clip, if the dictionary that it owns leads to one. It
// reports whether they should lose something that they keep, because the clip was not asked for or is not level.
func (x *expansion) applyClip(dictionary string, shapes []formats.Shape, t geom.Transform) (keptWhole bool) {
	b := x.db.Boundaries.Of(dictionary)
	if b == nil || b.Off || len(shapes) == 0 {
		return false
	}
	if b.Outline == nil || t.X.Z != 0 || t.Y.Z != 0 {
		return true
	}
	window := []formats.Shape{formats.Window(b.Outline.Transform(t).Points...)}
	if !x.options.Clips || window[0].Curves[0].Validate() != nil {
		return clip.Hidden(shapes, window, x.budget) != clip.Nothing
	}
	formats.NewClip(window).Attach(shapes)
	return false
}

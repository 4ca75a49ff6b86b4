package draw

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/kernel/geom"
)

// applyClip gives an INSERT's clip, if it has one, to the shapes that it drew under a transform. It reports whether
// they keep something that the clip should hide, because clips were not asked for or this one cannot be applied.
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

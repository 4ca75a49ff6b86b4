package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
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
	if hole := x.db.Boundaries.HoleIn(b); hole != nil {
		window = append(window, formats.Shape{Style: closing, Curves: []md.Curve{hole.Transform(t)}})
	}
	return x.seeThrough(window, shapes)
}

// closing is the style of a shape that closes a part of a window.
var closing = &formats.Style{Fill: formats.Solid(formats.Color{})}

// seeThrough clips some shapes to a window. It reports whether they keep something that it should hide.
func (x *expansion) seeThrough(window, shapes []formats.Shape) (keptWhole bool) {
	isInvalid := func(s formats.Shape) bool { return s.Curves[0].Validate() != nil }
	if slices.ContainsFunc(window, isInvalid) {
		return true
	}
	if !x.options.Clips {
		return clip.Hidden(shapes, window, x.budget) != clip.Nothing
	}
	formats.NewClip(window).Attach(shapes)
	return false
}

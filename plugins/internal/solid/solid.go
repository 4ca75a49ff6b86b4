// Package solid holds what the writers of solids share: which curves have an inside, and the options that place it.
package solid

import (
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// The errors for a drawing of which no solid can be made.
var (
	ErrNoOutline = errors.New("there is no closed outline to extrude; --join closes gaps")
	ErrNoArea    = errors.New("the closed outlines enclose no area")
)

var (
	dotNote    = formats.Skipped.Note("not-writable", "dot, which has no inside to extrude")
	openNote   = formats.Skipped.Note("not-writable", "open outline, which has no inside to extrude")
	dashesNote = formats.Skipped.Note("not-writable",
		"dashes of a closed outline, which is extruded as if it were solid")
	widthNote = formats.Skipped.Note("not-writable",
		"width of a closed polyline, whose centre line is extruded")
)

// IsFilled reports whether a style, which may be nil, has a fill.
func IsFilled(s *formats.Style) bool { return s != nil && s.Fill.Opacity > 0 }

// encloses also accepts an open curve that is filled or ends where it starts, as SVG paths without Z often do.
func encloses(c md.Curve, style *formats.Style) bool {
	if len(c.Points) < 3 {
		return false
	}
	return c.Closed || IsFilled(style) || c.Points[0].Dist(c.Points[len(c.Points)-1]) <= 1e-9*geom.BoxOf(c.Points...).Diagonal()
}

// Bounds returns the box round the curves that have an inside.
func Bounds(d *formats.Drawing) geom.Box {
	box := geom.EmptyBox()
	for _, shape := range d.Shapes {
		for _, c := range shape.Curves {
			if encloses(c, shape.Style) {
				box = c.Grow(box)
			}
		}
	}
	return box
}

// Outlines returns the curves of a shape that have an inside, and notes what a solid loses of the shape.
func Outlines(shape formats.Shape, notes *formats.Notes) (outlines []md.Curve) {
	for _, c := range shape.Curves {
		switch {
		case encloses(c, shape.Style):
			outlines = append(outlines, c)
		case formats.IsDot(c):
			notes.Put(dotNote, 1)
		default:
			notes.Put(openNote, 1)
		}
	}
	if outlines != nil && shape.Style.Dashed() {
		notes.Put(dashesNote, 1)
	}
	if outlines != nil && shape.Style != nil && shape.Style.Wide {
		notes.Put(widthNote, 1)
	}
	return outlines
}

package areas

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// isLight reports whether a colour could be meant as that of the sheet.
func isLight(c formats.Color) bool {
	const darkest = 0xe0
	return min(c.R, c.G, c.B) >= darkest
}

// isBackground reports whether a drawing's first shape is a rectangle behind the whole page, or a light shape behind all others.
func isBackground(d *draft.Draft) bool {
	shapes := d.Drawing.Shapes
	if len(shapes) < 2 || !draft.HasFill(shapes[0].Style) || draft.HasStroke(shapes[0].Style) {
		return false
	}
	box := shapes[0].SeenBounds()
	if box.Empty() {
		return false
	}
	behind := box.Padded(d.Budget.Nominal)
	covers := func(other geom.Box) bool { return behind.Union(other) == behind }
	coversPage := d.Drawing.Page != nil && covers(*d.Drawing.Page)
	if isLight(shapes[0].Style.Fill.Color) {
		return coversPage || covers(d.Bounds)
	}
	return coversPage && isRectangle(shapes[0])
}

// isRectangle reports whether a shape fills its box.
func isRectangle(s formats.Shape) bool {
	const nearlyAll = 0.999
	size := md.Bounds(s.Curves).Size()
	return len(s.Curves) == 1 && math.Abs(s.Curves[0].Bezier().SignedArea()) >= nearlyAll*size.X*size.Y
}

// WarnOfBackground returns the step that tells of a light first shape behind all others, unless it is of the paper's colour.
func WarnOfBackground(paper *formats.Color) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		if !isBackground(d) {
			return nil
		}
		first := d.Drawing.Shapes[0]
		if !draft.IsOpaque(first.Style) || !isLight(first.Style.Fill.Color) || IsPaper(first.Style, paper) {
			return nil
		}
		kind, colour := "light", first.Style.Fill.Color.String()
		if IsPaper(first.Style, &formats.Color{R: 255, G: 255, B: 255}) {
			kind, colour = "white", "white"
		}
		text := kind + " fill behind the whole drawing, which would be cut out; {} leaves it out"
		d.Notes.Put(formats.Warning.Note("background", text, "paper "+colour), 1, wording.Place(draft.PlaceOf(first)))
		return nil
	}
}

var droppedBackgroundNote = formats.Info.Note("paper", "fill behind the whole drawing, left out")

// DropBackground leaves out the fills that lie behind the whole drawing. A light one that is no rectangle is the artwork's own border.
func DropBackground(_ context.Context, d *draft.Draft) error {
	for isBackground(d) && isRectangle(d.Drawing.Shapes[0]) {
		d.Replace(d.Items()[1:])
		d.Notes.Put(droppedBackgroundNote, 1)
	}
	return nil
}

package draft

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Item is a shape of a drawing that is written whole, with all that the draft knows of it.
type Item struct {
	formats.Shape
	Tag
	Moved float64
	Index int // This is the place, in the order of painting, of the shape that it stems from.
}

// Tag is what the step that finds the parts has decided about a shape.
type Tag struct {
	Role Role
	Part int32 // Parts are numbered from 1, if each is to be a job of its own.
}

// Role is what a shape is for on a cutter.
type Role uint8

// The roles.
const (
	NoRole Role = iota
	Cut         // It goes through the sheet.
	Mark        // It is scored or engraved, and stays as it was drawn.
)

// PlaceOf returns a point of a shape, for a note.
func PlaceOf(s formats.Shape) geom.Point { return s.Curves[0].Evaluator().At(0) }

// WithCurves returns an item that stems from this one, with other curves and no id.
func (it Item) WithCurves(style *formats.Style, curves []md.Curve) Item {
	it.Shape = formats.Shape{Layer: it.Layer, Style: style, Curves: curves, Group: it.Group}
	return it
}

// Items returns the shapes of a draft that is written whole, for a step that adds, removes or reorders them.
func (d *Draft) Items() []Item {
	items := make([]Item, len(d.Drawing.Shapes))
	for i, shape := range d.Drawing.Shapes {
		items[i] = Item{Shape: shape, Tag: d.Spaces[0].TagOf(i), Moved: d.Spaces[0].MovedBy(i), Index: i}
	}
	return items
}

// Replace gives such a draft other shapes.
func (d *Draft) Replace(items []Item) {
	space := d.Spaces[0]
	d.Drawing.Shapes = make([]formats.Shape, len(items))
	space.Moved = make([]float64, len(items))
	space.Tags = make([]Tag, len(items))
	for i, it := range items {
		space.Tags[i] = it.Tag
		d.Drawing.Shapes[i] = it.Shape
		space.Moved[i] = it.Moved
	}
}

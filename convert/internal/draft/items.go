package draft

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
)

// Item is a shape of a drawing that is written whole, with all that the draft knows of it.
type Item struct {
	formats.Shape
	Moved float64
}

// WithCurves returns an item that stems from this one, with other curves and no id.
func (it Item) WithCurves(style *formats.Style, curves []md.Curve) Item {
	it.Shape = formats.Shape{Layer: it.Layer, Style: style, Curves: curves}
	return it
}

// Items returns the shapes of a draft that is written whole, for a step that adds, removes or reorders them.
func (d *Draft) Items() []Item {
	items := make([]Item, len(d.Drawing.Shapes))
	for i, shape := range d.Drawing.Shapes {
		items[i] = Item{Shape: shape, Moved: d.Spaces[0].MovedBy(i)}
	}
	return items
}

// Replace gives such a draft other shapes.
func (d *Draft) Replace(items []Item) {
	space := d.Spaces[0]
	d.Drawing.Shapes = make([]formats.Shape, len(items))
	space.Moved = make([]float64, len(items))
	for i, it := range items {
		d.Drawing.Shapes[i] = it.Shape
		space.Moved[i] = it.Moved
	}
}

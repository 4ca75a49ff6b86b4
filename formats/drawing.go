// Package formats defines the drawing that every file format reads and writes, and the registry
// in which built-in and plugin formats meet. Each format is a package below this one.
package formats

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Drawing is a set of outlines, with y up.
type Drawing struct {
	Units  Unit
	Page   *geom.Box // the sheet that the source names, if it does
	Layers []Layer   // a shape may also name a layer that is not listed
	Shapes []Shape

	// Loose says that the curves are separate entities, which a conversion chains where they meet.
	Loose bool
	// Native says that the curves were stored as MD-splines. A conversion leaves them as they are
	// unless it is given a tolerance.
	Native bool
}

// Layer is a named group of shapes.
type Layer struct {
	Name  string
	Color Color
}

// Shape is what is painted as one: an outline with its holes.
type Shape struct {
	ID, Layer string
	Style     *Style // shapes may share one; nil is a black hairline
	Curves    []md.Curve
}

// Color is red, green and blue.
type Color struct{ R, G, B uint8 }

// String returns the colour as #rrggbb.
func (c Color) String() string {
	const hex = "0123456789abcdef"
	return string([]byte{'#', hex[c.R>>4], hex[c.R&15], hex[c.G>>4], hex[c.G&15], hex[c.B>>4], hex[c.B&15]})
}

// Paint is a solid colour. The zero value paints nothing.
type Paint struct {
	Color   Color
	Opacity float64 // 0 to 1
}

// Solid returns the opaque paint of a colour.
func Solid(c Color) Paint { return Paint{c, 1} }

// Style is how a shape is painted.
type Style struct {
	Fill, Stroke Paint
	EvenOdd      bool    // the fill rule; otherwise nonzero
	Transparency float64 // of fill and stroke together, from 0 to 1
	Width        float64 // of the stroke, in the drawing's unit; 0 is a hairline
	Cap, Join    string  // as in SVG; empty for butt and miter
	MiterLimit   float64 // 0 for SVG's default, 4
	Dashes       []float64
	DashOffset   float64
}

// Color returns the one colour that stands for the style where a format has only one.
func (s *Style) Color() Color {
	switch {
	case s == nil:
		return Color{}
	case s.Stroke.Opacity > 0:
		return s.Stroke.Color
	}
	return s.Fill.Color
}

func (s *Style) validate() error {
	for _, v := range [...]float64{s.Fill.Opacity, s.Stroke.Opacity, s.Transparency} {
		if !(v >= 0 && v <= 1) {
			return errors.New("an opacity is not from 0 to 1")
		}
	}
	for _, v := range append([]float64{s.Width, s.MiterLimit, math.Abs(s.DashOffset)}, s.Dashes...) {
		if !(v >= 0 && v <= geom.MaxCoordinate) {
			return errors.New("a stroke's width, miter limit or dash is negative, NaN or infinite")
		}
	}
	if !slices.Contains([]string{"", "butt", "round", "square"}, s.Cap) || !slices.Contains([]string{"", "miter", "round", "bevel"}, s.Join) {
		return fmt.Errorf("the cap %q or the join %q is unknown", s.Cap, s.Join)
	}
	return nil
}

// Validate reports the first thing that makes the drawing unusable, and where it is.
func (d *Drawing) Validate() error {
	if _, known := millimetres[d.Units]; !known {
		return fmt.Errorf("the unit %q is unknown", d.Units)
	}
	if p := d.Page; p != nil && !(p.Min.Valid() && p.Max.Valid() && p.Min.X < p.Max.X && p.Min.Y < p.Max.Y) {
		return errors.New("the page has no finite size")
	}
	var checked *Style
	points := 0
	for i := range d.Shapes {
		s := &d.Shapes[i]
		if s.Style != nil && s.Style != checked {
			if err := s.Style.validate(); err != nil {
				return fmt.Errorf("shapes[%d].style: %w", i, err)
			}
			checked = s.Style
		}
		for j, c := range s.Curves {
			if err := c.Validate(); err != nil {
				return fmt.Errorf("shapes[%d].curves[%d]: %w", i, j, err)
			}
			if points += len(c.Points); points > MaxPoints {
				return ErrTooManyPoints
			}
		}
	}
	return nil
}

// Curves yields every curve in order, to read or to change.
func (d *Drawing) Curves(yield func(*md.Curve) bool) {
	for i := range d.Shapes {
		for j := range d.Shapes[i].Curves {
			if !yield(&d.Shapes[i].Curves[j]) {
				return
			}
		}
	}
}

// Bounds returns the smallest box around the curves.
func (d *Drawing) Bounds() geom.Box {
	box := geom.EmptyBox()
	for c := range d.Curves { // points that are surely on a curve spare most curves a closer look
		if !c.Closed || c.Shared == nil {
			box.Include(c.Points[0])
		}
	}
	for c := range d.Curves {
		box = c.Grow(box)
	}
	return box
}

// Pieces returns every segment in Bézier form.
func (d *Drawing) Pieces() (pieces []bezier.Curve) {
	for c := range d.Curves {
		pieces = append(pieces, c.Bezier().Pieces...)
	}
	return pieces
}

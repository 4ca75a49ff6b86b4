package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Color is red, green and blue.
type Color struct{ R, G, B uint8 }

// String returns the colour as #rrggbb.
func (c Color) String() string {
	const hex = "0123456789abcdef"
	return string([]byte{'#', hex[c.R>>4], hex[c.R&15], hex[c.G>>4], hex[c.G&15], hex[c.B>>4], hex[c.B&15]})
}

// Paint is a solid colour or a gradient. The zero value paints nothing.
type Paint struct {
	Color   Color
	Opacity float64 // 0 to 1

	// Current says that the colour is that of the text around the drawing, as CSS's currentColor is. Color stands for it elsewhere.
	Current bool
	// Gradient, if set, is the whole paint, with its own opacities. Color and Opacity then only stand for it
	// where there are no gradients, and an Opacity of 0 still paints nothing.
	Gradient *Gradient
}

// Solid returns the opaque paint of a colour.
func Solid(c Color) Paint { return Paint{Color: c, Opacity: 1} }

// Style is how a shape is painted.
type Style struct {
	Fill, Stroke Paint
	EvenOdd      bool    // the fill rule; otherwise nonzero
	Transparency float64 // of fill and stroke together, from 0 to 1, with that of the shape's groups
	Width        float64 // of the stroke, in the drawing's unit; 0 is a hairline
	Cap, Join    string  // as in SVG; empty for butt and miter
	MiterLimit   float64 // 0 for SVG's default, 4
	Dashes       []float64
	DashOffset   float64

	// Wide says that Width belongs to the geometry, as that of a track on a circuit board does.
	// Otherwise the curve is what is cut, and Width is only how it is shown.
	Wide bool
	// NonScaling says that the stroke keeps its width on the screen at any zoom.
	NonScaling bool
	// Pen is what a CAD program calls the stroke's colour and dashes, and its weight.
	Pen Pen

	// StandsIn says that the paint only stands in for what the reader could not read, such as a pattern or a soft mask.
	// The shape then hides nothing. No writer stores it.
	StandsIn bool
	// Annotates says that the shape belongs to a dimension or a table, and so is no part of what is drawn. No writer stores it.
	Annotates bool

	// A reader sets these two only if ReadOptions asks for them. Package convert applies them, and no writer stores them.

	// Clips holds the windows that the shape is seen through: it shows where all are open.
	Clips []*Clip
	// Stretch, if set, is a linear map that keeps areas. The stroke is drawn before it, so that its width varies with its direction.
	Stretch *geom.Transform
}

// Reach bounds how far the stroke reaches from its curves. It is 0 without one.
func (s *Style) Reach() float64 {
	if s == nil || s.Stroke.Opacity == 0 {
		return 0
	}
	reach := s.Width / 2 * math.Sqrt2 // the corner of a square cap
	if s.Join == "" || s.Join == "miter" {
		reach = max(reach, s.Width/2*cmp.Or(s.MiterLimit, 4))
	}
	if s.Stretch != nil {
		reach *= math.Hypot(s.Stretch.X.Len(), s.Stretch.Y.Len())
	}
	return reach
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

// WithoutFill returns the style with only its stroke.
func (s Style) WithoutFill() Style {
	s.Fill = Paint{}
	s.EvenOdd = false
	return s
}

// WithoutStroke returns the style with only its fill.
func (s Style) WithoutStroke() Style {
	return Style{Fill: s.Fill, EvenOdd: s.EvenOdd, Transparency: s.Transparency, StandsIn: s.StandsIn, Annotates: s.Annotates, Clips: s.Clips}
}

// Dashed reports whether the style has a stroke with gaps in it.
func (s *Style) Dashed() bool {
	if s == nil || s.Stroke.Opacity == 0 {
		return false
	}
	for i, length := range s.Dashes {
		isGap := i%2 == 1 || len(s.Dashes)%2 == 1 // an odd list serves twice, and its dashes become gaps
		if isGap && length > 0 {
			return true
		}
	}
	return false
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
	return cmp.Or(s.Fill.Gradient.validate(), s.Stroke.Gradient.validate(), s.Pen.validate())
}

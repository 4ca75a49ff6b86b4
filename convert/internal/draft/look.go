package draft

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Look is the one key for "alike": shapes are chained, welded or taken for duplicates only if their looks are equal.
// A fold line is thus no part of the outline that it meets.
type Look struct {
	layer        string
	colour       formats.Color
	gradient     *formats.Gradient // that the colour stands for
	isCurrent    bool
	pen          formats.Pen
	trackWidth   float64
	transparency float64
	dashes       string
	clips        string
	stretch      *geom.Transform
	paint        paint
}

// paint is the part of a look that only a picture shows.
type paint struct {
	fill, stroke formats.Paint
	evenOdd      bool
	width        float32
	cap, join    string
}

// Detail says how closely shapes are looked at.
type Detail int

// The details.
const (
	AsLines   Detail = iota // as a machine sees them, which follows outlines and knows no paint
	AsAreas                 // with their paint, but whatever rule gives their insides
	AsPainted               // with all that decides the picture
)

// LookOf returns the look of a style on a layer.
func LookOf(layer string, s *formats.Style, detail Detail) Look {
	if s == nil {
		return Look{layer: layer}
	}
	l := Look{layer: layer, colour: s.Color(), pen: s.Pen, transparency: s.Transparency, stretch: s.Stretch}
	shown := ShownPaint(s)
	l.gradient, l.isCurrent = shown.Gradient, shown.Current
	if s.Clips != nil {
		l.clips = fmt.Sprint(s.Clips)
	}
	if s.Wide {
		l.trackWidth = s.Width
	}
	if s.Dashed() {
		l.dashes = fmt.Sprintf("%.6g", s.Dashes)
	}
	if detail != AsLines {
		l.paint = paint{fill: s.Fill, stroke: s.Stroke, width: float32(s.Width), cap: s.Cap, join: s.Join}
		l.paint.evenOdd = detail == AsPainted && s.EvenOdd && s.Fill.Opacity > 0
	}
	return l
}

// ShownPaint returns the paint that gives a style its one colour: the stroke if there is one, or else the fill.
func ShownPaint(s *formats.Style) formats.Paint {
	switch {
	case s == nil:
		return formats.Paint{}
	case HasStroke(s):
		return s.Stroke
	}
	return s.Fill
}

// HasFill reports whether a style paints the inside of its shapes.
func HasFill(s *formats.Style) bool { return s != nil && s.Fill.Opacity > 0 }

// HasStroke reports whether a style paints along its curves. A nil one, which is a hairline, counts as having none.
func HasStroke(s *formats.Style) bool { return s != nil && s.Stroke.Opacity > 0 }

// IsOpaque reports whether a style's fill hides what is under it.
func IsOpaque(s *formats.Style) bool {
	if !HasFill(s) || s.Transparency > 0 || s.StandsIn {
		return false
	}
	if s.Fill.Gradient != nil {
		return gradients.Covers(s.Fill.Gradient)
	}
	return s.Fill.Opacity == 1
}

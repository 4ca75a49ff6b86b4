package style

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
)

// Look holds the painting properties, in user units. It is comparable, so that shapes that look alike can share a style.
type Look struct {
	Fill, Stroke               Paint
	FillOpacity, StrokeOpacity float64
	Opacity                    float64 // the product of the opacities of the element and its ancestors
	EvenOdd                    bool

	Width, DashOffset float64
	MiterLimit        float64    // 0 if it is not given
	Cap, Join         string     // empty for butt and for miter
	Dashes            *[]float64 // nil for a solid line; equal arrays share a pointer

	color   formats.Paint    // what currentColor stands for
	context [2]formats.Paint // what context-fill and context-stroke stand for
}

// InitialLook returns the initial values: a black fill and no stroke.
func InitialLook() Look {
	black := formats.Solid(formats.Color{})
	return Look{Fill: Paint{Paint: black}, color: black, FillOpacity: 1, StrokeOpacity: 1, Opacity: 1, Width: 1}
}

// Solid returns a paint's colour at the given opacity, with currentColor and the context paints resolved.
func (l *Look) Solid(p Paint, opacity float64) formats.Paint {
	if p.current {
		p.Paint = l.color
	}
	if p.context != noContext {
		p.Paint = l.context[p.context-contextFill]
	}
	p.Opacity *= opacity
	return p.Paint
}

// TakeContext makes context-fill and context-stroke stand for the paints of another look: that of a use element, or of
// the shape that a marker is on.
func (l *Look) TakeContext(other *Look) {
	l.context = [2]formats.Paint{other.Solid(other.Fill, 1), other.Solid(other.Stroke, 1)}
}

// Fills reports whether the fill is visible.
func (l *Look) Fills() bool { return l.Solid(l.Fill, l.FillOpacity).Opacity > 0 }

// Strokes reports whether an element's stroke is visible.
func (l *Look) Strokes(e *property.Element) bool {
	return l.Solid(l.Stroke, l.StrokeOpacity).Opacity > 0 && (l.Width > 0 || e.IsHairline())
}

package style

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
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

	color   formats.Paint // what currentColor stands for
	context [2]Paint      // what context-fill and context-stroke stand for
}

// InitialLook returns the initial values: a black fill and no stroke.
func InitialLook() Look {
	black := formats.Solid(formats.Color{})
	current := formats.Paint{Opacity: 1, Current: true} // Unless the file sets it, it comes from around the drawing.
	return Look{Fill: Paint{Paint: black}, color: current, FillOpacity: 1, StrokeOpacity: 1, Opacity: 1, Width: 1}
}

// Solid returns a paint's colour at the given opacity, with currentColor and the context paints resolved.
func (l *Look) Solid(p Paint, opacity float64) formats.Paint {
	p = l.Resolved(p)
	p.Opacity *= opacity
	return p.Paint
}

// Resolved returns what currentColor or a context paint stands for, and any other paint as it is.
func (l *Look) Resolved(p Paint) Paint {
	switch {
	case p.current:
		return Paint{Paint: l.color}
	case p.context != noContext:
		return l.context[p.context-contextFill]
	}
	return p
}

// TakeContext makes context-fill and context-stroke stand for the paints of another look: that of a use element, or of
// the shape that a marker is on.
func (l *Look) TakeContext(other *Look) {
	l.context = [2]Paint{other.Resolved(other.Fill), other.Resolved(other.Stroke)}
	for i, p := range l.context {
		if p.Template != nil { // It would have to be laid out by the other element.
			l.context[i] = Paint{Paint: p.Paint, Loss: &report.Gradient}
		}
	}
}

// Fills reports whether the fill is visible.
func (l *Look) Fills() bool { return l.Solid(l.Fill, l.FillOpacity).Opacity > 0 }

// Strokes reports whether an element's stroke is visible.
func (l *Look) Strokes(e *property.Element) bool {
	return l.Solid(l.Stroke, l.StrokeOpacity).Opacity > 0 && (l.Width > 0 || e.IsHairline())
}

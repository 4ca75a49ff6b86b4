package style

import (
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
)

// Inherit turns s from the state of an element's parent into that of the element. It adds the values that it cannot
// apply to the element's doubts.
func (r *Resolver) Inherit(s *State, e *property.Element) {
	s.Use = nil
	if s.IsUse() {
		s.Use = s.Element
	}
	s.Element = e
	if value := e.Values[property.Opacity]; value != nil {
		opacity, _ := syntax.Fraction(value)
		s.Look.Opacity *= opacity
	}
	// Other lengths depend on the font, and its size on the parent's font.
	if size := e.Values[property.FontSize]; size != nil {
		s.FontSize = s.ChildFontSize(size)
	}
	if s.Text != nil {
		r.inheritText(s, e)
	}
	for k := property.FontSize + 1; k < property.Count; k++ {
		value := e.Values[k]
		switch {
		case value == nil:
		case property.IsContextPaint(value) && !r.options.ContextPaints:
			e.Doubt(css.UnknownDeclaration, k.String()+": "+string(value))
		case !r.inheritOne(s, k, value):
			e.Doubt(css.UnknownDeclaration, k.String()+": "+string(value)+", of a font size that is not")
		}
	}
	if e.Node == 0 {
		s.RootFontSize = s.FontSize
	}
	if s.Text != nil {
		r.paintDecorations(s)
	}
}

// inheritOne applies one valid value. It fails only on a length in em when the font's size is not known.
func (r *Resolver) inheritOne(s *State, k property.Key, value []byte) (ok bool) {
	l := &s.Look
	switch k {
	case property.Visibility:
		s.Hidden = string(value) != "visible"
	case property.Color:
		if c, ok := color.Parse(value); ok { // The value currentColor keeps the inherited colour.
			l.color = c
		}
	case property.Fill:
		l.Fill = r.paintOf(value)
	case property.Stroke:
		l.Stroke = r.paintOf(value)
	case property.FillOpacity:
		l.FillOpacity, _ = syntax.Fraction(value)
	case property.StrokeOpacity:
		l.StrokeOpacity, _ = syntax.Fraction(value)
	case property.FillRule:
		l.EvenOdd = string(value) == "evenodd"
	case property.ClipRule:
		s.ClipEvenOdd = string(value) == "evenodd"
	case property.StrokeWidth:
		width, ok := s.Length(value, syntax.Diagonal)
		if ok {
			l.Width = max(width, 0)
		}
		return ok
	case property.Cap:
		l.Cap = oneOf(value, "round", "square")
	case property.Join:
		l.Join = oneOf(value, "round", "bevel")
	case property.MiterLimit:
		limit, _, _ := syntax.Measure(value)
		l.MiterLimit = max(limit, 1)
	case property.Dashes:
		l.Dashes, ok = r.dashList(value, &s.Frame)
		return ok
	case property.DashOffset:
		offset, ok := s.Length(value, syntax.Diagonal)
		if ok {
			l.DashOffset = offset
		}
		return ok
	case property.Rendering:
		s.Crisp = oneOf(value, "crispedges", "optimizespeed") != ""
	case property.PaintOrder:
		s.PaintOrder = paintOrderOf(value)
	default:
		s.Markers[k-property.MarkerStart] = r.markerNamed(value)
	}
	return true
}

func oneOf(value []byte, words ...string) string {
	for _, word := range words {
		if string(value) == word {
			return word
		}
	}
	return ""
}

type dashKey struct {
	text  string
	frame syntax.Frame
}

// mostDashLists bounds the cache of dash arrays.
const mostDashLists = 4096

// dashList returns one pointer for equal dash arrays, and nil for a solid line.
func (r *Resolver) dashList(text []byte, f *syntax.Frame) (list *[]float64, ok bool) {
	if string(text) == "none" {
		return nil, true
	}
	key := dashKey{string(text), *f}
	if !strings.Contains(key.text, "ex") { // Each element has a Font of its own, which would keep equal arrays apart.
		key.frame.Font = nil
	}
	list = r.dashLists[key]
	if list != nil {
		return list, true
	}
	dashes, ok := f.Dashes(text)
	if dashes == nil {
		return nil, ok
	}
	if len(r.dashLists) > mostDashLists {
		clear(r.dashLists)
	}
	r.dashLists[key] = &dashes
	return &dashes, true
}

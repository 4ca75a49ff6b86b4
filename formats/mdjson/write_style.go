package mdjson

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

// The shares of themselves by which numbers that are no part of a curve are rounded, where there is slack.
const (
	styleDigits = 1e-4
	dashDigits  = 1e-7 // their errors add up along a curve
	pageDigits  = 1e-9 // it places a drawing in SVG
)

func (e *encoder) rounded(share float64, values ...float64) []float64 {
	values = slices.Clone(values)
	for i := 0; i < len(values) && e.slack > 0; i++ {
		values[i] = digits.Relative(values[i], share)
	}
	return values
}

func (e *encoder) styleNumber(key string, value, usual float64) {
	if e.slack > 0 {
		value = digits.Relative(value, styleDigits)
	}
	e.number(key, value, usual)
}

func (e *encoder) lineTypes(types []formats.LineType) {
	if len(types) == 0 {
		return
	}
	e.key("lineTypes").Add("[")
	for _, t := range types {
		e.next().Add("{")
		e.text("name", t.Name)
		e.text("description", t.Description)
		e.numbers("pattern", e.rounded(dashDigits, t.Pattern...))
		e.Add("}")
	}
	e.Add("]")
}

func (e *encoder) layers(layers []formats.Layer) {
	if len(layers) == 0 {
		return
	}
	e.key("layers").Add("[")
	for _, layer := range layers {
		e.next().Add("{")
		e.text("name", layer.Name)
		e.text("color", layer.Color.String())
		e.pen(layer.Pen)
		e.flag("unprinted", layer.Unprinted)
		e.Add("}")
	}
	e.Add("]")
}

func (e *encoder) pen(p formats.Pen) {
	e.number("colorNumber", float64(p.ColorNumber), 0)
	e.text("lineType", p.LineType)
	if p.Weight.Given {
		e.number("lineWeight", p.Weight.Millimetres, -1)
	}
}

func (e *encoder) style(shape formats.Shape) {
	s := shape.Style
	if s == nil {
		return
	}
	e.key("style").Add("{")
	for i, paint := range [2]formats.Paint{s.Fill, s.Stroke} {
		if name := [2]string{"fill", "stroke"}[i]; paint.Opacity > 0 {
			e.text(name, paint.Color.String())
			e.styleNumber(name+"Opacity", paint.Opacity, 1)
			e.flag(name+"Current", paint.Current)
			e.gradient(name+"Gradient", paint.Gradient)
		}
	}
	if s.EvenOdd {
		e.text("fillRule", "evenodd")
	}
	if shape.OwnTransparency() == s.Transparency {
		e.styleNumber("transparency", s.Transparency, 0)
	} else {
		e.number("transparency", e.transparency(s.Transparency), 0)
	}
	e.styleNumber("strokeWidth", s.Width, 0)
	e.text("cap", s.Cap)
	e.text("join", s.Join)
	e.styleNumber("miterLimit", s.MiterLimit, 0)
	e.numbers("dashes", e.rounded(dashDigits, s.Dashes...))
	e.styleNumber("dashOffset", s.DashOffset, 0)
	e.flag("wide", s.Wide)
	e.flag("nonScaling", s.NonScaling)
	e.pen(s.Pen)
	e.Add("}")
}

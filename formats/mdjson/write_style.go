package mdjson

import "github.com/mdspline/mdspline/formats"

func (e *encoder) lineTypes(types []formats.LineType) {
	if len(types) == 0 {
		return
	}
	e.key("lineTypes").Add("[")
	for _, t := range types {
		e.next().Add("{")
		e.text("name", t.Name)
		e.text("description", t.Description)
		e.numbers("pattern", t.Pattern)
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

func (e *encoder) style(s *formats.Style) {
	if s == nil {
		return
	}
	e.key("style").Add("{")
	for i, paint := range [2]formats.Paint{s.Fill, s.Stroke} {
		if name := [2]string{"fill", "stroke"}[i]; paint.Opacity > 0 {
			e.text(name, paint.Color.String())
			e.number(name+"Opacity", paint.Opacity, 1)
		}
	}
	if s.EvenOdd {
		e.text("fillRule", "evenodd")
	}
	e.number("transparency", s.Transparency, 0)
	e.number("strokeWidth", s.Width, 0)
	e.text("cap", s.Cap)
	e.text("join", s.Join)
	e.number("miterLimit", s.MiterLimit, 0)
	e.numbers("dashes", s.Dashes)
	e.number("dashOffset", s.DashOffset, 0)
	e.flag("wide", s.Wide)
	e.flag("nonScaling", s.NonScaling)
	e.pen(s.Pen)
	e.Add("}")
}

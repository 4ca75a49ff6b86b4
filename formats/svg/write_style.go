package svg

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

var blackHairline = formats.Style{Stroke: formats.Solid(formats.Color{})}

func (e *encoder) word(name, value string) {
	if value != "" {
		e.Add(" ", name, `="`, value, `"`)
	}
}

func (e *encoder) number(name string, value, usual float64) {
	if value != usual {
		e.decimals = digits.Within(1e-6 * math.Abs(value))
		e.numbers(name, "", value)
	}
}

func (e *encoder) paint(shape *formats.Shape) {
	s := cmp.Or(shape.Style, &blackHairline)
	if s.Fill.Opacity == 0 {
		e.word("fill", "none")
	} else {
		e.word("fill", s.Fill.Color.String())
		if e.number("fill-opacity", s.Fill.Opacity, 1); s.EvenOdd {
			e.word("fill-rule", "evenodd")
		}
	}
	if e.number("opacity", 1-s.Transparency, 1); s.Stroke.Opacity > 0 {
		e.stroke(s, slices.ContainsFunc(shape.Curves, formats.IsDot))
	}
}

func (e *encoder) stroke(s *formats.Style, hasDots bool) {
	const dotInHairlines = 5
	scale, width, ends := e.scale, s.Width*e.scale, s.Cap
	switch {
	case s.NonScaling: // its lengths are in pixels
		scale /= e.mm * formats.Pixel.Millimetres()
		if width = s.Width * scale; width == 0 {
			width = 1
			e.word("style", "-inkscape-stroke:hairline")
		}
		e.word("vector-effect", "non-scaling-stroke")
	case width == 0 && hasDots:
		width = max(dotInHairlines*e.hairline, s.Pen.Weight.Millimetres*e.weight)
	case width == 0:
		width = cmp.Or(s.Pen.Weight.Millimetres*e.weight, e.hairline)
	}
	if hasDots && ends != "square" {
		ends = "round"
	}
	e.word("stroke", s.Stroke.Color.String())
	e.number("stroke-opacity", s.Stroke.Opacity, 1)
	e.number("stroke-width", width, 1)
	e.word("stroke-linecap", ends)
	e.word("stroke-linejoin", s.Join)
	e.number("stroke-miterlimit", s.MiterLimit, 0)
	if e.number("stroke-dashoffset", s.DashOffset*scale, 0); len(s.Dashes) > 0 {
		dashes := make([]float64, len(s.Dashes))
		for i, dash := range s.Dashes {
			dashes[i] = dash * scale
		}
		e.decimals = digits.Within(1e-6 * slices.Max(dashes))
		e.numbers("stroke-dasharray", "", dashes...)
	}
}

package write

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

// paintText holds a style as attributes. A group can pass fill and stroke on to its children, but not those in own.
type paintText struct{ fill, stroke, own string }

var blackHairline = formats.Style{Stroke: formats.Solid(formats.Color{})}

func (e *encoder) word(name, value string) {
	if value != "" {
		e.Add(" ", name, `="`, value, `"`)
	}
}

// styleDigits is the relative error that rounding may cause in a width, an opacity or a dash.
const styleDigits = 1e-6

func (e *encoder) number(name string, value, usual float64) {
	if value != usual {
		e.decimals = digits.Within(styleDigits * math.Abs(value))
		e.numbers(name, "", value)
	}
}

// taken returns what has been written, and forgets it.
func (e *encoder) taken() string {
	text := string(e.Bytes)
	e.Bytes = e.Bytes[:0]
	return text
}

func colorText(c formats.Color, isCurrent bool) string {
	if isCurrent {
		return "currentColor"
	}
	return c.String()
}

// paint writes a fill or a stroke, with its opacity. A gradient has its own.
func (e *encoder) paint(name string, p formats.Paint, defined *definitions) {
	if id := defined.ids[p.Gradient]; id != "" {
		e.word(name, "url(#"+id+")")
		return
	}
	e.word(name, colorText(p.Color, p.Current))
	e.number(name+"-opacity", p.Opacity, 1)
}

// look is all that a shape's paintText depends on.
type look struct {
	style        *formats.Style
	transparency float64 // without that of the shape's groups
	hasDots      bool
}

func (l look) text(defined *definitions) *paintText {
	style := cmp.Or(l.style, &blackHairline)
	e := encoder{sheet: defined.sheet}
	p := new(paintText)
	if style.Fill.Opacity == 0 {
		e.word("fill", "none")
	} else {
		e.paint("fill", style.Fill, defined)
		if style.EvenOdd {
			e.word("fill-rule", "evenodd")
		}
	}
	p.fill = e.taken()
	if style.Stroke.Opacity > 0 {
		e.paint("stroke", style.Stroke, defined)
		e.stroke(style, l.hasDots)
		p.stroke = e.taken()
	}
	e.number("opacity", 1-l.transparency, 1)
	if style.Stroke.Opacity > 0 && style.NonScaling {
		if style.Width == 0 {
			e.word("style", "-inkscape-stroke:hairline")
		}
		e.word("vector-effect", "non-scaling-stroke")
	}
	p.own = e.taken()
	return p
}

func (e *encoder) stroke(s *formats.Style, hasDots bool) {
	const dotInHairlines = 5
	sheet := e.sheet
	scale := sheet.scale
	width := s.Width * sheet.scale
	ends := s.Cap
	switch {
	case s.NonScaling: // Such a stroke's lengths are in pixels.
		scale /= sheet.mm * formats.Pixel.Millimetres()
		width = cmp.Or(s.Width*scale, 1)
	case width == 0 && hasDots:
		width = max(dotInHairlines*sheet.hairline, s.Pen.Weight.Millimetres*sheet.weight)
	case width == 0:
		width = cmp.Or(s.Pen.Weight.Millimetres*sheet.weight, sheet.hairline)
	}
	if hasDots && ends != "square" {
		ends = "round"
	}
	e.number("stroke-width", width, 1)
	e.word("stroke-linecap", ends)
	e.word("stroke-linejoin", s.Join)
	e.number("stroke-miterlimit", s.MiterLimit, 0)
	e.number("stroke-dashoffset", s.DashOffset*scale, 0)
	if len(s.Dashes) > 0 {
		dashes := make([]float64, len(s.Dashes))
		for i, dash := range s.Dashes {
			dashes[i] = dash * scale
		}
		e.decimals = digits.Within(styleDigits * slices.Max(dashes))
		e.numbers("stroke-dasharray", "", dashes...)
	}
}

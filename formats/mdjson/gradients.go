package mdjson

import (
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/geom"
)

// fractionDecimals is how many decimals a gradient's offsets, opacities and focus keep, where there is slack.
const fractionDecimals = 6

func (e *encoder) gradient(key string, g *formats.Gradient) {
	if g == nil {
		return
	}
	e.key(key).Add("{")
	decimals := digits.Within(gradients.Leeway(g, e.slack))
	if g.Radial {
		t := g.Transform
		e.text("type", "radial")
		e.numbers("transform", e.toDecimals(decimals, t.X.X, t.X.Y, t.Y.X, t.Y.Y, t.Origin.X, t.Origin.Y))
		if focus := e.toDecimals(fractionDecimals, g.Focus.X, g.Focus.Y); hasOther(focus, 0) {
			e.numbers("focus", focus)
		}
		e.fraction("focalRadius", g.FocalRadius, 0)
	} else {
		from, to := g.Line()
		e.text("type", "linear")
		e.numbers("line", e.toDecimals(decimals, from.X, from.Y, to.X, to.Y))
	}
	e.text("spread", string(g.Spread))
	e.key("stops").Add("[")
	for _, s := range g.Stops {
		e.next().Add("{")
		e.fraction("offset", s.Offset, -1)
		e.text("color", s.Color.String())
		e.fraction("opacity", s.Opacity, 1)
		e.flag("current", s.Current)
		e.Add("}")
	}
	e.Add("]}")
}

func (e *encoder) toDecimals(decimals int, values ...float64) []float64 {
	for i := 0; i < len(values) && e.slack > 0; i++ {
		values[i] = digits.Round(values[i], decimals)
	}
	return values
}

func (e *encoder) fraction(key string, value, usual float64) {
	e.number(key, e.toDecimals(fractionDecimals, value)[0], usual)
}

func (d *document) readGradient() *formats.Gradient {
	var g formats.Gradient
	var kind string
	var line, transform []float64
	focus := []float64{0, 0}
	d.object(func(key string) bool {
		switch key {
		case "type":
			kind = d.string()
		case "line":
			line = list(d.decoder, d.number)
		case "transform":
			transform = list(d.decoder, d.number)
		case "focus":
			focus = list(d.decoder, d.number)
		case "focalRadius":
			g.FocalRadius = d.number()
		case "spread":
			g.Spread = formats.Spread(d.string())
			if g.Spread == "pad" {
				g.Spread = formats.Pad
			}
		case "stops":
			g.Stops = list(d.decoder, d.readStop)
		default:
			return false
		}
		return true
	})
	switch {
	case kind == "linear" && len(line) == 4:
		g.Transform = formats.LinearGradient(geom.Pt(line[0], line[1]), geom.Pt(line[2], line[3])).Transform
	case kind == "linear":
		d.reject(errors.New(`a linear gradient needs a "line" of four numbers`))
	case kind == "radial" && len(transform) == 6 && len(focus) == 2:
		t := transform
		g.Radial = true
		g.Transform = geom.Transform{X: geom.Pt(t[0], t[1]), Y: geom.Pt(t[2], t[3]), Z: geom.Point{Z: 1}, Origin: geom.Pt(t[4], t[5])}
		g.Focus = geom.Pt(focus[0], focus[1])
	case kind == "radial":
		d.reject(errors.New(`a radial gradient needs a "transform" of six numbers, and its "focus" is two`))
	default:
		d.reject(fmt.Errorf(`a gradient's "type" is linear or radial, not %s`, text.Quote([]byte(kind))))
	}
	return d.gradients.Share(&g)
}

func (d *document) readStop() formats.Stop {
	s := formats.Stop{Opacity: 1}
	d.object(func(key string) bool {
		switch key {
		case "offset":
			s.Offset = d.number()
		case "color":
			s.Color = d.readColor()
		case "opacity":
			s.Opacity = d.number()
		case "current":
			s.Current = d.bool()
		default:
			return false
		}
		return true
	})
	return s
}

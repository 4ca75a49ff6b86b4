package mdjson

import (
	"encoding/hex"
	"errors"
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
)

func (d *document) readLayer() (layer formats.Layer) {
	d.object(func(key string) bool {
		switch key {
		case "name":
			layer.Name = d.string()
		case "color":
			layer.Color = d.readColor()
		case "unprinted":
			layer.Unprinted = d.bool()
		default:
			return d.readPen(key, &layer.Pen)
		}
		return true
	})
	return layer
}

func (d *document) readColor() formats.Color {
	s := d.string()
	if len(s) == 7 && s[0] == '#' {
		if rgb, err := hex.DecodeString(s[1:]); err == nil {
			return formats.Color{R: rgb[0], G: rgb[1], B: rgb[2]}
		}
	}
	d.fail(fmt.Errorf("expected a colour such as #ff8000, found %s", text.Quote([]byte(s))))
	return formats.Color{}
}

func (d *document) readStyle() *formats.Style {
	var s formats.Style
	fillOpacity, strokeOpacity := 1.0, 1.0
	d.object(func(key string) bool {
		switch key {
		case "fill":
			s.Fill.Color, s.Fill.Opacity = d.readColor(), 1
		case "stroke":
			s.Stroke.Color, s.Stroke.Opacity = d.readColor(), 1
		case "fillCurrent":
			s.Fill.Current = d.bool()
		case "strokeCurrent":
			s.Stroke.Current = d.bool()
		case "fillGradient":
			s.Fill.Gradient = d.readGradient()
		case "strokeGradient":
			s.Stroke.Gradient = d.readGradient()
		case "fillOpacity":
			fillOpacity = d.number()
		case "strokeOpacity":
			strokeOpacity = d.number()
		case "transparency":
			s.Transparency = d.number()
		case "fillRule":
			rule := d.string()
			if s.EvenOdd = rule == "evenodd"; !s.EvenOdd && rule != "nonzero" {
				d.fail(errors.New("the fill rule is nonzero or evenodd"))
			}
		case "strokeWidth":
			s.Width = d.number()
		case "cap":
			s.Cap = d.string()
		case "join":
			s.Join = d.string()
		case "miterLimit":
			s.MiterLimit = d.number()
		case "dashes":
			s.Dashes = list(d.decoder, d.number)
		case "dashOffset":
			s.DashOffset = d.number()
		case "wide":
			s.Wide = d.bool()
		case "nonScaling":
			s.NonScaling = d.bool()
		default:
			return d.readPen(key, &s.Pen)
		}
		return true
	})
	for _, p := range [2]formats.Paint{s.Fill, s.Stroke} {
		if p.Opacity == 0 && (p.Gradient != nil || p.Current) {
			d.reject(errors.New(`a gradient or the current colour needs a plain "fill" or "stroke" beside it`))
		}
	}
	s.Fill.Opacity *= fillOpacity
	s.Stroke.Opacity *= strokeOpacity
	return &s
}

// readPen reads a key that layers and styles share, and reports whether it is one.
func (d *document) readPen(key string, pen *formats.Pen) bool {
	switch key {
	case "colorNumber":
		pen.ColorNumber = d.integer()
	case "lineType":
		pen.LineType = d.string()
	case "lineWeight":
		pen.Weight = formats.Weight{Millimetres: d.number(), Given: true}
	default:
		return false
	}
	return true
}

func (d *document) readLineType() (t formats.LineType) {
	d.object(func(key string) bool {
		switch key {
		case "name":
			t.Name = d.string()
		case "description":
			t.Description = d.string()
		case "pattern":
			t.Pattern = list(d.decoder, d.number)
		default:
			return false
		}
		return true
	})
	return t
}

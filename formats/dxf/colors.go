package dxf

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// The colour numbers that are no colour.
const (
	byBlock = 0
	byLayer = 256
	ink     = 7 // white on a screen, black on paper
)

// palette is the AutoCAD colour index. From 10 to 249 it goes round the hues in steps of 15°, each
// in five shades, alternately at full and half saturation.
var palette = func() (p [256]formats.Color) {
	rgb := func(r, g, b uint8) formats.Color { return formats.Color{R: r, G: g, B: b} }
	copy(p[1:], []formats.Color{
		rgb(255, 0, 0), rgb(255, 255, 0), rgb(0, 255, 0), rgb(0, 255, 255), rgb(0, 0, 255), rgb(255, 0, 255),
		rgb(0, 0, 0), rgb(128, 128, 128), rgb(192, 192, 192),
	})
	for i := 10; i < 250; i++ {
		value := [...]float64{255, 165, 127, 76, 38}[i%10/2]
		saturation := 1 - 0.5*float64(i%2)
		channel := func(offset float64) uint8 {
			k := math.Mod(offset+float64(i/10-1)/4, 6)
			return uint8(value * (1 - saturation*max(0, min(k, 4-k, 1))))
		}
		p[i] = rgb(channel(5), channel(3), channel(1))
	}
	for i, grey := range [...]uint8{51, 91, 132, 173, 214, 255} {
		p[250+i] = rgb(grey, grey, grey)
	}
	return p
}()

// color is a colour number and, if the file gives one, the true colour that overrides it.
type color struct {
	number int
	exact  formats.Paint
}

func (c color) rgb() formats.Color {
	if c.exact.Opacity > 0 {
		return c.exact.Color
	}
	return palette[uint8(c.number)]
}

// isWhite reports whether a true colour is white, or so nearly that no eye could tell.
func (c color) isWhite() bool {
	const nearlyFull = 250
	return c.exact.Opacity > 0 && min(c.exact.Color.R, c.exact.Color.G, c.exact.Color.B) >= nearlyFull
}

// nearestIndex returns the colour number closest to c.
func nearestIndex(c formats.Color) (index int) {
	least := math.MaxInt
	for i := 1; i < len(palette); i++ {
		r := int(c.R) - int(palette[i].R)
		g := int(c.G) - int(palette[i].G)
		b := int(c.B) - int(palette[i].B)
		if d := r*r + g*g + b*b; d < least {
			index = i
			least = d
		}
	}
	return index
}

// colorOf returns the colour of an entity or a layer.
func colorOf(t tag.Numbers) color {
	number := t.Integer(group.Color, byLayer)
	c := color{number: min(max(number, -number), byLayer)} // a layer that is off has it negative
	if t.Has(group.TrueColor) {
		packed := int64(t.Get(group.TrueColor, 0))
		c.exact = formats.Solid(formats.Color{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed)})
	}
	return c
}

package pen

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// These colour numbers have special meanings.
const (
	ColorByBlock = 0
	ColorByLayer = 256
	Ink          = 7 // white on a screen, black on paper
)

// Palette is the AutoCAD colour index. From 10 to 249 it goes round the hues in steps of 15°, each
// in five shades, alternately at full and half saturation.
var Palette = func() (p [256]formats.Color) {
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

// Color is a colour number and, if the file gives one, the true colour that overrides it.
type Color struct {
	Number int
	exact  formats.Paint
}

// RGB returns the true colour if there is one, and otherwise the palette's.
func (c Color) RGB() formats.Color {
	if c.exact.Opacity > 0 {
		return c.exact.Color
	}
	return Palette[uint8(c.Number)]
}

// IsWhite reports whether a true colour is white, or so nearly that no eye could tell.
func (c Color) IsWhite() bool {
	const nearlyFull = 250
	return c.exact.Opacity > 0 && min(c.exact.Color.R, c.exact.Color.G, c.exact.Color.B) >= nearlyFull
}

// NearestIndex returns the number of the palette's colour that is closest to c, by distance in RGB.
func NearestIndex(c formats.Color) (index int) {
	least := math.MaxInt
	for i := 1; i < len(Palette); i++ {
		r := int(c.R) - int(Palette[i].R)
		g := int(c.G) - int(Palette[i].G)
		b := int(c.B) - int(Palette[i].B)
		if d := r*r + g*g + b*b; d < least {
			index = i
			least = d
		}
	}
	return index
}

// ColorOf returns the colour of an entity or a layer.
func ColorOf(t tag.Numbers) Color {
	number := t.Integer(group.Color, ColorByLayer)
	c := Color{Number: min(max(number, -number), ColorByLayer)} // A layer that is off has a negative number.
	if t.Has(group.TrueColor) {
		packed := int64(t.Get(group.TrueColor, 0))
		c.exact = formats.Solid(formats.Color{R: uint8(packed >> 16), G: uint8(packed >> 8), B: uint8(packed)})
	}
	return c
}

// PackedAt reads a group that holds a colour in 32 bits, which writers give with or without a sign.
func PackedAt(t tag.Numbers, code int) Packed {
	return Packed(int64(t.Get(code, 0)))
}

// Packed is a colour as DXF packs it into 32 bits: a method in the highest byte, and a number or red, green and blue below.
// With 0, it is the entity's own.
type Packed uint32

// These are the methods of a Packed colour.
const (
	PackedByLayer Packed = 0xc0 << 24
	PackedByBlock Packed = 0xc1 << 24
	PackedRGB     Packed = 0xc2 << 24
	PackedIndex   Packed = 0xc3 << 24
)

// Indexed returns the packed form of a colour number, of which only the low 16 bits count.
func Indexed(number int) Packed { return PackedIndex | Packed(uint16(number)) }

// Package pen holds the properties with which DXF draws an entity: colour, line type, line weight and transparency. An
// entity may leave each of them to its layer (BYLAYER) or to the INSERT of its block (BYBLOCK).
package pen

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// These are the values of group.Transparency. If AlphaGiven is set, the low byte is the opacity. A value with neither
// of the two bits is BYLAYER.
const (
	alphaByBlock = 1 << 24
	AlphaGiven   = 1 << 25
	Opaque       = AlphaGiven | 255
)

// Pen is how an entity or a layer is drawn. An entity's may leave any part to its layer or its block.
type Pen struct {
	Color    Color
	LineType *LineType
	Weight   int
	Alpha    int
}

// Look is all that decides an entity's style. It is comparable, so that entities can share one.
type Look struct {
	Pen
	DashScale float64
	Width     float64 // of a polyline
	Filled    bool
	Annotates bool
}

// Plain is the pen of the model, and of a layer that the file does not define.
var Plain = Pen{Color: Color{Number: Ink}, LineType: Continuous, Weight: DefaultWeight, Alpha: Opaque}

// Resolved replaces each BYLAYER and BYBLOCK property with that of the layer's or the block's pen.
func (p Pen) Resolved(layer, block *Pen) Pen {
	switch p.Color {
	case Color{Number: ColorByLayer}:
		p.Color = layer.Color
	case Color{Number: ColorByBlock}:
		p.Color = block.Color
	}
	switch p.LineType {
	case LineTypeByLayer:
		p.LineType = layer.LineType
	case LineTypeByBlock:
		p.LineType = block.LineType
	}
	switch p.Weight {
	case WeightByLayer:
		p.Weight = layer.Weight
	case weightByBlock:
		p.Weight = block.Weight
	}
	if p.Alpha == alphaByBlock {
		p.Alpha = block.Alpha
	} else if p.Alpha&AlphaGiven == 0 {
		p.Alpha = layer.Alpha
	}
	return p
}

// ResolvedOn resolves a look's pen, and drops a dash scale that has no effect, so that looks which are drawn alike are
// equal.
func (l Look) ResolvedOn(layer, block *Pen) Look {
	l.Pen = l.Resolved(layer, block)
	if l.LineType == Continuous {
		l.DashScale = 1
	}
	return l
}

// ByBlock leaves every property to the block.
var ByBlock = Pen{Color: Color{Number: ColorByBlock}, LineType: LineTypeByBlock, Weight: weightByBlock, Alpha: alphaByBlock}

// AsFill returns the look of a filled area with the same pen.
func (l Look) AsFill() Look {
	l.Filled = true
	l.LineType = Continuous
	return l
}

// InColor returns the look with another colour. If that is BYBLOCK, or its method is unknown, the look keeps its own.
func (l Look) InColor(packed Packed) Look {
	const method = 0xff << 24
	number := int(packed &^ method)
	switch {
	case packed&method == PackedByLayer:
		l.Color = Color{Number: ColorByLayer}
	case packed&method == PackedIndex && number != ColorByBlock:
		l.Color = Color{Number: min(number, ColorByLayer)}
	case packed&method == PackedRGB:
		l.Color = ColorOf(tag.Numbers{{Code: group.Color, Value: Ink}, {Code: group.TrueColor, Value: float64(number)}})
	}
	if l.Color.IsWhite() { // White is meant for a dark screen, and would not be seen on paper.
		l.Color = Color{Number: Ink}
	}
	return l
}

// Paper is the look of a mask, which hides what was drawn before it.
var Paper = Look{
	Pen: Pen{
		Color:    Color{Number: 255, exact: formats.Solid(Palette[255])},
		LineType: Continuous,
		Weight:   DefaultWeight,
		Alpha:    Opaque,
	},
	DashScale: 1,
	Filled:    true,
}

package syntax

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/kernel/geom"
)

// PerInch holds the absolute units, and how many of each make an inch.
var PerInch = map[string]float64{"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6}

// Axis says which dimension of the viewport a percentage refers to.
type Axis int

// The axes. A length that has no direction, such as a radius, refers to the diagonal divided by √2.
const (
	Across Axis = iota
	Down
	Diagonal
)

// Frame holds what relative lengths refer to, in user units.
type Frame struct {
	Viewport               geom.Point
	FontSize, RootFontSize float64 // NaN if it is not understood
	DPI                    float64
	Font                   Font // nil unless text is drawn, and then an ex is half an em
}

// Font measures an element's font. It is asked only for a length in ex, since it may have to find the font first.
type Font interface{ XHeight(size float64) float64 }

// toUser converts a length to user units.
func (f *Frame) toUser(value float64, unit string, a Axis) (float64, bool) {
	switch unit {
	case "", "px":
		return value, true
	case "%":
		return value / 100 * [...]float64{f.Viewport.X, f.Viewport.Y, f.Viewport.Len() / math.Sqrt2}[a], true
	case "em":
		return value * f.FontSize, !math.IsNaN(f.FontSize)
	case "ex":
		if f.Font != nil && !math.IsNaN(f.FontSize) {
			return value * f.Font.XHeight(f.FontSize), true
		}
		return value * f.FontSize / 2, !math.IsNaN(f.FontSize)
	case "rem":
		return value * f.RootFontSize, !math.IsNaN(f.RootFontSize)
	}
	return value * f.DPI / PerInch[unit], PerInch[unit] > 0
}

// Length parses a value that is one length, or a calc() of lengths, and returns it in user units.
func (f *Frame) Length(text []byte, a Axis) (float64, bool) {
	if value, unit, ok := Measure(text); ok {
		return f.toUser(value, unit, a)
	}
	return css.Quantity(strings.TrimSpace(string(text)), func(value float64, unit string) (float64, bool) { return f.toUser(value, unit, a) })
}

// Dashes parses a stroke-dasharray. It returns nil for a solid line, which includes a list whose lengths are all 0.
func (f *Frame) Dashes(text []byte) (dashes []float64, ok bool) {
	if string(text) == "none" {
		return nil, true
	}
	for _, word := range css.Words(string(text)) {
		if word == "," {
			continue
		}
		length, ok := f.Length([]byte(word), Diagonal)
		if !ok || length < 0 || math.IsInf(length, 0) {
			return nil, false
		}
		dashes = append(dashes, length)
	}
	if len(dashes) > 0 && slices.Max(dashes) == 0 {
		return nil, true
	}
	return dashes, dashes != nil
}

// AnyFrame is a typical frame. It serves to test whether a value is valid before its real frame is known.
var AnyFrame = Frame{Viewport: geom.Pt(100, 100), FontSize: 16, RootFontSize: 16, DPI: 96}

// Fraction parses a number or a percentage, such as an opacity, and clamps it to the range from 0 to 1.
func Fraction(value []byte) (float64, bool) {
	share, ok := css.Quantity(string(value), css.Share(1))
	return min(max(share, 0), 1), ok
}

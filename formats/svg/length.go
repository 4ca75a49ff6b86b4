package svg

import (
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/kernel/geom"
)

// perInch holds the absolute units.
var perInch = map[string]float64{"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6}

// axis says what a percentage is of.
type axis int

const (
	across axis = iota
	down
	diagonal
)

// frame is what relative lengths refer to, in user units.
type frame struct {
	viewport               geom.Point
	fontSize, rootFontSize float64 // NaN if it is not understood
	dpi                    float64
}

// toUser converts a length to user units.
func (f *frame) toUser(value float64, unit string, a axis) (float64, bool) {
	switch unit {
	case "", "px":
		return value, true
	case "%":
		return value / 100 * [...]float64{f.viewport.X, f.viewport.Y, f.viewport.Len() / math.Sqrt2}[a], true
	case "em":
		return value * f.fontSize, !math.IsNaN(f.fontSize)
	case "ex":
		return value * f.fontSize / 2, !math.IsNaN(f.fontSize)
	case "rem":
		return value * f.rootFontSize, !math.IsNaN(f.rootFontSize)
	}
	return value * f.dpi / perInch[unit], perInch[unit] > 0
}

// length reads a whole value that is one length.
func (f *frame) length(text []byte, a axis) (float64, bool) {
	if value, unit, ok := measure(text); ok {
		return f.toUser(value, unit, a)
	}
	return css.Quantity(strings.TrimSpace(string(text)), func(value float64, unit string) (float64, bool) { return f.toUser(value, unit, a) })
}

// dashes reads a dash array. One that has no length at all is a solid line.
func (f *frame) dashes(text []byte) (dashes []float64, ok bool) {
	if string(text) == "none" {
		return nil, true
	}
	for _, word := range css.Words(string(text)) {
		if word == "," {
			continue
		}
		length, ok := f.length([]byte(word), diagonal)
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

var namedFontSizes = map[string]float64{"xx-small": 9, "x-small": 10, "small": 13, "medium": 16, "large": 18, "x-large": 24, "xx-large": 32}

var relativeFontSizes = map[string]float64{"larger": 1.2, "smaller": 1 / 1.2}

// childFontSize reads font-size, or finds the size in the shorthand font. It is NaN if there is none.
func (f *frame) childFontSize(text []byte) float64 {
	relative := *f
	relative.viewport.X = f.fontSize
	if size, unit, ok := measure(text); ok && unit == "" {
		return size
	}
	for _, word := range css.Words(string(text)) {
		if size, named := namedFontSizes[word]; named {
			return size
		}
		if ratio, named := relativeFontSizes[word]; named {
			return ratio * f.fontSize
		}
		_, unit, plain := measure([]byte(word))
		if size, ok := relative.length([]byte(word), across); ok && (unit != "" || !plain) { // a bare number is the font's weight
			return size
		}
	}
	return math.NaN()
}

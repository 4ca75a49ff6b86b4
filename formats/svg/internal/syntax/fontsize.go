package syntax

import (
	"math"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
)

// NamedFontSizes holds the absolute keywords of font-size, in pixels.
var NamedFontSizes = map[string]float64{"xx-small": 9, "x-small": 10, "small": 13, "medium": 16, "large": 18, "x-large": 24, "xx-large": 32}

var relativeFontSizes = map[string]float64{"larger": 1.2, "smaller": 1 / 1.2}

// ChildFontSize parses the font-size of a child of the frame's element, or finds the size in the shorthand font. It
// returns NaN if the value has no size.
func (f *Frame) ChildFontSize(text []byte) float64 {
	relative := *f
	relative.Viewport.X = f.FontSize
	if size, unit, ok := Measure(text); ok && unit == "" {
		return size
	}
	for _, word := range css.Words(string(text)) {
		if size, named := NamedFontSizes[word]; named {
			return size
		}
		if ratio, named := relativeFontSizes[word]; named {
			return ratio * f.FontSize
		}
		_, unit, plain := Measure([]byte(word))
		if size, ok := relative.Length([]byte(word), Across); ok && (unit != "" || !plain) { // a bare number is the font's weight
			return size
		}
	}
	return math.NaN()
}

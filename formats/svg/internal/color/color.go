// Package color reads CSS colours, up to level 4, as sRGB. One beyond that gamut is clipped, as browsers show it.
package color

import (
	"bytes"
	"encoding/hex"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Parse reads any colour but currentColor.
func Parse(value []byte) (formats.Paint, bool) {
	if code, ok := bytes.CutPrefix(value, []byte("#")); ok {
		code, rest, _ := bytes.Cut(code, []byte(" "))
		if rest = bytes.TrimSpace(rest); len(rest) > 0 && !bytes.HasPrefix(rest, []byte("icc-color(")) && !bytes.HasPrefix(rest, []byte("device-")) {
			return formats.Paint{}, false // only SVG 1.1's colours for print may follow
		}
		return parseHex(code)
	}
	text := strings.ToLower(string(value))
	if name, arguments, ok := css.Call(text); ok {
		return parseFunction(name, arguments)
	}
	if text == "rebeccapurple" { // the one name that is newer than SVG 1.1
		return formats.Solid(formats.Color{R: 0x66, G: 0x33, B: 0x99}), true
	}
	c, ok := colornames.Map[text]
	return formats.Paint{Color: formats.Color{R: c.R, G: c.G, B: c.B}, Opacity: float64(c.A) / 255}, ok || text == "transparent"
}

func parseHex(code []byte) (formats.Paint, bool) {
	var long [8]byte
	if len(code) == 3 || len(code) == 4 {
		for i, c := range code {
			long[2*i], long[2*i+1] = c, c
		}
		code = long[:2*len(code)]
	}
	if len(code) != 6 && len(code) != 8 {
		return formats.Paint{}, false
	}
	rgba := [4]byte{3: 255}
	_, err := hex.Decode(rgba[:], code)
	return formats.Paint{Color: formats.Color{R: rgba[0], G: rgba[1], B: rgba[2]}, Opacity: float64(rgba[3]) / 255}, err == nil
}

// Of returns the colour nearest to red, green and blue from 0 to 255.
func Of(rgb geom.Point) formats.Color {
	channel := func(x float64) uint8 { return uint8(math.Round(min(max(x, 0), 255) + 1e-9)) } // a half rounds up, whatever the arithmetic
	return formats.Color{R: channel(rgb.X), G: channel(rgb.Y), B: channel(rgb.Z)}
}

// notation is a colour function: how its three channels are written, and their way to sRGB from 0 to 1.
type notation struct {
	channels [3]css.Units
	toSRGB   func(geom.Point) geom.Point
}

var notations = map[string]notation{
	"rgb":   {[3]css.Units{css.Share(255), css.Share(255), css.Share(255)}, func(c geom.Point) geom.Point { return c.Scale(1.0 / 255) }},
	"hsl":   {[3]css.Units{css.Degrees, css.Share(100), css.Share(100)}, fromHSL},
	"hwb":   {[3]css.Units{css.Degrees, css.Share(100), css.Share(100)}, fromHWB},
	"lab":   {[3]css.Units{css.Share(100), css.Share(125), css.Share(125)}, fromLab},
	"lch":   {[3]css.Units{css.Share(100), css.Share(150), css.Degrees}, func(c geom.Point) geom.Point { return fromLab(fromPolar(c)) }},
	"oklab": {[3]css.Units{css.Share(1), css.Share(0.4), css.Share(0.4)}, fromOklab},
	"oklch": {[3]css.Units{css.Share(1), css.Share(0.4), css.Degrees}, func(c geom.Point) geom.Point { return fromOklab(fromPolar(c)) }},
}

func parseFunction(name string, arguments []string) (p formats.Paint, ok bool) {
	n, known := notations[strings.TrimSuffix(name, "a")]
	switch {
	case name == "light-dark" && len(arguments) == 3 && arguments[1] == "," && !strings.HasPrefix(arguments[0], name):
		return Parse([]byte(arguments[0]))
	case name == "color" && len(arguments) > 0 && spaces[arguments[0]] != nil:
		n, arguments = notation{[3]css.Units{css.Share(1), css.Share(1), css.Share(1)}, spaces[arguments[0]]}, arguments[1:]
	case !known:
		return p, false
	}
	words, ok := channelsOf(arguments)
	var v [4]float64
	for i, units := range append(n.channels[:], css.Share(1)) {
		if ok && words[i] != "none" {
			v[i], ok = css.Quantity(words[i], units)
		}
	}
	if !ok {
		return p, false
	}
	rgb := n.toSRGB(geom.Point{X: v[0], Y: v[1], Z: v[2]})
	return formats.Paint{Color: Of(rgb.Scale(255)), Opacity: min(max(v[3], 0), 1)}, rgb.Valid() && !math.IsNaN(v[3])
}

// channelsOf returns three channels and the opacity, from "a b c / d" or "a, b, c, d".
func channelsOf(w []string) (channels [4]string, ok bool) {
	switch {
	case len(w) == 3:
		channels = [4]string{w[0], w[1], w[2], "1"}
	case len(w) == 5 && w[3] == "/":
		channels = [4]string{w[0], w[1], w[2], w[4]}
	case len(w) == 5 && w[1] == "," && w[3] == ",":
		channels = [4]string{w[0], w[2], w[4], "1"}
	case len(w) == 7 && w[1] == "," && w[3] == "," && w[5] == ",":
		channels = [4]string{w[0], w[2], w[4], w[6]}
	}
	return channels, !slices.Contains(channels[:], "")
}

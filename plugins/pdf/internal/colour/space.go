// Package colour turns PDF's colour spaces and shadings into sRGB and gradients. It applies no ICC profile.
package colour

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// rgb is red, green and blue, from 0 to 1.
type rgb [3]float64

func (c rgb) rounded() formats.Color {
	level := func(x float64) uint8 { return uint8(math.Round(255 * clamp(x, 0, 1))) }
	return formats.Color{R: level(c[0]), G: level(c[1]), B: level(c[2])}
}

// clamp gives the lower end for NaN.
func clamp(x, least, most float64) float64 {
	if !(x > least) {
		return least
	}
	return min(x, most)
}

// CutContour is the spot colour that print-and-cut machines take for the line to cut.
const CutContour = "CutContour"

// Space is a colour space.
type Space struct {
	Initial []float64 // the components that it starts with
	Spot    string    // the name of the ink, if it is a separation
	Work    int       // about how many steps it takes to find a colour
	convert func(components []float64) rgb
}

// The spaces that need no definition.
var (
	Grey = &Space{Initial: []float64{0}, convert: func(c []float64) rgb { return rgb{c[0], c[0], c[0]} }}
	RGB  = &Space{Initial: []float64{0, 0, 0}, convert: func(c []float64) rgb { return rgb(c) }}
	CMYK = &Space{Initial: []float64{0, 0, 0, 1}, convert: fromInks}
	// Pattern has no components. Its colour is the grey that stands in for a pattern.
	Pattern = &Space{convert: func([]float64) rgb { return rgb{0.5, 0.5, 0.5} }}
)

// Colour returns what some components look like. Missing ones count as 0.
func (s *Space) Colour(components []float64) formats.Color { return s.rgb(components).rounded() }

func (s *Space) rgb(components []float64) rgb {
	own := make([]float64, len(s.Initial))
	copy(own, components)
	return s.convert(own)
}

// overprints has how solid inks look on coated paper. The bits of the index stand for cyan, magenta and yellow.
var overprints = [8]rgb{
	{255, 255, 255}, {0, 174, 239}, {236, 0, 140}, {46, 49, 146}, {255, 242, 0}, {0, 166, 81}, {237, 28, 36}, {54, 54, 57},
}

// fromInks mixes the overprints by the areas that they cover. Full black is #000000, so that it can be named as black.
func fromInks(inks []float64) (mixed rgb) {
	for combination, look := range overprints {
		area := 1 - clamp(inks[3], 0, 1)
		for i, ink := range inks[:3] {
			cover := clamp(ink, 0, 1)
			if combination>>i&1 == 0 {
				cover = 1 - cover
			}
			area *= cover
		}
		for i := range mixed {
			mixed[i] += area * look[i] / 255
		}
	}
	return mixed
}

// fromLab takes the space's white as sRGB's.
func fromLab(c []float64) rgb {
	expand := func(t float64) float64 {
		if t > 6.0/29 {
			return t * t * t
		}
		return 108.0 / 841 * (t - 4.0/29)
	}
	encode := func(linear float64) float64 {
		if linear > 0.0031308 {
			return 1.055*math.Pow(linear, 1/2.4) - 0.055
		}
		return 12.92 * linear
	}
	lightness := (c[0] + 16) / 116
	x := 0.9505 * expand(lightness+c[1]/500)
	y := expand(lightness)
	z := 1.089 * expand(lightness-c[2]/200)
	return rgb{encode(3.2406*x - 1.5372*y - 0.4986*z), encode(-0.9689*x + 1.8758*y + 0.0415*z), encode(0.0557*x - 0.204*y + 1.057*z)}
}

// Named returns one of the spaces that need no definition, or nil.
func Named(name string) *Space {
	switch name {
	case "DeviceGray", "CalGray":
		return Grey
	case "DeviceRGB", "CalRGB":
		return RGB
	case "DeviceCMYK":
		return CMYK
	case "Pattern":
		return Pattern
	}
	return nil
}

// mostComponents is PDF's limit on the inks of a space.
const mostComponents = 32

// ParseSpace reads the definition of a space.
func ParseSpace(v object.Value) (*Space, error) { return parseSpace(v, 0) }

func parseSpace(v object.Value, depth int) (*Space, error) {
	const deepest = 4 // PDF allows no more than a palette of inks that have an alternative.
	family := v.Name() + v.At(0).Name()
	switch {
	case depth > deepest:
		return nil, errors.New("a colour space leads back to itself")
	case Named(family) != nil:
		return Named(family), nil
	case family == "Lab":
		return &Space{Initial: []float64{0, 0, 0}, convert: fromLab}, nil
	case family == "ICCBased":
		return parseProfile(v.At(1), depth)
	case family == "Indexed":
		return parsePalette(v, depth)
	case family == "Separation", family == "DeviceN":
		return parseInks(v, depth)
	}
	return nil, fmt.Errorf("the colour space %q is unknown", family)
}

func parseProfile(profile object.Value, depth int) (*Space, error) {
	if alternative := profile.Get("Alternate"); !alternative.IsNull() {
		return parseSpace(alternative, depth+1)
	}
	for _, s := range []*Space{Grey, RGB, CMYK} {
		if len(s.Initial) == profile.Get("N").Int() {
			return s, nil
		}
	}
	return nil, errors.New("a colour profile has neither 1, 3 nor 4 components")
}

func parsePalette(v object.Value, depth int) (*Space, error) {
	base, err := parseSpace(v.At(1), depth+1)
	if err != nil {
		return nil, err
	}
	table := v.At(3).Bytes()
	if v.At(3).IsStream() {
		if table, err = v.At(3).Data(); err != nil {
			return nil, err
		}
	}
	size := len(base.Initial)
	if size == 0 || len(table) < size {
		return nil, errors.New("a palette is empty")
	}
	isLab := v.At(1).At(0).Name() == "Lab"
	return &Space{Initial: []float64{0}, Work: base.Work, convert: func(c []float64) rgb {
		entry := table[size*int(clamp(c[0], 0, float64(len(table)/size-1))):]
		components := make([]float64, size)
		for i := range components {
			components[i] = float64(entry[i]) / 255
		}
		if isLab {
			components = []float64{100 * components[0], 255*components[1] - 128, 255*components[2] - 128}
		}
		return base.rgb(components)
	}}, nil
}

func parseInks(v object.Value, depth int) (*Space, error) {
	alternative, err := parseSpace(v.At(2), depth+1)
	if err != nil {
		return nil, err
	}
	var parser functionParser
	tint, err := parser.parse(v.At(3), 0)
	if err != nil {
		return nil, err
	}
	inks := v.At(1).Items()
	if len(inks) == 0 || len(inks) > mostComponents {
		return nil, fmt.Errorf("a colour space has %d inks", len(inks))
	}
	s := &Space{Work: alternative.Work + parser.parts, convert: func(c []float64) rgb { return alternative.rgb(tint(c)) }}
	for range inks {
		s.Initial = append(s.Initial, 1)
	}
	if len(inks) == 1 {
		s.Spot = inks[0].Name()
	}
	return s, nil
}

package formats

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Unit is a drawing's unit of length.
type Unit string

// The commonest units. ParseUnit knows DXF's others too.
const (
	Unitless   Unit = "" // 1 mm where a size is needed
	Millimetre Unit = "mm"
	Centimetre Unit = "cm"
	Metre      Unit = "m"
	Inch       Unit = "in"
	Foot       Unit = "ft"
	Pixel      Unit = "px" // 96 to the inch
)

const surveyFoot = 1200000.0 / 3937

var millimetres = map[Unit]float64{
	Unitless: 1, Millimetre: 1, Centimetre: 10, Metre: 1000, Inch: 25.4, Foot: 304.8, Pixel: 25.4 / 96,
	"mi": 1609344, "km": 1e6, "microinch": 25.4e-6, "mil": 0.0254, "yd": 914.4, "angstrom": 1e-7, "nm": 1e-6,
	"um": 1e-3, "dm": 100, "dam": 1e4, "hm": 1e5, "gm": 1e12, "au": 1.495978707e14, "ly": 9.4607304725808e18,
	"parsec": 3.0856775814913673e19, "us-ft": surveyFoot, "us-in": surveyFoot / 12, "us-yd": surveyFoot * 3,
	"us-mi": surveyFoot * 5280,
}

// ParseUnit reads a unit's name, in any case. "none" is Unitless.
func ParseUnit(name string) (Unit, error) {
	u := Unit(strings.ToLower(strings.TrimSpace(name)))
	if alias, ok := map[Unit]Unit{"none": Unitless, "unitless": Unitless, "inch": Inch, "inches": Inch, `"`: Inch, "µm": "um"}[u]; ok {
		return alias, nil
	}
	if _, ok := millimetres[u]; ok {
		return u, nil
	}
	var names []string
	for _, known := range slices.Sorted(maps.Keys(millimetres))[1:] {
		names = append(names, string(known))
	}
	return Unitless, fmt.Errorf("the unit %q is unknown; use none or one of %s", name, strings.Join(names, ", "))
}

// Millimetres returns the unit's length.
func (u Unit) Millimetres() float64 { return millimetres[u] }

// Physical reports whether the unit measures a real object, as pixels and no unit do not.
func (u Unit) Physical() bool { return u != Unitless && u != Pixel }

// Imperial reports whether the unit is the inch, or is defined by it or by the survey foot.
func (u Unit) Imperial() bool {
	return slices.Contains([]Unit{Inch, Foot, "mi", "microinch", "mil", "yd"}, u) || strings.HasPrefix(string(u), "us-")
}

// Measurement is a system of units, as DXF's $MEASUREMENT names it. Some programs take a drawing's size from it alone.
type Measurement string

// The systems. The zero value names none.
const (
	Metric   Measurement = "metric"
	Imperial Measurement = "imperial"
)

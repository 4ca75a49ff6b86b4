package step

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/step/internal/exchange"
)

// The units that CAD programs know, by their prefix to the metre or by their name.
var (
	prefixes = map[formats.Unit]exchange.Word{
		formats.Millimetre: ".MILLI.", formats.Centimetre: ".CENTI.", formats.Metre: exchange.Absent, "um": ".MICRO.", "km": ".KILO.",
	}
	unitNames = map[formats.Unit]string{formats.Inch: "INCH", formats.Foot: "FOOT"}
)

var (
	noUnitNote = formats.Info.Note("written-in-mm", "STEP needs a unit, so the drawing is written in mm")
	pixelsNote = formats.Info.Note("written-in-mm", "STEP has no pixels, so the drawing is written in mm, at 96 px to the inch")
)

// unitFor returns the unit of the file: the drawing's if CAD programs know it, and otherwise the millimetre.
func unitFor(unit formats.Unit, notes *formats.Notes) formats.Unit {
	switch {
	case prefixes[unit] != "" || unitNames[unit] != "":
		return unit
	case unit == formats.Unitless:
		notes.Put(noUnitNote, 1)
	case unit == formats.Pixel:
		notes.Put(pixelsNote, 1)
	default:
		text := "few CAD programs know the unit " + string(unit) + ", so the drawing is written in mm, at true size"
		notes.Put(formats.Info.Note("written-in-mm", text), 1)
	}
	return formats.Millimetre
}

func (m *model) addLengthUnit(unit formats.Unit) ref {
	if prefix, isMetric := prefixes[unit]; isMetric {
		return m.AddComplex(of("LENGTH_UNIT"), of("NAMED_UNIT", exchange.Derived), of("SI_UNIT", prefix, word(".METRE.")))
	}
	size := m.Add("LENGTH_MEASURE_WITH_UNIT", of("LENGTH_MEASURE", unit.Millimetres()), m.addLengthUnit(formats.Millimetre))
	dimensions := m.Add("DIMENSIONAL_EXPONENTS", 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
	return m.AddComplex(of("CONVERSION_BASED_UNIT", unitNames[unit], size), of("LENGTH_UNIT"), of("NAMED_UNIT", dimensions))
}

// addUnits returns a function that adds a space in those units, since each product of an assembly needs its own.
func (m *model) addUnits(unit formats.Unit, precision float64) (addSpace func() ref) {
	named := of("NAMED_UNIT", exchange.Derived)
	length := m.addLengthUnit(unit)
	angle := m.AddComplex(named, of("PLANE_ANGLE_UNIT"), of("SI_UNIT", exchange.Absent, word(".RADIAN.")))
	solidAngle := m.AddComplex(named, of("SI_UNIT", exchange.Absent, word(".STERADIAN.")), of("SOLID_ANGLE_UNIT"))
	uncertainty := m.Add("UNCERTAINTY_MEASURE_WITH_UNIT", of("LENGTH_MEASURE", precision), length, "distance_accuracy_value", "")
	return func() ref {
		return m.AddComplex(
			of("GEOMETRIC_REPRESENTATION_CONTEXT", 3),
			of("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", []ref{uncertainty}),
			of("GLOBAL_UNIT_ASSIGNED_CONTEXT", []ref{length, angle, solidAngle}),
			of("REPRESENTATION_CONTEXT", "", "3D"),
		)
	}
}

// Package units has the steps that give a drawing its unit, and scale it to another.
package units

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	noUnitNote = formats.Warning.Note("no-unit",
		"the drawing names no unit, so it was taken to be mm; set it with {}", "units")
	maybeInchesNote = formats.Warning.Note("no-unit",
		"the drawing names no unit, so it was taken to be mm, but its $MEASUREMENT is imperial; for inches add {}", "units in")
)

// Override says that the drawing is in another unit than its file does, without scaling it.
func Override(unit *formats.Unit) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		d.Drawing.Units = *unit
		d.Drawing.Measurement = ""
		return nil
	}
}

// Settle scales the drawing to a unit, unless that is Unitless. It warns if a drawing without a unit is given a size:
// by that, by the output's format, or by a length in the options that names a unit. There is no need if it is to be resized.
func Settle(to, ofOption formats.Unit, isResized bool) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		d.InputUnit = d.Drawing.Units
		isImperial := d.Drawing.Measurement == formats.Imperial
		sizedByFormat := d.Output.Flat && isImperial // A flat format has a size in any case.
		needsSize := to != formats.Unitless || ofOption != formats.Unitless || sizedByFormat
		switch {
		case d.InputUnit != formats.Unitless || !needsSize || isResized:
		case isImperial:
			d.Notes.Put(maybeInchesNote, 1)
		default:
			d.Notes.Put(noUnitNote, 1)
		}
		if to == formats.Unitless {
			return nil
		}
		change(d.Drawing, to)
		return d.Drawing.Validate()
	}
}

// change scales a drawing so that it has the same true size in another unit.
func change(d *formats.Drawing, to formats.Unit) {
	scale := d.Units.Millimetres() / to.Millimetres()
	d.Units = to
	d.Measurement = ""
	if scale != 1 {
		*d = *d.Transform(geom.Scaling(scale, scale, scale))
	}
}

// Scaled returns a new list of the lengths times a scale.
func Scaled(lengths []float64, scale float64) (result []float64) {
	for _, length := range lengths {
		result = append(result, length*scale)
	}
	return result
}

// Package units has the steps that give a drawing its unit, and scale it to another.
package units

import (
	"context"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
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
// by that, by the output's format, or by a length in the options that names a unit.
func Settle(to, ofOption formats.Unit) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		d.InputUnit = d.Drawing.Units
		isImperial := d.Drawing.Measurement == formats.Imperial
		sizedByFormat := d.Output.Flat && isImperial // A flat format has a size in any case.
		needsSize := to != formats.Unitless || ofOption != formats.Unitless || sizedByFormat
		switch {
		case d.InputUnit != formats.Unitless || !needsSize:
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
	if scale == 1 {
		return
	}
	if d.Page != nil {
		d.Page = &geom.Box{Min: d.Page.Min.Scale(scale), Max: d.Page.Max.Scale(scale)}
	}
	for i := range d.LineTypes {
		d.LineTypes[i].Pattern = Scaled(d.LineTypes[i].Pattern, scale)
	}
	scaler{scale, map[*formats.Style]*formats.Style{nil: nil}, map[*formats.Clip]*formats.Clip{}}.change(d.Shapes)
}

// scaler scales shapes, so that those that shared a style or a clip still do.
type scaler struct {
	scale  float64
	styles map[*formats.Style]*formats.Style
	clips  map[*formats.Clip]*formats.Clip
}

func (x scaler) change(shapes []formats.Shape) {
	for i, s := range shapes {
		if _, done := x.styles[s.Style]; !done {
			x.styles[s.Style] = x.scaledStyle(*s.Style)
		}
		shapes[i].Style = x.styles[s.Style]
		shapes[i].Curves = md.Transformed(s.Curves, geom.Scaling(x.scale, x.scale, x.scale))
	}
}

func (x scaler) scaledStyle(s formats.Style) *formats.Style {
	s.Width *= x.scale
	s.Dashes = Scaled(s.Dashes, x.scale)
	s.DashOffset *= x.scale
	s.Clips = slices.Clone(s.Clips)
	for k, c := range s.Clips {
		if x.clips[c] == nil {
			shapes := slices.Clone(c.Shapes())
			x.change(shapes)
			x.clips[c] = formats.NewClip(shapes)
		}
		s.Clips[k] = x.clips[c]
	}
	return &s
}

// Scaled returns a new list of the lengths times a scale.
func Scaled(lengths []float64, scale float64) (result []float64) {
	for _, length := range lengths {
		result = append(result, length*scale)
	}
	return result
}

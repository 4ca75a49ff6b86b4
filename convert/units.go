package convert

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// warnOfNoUnit is for a unitless drawing that is about to be given a size.
func warnOfNoUnit(d *formats.Drawing, notes *formats.Notes) {
	if d.Measurement == formats.Imperial {
		notes.Add(formats.Warning, "the drawing names no unit, so it was taken to be mm, but its $MEASUREMENT is imperial; for inches add --units in", 1)
	} else {
		notes.Add(formats.Warning, "the drawing names no unit, so it was taken to be mm; set it with --units", 1)
	}
}

// changeUnit scales a drawing so that it has the same true size in another unit.
func changeUnit(d *formats.Drawing, to formats.Unit) {
	scale := d.Units.Millimetres() / to.Millimetres()
	d.Units, d.Measurement = to, ""
	if scale == 1 {
		return
	}
	for c := range d.Curves {
		*c = c.Transform(geom.Scaling(scale, scale, scale))
	}
	if d.Page != nil {
		d.Page = &geom.Box{Min: d.Page.Min.Scale(scale), Max: d.Page.Max.Scale(scale)}
	}
	for i := range d.LineTypes {
		d.LineTypes[i].Pattern = scaled(d.LineTypes[i].Pattern, scale)
	}
	styles := map[*formats.Style]*formats.Style{nil: nil}
	for i := range d.Shapes {
		old := d.Shapes[i].Style
		if _, done := styles[old]; !done {
			s := *old
			s.Width, s.Dashes, s.DashOffset = s.Width*scale, scaled(s.Dashes, scale), s.DashOffset*scale
			styles[old] = &s
		}
		d.Shapes[i].Style = styles[old]
	}
}

func scaled(lengths []float64, scale float64) (result []float64) {
	for _, length := range lengths {
		result = append(result, length*scale)
	}
	return result
}

// settleUnits brings the drawing into the unit of the output.
func settleUnits(d *draft, p *plan) error {
	o := p.options
	sizedByFormat := p.to.can.Flat && d.drawing.Measurement == formats.Imperial // a flat format has a size in any case
	needsSize := o.ToUnits != formats.Unitless || o.Tolerance.Unit != formats.Unitless || sizedByFormat
	if d.drawing.Units == formats.Unitless && needsSize {
		warnOfNoUnit(d.drawing, d.notes)
	}
	if o.ToUnits == formats.Unitless {
		return nil
	}
	changeUnit(d.drawing, o.ToUnits)
	return d.drawing.Validate()
}

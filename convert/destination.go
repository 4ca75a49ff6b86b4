package convert

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// destination is an output format, and what it can hold as far as the options allow.
type destination struct {
	format *formats.Format
	can    formats.Capabilities
}

func (o *Options) destination(format *formats.Format) (to destination, err error) {
	to.format = format
	can := &to.can
	if format.Writer != nil {
		if *can, err = format.Writer.Capabilities(o.FormatOptions); err != nil {
			return to, err
		}
	}
	form := o.Form
	degreeMeansPlain := o.MaxDegree == 2 && can.Form != compact.LinesAndArcs || o.MaxDegree > 0 && can.Renderer
	if form == compact.AnyForm && o.Arcs != KeepArcs && degreeMeansPlain {
		form = compact.Plain
	}
	if min(form, can.Form) == compact.Plain && max(form, can.Form) == compact.LinesAndArcs {
		can.MaxDegree = 1 // all that the two have in common
	}
	can.Form = max(can.Form, form)
	if o.MaxDegree > 0 && (can.MaxDegree == 0 || o.MaxDegree < can.MaxDegree) {
		can.MaxDegree = o.MaxDegree
	}
	return to, nil
}

// narrowed returns the options for one curve, which the format may hold to lines and arcs.
func (to *destination) narrowed(options compact.Options, style *formats.Style, c md.Curve) compact.Options {
	if to.can.OnlyArcs == nil || !to.can.OnlyArcs(style, c) {
		return options
	}
	if options.Form != compact.Plain {
		options.Form = compact.LinesAndArcs
	} else if c.Degree() == 1 || style != nil && style.Wide {
		options.MaxDegree = 1 // all that the two forms have in common
	}
	return options
}

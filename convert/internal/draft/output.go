package draft

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Output is a format to write, and what it can hold as far as the user allows.
type Output struct {
	Format *formats.Format
	formats.Capabilities
	// Limited is set if the user has ruled out some kind of segment, and DegreeAsked if by naming a highest degree.
	Limited, DegreeAsked bool
	// ToBeCut is set if the user has said that the output is for cutting, whatever its format.
	ToBeCut bool
}

// NewOutput narrows what a format can hold to a form and a highest degree, of which the zero values rule nothing out.
// Unless keepsArcs is set, a limit on the degree may be taken as a wish for plain polynomials.
func NewOutput(format *formats.Format, options map[string]string, form compact.Form, maxDegree int, keepsArcs bool) (Output, error) {
	out := Output{Format: format, Limited: form != compact.AnyForm || maxDegree > 0, DegreeAsked: maxDegree > 0}
	if format.Writer != nil {
		var err error
		if out.Capabilities, err = format.Writer.Capabilities(options); err != nil {
			return out, err
		}
	}
	degreeMeansPlain := maxDegree == 2 && out.Form != compact.LinesAndArcs || maxDegree > 0 && out.Renderer
	if form == compact.AnyForm && !keepsArcs && degreeMeansPlain {
		form = compact.Plain
	}
	if min(form, out.Form) == compact.Plain && max(form, out.Form) == compact.LinesAndArcs {
		out.MaxDegree = 1 // Lines are all that the two forms have in common.
	}
	out.Form = max(out.Form, form)
	if maxDegree > 0 && (out.MaxDegree == 0 || maxDegree < out.MaxDegree) {
		out.MaxDegree = maxDegree
	}
	return out, nil
}

// IsForCutting reports whether the output goes to a machine, by the user's word or by its format.
func (o *Output) IsForCutting() bool { return o.ToBeCut || o.Machine || o.Solid }

// NeedsPlainPaint reports whether each paint must become one colour. A cut is the same in every format, so it goes by those too.
func (o *Output) NeedsPlainPaint() bool { return o.IsForCutting() || o.Format != nil && !o.WholePaint }

// Paints reports whether the output is a picture, in which fills, widths and the order of shapes are seen.
func (o *Output) Paints() bool { return o.Format != nil && !o.Unfilled && !o.IsForCutting() }

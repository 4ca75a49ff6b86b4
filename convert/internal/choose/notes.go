package choose

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
)

// Notes weighs the reader's notes by what they mean for this output, of which the reader knew nothing. NeedsSize says
// that the user has named a physical unit, for the output or for a length, and crops that the drawing is cut to its page.
func Notes(needsSize, crops bool) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		isForCutting := d.Output.IsForCutting()
		isSized := needsSize || isForCutting || d.Drawing.Units.Physical()
		var weighed formats.Notes
		for _, n := range d.Notes.List() {
			switch {
			case n.Code == "given-scale": // The summary's unit says as much.
				continue
			case n.Code == "scale" && !isSized, n.Code == "rendering-hint" && isForCutting, n.Code == "off-page" && crops:
				continue
			case n.Code == "other-dpi" && isSized:
				n.Level = formats.Warning
			}
			weighed.Put(n, n.Count, n.Places...)
		}
		*d.Notes = weighed
		return nil
	}
}

package choose

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
)

// Weighing is what the user has asked for, as far as it bears on the reader's notes.
type Weighing struct {
	NeedsSize bool // A physical unit was named, for the output or for a length.
	IsResized bool // The size was given, so that the source's own does not matter.
	Crops     bool
}

// Run weighs the reader's notes by what they mean for this output, of which the reader knew nothing.
func (w Weighing) Run(_ context.Context, d *draft.Draft) error {
	isForCutting := d.Output.IsForCutting()
	isSized := w.NeedsSize || isForCutting || d.Drawing.Units.Physical()
	var weighed formats.Notes
	for _, n := range d.Notes.List() {
		switch {
		case n.Code == "given-scale": // The summary's unit says as much.
			continue
		case n.Code == "scale" && !isSized, n.Code == "rendering-hint" && isForCutting, n.Code == "off-page" && w.Crops:
			continue
		case w.IsResized && (n.Code == "scale" || n.Code == "other-dpi"):
			continue
		case n.Code == "other-dpi" && isSized:
			n.Level = formats.Warning
		}
		weighed.Put(n, n.Count, n.Places...)
	}
	*d.Notes = weighed
	return nil
}

// Package draft is the working drawing that every step of a conversion changes, and what a destination must tell the steps.
//
// A draft has one or more spaces. A space is shapes that share their coordinates and always appear together. A file
// that is written whole is one space. In a file that is edited in place, each block or symbol is another.
package draft

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// Step is one part of a conversion.
type Step func(ctx context.Context, d *Draft) error

// Draft is a drawing on its way from how it was read to how it will be written.
type Draft struct {
	// Drawing is the unit, the page and the layers. It has the shapes too, unless the file is edited in place.
	Drawing     *formats.Drawing
	Spaces      []*Space
	Notes       *formats.Notes
	Output      Output
	Destination Destination
	Budget      budget.Budget

	InputUnit  formats.Unit // the drawing's, before any step scaled it
	Resized    float64      // the factor by which its true size has been changed, or 0 if it has not
	OfEntities bool         // the drawing was Loose, before any step chained it
	Bounds     geom.Box     // of what is drawn, when the budget was made
	Before     Counts       // at the same time

	Flattened float64          // how far points have moved in z
	Worst     Location         // the curve that has moved most
	Removed   []network.Double // the duplicates that are gone
	Parts     *Parts           // what the cuts make of the sheet, once a step has found that
	// MayOverrun is set if a gap that the user asked to close has taken the tolerance, so that exceeding it is no failure.
	MayOverrun bool
}

// Parts is what a drawing's cuts make of the sheet.
type Parts struct {
	Count, Holes, Marks int
	Material            []region.Region // These are the parts as they will be cut, a few to each region.
	Uses                []watch.Use     // These have the source's layers, which later steps may rename.
	Doubts              []formats.Note  // These are about roles on which the output does not depend, so that its notes leave them out.
}

// Destination is where a draft goes: to a new file, or back into the file that it came from.
type Destination interface {
	// Measure sets the draft's Bounds and Before.
	Measure()
	// Scale sets each space's scale, once the draft has its budget.
	Scale()
	// Placements yields each appearance of a space in the drawing.
	Placements() iter.Seq[edit.Placement]
	// Accept settles which of the changes are kept. No step changes a curve after it.
	Accept(ctx context.Context) error
	// Write writes the file.
	Write(ctx context.Context, w io.Writer) error
	// Result returns the size of what was accepted, and a bound on its distance from the source.
	Result() (after Counts, deviation float64)
}

// Moved returns how far the steps so far have moved any shape, apart from flattening.
func (d *Draft) Moved() (most float64) {
	for _, s := range d.Spaces {
		most = max(most, s.Scale*s.MostMoved())
	}
	return most
}

// Available returns the part of the tolerance that flattening and the writer leave to the other steps.
func (d *Draft) Available() float64 { return d.Budget.Planar(d.Flattened) - d.Budget.Slack }

// Height returns the z at which the drawing lies, and fails if it is not flat, as a flag needs it to be.
func (d *Draft) Height(flag string) (float64, error) {
	box := d.Drawing.Bounds()
	if box.Size().Z > d.Budget.Noise() {
		const text = "--%s needs a flat drawing, but z runs from %.6g to %.6g; --project drops z, and --lay-flat turns a tilted plane flat"
		return 0, fmt.Errorf(text, flag, box.Min.Z, box.Max.Z)
	}
	if box.Empty() {
		return 0, nil
	}
	return box.Min.Z, nil
}

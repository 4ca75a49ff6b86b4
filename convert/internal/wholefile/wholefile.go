// Package wholefile is the destination that writes a draft as a new file, in any format. Every change is accepted.
package wholefile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Settings is what the destination needs beside the draft.
type Settings struct {
	Input         *formats.Format // that the drawing was read from, or nil
	FormatOptions map[string]string
	KeepUnits     bool // the user chose the output's unit
}

type destination struct {
	Settings
	draft   *draft.Draft
	written float64 // how far the writer has moved the curves, in any of the files that share the draft
}

// New returns the draft of a drawing, which is one space.
func New(drawing *formats.Drawing, notes *formats.Notes, out draft.Output, settings Settings) *draft.Draft {
	d := &draft.Draft{Drawing: drawing, Notes: notes, Output: out}
	d.Destination = &destination{Settings: settings, draft: d}
	d.Spaces = []*draft.Space{draft.NewSpace(shapes{d})}
	return d
}

// CountAsStored returns the size of a drawing in the format that it was read from, which may be nil.
func CountAsStored(drawing *formats.Drawing, format *formats.Format) draft.Counts {
	var capabilities formats.Capabilities
	if format != nil && format.Writer != nil && format.Plugin == "" {
		capabilities, _ = format.Writer.Capabilities(nil) // The defaults are valid.
	}
	return draft.Count(drawing, &capabilities)
}

func (to *destination) Measure() {
	to.draft.Before = CountAsStored(to.draft.Drawing, to.Input)
	to.draft.Bounds = to.draft.Drawing.SeenBounds()
}

// Scale has nothing to do, since the one space is the drawing.
func (to *destination) Scale() {}

func (to *destination) Placements() iter.Seq[edit.Placement] {
	return slices.Values([]edit.Placement{{Transform: geom.Identity()}})
}

func (to *destination) Accept(context.Context) error { return nil }

// Write fails if the writer moves the drawing so far that the tolerance is broken.
func (to *destination) Write(ctx context.Context, w io.Writer) error {
	moved, err := to.draft.Output.Format.Writer.Write(ctx, w, to.draft.Drawing, to.writeOptions())
	if err != nil {
		return err
	}
	to.written = max(to.written, moved)
	return to.checkWritten()
}

func (to *destination) writeOptions() formats.WriteOptions {
	d := to.draft
	space := d.Spaces[0]
	leastSlack := d.Budget.Noise()
	if d.Output.Solid { // Facets can never be as fine as the tip of a cusp, and outlines that they make touch are united.
		leastSlack = d.Budget.Touching()
	}
	return formats.WriteOptions{
		Slack:     min(d.Budget.Slack, max(space.Rounding, leastSlack)),
		Grid:      space.Grid,
		Options:   to.FormatOptions,
		Notes:     d.Notes,
		KeepUnits: to.KeepUnits,
	}
}

func (to *destination) checkWritten() error {
	d := to.draft
	promised := d.Budget.Promised
	switch {
	case !(to.written < math.Inf(1)):
		return errors.New("the format cannot hold this drawing: its numbers are beyond the reach of the arithmetic")
	case promised > 0 && !d.MayOverrun && to.deviation() > promised:
		return fmt.Errorf("the format cannot hold this drawing within the tolerance %g, only within %.3g",
			promised, wording.RoundedUp(to.deviation()))
	}
	return nil
}

// deviation adds up all movements. Flattening acts at right angles to the rest.
func (to *destination) deviation() float64 {
	return math.Hypot(to.draft.Flattened, to.draft.Moved()+to.written)
}

func (to *destination) Result() (draft.Counts, float64) {
	return draft.Count(to.draft.Drawing, &to.draft.Output.Capabilities), to.deviation()
}

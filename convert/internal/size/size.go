// Package size has the steps that scale and mirror a drawing, and that let its page grow with it.
package size

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/convert/internal/budget"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Request is the size that is wanted. The zero value changes nothing.
type Request struct {
	Width, Height formats.Length // With both, the drawing fits in them.
	Scale         float64
	Mirror        bool
	KeepsUnit     bool // The user has chosen the output's unit.
	// Measure returns the box round what will be left of a draft, which must not be changed.
	Measure func(context.Context, *draft.Draft) (geom.Box, error)
}

// IsAbsolute reports whether the size is given in a physical unit, so that the source's own does not matter.
func (r Request) IsAbsolute() bool { return r.unit().Physical() }

func (r Request) unit() formats.Unit { return cmp.Or(r.Width.Unit, r.Height.Unit) }

var noExtentNote = formats.Warning.Note("no-size", "the drawing has no extent in the direction whose size was given, so it was not scaled")

// Run scales the drawing about its origin, and mirrors it about the middle of its page, or else of itself.
func (r Request) Run(ctx context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	factor, err := r.factor(ctx, d)
	if err != nil {
		return err
	}
	d.Resized = factor
	if r.IsAbsolute() && !drawing.Units.Physical() && !r.KeepsUnit {
		factor *= drawing.Units.Millimetres() / r.unit().Millimetres()
		drawing.Units = r.unit()
		drawing.Measurement = ""
	}
	t := geom.Scaling(factor, factor, factor)
	if box := frameOf(drawing); r.Mirror && !box.Empty() {
		t.X.X = -factor
		t.Origin.X = factor * (box.Min.X + box.Max.X)
	}
	*drawing = *drawing.Transform(t)
	if err := drawing.Validate(); err != nil {
		return fmt.Errorf("a scale of %g is more than the coordinates can hold: %w", factor, err)
	}
	return nil
}

func frameOf(d *formats.Drawing) geom.Box {
	if d.Page != nil {
		return *d.Page
	}
	return d.SeenBounds()
}

// factor returns how much the true size changes. A percentage is of the side that it sets.
func (r Request) factor(ctx context.Context, d *draft.Draft) (float64, error) {
	if r.Width.Value == 0 && r.Height.Value == 0 {
		return cmp.Or(r.Scale, 1), nil
	}
	box, err := r.Measure(ctx, d)
	if err != nil {
		return 0, err
	}
	factor := math.Inf(1)
	sides := [2]float64{box.Size().X, box.Size().Y}
	for i, wanted := range [2]formats.Length{r.Width, r.Height} {
		if wanted.Value > 0 && sides[i] > budget.FinestFor(box) {
			factor = min(factor, wanted.In(d.Drawing.Units, sides[i])/sides[i])
		}
	}
	if math.IsInf(factor, 1) {
		d.Notes.Put(noExtentNote, 1)
		return 1, nil
	}
	return factor, nil
}

// GrowPage returns the step that widens the page to hold what an offset or an outline has added to the shapes on it.
// Where something lay off the page before, the page grows by the offset at most.
func GrowPage(offset formats.Length) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		if d.Drawing.Page == nil {
			return nil
		}
		page, before, after := *d.Drawing.Page, d.Bounds, d.Drawing.Bounds()
		reach := max(d.Budget.Resolve(offset), 0)
		// Each side is treated as the upper one of its axis.
		grown := func(page, before, after float64) float64 {
			if before > page+d.Budget.Nominal {
				after = min(after, page+reach)
			}
			if after <= page+d.Budget.Touching() {
				return page
			}
			return after
		}
		if !after.Empty() {
			d.Drawing.Page = &geom.Box{
				Min: geom.Pt(-grown(-page.Min.X, -before.Min.X, -after.Min.X), -grown(-page.Min.Y, -before.Min.Y, -after.Min.Y)),
				Max: geom.Pt(grown(page.Max.X, before.Max.X, after.Max.X), grown(page.Max.Y, before.Max.Y, after.Max.Y)),
			}
		}
		return nil
	}
}

// Package areas has the steps that turn a drawing's paths into what is seen or cut: they outline strokes, apply clips, trim
// and weld overlaps, and offset. The geometry is package region's. A shape that a step does not touch stays as it is.
package areas

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// stack is shapes in the order of painting, while a step works on them.
type stack struct {
	items     []draft.Item
	tolerance float64 // for one operation on regions
	// cuts says that the output draws a fill as its outline, so that the outline and a stroke along it are one line.
	cuts   bool
	notes  *formats.Notes
	styles *styles
}

// newStack returns the shapes of a draft, which a step may make larger by some margin.
func newStack(d *draft.Draft, margin float64) *stack {
	s := &stack{items: d.Items(), tolerance: Tolerance(d, margin), notes: d.Notes, styles: newStyles()}
	s.cuts = d.Output.Unfilled || d.Output.IsForCutting()
	return s
}

// Tolerance returns one step's share of the tolerance, if the step may make the drawing larger by some margin.
func Tolerance(d *draft.Draft, margin float64) float64 {
	box := d.Drawing.SeenBounds().Padded(margin)
	if box.Diagonal() == 0 && d.Drawing.Page != nil { // A lone dot has no size to go by.
		box = box.Union(*d.Drawing.Page)
	}
	return toleranceFor(d, box)
}

// toleranceFor returns one step's share of the tolerance, for a result in a box.
func toleranceFor(d *draft.Draft, box geom.Box) float64 {
	const (
		// With a third, what is thinner than T/18 is closed. Most steps then use far less, and compaction gets the rest.
		usualShare = 1.0 / 3
		leastShare = 1.0 / 100
		// A step may take this much of what the steps before it have left, so that some is always left.
		shareOfRest = 0.65
		exactShare  = 2e-7 // of the diagonal, so that all steps together stay within a millionth
		// Control points lie outside the box, though seldom by more than its size.
		hullMargin = 1
	)
	tolerance := exactShare * box.Diagonal()
	if d.Budget.Compacting {
		rest := shareOfRest * (0.9*d.Available() - d.Moved())
		tolerance = min(usualShare*d.Budget.Promised, max(rest, leastShare*d.Budget.Promised))
	}
	return max(tolerance, region.FinestTolerance(box.Padded(hullMargin*box.Diagonal())))
}

// onFlatDrawing does the work of a flag on a drawing that must be flat, and leaves it at the height where it was.
func onFlatDrawing(ctx context.Context, d *draft.Draft, flag string, margin float64, work func(context.Context, *stack) error) error {
	height, err := d.Height(flag)
	if err != nil {
		return err
	}
	s := newStack(d, margin)
	if err := work(ctx, s); err != nil {
		return fmt.Errorf("--%s: %w", flag, err)
	}
	for _, it := range s.items {
		Lift(it.Curves, height)
	}
	d.Replace(s.items)
	return nil
}

// Lift puts curves from the plane z = 0 at a height.
func Lift(curves []md.Curve, height float64) {
	for k := 0; k < len(curves) && height != 0; k++ {
		t := geom.Scaling(1, 1, 0)
		t.Origin.Z = height
		curves[k] = curves[k].Transform(t)
	}
}

// isFilled reports whether a shape is an area. A stroked line is none, though it has a fill unless its file says otherwise.
func (s *stack) isFilled(it draft.Item) bool {
	encloses := func(c md.Curve) bool { return !IsFlat(c, s.tolerance) }
	return draft.HasFill(it.Style) && (!draft.HasStroke(it.Style) || slices.ContainsFunc(it.Curves, encloses))
}

// IsFlat reports whether a curve encloses no area that an operation with some tolerance would be sure to keep.
func IsFlat(c md.Curve, tolerance float64) bool {
	// The area of a figure of eight cancels, so it is the box that must be thin, in the frame of the curve's longest chord.
	var along geom.Point
	for _, p := range c.Points {
		if p.Dist(c.Points[0]) > along.Len() {
			along = p.Sub(c.Points[0])
		}
	}
	for _, p := range c.Points {
		if math.Abs(along.Unit().Cross(p.Sub(c.Points[0])).Z) > tolerance/2 {
			return false
		}
	}
	return true
}

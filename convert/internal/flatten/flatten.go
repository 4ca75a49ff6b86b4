// Package flatten has the steps that bring a drawing into the xy plane: by turning it, by projecting it, or by
// removing noise in z.
package flatten

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const (
	// rounding is the share of a drawing's diagonal below which differences in z are those of rounded digits.
	rounding = 1e-9
	// nearlyFlat is the share of its diagonal up to which a drawing's thickness still suggests a plane.
	nearlyFlat = 1e-3
	// mostNoise is the share of the tolerance that flattening may take. It moves points at right angles
	// to all that follows, so √(1 − 0.9²) = 0.44 of the tolerance is left.
	mostNoise = 0.9
)

var (
	tiltedNote = formats.Warning.Note("squashed",
		"the drawing lies in a tilted plane, which {} squashes; {} turns it flat at true size", "project", "lay-flat")
	onEdgeNote = formats.Warning.Note("squashed",
		"closed outline that stands on edge, which {} squashes to a line", "project")
)

func controlPoints(d *formats.Drawing) iter.Seq[geom.Point] {
	return func(yield func(geom.Point) bool) {
		for c := range d.Curves {
			for _, p := range c.Points {
				if !yield(p) {
					return
				}
			}
		}
	}
}

func setHeight(d *formats.Drawing, z float64) {
	for c := range d.Curves {
		for i := range c.Points {
			c.Points[i].Z = z
		}
	}
}

func isLevel(box geom.Box) bool { return box.Size().Z <= nearlyFlat*box.Diagonal() }

// isTilted reports whether a drawing with some bounds lies in one plane that is not level.
func isTilted(d *formats.Drawing, box geom.Box) bool {
	if isLevel(box) {
		return false
	}
	_, thickness := plane.Fit(controlPoints(d))
	return thickness <= nearlyFlat*box.Diagonal()
}

// Project drops z, and warns where that loses the drawing's true shape.
func Project(_ context.Context, d *draft.Draft) error {
	box := d.Drawing.Bounds()
	if isTilted(d.Drawing, box) {
		d.Notes.Put(tiltedNote, 1)
	} else if !isLevel(box) {
		for c := range d.Drawing.Curves {
			if standsOnEdge(*c) {
				d.Notes.Put(onEdgeNote, 1)
			}
		}
	}
	setHeight(d.Drawing, 0)
	return nil
}

// standsOnEdge reports whether a closed curve has a height, but no area when seen from above.
func standsOnEdge(c md.Curve) bool {
	box := geom.BoxOf(c.Points...)
	return c.Closed && box.Size().Z > 0 && math.Abs(c.Bezier().SignedArea()) <= rounding*box.Diagonal()*box.Diagonal()
}

// LayFlat turns the drawing's plane into the xy plane. What is left in z is noise, for RemoveNoise to remove and count.
func LayFlat(_ context.Context, d *draft.Draft) error {
	const thickest = 10 * nearlyFlat // The fitted slab may be a few times as thick as the best.
	drawing := d.Drawing
	box := drawing.Bounds()
	if box.Empty() {
		return nil
	}
	normal, thickness := plane.Fit(controlPoints(drawing))
	if box.Size().Z <= max(thickness, nearlyFlat*nearlyFlat*box.Diagonal()) { // Noise must not tilt a level drawing.
		normal = plane.Up
		thickness = box.Size().Z
	}
	if thickness > thickest*box.Diagonal() {
		return fmt.Errorf("--lay-flat needs a drawing that lies in one plane, but this one is %.3g thick; "+
			"--layer picks a part, and --project drops z", thickness)
	}
	turn := plane.Into(normal)
	hull := geom.EmptyBox()
	for p := range controlPoints(drawing) {
		hull.Include(turn.Apply(p))
	}
	turn.Origin.Z = -hull.Center().Z
	page := drawing.Page
	*drawing = *drawing.Transform(turn) // Gradients turn too.
	drawing.Page = page
	if thickness <= rounding*box.Diagonal() {
		setHeight(drawing, 0)
	}
	if normal != plane.Up {
		drawing.Page = nil
		const text = "the drawing was laid flat, as seen from the direction (%.4g, %.4g, %.4g)"
		d.Notes.Put(formats.Info.Note("laid-flat", fmt.Sprintf(text, normal.X, normal.Y, normal.Z)), 1)
	}
	return nil
}

// RemoveNoise levels a drawing whose z is only noise within the tolerance. It fails if the drawing is thicker
// than that and must be flat, which it must for a flat format and after LayFlat.
func RemoveNoise(laidFlat bool) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		box := d.Bounds
		low, high := box.Min.Z, box.Max.Z
		if box.Empty() || low == high && (low == 0 || !d.Output.Flat) {
			return nil
		}
		unseen := rounding * box.Diagonal()
		allowed := max(mostNoise*min(d.Budget.Promised, box.Diagonal()/100), unseen)
		level := (low + high) / 2
		if max(-low, high) <= allowed {
			level = 0
		}
		moved := max(level-low, high-level)
		mustBeFlat := d.Output.Flat || laidFlat
		switch {
		case moved > allowed && mustBeFlat:
			return notFlat(d, laidFlat)
		case moved > allowed || !d.Budget.Compacting && !mustBeFlat:
			return nil
		case moved > unseen:
			text := "noise of " + wording.Length(moved, d.Drawing.Units) + " in z was flattened, and counts in the deviation"
			d.Notes.Put(formats.Info.Note("z-noise", text), 1)
		}
		if d.Output.Flat && level != 0 {
			text := fmt.Sprintf("the drawing lies at z = %g, which %s does not keep", level, d.Output.Format.Name)
			d.Notes.Put(formats.Info.Note("elevation", text), 1)
			level = 0
		}
		setHeight(d.Drawing, level)
		d.Flattened = moved
		return nil
	}
}

func notFlat(d *draft.Draft, laidFlat bool) error {
	box := d.Bounds
	if laidFlat {
		return fmt.Errorf("the drawing is %.3g thick, which is more than the tolerance can take; "+
			"widen that, or add --project", box.Size().Z)
	}
	remedy := "--project drops it"
	if isTilted(d.Drawing, box) {
		remedy = "it lies in one plane, which --lay-flat turns flat at true size"
	}
	return fmt.Errorf("the drawing is not flat: z runs from %g to %g, and %s has no z; %s",
		box.Min.Z, box.Max.Z, d.Output.Format.Name, remedy)
}

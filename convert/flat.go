package convert

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// flatness is the share of a drawing's diagonal below which differences in z are rounding.
const flatness = 1e-9

// nearlyFlat is the share of its diagonal up to which a drawing's thickness still suggests a plane.
const nearlyFlat = 1e-3

// mostNoise is the share of the tolerance that flattening may take. It moves points at right angles
// to all that follows, so √(1 − 0.9²) = 0.44 of the tolerance is left.
const mostNoise = 0.9

func controlPoints(d *formats.Drawing) func(func(geom.Point) bool) {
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

// tilted reports whether a drawing lies in one plane that is not level.
func tilted(d *formats.Drawing, box geom.Box) bool {
	if box.Size().Z <= nearlyFlat*box.Diagonal() {
		return false
	}
	_, thickness := plane.Fit(controlPoints(d))
	return thickness <= nearlyFlat*box.Diagonal()
}

// project drops z, and warns where that loses the drawing's true shape.
func project(d *formats.Drawing, notes *formats.Notes) {
	box := d.Bounds()
	if tilted(d, box) {
		notes.Add(formats.Warning, "the drawing lies in a tilted plane, which --project squashes; --lay-flat turns it flat at true size", 1)
	} else if box.Size().Z > nearlyFlat*box.Diagonal() {
		for c := range d.Curves {
			if standsOnEdge(*c) {
				notes.Add(formats.Warning, "closed outline that stands on edge, which --project squashes to a line", 1)
			}
		}
	}
	setHeight(d, 0)
}

func standsOnEdge(c md.Curve) bool {
	box := geom.BoxOf(c.Points...)
	return c.Closed && box.Size().Z > 0 && math.Abs(c.Bezier().SignedArea()) <= flatness*box.Diagonal()*box.Diagonal()
}

// layFlat turns a drawing's plane into the xy plane. What is left in z is noise, for flatten to remove and count.
func layFlat(d *formats.Drawing, notes *formats.Notes) error {
	box := d.Bounds()
	if box.Empty() {
		return nil
	}
	normal, thickness := plane.Fit(controlPoints(d))
	if box.Size().Z <= max(thickness, nearlyFlat*nearlyFlat*box.Diagonal()) {
		normal, thickness = plane.Up, box.Size().Z // noise must not tilt a drawing that is level
	}
	if thickness > 10*nearlyFlat*box.Diagonal() {
		return fmt.Errorf("--lay-flat needs a drawing that lies in one plane, but this one is %.3g thick; --layer picks a part, and --project drops z",
			thickness)
	}
	turn, hull := plane.Into(normal), geom.EmptyBox()
	for p := range controlPoints(d) {
		hull.Include(turn.Apply(p))
	}
	turn.Origin.Z = -hull.Center().Z
	for c := range d.Curves {
		*c = c.Transform(turn)
	}
	if thickness <= flatness*box.Diagonal() {
		setHeight(d, 0)
	}
	if normal != plane.Up {
		d.Page = nil
		notes.Add(formats.Info, fmt.Sprintf("the drawing was laid flat, as seen from the direction (%.4g, %.4g, %.4g)", normal.X, normal.Y, normal.Z), 1)
	}
	return nil
}

// flatten levels a drawing, of these bounds, whose z is only noise within the tolerance. It fails if
// the drawing must be flat and is not.
func flatten(d *draft, p *plan, box geom.Box) error {
	low, high, flatFormat := box.Min.Z, box.Max.Z, p.to.can.Flat
	if box.Empty() || low == high && (low == 0 || !flatFormat) {
		return nil
	}
	rounding := flatness * box.Diagonal()
	allowed := max(mostNoise*min(p.budget.promised, box.Diagonal()/100), rounding)
	level := (low + high) / 2
	if max(-low, high) <= allowed {
		level = 0
	}
	moved := max(level-low, high-level)
	switch mustBeFlat := flatFormat || p.options.LayFlat; {
	case moved > allowed && mustBeFlat:
		return notFlat(d.drawing, p, box)
	case moved > allowed || !p.budget.compacting && !mustBeFlat:
		return nil
	case moved > rounding:
		const note = "noise of %s in z was flattened, and counts in the deviation"
		d.notes.Add(formats.Info, fmt.Sprintf(note, withUnit(moved, d.drawing.Units)), 1)
	}
	if flatFormat && level != 0 {
		d.notes.Add(formats.Info, fmt.Sprintf("the drawing lies at z = %g, which %s does not keep", level, p.to.format.Name), 1)
		level = 0
	}
	setHeight(d.drawing, level)
	d.flattened = moved
	return nil
}

func notFlat(d *formats.Drawing, p *plan, box geom.Box) error {
	if p.options.LayFlat {
		return fmt.Errorf("the drawing is %.3g thick, which is more than the tolerance can take; widen that, or add --project", box.Size().Z)
	}
	remedy := "--project drops it"
	if tilted(d, box) {
		remedy = "it lies in one plane, which --lay-flat turns flat at true size"
	}
	return fmt.Errorf("the drawing is not flat: z runs from %g to %g, and %s has no z; %s", box.Min.Z, box.Max.Z, p.to.format.Name, remedy)
}

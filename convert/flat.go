package convert

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/plane"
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

// layFlat turns a drawing's plane into the xy plane. What is left in z is noise, for the job to flatten and count.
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

// flatten levels a drawing whose z is only noise within the tolerance, and returns how far that moved
// it. It fails if the drawing must be flat and is not.
func (j *job) flatten() (moved float64, err error) {
	low, high, diagonal := j.box.Min.Z, j.box.Max.Z, j.box.Diagonal()
	if j.box.Empty() || low == high && (low == 0 || !j.capabilities.Flat) {
		return 0, nil
	}
	rounding := flatness * diagonal
	allowed := max(mostNoise*min(j.report.Tolerance, diagonal/100), rounding)
	level := (low + high) / 2
	if max(-low, high) <= allowed {
		level = 0
	}
	moved = max(level-low, high-level)
	switch mustBeFlat := j.capabilities.Flat || j.LayFlat; {
	case moved > allowed && mustBeFlat:
		return 0, j.notFlat()
	case moved > allowed || j.report.Exact && !mustBeFlat:
		return 0, nil
	case moved > rounding:
		j.notes.Add(formats.Info, fmt.Sprintf("noise of %s in z was flattened, and counts in the deviation", withUnit(moved, j.Drawing.Units)), 1)
	}
	if j.capabilities.Flat && level != 0 {
		j.notes.Add(formats.Info, fmt.Sprintf("the drawing lies at z = %g, which %s does not keep", level, j.report.To), 1)
		level = 0
	}
	setHeight(j.Drawing, level)
	j.box.Min.Z, j.box.Max.Z = level, level
	return moved, nil
}

func (j *job) notFlat() error {
	if j.LayFlat {
		return fmt.Errorf("the drawing is %.3g thick, which is more than the tolerance can take; widen that, or add --project", j.box.Size().Z)
	}
	remedy := "--project drops it"
	if tilted(j.Drawing, j.box) {
		remedy = "it lies in one plane, which --lay-flat turns flat at true size"
	}
	return fmt.Errorf("the drawing is not flat: z runs from %g to %g, and %s has no z; %s", j.box.Min.Z, j.box.Max.Z, j.report.To, remedy)
}

// Package formats defines the drawing that every file format reads and writes, and the registry
// in which built-in and plugin formats meet. Each format is a package below this one.
package formats

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// Drawing is a set of outlines, with y up.
type Drawing struct {
	Units  Unit
	Page   *geom.Box // the sheet that the source names, if it does
	Layers []Layer   // a shape may also name a layer that is not listed
	Shapes []Shape

	// Loose says that the curves are separate entities, which a conversion chains where they meet.
	Loose bool
	// Native says that the curves were stored as MD-splines. A conversion leaves them as they are
	// unless it is given a tolerance.
	Native bool
	// Resolution, if above 0, is the distance below which the curves say nothing, as when they were traced from pixels.
	// A conversion takes it for its tolerance, unless it is given one.
	Resolution float64

	// Measurement is the system that the source names beside its unit, if it does.
	Measurement Measurement
	// LineTypes defines those that pens name, and LineTypeScale multiplies their patterns; 0 stands for 1.
	LineTypes     []LineType
	LineTypeScale float64
}

// Layer is a named group of shapes.
type Layer struct {
	Name  string
	Color Color
	// Pen is the layer's own. A shape's style is complete, and inherits nothing from it.
	Pen       Pen
	Unprinted bool // it is shown, but left off a plot
}

// Shape is what is painted as one: an outline with its holes.
type Shape struct {
	ID, Layer string
	Style     *Style // shapes may share one; nil is a black hairline
	Curves    []md.Curve
	Group     *Group // the innermost one that it is in, if any
}

// Region returns the area that a fill of the shape covers, by its style's rule.
func (s Shape) Region() region.Region {
	if s.Style != nil && s.Style.EvenOdd {
		return region.Region{Outlines: s.Curves, Rule: region.EvenOdd}
	}
	return region.Region{Outlines: s.Curves}
}

// Dot returns the curve that stands for a lone point, such as a mark to drill: one closed segment of no length.
func Dot(at geom.Point) md.Curve {
	return md.Curve{Closed: true, Degrees: []int{1}, Points: []geom.Point{at}}
}

// IsDot reports whether a curve is a lone point.
func IsDot(c md.Curve) bool { return len(c.Points) == 1 }

// Validate reports the first thing that makes the drawing unusable, and where it is.
func (d *Drawing) Validate() error {
	if _, known := millimetres[d.Units]; !known {
		return fmt.Errorf("the unit %q is unknown", d.Units)
	}
	if p := d.Page; p != nil && !(p.Min.Valid() && p.Max.Valid() && p.Min.X < p.Max.X && p.Min.Y < p.Max.Y) {
		return errors.New("the page has no finite size")
	}
	if !(d.Resolution >= 0 && d.Resolution < math.Inf(1)) {
		return fmt.Errorf("the resolution is %g, but must be a length", d.Resolution)
	}
	if err := d.validatePens(); err != nil {
		return err
	}
	var checked *Style
	points := 0
	for i := range d.Shapes {
		s := &d.Shapes[i]
		if s.Style != nil && s.Style != checked {
			if err := s.Style.validate(); err != nil {
				return fmt.Errorf("shapes[%d].style: %w", i, err)
			}
			checked = s.Style
		}
		if i == 0 || s.Group != d.Shapes[i-1].Group {
			if err := s.Group.validate(); err != nil {
				return fmt.Errorf("shapes[%d].group: %w", i, err)
			}
		}
		for j, c := range s.Curves {
			if err := c.Validate(); err != nil {
				return fmt.Errorf("shapes[%d].curves[%d]: %w", i, j, err)
			}
			if points += len(c.Points); points > MaxPoints {
				return ErrTooManyPoints
			}
		}
	}
	return nil
}

// Curves yields every curve in order, to read or to change.
func (d *Drawing) Curves(yield func(*md.Curve) bool) {
	for i := range d.Shapes {
		for j := range d.Shapes[i].Curves {
			if !yield(&d.Shapes[i].Curves[j]) {
				return
			}
		}
	}
}

// Bounds returns the smallest box around the curves.
func (d *Drawing) Bounds() geom.Box {
	const perPart = 1 << 14 // shapes
	boxes := make([]geom.Box, (len(d.Shapes)+perPart-1)/perPart)
	parallel.Batches(context.Background(), len(d.Shapes), perPart, func(from, to int) {
		part := Drawing{Shapes: d.Shapes[from:to]}
		boxes[from/perPart] = part.bounds()
	})
	box := geom.EmptyBox()
	for _, part := range boxes {
		box = box.Union(part)
	}
	return box
}

func (d *Drawing) bounds() geom.Box {
	box := geom.EmptyBox()
	for c := range d.Curves { // points that are surely on a curve spare most curves a closer look
		if !c.Closed || c.Shared == nil {
			box.Include(c.Points[0])
		}
	}
	for c := range d.Curves {
		box = c.Grow(box)
	}
	return box
}

// Pieces returns every segment in Bézier form.
func (d *Drawing) Pieces() (pieces []bezier.Curve) {
	for c := range d.Curves {
		pieces = append(pieces, c.Bezier().Pieces...)
	}
	return pieces
}

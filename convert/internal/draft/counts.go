package draft

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// Counts is the size of some shapes in a file.
type Counts struct {
	Shapes, Curves, Segments int
	Points                   int // as that kind of file stores them
}

// Count returns the size of a drawing in a format.
func Count(d *formats.Drawing, format *formats.Capabilities) Counts {
	counts := Counts{Shapes: len(d.Shapes)}
	for i := range d.Shapes {
		counts.AddCurves(d.Shapes[i].Curves, format)
	}
	return counts
}

// AddCurves counts more curves, but not the shape that they are in.
func (c *Counts) AddCurves(curves []md.Curve, format *formats.Capabilities) {
	for i := range curves {
		c.Curves++
		c.Segments += len(curves[i].Degrees)
		c.Points += storedPoints(&curves[i], format)
	}
}

func storedPoints(c *md.Curve, format *formats.Capabilities) int {
	if format.CostIsPoints {
		return int(min(format.Cost(*c), formats.MaxPoints))
	}
	points := len(c.Points)
	if format.Target == compact.Points {
		return points
	}
	for i, degree := range c.Degrees {
		isArc := c.Conics != nil && c.Conics[i] != 1
		next := c.Degrees[(i+1)%len(c.Degrees)]
		isSplineJoint := format.Target != compact.Beziers && !isArc && min(degree, next) > 1
		if i < len(c.Shared) && !isSplineJoint { // Only a spline's own joints spare points.
			points += c.Shared[i]
		}
		if isArc && format.Target == compact.Entities { // In a polyline, an arc is one vertex.
			points--
		}
	}
	return points
}

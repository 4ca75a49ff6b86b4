// Package geometry reads the geometry of one element in user units: its outline, its position and size, its view box
// and its own transform. Each function notes the values that it cannot read.
package geometry

import (
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Outline draws a shape element with a pen. If its data has an error, it returns the offset of that, and otherwise −1.
func Outline(log *report.Log, p *pathdata.Pen, e *property.Element, f *syntax.Frame) (errorAt int, data []byte) {
	v := &e.Values
	radii := func() geom.Point { // A radius that is missing or negative takes the other's value.
		radii := Point(log, e, property.RX, f, geom.Pt(-1, -1))
		if radii.X < 0 {
			radii.X = radii.Y
		}
		if radii.Y < 0 {
			radii.Y = radii.X
		}
		return radii
	}
	var size geom.Point
	switch e.Kind {
	case xmltree.Path:
		return p.Path(v[property.D]), v[property.D]
	case xmltree.Polyline, xmltree.Polygon:
		return p.Points(v[property.Points], e.Kind == xmltree.Polygon), v[property.Points]
	case xmltree.Line:
		p.MoveTo(Point(log, e, property.X1, f, size))
		p.LineTo(Point(log, e, property.X2, f, size))
		return -1, nil
	case xmltree.Rect:
		size = Point(log, e, property.Width, f, size)
	case xmltree.Circle:
		radius := length(log, e, property.R, syntax.Diagonal, f, 0)
		size = geom.Pt(radius, radius)
	default:
		size = radii()
	}
	switch {
	case size.X <= 0 || size.Y <= 0:
		p.Dots++
	case e.Kind != xmltree.Rect:
		p.Ellipse(Point(log, e, property.CX, f, geom.Point{}), size)
	default:
		corner := radii()
		corner = geom.Pt(min(corner.X, size.X/2), min(corner.Y, size.Y/2))
		if corner.X <= 0 || corner.Y <= 0 {
			corner = geom.Point{}
		}
		p.Rectangle(Point(log, e, property.X, f, geom.Point{}), size, corner)
	}
	return -1, nil
}

package draw

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/kernel/geom"
)

// widthScale returns how much a transform widens a polyline: the geometric mean of its scales along x and y. It notes
// if those differ.
func (x *expansion) widthScale(t *geom.Transform) float64 {
	area := t.X.Cross(t.Y).Len()
	// The sum of the squared scales is twice the area only if they are equal and at right angles.
	if t.X.Dot(t.X)+t.Y.Dot(t.Y) > 2.002*area {
		x.options.Notes.Put(unevenScaleNote, 1)
	}
	return math.Sqrt(area)
}

// addShape adds an entity's curves to the drawing. Without a transform, the shape takes them without a copy.
func (x *expansion) addShape(e *database.Entity, transform *geom.Transform, l *tables.Layer, resolved pen.Look) {
	d := &x.drawing
	if !x.listedLayers[l] {
		x.listedLayers[l] = true
		listed := formats.Layer{Name: l.Name, Color: l.Pen.Color.RGB(), Pen: x.public(l.Pen), Unprinted: l.Unprinted}
		d.Layers = append(d.Layers, listed)
	}
	if transform != nil && resolved.Width > 0 {
		resolved.Width *= x.widthScale(transform)
	}
	if len(e.Curves) == 1 && formats.IsDot(e.Curves[0]) {
		resolved.LineType = pen.Continuous
		if x.db.PointSymbols {
			x.options.Notes.Put(pointSymbolNote, 1)
		}
	}
	if resolved.LineType.Symbols && !resolved.Filled {
		x.options.Notes.Put(lineTypeSymbolsNote, 1, resolved.LineType.Name)
	}
	shape := formats.Shape{Layer: l.Name, Style: x.style(resolved), Curves: e.Curves}
	if e.Extra != nil {
		shape.ID = e.Extra.ID
	}
	if transform != nil {
		shape.Curves = x.copier.transformed(e.Curves, transform)
	}
	// Our own writer numbers the entities of one shape, such as an outline and its holes, which are joined again here.
	n := len(d.Shapes)
	continues := e.ShapeNumber > 0 && e.ShapeNumber == x.shapeNumber && transform == nil
	if continues && d.Shapes[n-1].Layer == shape.Layer && d.Shapes[n-1].Style == shape.Style {
		d.Shapes[n-1].Curves = append(d.Shapes[n-1].Curves, shape.Curves...)
	} else {
		d.Shapes = append(d.Shapes, shape)
	}
	x.shapeNumber = e.ShapeNumber
}

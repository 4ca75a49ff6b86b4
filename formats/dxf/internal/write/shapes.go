package write

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// current is the shape being written.
type current struct {
	shape  *formats.Shape
	number int // from 1
	layer  *catalogue.Layer
	stroke *catalogue.Stroke // nil for the layer's
	width  float64
}

func (e *encoder) writeShape(s *formats.Shape, number int) {
	scale := e.catalogue.Scale
	e.current = current{shape: s, number: number, layer: e.catalogue.Layers[s.Layer], stroke: e.catalogue.Strokes[s.Style]}
	if s.Style != nil && s.Style.Wide {
		e.width = s.Style.Width * scale
	}
	for _, c := range s.Curves {
		if scale != 1 {
			c = c.Transform(geom.Scaling(scale, scale, scale))
		}
		e.beginCurve(c)
		if formats.IsDot(c) {
			e.begin("POINT", "AcDbPoint")
			e.point(group.PointLocation, e.vertex(c.Points[0]))
			e.end()
		} else if e.Entities(c, e.width > 0, e.writeEntity) > 1 && c.Closed {
			e.noteParts(c)
		}
	}
}

// noteParts tells of a closed outline that a cutter will take for several open ones.
func (e *encoder) noteParts(c md.Curve) {
	kind := partsNote
	if box := geom.BoxOf(c.Points...); e.R12 || c.Degree() <= 2 && box.Size().Z > e.Noise && plan.IsLinesAndArcs(c) {
		kind = tiltedPartsNote
	}
	start := c.Evaluator().At(0)
	e.notes.Put(kind, 1, fmt.Sprintf("at %.6g, %.6g", start.X, start.Y))
}

// writeEntity writes some spans as the simplest entity that holds them.
func (e *encoder) writeEntity(list []spans.Span, closed bool, spline md.Curve) {
	s := &list[0]
	e.byNumbers = 0
	if e.width > 0 && slices.ContainsFunc(list, func(s spans.Span) bool { return !e.Level(&s) }) {
		e.notes.Put(tiltedWidthNote, 1)
	}
	normal := s.Normal()
	switch {
	case s.Family == spans.FreeForm:
		e.writeSpline(spline)
	case s.Family == spans.Elliptic:
		e.writeEllipse(s, normal)
	case s.Family == spans.Tilted:
		e.writeArc(s, normal)
	case e.width > 0 && e.Level(s): // Only a polyline has a width.
		e.writePolyline(list, closed)
	case e.Normal != plane.Up:
		e.writePolyline(list, closed)
	case len(list) == 1 && s.Family == spans.Round && (normal.Z > 0 || s.Whole()):
		e.writeArc(s, plane.Up) // an ARC runs counter-clockwise, so a clockwise one stays a polyline
	case len(list) == 1 && s.Family == spans.Straight:
		e.begin("LINE", "AcDbLine")
		e.point(group.StartPoint, e.vertex(s.Start))
		e.point(group.EndPoint, e.vertex(s.End))
		e.end()
	default:
		e.writePolyline(list, closed)
	}
}

// begin writes what every entity starts with.
func (e *encoder) begin(kind string, subclasses ...string) {
	e.beginBare(kind)
	if e.stroke != nil {
		e.writeStroke(e.stroke, &e.layer.Stroke)
	}
	e.subclass(subclasses...)
}

// beginBare is begin without the pen and the entity's own subclass.
func (e *encoder) beginBare(kind string) {
	e.text(group.Type, kind)
	e.newHandle(group.Handle)
	if e.polyline != 0 {
		e.owner(handleText(e.polyline))
	} else {
		e.owner(modelSpaceRecord)
	}
	e.subclass("AcDbEntity")
	e.text(group.Layer, e.layer.Name)
}

// end writes the extended data that keeps a shape's id, and ties its holes to its outline.
func (e *encoder) end() {
	if e.R12 || e.shape.ID == "" && len(e.shape.Curves) == 1 {
		return
	}
	e.text(group.XApplication, record.Application)
	for part := range catalogue.IDParts(e.shape.ID) {
		e.text(group.XString, part)
	}
	e.integer(group.XLong, e.number)
}

// These are the notes on how shapes are written.
var (
	weightsNote = formats.Info.Note("rational-spline",
		"SPLINE with weights, which Inkscape and LibreCAD draw wrongly; {} has none", "form plain")
	partsNote = formats.Info.Note("several-entities",
		"closed outline written as several entities; {} or {} makes it one", "form lines-and-arcs", "option outline=spline")
	tiltedPartsNote = formats.Info.Note("several-entities",
		"closed outline written as several entities, since it is not flat; {} or {} makes it one", "project", "max-degree 1")
	tiltedWidthNote = formats.Skipped.Note("not-writable", "width of a line that is not flat")
)

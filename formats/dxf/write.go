package dxf

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type writer struct{}

// Capabilities implements formats.Writer.
func (writer) Capabilities(options map[string]string) (formats.Capabilities, error) {
	s, err := plan.ParseSettings(options)
	c := formats.Capabilities{Target: compact.Entities, MaxDegree: 11, Slack: 0.02, Cost: s.Cost, Unfilled: true, Machine: true, OnlyArcs: s.OnlyArcs}
	if s.R12 {
		c.Form = compact.LinesAndArcs
		c.PrintsAll = true
	}
	return c, err
}

// encoder writes a drawing's tags.
type encoder struct {
	text.Output
	plan.Planner
	catalogue *catalogue.Catalogue
	precision *precision
	decimals  int  // all that mean anything
	heavy     bool // flat polylines are POLYLINEs, as in R12
	handle    int
	polyline  int // the handle of the POLYLINE whose vertices are being written, or 0
	notes     *formats.Notes
	current
	rounding
}

// rounding is the current curve's precision, and how far rounding has moved any.
type rounding struct {
	curveSlack float64
	hasConics  bool
	ends       [][2]geom.Point // of an open curve: as it is, and as it is written
	byRounding float64         // of a vertex, or of a spline
	// byNumbers is the sum for the current arc's other numbers.
	byNumbers, mostByNumbers float64
}

// current is the shape being written.
type current struct {
	shape  *formats.Shape
	number int // from 1
	layer  *catalogue.Layer
	stroke *catalogue.Stroke // nil for the layer's
	width  float64
}

// roundingParts leaves room for a bulge, which magnifies the rounding of its ends, and adds its own.
const roundingParts = 2

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	s, err := plan.ParseSettings(options.Options)
	if err != nil {
		return 0, err
	}
	scale := 1.0
	units := d.Units
	box := d.Bounds()
	if units == formats.Pixel {
		scale = units.Millimetres()
		units = formats.Millimetre
		box = geom.Box{Min: box.Min.Scale(scale), Max: box.Max.Scale(scale)}
		notePixels(options.Notes)
	}
	// Half the slack is for making arcs of what all but are arcs, and the rest for rounding.
	e := encoder{Output: text.NewOutput(ctx, w), notes: options.Notes}
	slack := options.Slack * scale / 2
	e.Planner = plan.NewPlanner(s, box, slack)
	e.precision = newPrecision(d, &e.Planner, scale, slack/roundingParts, box.Diagonal())
	e.decimals = digits.Within(e.Noise / 2)
	e.catalogue = catalogue.New(d, s.R12, scale, options.Notes)
	e.writeHead(d, units, box)
	starts := text.Batches(d.Shapes)
	handles := []int{e.handle}
	deviations := make([]float64, len(starts))
	remarks := make([]formats.Notes, len(starts))
	for k, from := range starts[:len(starts)-1] {
		handles = append(handles, handles[k]+mostHandles(d.Shapes[from:starts[k+1]]))
	}
	e.InOrder(len(starts)-1, func(k int, out *text.Output) {
		part := encoder{Output: *out, catalogue: e.catalogue, precision: e.precision, decimals: e.decimals, heavy: s.R12, handle: handles[k], notes: &remarks[k]}
		part.Planner = plan.NewPlanner(s, box, slack)
		for i := starts[k]; i < starts[k+1]; i++ {
			part.writeShape(&d.Shapes[i], i+1)
		}
		*out = part.Output
		deviations[k] = part.Deviation + part.byRounding + part.mostByNumbers
	})
	e.writeTail()
	for i := range remarks {
		for _, n := range remarks[i].List() {
			options.Notes.Put(n, n.Count, n.Places...)
		}
	}
	return (slices.Max(deviations) + 2*e.Noise) / scale, e.Close()
}

// notePixels gives the size of a pixel, unless the reader has done so.
func notePixels(notes *formats.Notes) {
	givesSize := func(n formats.Note) bool { return n.Code == "scale" || n.Code == "other-dpi" }
	if !slices.ContainsFunc(notes.List(), givesSize) {
		notes.Put(pixelsNote, 1)
	}
}

// mostHandles bounds the handles that shapes take: at worst each segment is a polyline with three
// vertices and an end.
func mostHandles(shapes []formats.Shape) (count int) {
	for c := range (&formats.Drawing{Shapes: shapes}).Curves {
		count += 5 * len(c.Degrees)
	}
	return count
}

// begin writes what every entity starts with.
func (e *encoder) begin(kind string, subclasses ...string) {
	e.beginBare(kind)
	if e.stroke != nil {
		e.writeStroke(e.stroke, &e.layer.Stroke)
	}
	e.subclass(subclasses...)
}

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

// end writes the extended data that keeps a shape's id, and its holes with it.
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
	case e.width > 0 && e.Level(s): // only a polyline has one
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

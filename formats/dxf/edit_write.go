package dxf

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// The first versions that have SPLINE, and LWPOLYLINE.
const firstWithSplines, firstWithLightPolylines = "AC1012", "AC1014"

// onlyArcs reports whether an entity's replacement must be lines and circular arcs. A file that has a SPLINE
// can have one, whatever version it claims.
func (e *editor) onlyArcs(stored *storedEntity, c md.Curve) bool {
	hasSplines := e.file.Version >= firstWithSplines || stored.freeForm
	staysArcs := e.settings.KeepPolylines && !stored.freeForm && plan.IsLinesAndArcs(c)
	return stored.look.Width > 0 || stored.thick != 0 && !stored.freeForm || staysArcs || !hasSplines && plan.IsLinesAndArcs(c)
}

// Narrow implements edit.Document.
func (e *editor) Narrow(at edit.Ref, chained bool, c md.Curve, options compact.Options) compact.Options {
	stored := &e.entities[at.Space][at.Item]
	if e.onlyArcs(stored, c) {
		if options.Form == compact.Plain {
			options.MaxDegree = 1 // all that the two forms have in common
		}
		options.Form = compact.LinesAndArcs
	}
	if box := geom.BoxOf(c.Points...); options.Form == compact.LinesAndArcs && box.Size().Z > 0 && (!chained || c.Degree() == 1) {
		if _, thickness := plane.Fit(slices.Values(c.Points)); thickness > 1e-9*box.Diagonal() {
			options.MaxDegree = 1 // no one entity has arcs in several planes
		}
	}
	options.Cost = plan.Settings{OneSpline: !chained || e.settings.OneSpline}.Cost
	return options
}

// entityWriter writes the shapes of replacements, as the ASCII tags of entities that have nothing else.
type entityWriter struct {
	encoder
	inOwnPlane bool
}

// write returns those of some curves, and how many entities they are.
func (w *entityWriter) write(curves []md.Curve, s plan.Settings, stored *storedEntity, slack float64, light, runsOn bool) (tags []byte, count int) {
	box := geom.EmptyBox()
	for _, c := range curves {
		box = box.Union(geom.BoxOf(c.Points...))
	}
	e := &w.encoder
	*e = encoder{Output: e.Output, Planner: plan.NewPlanner(s, box, slack/2), heavy: !light}
	e.ArcsOnly = s.KeepPolylines
	e.Bytes = e.Bytes[:0]
	e.decimals = digits.Within(e.Noise / 2)
	e.precision = &precision{slack: slack / 2 / roundingParts, meeting: e.Noise, exactEnds: true}
	e.current = current{shape: &formats.Shape{Curves: make([]md.Curve, 1)}, layer: new(catalogue.Layer), width: stored.look.Width}
	if runsOn {
		e.shape.Style = &formats.Style{Stroke: formats.Solid(formats.Color{}), Dashes: []float64{1}}
	}
	for _, c := range curves {
		e.beginCurve(c)
		count += e.Entities(c, e.width > 0, func(list []spans.Span, closed bool, spline md.Curve) {
			if s := &list[0]; w.inOwnPlane && !s.Whole() { // as a polyline, so that its plane and its thickness can come last
				e.byNumbers = 0
				e.writePolyline(list, closed)
			} else {
				e.writeEntity(list, closed, spline)
			}
		})
	}
	return e.Bytes, count
}

// Encode implements edit.Document.
func (e *editor) Encode(change edit.Change) (r edit.Replacement, ok bool) {
	stored := &e.entities[change.Space][change.Item]
	r.From = int(stored.from)
	r.To = int(stored.to)
	if len(change.Curves) == 0 && (!stored.polyline || stored.light) {
		return r, true
	}
	parts := e.partsOf(stored)
	if slices.ContainsFunc(parts.spare, func(handle uint64) bool { return e.handles.pointedTo[handle] }) {
		return r, false
	}
	if len(change.Curves) == 0 {
		return r, true
	}
	for _, donor := range change.Donors {
		other := &e.entities[change.Space][donor]
		parts.spare = append(parts.spare, other.handle)
	}
	curves, extra := e.inItsPlane(stored, change.Curves)
	if curves == nil {
		return r, false
	}
	drawn := stored.look.Resolved(&stored.layer.Pen, &pen.Plain)
	runsOn := stored.runsOn || !stored.polyline && len(drawn.LineType.Pattern) > 0
	light := e.file.Version >= firstWithLightPolylines || stored.light || e.file.Version == "" && stored.freeForm
	arcs := !slices.ContainsFunc(curves, func(c md.Curve) bool { return !plan.IsLinesAndArcs(c) })
	s := plan.Settings{OneSpline: e.settings.OneSpline || len(change.Donors) == 0, KeepPolylines: arcs && e.onlyArcs(stored, curves[0])}
	w := &e.writer
	most := 1 + len(change.Donors)
	w.inOwnPlane = extra != nil
	tags, count := w.write(curves, s, stored, change.Slack, light, runsOn)
	if count > most && !arcs {
		s.OneSpline = true
		tags, count = w.write(curves, s, stored, change.Slack, light, runsOn)
	}
	if arcs && bytes.Contains(tags, []byte("\nSPLINE\n")) { // they lie in several planes
		s.OneSpline = false
		tags, count = w.write(curves, s, stored, change.Slack, light, runsOn)
	}
	r.Deviation = w.Deviation + w.byRounding + w.mostByNumbers + 2*w.Noise
	if w.Err != nil || count > most && !change.Split || !(r.Deviation < math.Inf(1)) {
		w.Err = nil
		return r, false
	}
	r.Text = e.dress(tags, extra, &parts)
	return r, true
}

// inItsPlane returns lines and arcs in the coordinates of an entity's own plane, with the tags that give that
// and its thickness, if it has either. It returns no curves if they cannot keep a thickness.
func (e *editor) inItsPlane(stored *storedEntity, curves []md.Curve) (_ []md.Curve, extra tag.Numbers) {
	normal := cmp.Or(stored.normal, plane.Up)
	thick := stored.thick
	if stored.freeForm { // it has none, whatever it says
		thick = 0
	}
	if normal == plane.Up && thick == 0 {
		return curves, nil
	}
	into, _ := plane.Axes(normal).Inverse() // it is a rotation
	turned := make([]md.Curve, len(curves))
	for i, c := range curves {
		turned[i] = c.Transform(into)
		box := geom.BoxOf(turned[i].Points...)
		if !plan.IsLinesAndArcs(c) || box.Size().Z > digits.Noise(box) {
			if thick != 0 {
				return nil, nil
			}
			return curves, nil
		}
		for k := range turned[i].Points {
			turned[i].Points[k].Z = box.Min.Z
		}
	}
	if thick != 0 {
		extra = append(extra, tag.Number{Code: group.Thickness, Value: thick})
	}
	if normal != plane.Up {
		extra = append(extra, tag.Number{Code: group.Extrusion, Value: normal.X}, tag.Number{Code: group.Extrusion + group.Y, Value: normal.Y}, tag.Number{Code: group.Extrusion + group.Z, Value: normal.Z})
	}
	return turned, extra
}

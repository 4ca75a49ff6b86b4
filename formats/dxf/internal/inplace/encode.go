package inplace

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/write"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// These are the first values of $ACADVER that have SPLINE (R13) and LWPOLYLINE (R14).
const firstWithSplines, firstWithLightPolylines = "AC1012", "AC1014"

// onlyArcs reports whether an entity's replacement must be lines and circular arcs. An entity that is a SPLINE may stay
// one, whatever version the file claims.
func (e *editor) onlyArcs(stored *storedEntity, c md.Curve) bool {
	staysArcs := e.settings.KeepPolylines && !stored.freeForm && plan.IsLinesAndArcs(c)
	return staysArcs || e.needsArcs(stored, c)
}

// needsArcs is onlyArcs where that is no mere preference.
func (e *editor) needsArcs(stored *storedEntity, c md.Curve) bool {
	hasSplines := e.db.Version >= firstWithSplines || stored.freeForm
	needsPolyline := stored.look.Width > 0 || stored.thick != 0 && !stored.freeForm
	return needsPolyline || !hasSplines && plan.IsLinesAndArcs(c)
}

// Narrow implements edit.Document.
func (e *editor) Narrow(at edit.Ref, chained bool, c md.Curve, options compact.Options) compact.Options {
	stored := &e.entities[at.Space][at.Item]
	if e.needsArcs(stored, c) || e.onlyArcs(stored, c) && options.Continuity != compact.G2 {
		if options.Form == compact.Plain {
			options.MaxDegree = 1 // Lines are all that the two forms have in common.
		}
		options.Form = compact.LinesAndArcs
	}
	box := geom.BoxOf(c.Points...)
	if options.Form == compact.LinesAndArcs && box.Size().Z > 0 && (!chained || c.Degree() == 1) {
		if _, thickness := plane.Fit(slices.Values(c.Points)); thickness > 1e-9*box.Diagonal() {
			options.MaxDegree = 1 // No single entity has arcs in several planes.
		}
	}
	options.Cost = plan.Settings{OneSpline: !chained || e.settings.OneSpline}.Cost
	return options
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
	written, err := e.writeBare(stored, curves, change, extra != nil)
	r.Deviation = written.Deviation
	if err != nil || written.Count > 1+len(change.Donors) && !change.Split || !(r.Deviation < math.Inf(1)) {
		return r, false
	}
	r.Text = e.dress(written.Tags, extra, &parts)
	return r, true
}

// writeBare writes the geometry of a replacement, if it can in no more entities than it replaces.
func (e *editor) writeBare(stored *storedEntity, curves []md.Curve, change edit.Change, inOwnPlane bool) (write.BareEntities, error) {
	drawn := stored.look.Resolved(&stored.layer.Pen, &pen.Plain)
	light := e.db.Version >= firstWithLightPolylines || stored.light || e.db.Version == "" && stored.freeForm
	arcs := !slices.ContainsFunc(curves, func(c md.Curve) bool { return !plan.IsLinesAndArcs(c) })
	options := write.BareOptions{
		Slack:      change.Slack,
		Width:      stored.look.Width,
		Heavy:      !light,
		Dashed:     stored.runsOn || !stored.polyline && len(drawn.LineType.Pattern) > 0,
		InOwnPlane: inOwnPlane,
	}
	options.OneSpline = e.settings.OneSpline || len(change.Donors) == 0
	options.KeepPolylines = arcs && e.onlyArcs(stored, curves[0])
	written, err := e.writer.Write(curves, options)
	switch {
	case err != nil:
	case !arcs && written.Count > 1+len(change.Donors):
		options.OneSpline = true
		return e.writer.Write(curves, options)
	case arcs && bytes.Contains(written.Tags, []byte("\nSPLINE\n")): // The arcs lie in several planes.
		options.OneSpline = false
		return e.writer.Write(curves, options)
	}
	return written, err
}

// inItsPlane returns curves in the coordinates of an entity's own plane, with the tags that give that plane and the
// thickness. Curves that are not lines and arcs in that plane are returned as they are, or not at all if they would
// lose a thickness.
func (e *editor) inItsPlane(stored *storedEntity, curves []md.Curve) (_ []md.Curve, extra tag.Numbers) {
	normal := cmp.Or(stored.normal, plane.Up)
	thick := stored.thick
	if stored.freeForm { // A SPLINE or an ELLIPSE has no thickness, whatever its record says.
		thick = 0
	}
	if normal == plane.Up && thick == 0 {
		return curves, nil
	}
	into := plane.Into(normal)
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
		extra = append(extra,
			tag.Number{Code: group.Extrusion, Value: normal.X},
			tag.Number{Code: group.Extrusion + group.Y, Value: normal.Y},
			tag.Number{Code: group.Extrusion + group.Z, Value: normal.Z})
	}
	return turned, extra
}

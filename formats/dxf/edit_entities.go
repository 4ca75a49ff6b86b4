package dxf

import (
	"errors"
	"hash/maphash"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// storedEntity is an outline as the file has it. There may be millions.
type storedEntity struct {
	from, to int32
	handle   uint64
	look     *pen.Look
	layer    *tables.Layer
	*extrusion
	left                      reason
	polyline, light, freeForm bool // it is a POLYLINE or an LWPOLYLINE; the latter; a SPLINE or an ELLIPSE
	invisible                 bool
	runsOn                    bool // a polyline's dashes do, over its vertices
}

// extrusion is an entity's plane, and its thickness across that.
type extrusion struct {
	normal geom.Point
	thick  float64
}

var flat = &extrusion{normal: plane.Up}

// reason is why an entity must stay, as an index of reasons.
type reason uint8

const varyingWidth, notUnderstood, vertexData reason = 1, 2, 3

var reasons = [...]*formats.Note{varyingWidth: &leftVaryingNote, notUnderstood: &leftUnknownNote, vertexData: &leftVertexDataNote}

// begun is an entity of which the first record has been read.
type begun struct {
	storedEntity
	head          uint64
	reacts        bool // it has reactors or a dictionary
	hasAttributes bool // of an INSERT
}

type chainKey struct {
	family  int32
	head    uint64
	normal  geom.Point
	written *pen.Look // A replacement takes over one entity's tags, so BYLAYER is not the same as the layer's own colour.
}

type familyKey struct {
	layer     *tables.Layer
	look      pen.Look
	thick     float64
	invisible bool
}

// isHead picks the group codes that say nothing of an entity's shape, and that its replacement takes over.
func isHead(code int) bool {
	switch code {
	case group.Handle, group.ControlString, group.Owner, group.HardOwner,
		group.Layer, group.Visibility, group.PaperSpace, group.LayoutTabName,
		group.LineType, group.LineTypeScale, group.Color, group.LineWeight, group.TrueColor, group.Transparency:
		return true
	}
	return isOtherHead(code)
}

// isOtherHead picks those that are neither bookkeeping, nor the layer and the pen, which may be spelled in several ways.
func isOtherHead(code int) bool {
	switch code {
	case group.ShadowMode, group.Material, group.VisualStyle, group.PlotStyleType, group.PlotStyle, group.ColorName:
		return true
	}
	return false
}

// see is shown each tag of each record, and last the group 0 of the next.
func (e *editor) see(r *record.Record, s *tag.Scanner) {
	e.handles.see(r, s)
	e.dynamic.see(r, s)
	switch {
	case s.Code == group.Type:
		e.lastHead = e.head.Sum64()
		e.lastReacts = e.reacts
		e.reacts = false
		e.head.Reset()
	case r.Kind == "VERTEX" && (s.Code == group.ControlString || s.Code >= group.FirstExtended):
		e.vertexData = true
	case s.Code == group.ControlString:
		e.reacts = true
	case isOtherHead(s.Code) || s.Code >= group.FirstExtended:
		maphash.WriteComparable(&e.head, s.Code)
		_, _ = e.head.Write(s.Value)
		if s.Value == nil { // it cannot fail
			maphash.WriteComparable(&e.head, s.Number)
		}
	}
}

// useRecord is shown each record that is not a vertex, before it is used.
func (e *editor) useRecord(r *record.Record) {
	if r.Kind == "SEQEND" && e.lastOpen != nil {
		e.lastOpen.to = int32(e.scanner.LastEnd)
	}
	e.lastOpen = nil
	e.dynamic.useRecord(e.db, r)
}

// begin takes what it needs of an entity's first record.
func (e *editor) begin(r *record.Record) begun {
	b := begun{head: e.lastHead, reacts: e.lastReacts, storedEntity: storedEntity{
		from: int32(r.Offset), handle: tag.ParseHandle(r.Handle), extrusion: flat, runsOn: r.HasBit(group.Flags, bit.PolylineContinuousLineType),
		light: r.Kind == "LWPOLYLINE", freeForm: r.Kind == "SPLINE" || r.Kind == "ELLIPSE",
	}}
	e.vertexData = false
	b.hasAttributes = r.Get(group.EntitiesFollow, 0) != 0
	b.polyline = b.light || r.Kind == "POLYLINE"
	if own := (extrusion{r.Normal().Unit(), r.Get(group.Thickness, 0)}); own != *flat {
		b.extrusion = new(own)
	}
	return b
}

// readEntity reads the rest of an entity, and takes it if it is an outline or an INSERT.
func (e *editor) readEntity(read *parse.Entity) error {
	stored := e.begin(read.Record)
	if err := read.ReadShape(); err != nil {
		return err
	}
	_, isSkipped := errors.AsType[*record.Skipped](read.Problem)
	switch {
	case isSkipped:
	case read.Problem != nil && !errors.Is(read.Problem, outline.ErrApart):
		kind := formats.Warning.Note("malformed", "malformed "+read.Kind+", left as it is")
		e.notes.Put(kind, 1, read.Place()+": "+read.Problem.Error())
	case read.IsInsert():
		read.Into.Entities.Add(read.Entity)
		e.addInsert(read, stored)
		e.space(read.Into)
	default:
		e.addOutline(read, stored)
	}
	return nil
}

// addOutline makes an entity an item of its space.
func (e *editor) addOutline(read *parse.Entity, stored begun) {
	into := read.Into
	stored.to = int32(e.scanner.LastEnd)
	stored.look = read.Look
	stored.layer = read.Layer
	stored.invisible = read.Invisible
	item := edit.Item{Curves: read.Curves, Traits: edit.Loose}
	switch {
	case read.Kind == "POINT": // It is there only so that it stays on the curve that it lies on.
		item.Traits = edit.Kept | edit.Unchosen
	case e.vertexData:
		item.Traits = edit.Kept
		stored.left = vertexData
	case read.Shape.Loses(outline.VaryingNote):
		item.Traits = edit.Kept
		stored.left = varyingWidth
	case read.Problem != nil: // programs disagree on what it looks like
		item.Traits |= edit.Reluctant
		e.notes.Put(formats.Info.Note(outline.ApartNote.Code, outline.ApartNote.Text), 1, read.Place())
	case slices.ContainsFunc(read.Shape.Lost, func(n formats.Note) bool { return n.Code != outline.ThicknessNote.Code }):
		item.Traits = edit.Kept
		stored.left = notUnderstood
	case stored.polyline && read.Shape.Vertices > len(read.Curves[0].Degrees)+1:
		item.Traits |= edit.Verbose // it repeats vertices
	case !stored.polyline && read.Kind != "SPLINE":
		item.Traits |= edit.Least
	}
	if stored.freeForm {
		item.Traits |= edit.FreeForm
	}
	e.classify(&item, &stored, into)
	k := e.space(into)
	if n := len(e.entities[k]); k == 0 && n == cap(e.entities[k]) && n >= 4096 {
		// Growing by steps would copy a large model many times, so it gets room for as many as the rest of the file suggests.
		more := int(1.05 * float64(n) * float64(e.text.Size()-int64(stored.to)) / float64(stored.to-e.entities[k][0].from))
		e.spaces[k].Items = slices.Grow(e.spaces[k].Items, more)
		e.entities[k] = slices.Grow(e.entities[k], more)
	}
	e.spaces[k].Items = append(e.spaces[k].Items, item)
	e.entities[k] = append(e.entities[k], stored.storedEntity)
	if read.Kind == "POLYLINE" {
		e.lastOpen = &e.entities[k][len(e.entities[k])-1]
	}
	for _, c := range read.Curves {
		into.Size += float64(len(c.Points))
	}
}

// classify finds what an entity of a block may stand in for, and what it may be chained to.
func (e *editor) classify(item *edit.Item, stored *begun, in *database.Block) {
	seen := *stored.look
	if e.db.IsRoot(in) {
		seen = seen.ResolvedOn(&stored.layer.Pen, &pen.Plain)
	}
	item.Family = edit.Number(e.families, familyKey{stored.layer, seen, stored.thick, stored.invisible})
	if stored.invisible { // It may be shown later, and without its neighbours.
		item.Traits &^= edit.Loose
	}
	if stored.reacts || stored.invisible {
		item.Traits |= edit.Pinned
		return
	}
	key := chainKey{item.Family, stored.head, stored.normal, stored.look}
	if stored.thick == 0 && key.normal == plane.Up.Scale(-1) { // It is the same plane, seen from below.
		key.normal = plane.Up
	}
	item.Chain = edit.Number(e.chains, key)
}

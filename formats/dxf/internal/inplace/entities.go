package inplace

import (
	"errors"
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

// storedEntity is where and how the file stores an outline. It is kept small, since there may be millions.
type storedEntity struct {
	from, to int32
	handle   uint64
	look     *pen.Look
	layer    *tables.Layer
	*extrusion
	left      reason
	polyline  bool // it is a POLYLINE or an LWPOLYLINE
	light     bool // it is an LWPOLYLINE
	freeForm  bool // it is a SPLINE or an ELLIPSE
	invisible bool
	runsOn    bool // a polyline's dashes run on over its vertices
}

// extrusion is an entity's plane, and its thickness across that.
type extrusion struct {
	normal geom.Point
	thick  float64
}

var flat = &extrusion{normal: plane.Up}

// reason says why an entity must stay as it is. It is an index of reasons, and 0 if there is none.
type reason uint8

const varyingWidth, notUnderstood, vertexData reason = 1, 2, 3

var reasons = [...]*formats.Note{
	varyingWidth:  &leftVaryingNote,
	notUnderstood: &leftUnknownNote,
	vertexData:    &leftVertexDataNote,
}

// begun is what is known of an entity once its first record has been read.
type begun struct {
	storedEntity
	head          uint64
	reacts        bool // it has reactors or a dictionary
	hasAttributes bool // of an INSERT
}

// chainKey is what entities must have in common to be joined into one.
type chainKey struct {
	family  int32
	head    uint64
	normal  geom.Point
	written *pen.Look // A replacement takes over one entity's tags, so BYLAYER is not the same as the layer's own colour.
}

// familyKey is what entities must have in common for one to stand in for another.
type familyKey struct {
	layer     *tables.Layer
	look      pen.Look
	thick     float64
	invisible bool
}

// see is shown each tag of each record, and last the first tag of the next.
func (e *editor) see(r *record.Record, s *tag.Scanner) {
	e.handles.see(r, s)
	e.dynamic.see(r, s)
	e.heads.see(r, s)
}

// useRecord is shown each record that is not a vertex, before it is used.
func (e *editor) useRecord(r *record.Record) {
	if r.Kind == "SEQEND" && e.lastOpen != nil {
		e.lastOpen.to = int32(e.scanner.LastEnd)
	}
	e.lastOpen = nil
	e.dynamic.useRecord(e.db, r)
}

// begin takes what is needed of an entity's first record, before any vertices overwrite that.
func (e *editor) begin(r *record.Record) begun {
	e.heads.vertexData = false
	stored := storedEntity{
		from:      int32(r.Offset),
		handle:    tag.ParseHandle(r.Handle),
		extrusion: flat,
		polyline:  r.Kind == "LWPOLYLINE" || r.Kind == "POLYLINE",
		light:     r.Kind == "LWPOLYLINE",
		freeForm:  r.Kind == "SPLINE" || r.Kind == "ELLIPSE",
		runsOn:    r.HasBit(group.Flags, bit.PolylineContinuousLineType),
	}
	if own := (extrusion{r.Normal().Unit(), r.Get(group.Thickness, 0)}); own != *flat {
		stored.extrusion = new(own)
	}
	hasAttributes := r.Get(group.EntitiesFollow, 0) != 0
	return begun{storedEntity: stored, head: e.heads.lastHash, reacts: e.heads.lastReacts, hasAttributes: hasAttributes}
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
	case read.Kind == "POINT": // A POINT is an item only so that a curve through it stays on it.
		item.Traits = edit.Kept | edit.Unchosen
	case e.heads.vertexData:
		item.Traits = edit.Kept
		stored.left = vertexData
	case read.Shape.Loses(outline.VaryingNote):
		item.Traits = edit.Kept
		stored.left = varyingWidth
	case read.Problem != nil: // Its ends are apart, and programs disagree on how to draw that.
		item.Traits |= edit.Reluctant
		e.notes.Put(formats.Info.Note(outline.ApartNote.Code, outline.ApartNote.Text), 1, read.Place())
	case slices.ContainsFunc(read.Shape.Lost, func(n formats.Note) bool { return n.Code != outline.ThicknessNote.Code }):
		item.Traits = edit.Kept
		stored.left = notUnderstood
	case stored.polyline && read.Shape.Vertices > len(read.Curves[0].Degrees)+1:
		item.Traits |= edit.Verbose // It repeats some vertices.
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

// classify gives an item its family and its chain.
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

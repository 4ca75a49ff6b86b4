package dxf

import (
	"iter"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// inherited is what a block's entities take from the INSERTs that lead to them.
type inherited struct {
	layer  *tables.Layer // for those on layer 0; nil in the model
	pen    pen.Pen
	hidden bool
}

// contexts numbers what is inherited, for edit.Placement.Context, and the looks that come of it.
type contexts struct {
	list    []inherited
	numbers map[inherited]int32
	looks   map[familyKey]int32
}

func (c *contexts) numberOf(context inherited) int32 {
	if c.numbers == nil {
		c.numbers = map[inherited]int32{}
		c.looks = map[familyKey]int32{}
	}
	number := edit.Number(c.numbers, context) - 1
	if int(number) == len(c.list) {
		c.list = append(c.list, context)
	}
	return number
}

// layerOf returns the layer that an entity is drawn on, given its own.
func (c *inherited) layerOf(own *tables.Layer) *tables.Layer {
	if own.Name == "0" && c.layer != nil {
		return c.layer
	}
	return own
}

// Placements implements edit.Document. What a layout shows is not seen in the model, but counts for a block's scale.
func (e *editor) Placements() iter.Seq[edit.Placement] {
	return func(yield func(edit.Placement) bool) {
		top := e.contexts.numberOf(inherited{pen: pen.Plain})
		for _, b := range e.blocks {
			if e.isRoot(b) && !e.place(b, edit.Placement{Transform: geom.Identity(), Unseen: b.paper, Context: top}, yield) {
				return
			}
		}
	}
}

func (e *editor) place(b *block, at edit.Placement, yield func(edit.Placement) bool) bool {
	var known bool
	at.Space, known = e.spaceOf[b]
	if !known {
		return true
	}
	if len(e.spaces[at.Space].Items) > 0 && !yield(at) {
		return false
	}
	outer := e.contexts.list[at.Context]
	for insert := range b.entities.all {
		l := outer.layerOf(insert.layer)
		isHidden := outer.hidden || insert.invisible || l.Frozen
		inner := edit.Placement{Unseen: at.Unseen}
		inner.Context = e.contexts.numberOf(inherited{l, insert.look.Resolved(&l.Pen, &outer.pen), isHidden})
		x := insert.extra
		for k := range x.rows * x.columns {
			inner.Transform = x.at(k/x.columns, k%x.columns).Then(at.Transform)
			if !e.place(x.block, inner, yield) {
				return false
			}
		}
	}
	return true
}

// Look implements edit.Document.
func (e *editor) Look(item int, at edit.Placement) int32 {
	stored := &e.entities[at.Space][item]
	context := &e.contexts.list[at.Context]
	l := context.layerOf(stored.layer)
	if context.hidden || stored.invisible || l.Frozen || l.Off {
		return 0
	}
	return edit.Number(e.contexts.looks, familyKey{layer: l, look: stored.look.ResolvedOn(&l.Pen, &context.pen)})
}

// storedInsert is an INSERT that may have a twin.
type storedInsert struct {
	storedEntity
	key      insertKey
	extra    *extra
	isPinned bool
}

// insertKey is all that decides what an INSERT draws.
type insertKey struct {
	in        *block
	extra     extra
	layer     *tables.Layer
	look      *pen.Look
	head      uint64
	invisible bool
}

// addInsert remembers an INSERT, unless it has text or a clip of its own.
func (e *editor) addInsert(into *block, read *reading, stored begun) {
	if !e.selection.DropsTwins || stored.hasAttributes || read.extra.dictionary != "" {
		return
	}
	key := insertKey{into, *read.extra, read.layer, read.look, stored.head, read.invisible}
	key.extra.place = ""
	stored.to = int32(e.file.Scanner.LastEnd)
	stored.layer = read.layer
	e.inserts = append(e.inserts, storedInsert{stored.storedEntity, key, read.extra, stored.reacts})
}

// dropTwins removes each INSERT that draws just what another does, unless it must stay.
func (e *editor) dropTwins(layersOf map[*block][]*tables.Layer, arrowheads map[*block]bool) {
	stays := map[insertKey]bool{}
	free := slices.DeleteFunc(e.inserts, func(in storedInsert) bool {
		why, _ := e.whyLeft(in.key.in, arrowheads[in.key.in])
		mustStay := in.isPinned || e.handles.pointedTo[in.handle] || why != nil || !e.selects(&in.storedEntity, layersOf[in.key.in])
		stays[in.key] = stays[in.key] || mustStay
		return mustStay
	})
	for _, in := range free {
		if stays[in.key] {
			e.twins = append(e.twins, edit.Twin{Replacement: edit.Replacement{From: int(in.from), To: int(in.to)}, Place: in.extra.place})
			in.extra.rows = 0 // It then has no placements.
		}
		stays[in.key] = true
	}
	e.inserts = nil
}

// Twins implements edit.Document.
func (e *editor) Twins() []edit.Twin { return e.twins }

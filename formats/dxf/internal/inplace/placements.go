package inplace

import (
	"iter"

	"github.com/mdspline/mdspline/formats/dxf/internal/database"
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

// contexts gives a number to each distinct inherited, for edit.Placement.Context, and to each look that results.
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
			at := edit.Placement{Transform: geom.Identity(), Unseen: b.Paper, Context: top}
			if e.db.IsRoot(b) && !e.place(b, at, yield) {
				return
			}
		}
	}
}

// place yields the placement of a block, and those of the blocks that it inserts. It reports whether to go on.
func (e *editor) place(b *database.Block, at edit.Placement, yield func(edit.Placement) bool) bool {
	var known bool
	at.Space, known = e.spaceOf[b]
	if !known {
		return true
	}
	if len(e.spaces[at.Space].Items) > 0 && !yield(at) {
		return false
	}
	outer := e.contexts.list[at.Context]
	for insert := range b.Entities.All {
		l := outer.layerOf(insert.Layer)
		isHidden := outer.hidden || insert.Invisible || l.Frozen
		inner := edit.Placement{Unseen: at.Unseen}
		inner.Context = e.contexts.numberOf(inherited{l, insert.Look.Resolved(&l.Pen, &outer.pen), isHidden})
		x := insert.Extra
		for k := range x.Rows * x.Columns {
			inner.Transform = x.At(k/x.Columns, k%x.Columns).Then(at.Transform)
			if !e.place(x.Block, inner, yield) {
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

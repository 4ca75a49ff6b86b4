package inplace

import (
	"cmp"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// settle decides what may be done to each outline, once the whole file is known.
func (e *editor) settle() error {
	for _, b := range e.blocks {
		if e.db.IsRoot(b) && !b.Measured {
			if _, err := b.Measure(); err != nil {
				return err
			}
		}
	}
	layersOf := e.inheritedLayers()
	arrowheads := e.arrowheads()
	e.dropTwins(layersOf, arrowheads)
	for k, b := range e.blocks {
		why, reluctant := e.whyLeft(b, arrowheads[b])
		e.spaces[k].Unplaced = !b.Measured
		for i := range e.spaces[k].Items {
			item, stored := &e.spaces[k].Items[i], &e.entities[k][i]
			if e.handles.pointedTo[stored.handle] {
				item.Traits |= edit.Pinned
				item.Chain = 0
			}
			if item.Traits.Has(edit.Unchosen) || !e.selects(stored, layersOf[b]) {
				item.Traits |= edit.Unchosen
			} else if left := cmp.Or(why, reasons[stored.left]); left != nil {
				e.notes.Put(*left, 1)
			}
			// Chaining in a block of an old file would make a POLYLINE, which saves little, and which ezdxf mishandles there.
			if !e.db.IsRoot(b) && e.db.Version < firstWithSplines {
				item.Traits &^= edit.Loose
			}
			if reluctant {
				item.Traits |= edit.Reluctant
			} else if why != nil {
				item.Traits |= edit.Kept
			}
		}
	}
	return nil
}

// whyLeft returns the note on why a block's outlines stay as they are, or nil if they need not. If reluctant is set,
// they may still change when the user asks for another form.
func (e *editor) whyLeft(b *database.Block, isArrowhead bool) (why *formats.Note, reluctant bool) {
	name := strings.ToUpper(b.Name)
	switch {
	case b.Paper:
		return &leftOnPaperNote, true
	case e.dynamic.has(b):
		return &leftDynamicNote, false
	case isDimension(b) || isArrowhead:
		return &leftDimensionNote, false
	case strings.HasPrefix(name, "*T") || strings.HasPrefix(name, "*X"):
		return &leftTableNote, false
	}
	return nil, false
}

// selects reports whether an entity was chosen. One on layer 0 of a block must be on a chosen layer wherever it is inserted.
func (e *editor) selects(stored *storedEntity, inherited []*tables.Layer) bool {
	takes := e.selection.TakesLayer(stored.layer.Name)
	if stored.layer.Name == "0" && inherited != nil {
		takes = true
		for _, l := range inherited {
			takes = e.selection.TakesLayer(l.Name) && takes
		}
	}
	if !e.selection.ByID() {
		return takes
	}
	handle := string(tag.FormatHandle(stored.handle))
	return (e.selection.HasID(handle) || e.selection.HasID(strings.ToLower(handle))) && takes
}

// These are the notes on outlines that are left as they are.
var (
	leftVaryingNote = formats.Info.Note("left-alone", "polyline of varying width, left as it is")
	leftUnknownNote = formats.Info.Note("left-alone",
		"outline with a group or a flag that is not understood, left as it is")
	leftVertexDataNote = formats.Info.Note("left-alone", "polyline with extended data on its vertices, left as it is")
	leftOnPaperNote    = formats.Info.Note("left-alone",
		"outline in paper space, left as it is unless its form must change")
	leftDynamicNote   = formats.Info.Note("left-alone", "outline in a dynamic block, left as it is")
	leftDimensionNote = formats.Info.Note("left-alone", "outline in a dimension, left as it is")
	leftTableNote     = formats.Info.Note("left-alone", "outline in a table or a hatch, left as it is")
)

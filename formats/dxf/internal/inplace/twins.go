package inplace

import (
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// storedInsert is an INSERT that may have a twin, which is another that draws exactly the same.
type storedInsert struct {
	storedEntity
	key      insertKey
	extra    *database.Extra
	isPinned bool
}

// insertKey is all that decides what an INSERT draws.
type insertKey struct {
	in        *database.Block
	extra     database.Extra
	layer     *tables.Layer
	look      *pen.Look
	head      uint64
	invisible bool
}

// addInsert remembers an INSERT, unless it has text or a clip of its own.
func (e *editor) addInsert(read *parse.Entity, stored begun) {
	if !e.selection.DropsTwins || stored.hasAttributes || read.Extra.Dictionary != "" {
		return
	}
	key := insertKey{read.Into, *read.Extra, read.Layer, read.Look, stored.head, read.Invisible}
	key.extra.Place = ""
	stored.to = int32(e.scanner.LastEnd)
	stored.layer = read.Layer
	e.inserts = append(e.inserts, storedInsert{stored.storedEntity, key, read.Extra, stored.reacts})
}

// dropTwins removes each INSERT that draws just what another does, unless it must stay.
func (e *editor) dropTwins(layersOf map[*database.Block][]*tables.Layer, arrowheads map[*database.Block]bool) {
	stays := map[insertKey]bool{}
	free := slices.DeleteFunc(e.inserts, func(in storedInsert) bool {
		why, _ := e.whyLeft(in.key.in, arrowheads[in.key.in])
		isNeeded := in.isPinned || e.handles.pointedTo[in.handle]
		mustStay := isNeeded || why != nil || !e.selects(&in.storedEntity, layersOf[in.key.in])
		stays[in.key] = stays[in.key] || mustStay
		return mustStay
	})
	for _, in := range free {
		if stays[in.key] {
			removal := edit.Replacement{From: int(in.from), To: int(in.to)}
			e.twins = append(e.twins, edit.Twin{Replacement: removal, Place: in.extra.Place})
			in.extra.Rows = 0 // It then has no placements.
		}
		stays[in.key] = true
	}
	e.inserts = nil
}

// Twins implements edit.Document.
func (e *editor) Twins() []edit.Twin { return e.twins }

package database

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// DrawOrder holds what the SORTENTSTABLEs say: for the handle of an entity, the handle by which it is sorted instead.
type DrawOrder map[uint64]uint64

// Add takes the fields of a SORTENTSTABLE.
func (o DrawOrder) Add(fields tag.Fields) {
	entity := uint64(0)
	for _, f := range fields {
		switch {
		case f.Code == group.SortedEntity:
			entity = tag.ParseHandle([]byte(f.Text))
		case f.Code == group.SortHandle && entity != 0:
			o[entity] = cmp.Or(tag.ParseHandle([]byte(f.Text)), math.MaxUint64) // The handle 0 is drawn last.
			entity = 0
		}
	}
}

// Sort puts a block's entities in the order in which they are drawn, if a table names any of them.
func (o DrawOrder) Sort(b *Block) {
	isNamed := func(handle uint64) bool { return o[handle] != 0 }
	if len(o) == 0 || !slices.ContainsFunc(b.Handles, isNamed) {
		return
	}
	type entry struct {
		*Entity
		handle, key uint64
	}
	var entries []entry
	key := uint64(0)
	for e := range b.Entities.All {
		handle := b.Handles[len(entries)]
		key = cmp.Or(o[handle], handle, key) // An entity without a handle stays after the one before it.
		entries = append(entries, entry{e, handle, key})
	}
	slices.SortStableFunc(entries, func(x, y entry) int { return cmp.Compare(x.key, y.key) })
	b.Entities = nil
	for i, e := range entries {
		b.Entities.Add(*e.Entity)
		b.Handles[i] = e.handle
	}
}

// ApplyDrawOrder sorts the entities of all blocks.
func (db *Database) ApplyDrawOrder() {
	isSorted := map[*Block]bool{} // A block is listed under several names.
	for _, b := range db.blocks {
		if !isSorted[b] {
			isSorted[b] = true
			db.DrawOrder.Sort(b)
		}
	}
}

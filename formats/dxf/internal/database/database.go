// Package database holds what has been read of a DXF file, with its references resolved but its blocks not yet
// expanded: the tables, the model, the blocks and their entities, the layouts, and the objects that affect them.
package database

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
)

// Database is all that has been read of a file.
type Database struct {
	*tables.Tables
	Model      Block
	Layouts    Layouts
	Boundaries Boundaries
	DrawOrder  DrawOrder
	Restyled   Restyled
	Points     int // of all the curves so far, before blocks are expanded

	blocks tables.Table[Block]
}

// New returns a database that has only the model and the first layout's block, under their names in R12 and later.
func New(t *tables.Tables) *Database {
	db := &Database{
		Tables:     t,
		Layouts:    Layouts{records: map[string]*Block{}},
		Boundaries: newBoundaries(),
		DrawOrder:  DrawOrder{},
		Restyled:   Restyled{},
	}
	db.blocks = tables.Table[Block]{"*MODEL_SPACE": &db.Model, "$MODEL_SPACE": &db.Model}
	db.blocks["$PAPER_SPACE"] = db.FirstPaper()
	return db
}

// Block returns the block with a name as the file has it. It makes one if there is none, since an INSERT may come first.
func (db *Database) Block(raw []byte) *Block {
	return db.blocks.Entry(db.Tables, raw, func(name string) *Block { return &Block{Name: name, Paper: isPaper(name)} })
}

// FirstPaper returns the block of the first layout.
func (db *Database) FirstPaper() *Block { return db.Block([]byte(firstPaperBlock)) }

// ReadBlock defines a block from its BLOCK record, and returns it.
func (db *Database) ReadBlock(r *record.Record) *Block {
	b := db.Block(r.Name)
	b.Defined = true
	b.Base = r.Point(group.BlockBasePoint)
	b.External = r.HasBit(group.Flags, bit.BlockExternal)
	return b
}

// IsRoot reports whether a block is the model or a layout, which are drawn without being inserted.
func (db *Database) IsRoot(b *Block) bool { return b == &db.Model || b.Paper }

package database

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Block is a list of entities that can be inserted. The model and each layout are blocks too.
type Block struct {
	Name      string
	Defined   bool // the file has its BLOCK record
	External  bool // its entities are in another file
	Paper     bool // it holds a layout
	Annotates bool // it holds the parts of a dimension, a leader or the like
	Base      geom.Point
	Entities  EntityList
	Handles   []uint64      // of its entities, if it is a block of the file that is to be drawn; 0 for none
	Notes     formats.Notes // on its entities; they count once for each time that it is drawn
	Fill      func() error  // if set, it makes the entities when the block is measured

	// Measure sets these.
	Measured bool
	Size     float64 // the number of points and insertions after expansion
	Shapes   float64 // the number of outlines after expansion

	layout *Layout // set once that has an entity or a name
	open   bool    // it is being measured, so meeting it again is a cycle
	height int     // of the nesting below it
}

// Viewports returns those of a layout's block.
func (b *Block) Viewports() []Viewport {
	if b.layout == nil {
		return nil
	}
	return b.layout.Viewports
}

// AddNote records a note on one of the block's entities. The place may be empty.
func (b *Block) AddNote(kind formats.Note, place string) {
	if place == "" {
		b.Notes.Put(kind, 1)
	} else {
		b.Notes.Put(kind, 1, place)
	}
}

// Measure fills the blocks that a root block reaches, and counts what each expands to without expanding it.
// It returns those that had not been measured before, and fails on a cycle or beyond a limit.
func (b *Block) Measure() (reached []*Block, err error) {
	err = b.measure(0, &reached)
	return reached, err
}

func (b *Block) measure(depth int, reached *[]*Block) error {
	b.open = true
	*reached = append(*reached, b)
	if b.Fill != nil {
		if err := b.Fill(); err != nil {
			return err
		}
	}
	for e := range b.Entities.All {
		for _, c := range e.Curves {
			b.Size += float64(len(c.Points))
		}
		if !e.IsInsert() {
			b.Shapes++
			continue
		}
		x := e.Extra
		if x.Block.open {
			return fmt.Errorf("%s: block %q contains itself, in a cycle", x.Place, x.Block.Name)
		}
		if !x.Block.Measured && depth < formats.MaxNesting {
			if err := x.Block.measure(depth+1, reached); err != nil {
				return err
			}
		}
		b.height = max(b.height, x.Block.height+1)
		if depth+b.height > formats.MaxNesting {
			return fmt.Errorf("%s: blocks are nested deeper than the limit of %d", x.Place, formats.MaxNesting)
		}
		copies := float64(x.Rows) * float64(x.Columns)
		b.Shapes += copies * x.Block.Shapes
		b.Size += copies * max(x.Block.Size, 1)
		if b.Size > formats.MaxPoints {
			return fmt.Errorf("%s: %w", x.Place, formats.ErrTooManyPoints)
		}
	}
	b.open = false
	b.Measured = true
	return nil
}

// MissingBlockNote is for an INSERT of a block that is not defined, or is external.
var MissingBlockNote = formats.Skipped.Note("missing-reference", "INSERT of a block that is not in the file")

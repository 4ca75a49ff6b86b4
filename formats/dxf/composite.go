package dxf

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// A composite is an entity that is drawn as several outlines: a text, an annotation, or a hatch as it is painted. It is read
// as the INSERT of a block of its own, whose parts take its layer and its pen. That block is filled only once the whole file
// is read, since some styles come last, and only if it is drawn at all.

// composite is one whose parts are being made.
type composite struct {
	*file
	kind   string
	fields tag.Fields
	tags   tag.Numbers // the numbers among those
	block  *database.Block
	look   pen.Look // of a part that says nothing else
	place  string
}

// composer returns the function that draws a kind of entity, or nil if it is not to be drawn as a composite.
func (f *file) composer(kind string, in *database.Block) func(*composite) error {
	if !f.Text && !f.Annotations && !f.Fills {
		return nil
	}
	// The fills in the blocks of dimensions, tables and arrowheads belong to those.
	isInAnnotation := in != nil && f.Annotations && hasAnnotationName(in)
	var isAsked bool
	var compose func(*composite) error
	switch kind {
	case "TEXT", "ATTRIB", "ATTDEF":
		isAsked = f.Text
		compose = (*composite).drawText
	case "MTEXT":
		isAsked = f.Text
		compose = (*composite).drawParagraphs
	case "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION":
		isAsked = f.Annotations
		compose = (*composite).drawDimension
	case "ACAD_TABLE":
		isAsked = f.Annotations
		compose = (*composite).drawTable
	case "LEADER":
		isAsked = f.Annotations
		compose = (*composite).drawLeader
	case "MULTILEADER", "MLEADER":
		isAsked = f.Annotations
		compose = (*composite).drawMultileader
	case "MLINE":
		isAsked = f.Annotations
		compose = (*composite).drawMultiline
	case "HATCH":
		isAsked = f.Fills || isInAnnotation
		compose = (*composite).drawHatch
	case "SOLID", "TRACE":
		isAsked = f.Fills || isInAnnotation
		compose = (*composite).drawSolid
	case "WIPEOUT":
		isAsked = f.Fills
		compose = (*composite).drawWipeout
	}
	if !isAsked {
		return nil
	}
	return compose
}

func hasAnnotationName(b *database.Block) bool {
	name := strings.ToUpper(b.Name)
	return strings.HasPrefix(name, "*D") || strings.HasPrefix(name, "*T") || strings.HasPrefix(name, "_")
}

// readComposite makes the entity just read the INSERT of a block that a function will fill.
func (f *file) readComposite(e *parse.Entity, compose func(*composite) error) {
	r := e.Record
	place := e.Place()
	c := &composite{file: f, kind: r.Kind, fields: slices.Clone(r.Fields), place: place}
	c.look = pen.Look{Pen: pen.ByBlock, DashScale: e.Asked.DashScale}
	c.block = &database.Block{Name: r.Kind, Defined: true, Fill: func() error { return c.fill(compose) }}
	e.Extra = &database.Extra{Block: c.block, Transform: geom.Identity(), Rows: 1, Columns: 1, Place: place}
	e.Invisible = e.Invisible || r.IsInvisibleAttribute()
	if r.Kind == "ATTRIB" && f.lastInsert.Extra != nil {
		attach(e, f.lastInsert)
	}
	e.Look = f.SharedLook(e.Asked)
}

// attach makes an attribute a part of its INSERT. It is stored after that, in the same space, but is drawn as if it were in the
// block: in each copy of an array, and with the layer and the colour that a block's entities inherit.
func attach(e *parse.Entity, insert database.Entity) {
	e.Extra.Rows = insert.Extra.Rows
	e.Extra.RowStep = insert.Extra.RowStep
	e.Extra.Columns = insert.Extra.Columns
	e.Extra.ColumnStep = insert.Extra.ColumnStep
	e.Invisible = e.Invisible || insert.Invisible
	if e.Layer.Name == "0" || insert.Layer.Frozen {
		e.Layer = insert.Layer
	}
	if e.Asked.Color.Number == pen.ColorByBlock {
		e.Asked.Color = insert.Look.Color
	}
}

// fatal is an error that ends the reading. Any other is a fault of one entity, which is noted.
type fatal struct{ error }

func (c *composite) fill(compose func(*composite) error) error {
	own, _, _ := c.fields.Cut(group.EmbeddedObject, "") // An embedded object reuses the entity's codes.
	c.tags = own.Numbers()
	err := cmp.Or(c.ctx.Err(), compose(c))
	for e := range c.block.Entities.All {
		for _, curve := range e.Curves {
			c.Points += len(curve.Points)
			err = cmp.Or(err, curve.Validate())
		}
	}
	c.fields = nil
	c.tags = nil
	if c.Points > formats.MaxPoints {
		err = fatal{formats.ErrTooManyPoints}
	}
	_, isFatal := errors.AsType[fatal](err)
	left, isSkipped := errors.AsType[*record.Skipped](err)
	switch {
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case isFatal:
		return fmt.Errorf("%s: %w", c.place, err)
	case isSkipped:
		c.block.AddNote(left.Note, c.place)
	case err != nil:
		c.block.Entities = nil
		c.block.AddNote(formats.Skipped.Note("malformed", "malformed "+c.kind), c.place+": "+err.Error())
	}
	return nil
}

// Unwrap returns the cause.
func (f fatal) Unwrap() error { return f.error }

// add makes a part of some curves.
func (c *composite) add(l pen.Look, curves ...md.Curve) {
	if len(curves) > 0 {
		c.block.Entities.Add(database.Entity{Curves: curves, Layer: c.Layer(nil), Look: c.SharedLook(l)})
	}
}

// insert makes a part of a block.
func (c *composite) insert(l pen.Look, b *database.Block, t geom.Transform) {
	x := &database.Extra{Block: b, Transform: t, Rows: 1, Columns: 1, Place: c.place}
	c.block.Entities.Add(database.Entity{Layer: c.Layer(nil), Look: c.SharedLook(l), Extra: x})
}

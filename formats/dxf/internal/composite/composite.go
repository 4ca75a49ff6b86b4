// Package composite is the frame for entities that are drawn as several outlines: texts, annotations, and hatches as
// they are painted.
//
// Such an entity is read as the INSERT of a block of its own, whose parts take its layer and its pen. That block is
// filled only once the whole file has been read, since some styles come last, and only if it is drawn at all.
package composite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Composite is an entity whose parts are being made.
type Composite struct {
	Context context.Context
	DB      *database.Database
	Kind    string
	Fields  tag.Fields
	Numbers tag.Numbers // the numbers among the fields, up to any embedded object
	Look    pen.Look    // of a part that says nothing else
	Place   string      // in the file, for a note

	block *database.Block
}

// Drawer makes the parts of one kind of composite. If it returns a record.Skipped, the parts so far are kept, under
// that note. A Fatal error ends the reading, and any other leaves the entity out as malformed.
type Drawer func(*Composite) error

// Defer makes an entity the INSERT of a block that a drawer will fill. Its record must have its Fields.
func Defer(ctx context.Context, db *database.Database, e *parse.Entity, draw Drawer) {
	c := &Composite{Context: ctx, DB: db, Kind: e.Kind, Fields: slices.Clone(e.Record.Fields), Place: e.Place()}
	c.Look = pen.Look{Pen: pen.ByBlock, DashScale: e.Asked.DashScale}
	c.block = &database.Block{Name: e.Kind, Defined: true, Annotates: record.IsAnnotation(e.Kind), Fill: func() error { return c.fill(draw) }}
	e.Extra = &database.Extra{Block: c.block, Transform: geom.Identity(), Rows: 1, Columns: 1, Place: c.Place}
	e.Invisible = e.Invisible || db.IsHiddenAttribute(e.Record)
}

// fatal is an error that ends the reading.
type fatal struct{ error }

// Fatal marks a drawer's error as one that ends the reading.
func Fatal(err error) error { return fatal{err} }

// fill makes the parts with a drawer, checks them, and turns what went wrong into a note or an error.
func (c *Composite) fill(draw Drawer) error {
	own, _, _ := c.Fields.Cut(group.EmbeddedObject, "") // An embedded object reuses the entity's codes.
	c.Numbers = own.Numbers()
	err := cmp.Or(c.Context.Err(), draw(c))
	for e := range c.block.Entities.All {
		for _, curve := range e.Curves {
			c.DB.Points += len(curve.Points)
			err = cmp.Or(err, curve.Validate())
		}
	}
	c.Fields = nil
	c.Numbers = nil
	if c.DB.Points > formats.MaxPoints {
		err = fatal{formats.ErrTooManyPoints}
	}
	_, isFatal := errors.AsType[fatal](err)
	left, isSkipped := errors.AsType[*record.Skipped](err)
	switch {
	case c.Context.Err() != nil:
		return c.Context.Err()
	case isFatal:
		return fmt.Errorf("%s: %w", c.Place, err)
	case isSkipped:
		c.block.AddNote(left.Note, c.Place)
	case err != nil:
		c.block.Entities = nil
		c.block.AddNote(formats.Skipped.Note("malformed", "malformed "+c.Kind), c.Place+": "+err.Error())
	}
	return nil
}

// Unwrap returns the cause.
func (f fatal) Unwrap() error { return f.error }

// Add adds some curves as one part.
func (c *Composite) Add(l pen.Look, curves ...md.Curve) {
	if len(curves) > 0 {
		c.block.Entities.Add(database.Entity{Curves: curves, Layer: c.DB.Layer(nil), Look: c.DB.SharedLook(l)})
	}
}

// Insert adds a block under a transform as one part.
func (c *Composite) Insert(l pen.Look, b *database.Block, t geom.Transform) {
	x := &database.Extra{Block: b, Transform: t, Rows: 1, Columns: 1, Place: c.Place}
	c.block.Entities.Add(database.Entity{Layer: c.DB.Layer(nil), Look: c.DB.SharedLook(l), Extra: x})
}

// Note records something that the composite loses.
func (c *Composite) Note(kind formats.Note) { c.block.AddNote(kind, c.Place) }

// DirectedFrame returns axes at a point of the world, in the plane with a normal. Their x lies along a direction, or at
// an angle in radians if that direction is zero or along the normal.
func DirectedFrame(at, direction, normal geom.Point, angle float64) geom.Transform {
	frame := geom.Rotation(angle).Then(plane.Axes(normal))
	if y := frame.Z.Cross(direction).Unit(); y != (geom.Point{}) {
		frame.X = y.Cross(frame.Z)
		frame.Y = y
	}
	frame.Origin = at
	return frame
}

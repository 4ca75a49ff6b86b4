package dxf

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
type composite struct {
	ctx    context.Context
	db     *database.Database
	kind   string
	fields tag.Fields
	tags   tag.Numbers // the numbers among the fields, up to any embedded object
	look   pen.Look    // of a part that says nothing else
	place  string      // in the file, for a note

	block *database.Block
}

// Drawer makes the parts of one kind of composite. If it returns a record.Skipped, the parts so far are kept, under
// that note. A Fatal error ends the reading, and any other leaves the entity out as malformed.
type Drawer func(*composite) error

// Defer makes an entity the INSERT of a block that a drawer will fill. Its record must have its Fields.
func Defer(ctx context.Context, db *database.Database, e *parse.Entity, draw Drawer) {
	c := &composite{ctx: ctx, db: db, kind: e.Kind, fields: slices.Clone(e.Record.Fields), place: e.Place()}
	c.look = pen.Look{Pen: pen.ByBlock, DashScale: e.Asked.DashScale}
	c.block = &database.Block{Name: e.Kind, Defined: true, Fill: func() error { return c.fill(draw) }}
	e.Extra = &database.Extra{Block: c.block, Transform: geom.Identity(), Rows: 1, Columns: 1, Place: c.place}
	e.Invisible = e.Invisible || e.Record.IsInvisibleAttribute()
}

// fatal is an error that ends the reading.
type fatal struct{ error }

// Fatal marks a drawer's error as one that ends the reading.
func Fatal(err error) error { return fatal{err} }

func (c *composite) fill(draw Drawer) error {
	own, _, _ := c.fields.Cut(group.EmbeddedObject, "") // An embedded object reuses the entity's codes.
	c.tags = own.Numbers()
	err := cmp.Or(c.ctx.Err(), draw(c))
	for e := range c.block.Entities.All {
		for _, curve := range e.Curves {
			c.db.Points += len(curve.Points)
			err = cmp.Or(err, curve.Validate())
		}
	}
	c.fields = nil
	c.tags = nil
	if c.db.Points > formats.MaxPoints {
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
		c.block.Entities.Add(database.Entity{Curves: curves, Layer: c.db.Layer(nil), Look: c.db.SharedLook(l)})
	}
}

// insert makes a part of a block.
func (c *composite) insert(l pen.Look, b *database.Block, t geom.Transform) {
	x := &database.Extra{Block: b, Transform: t, Rows: 1, Columns: 1, Place: c.place}
	c.block.Entities.Add(database.Entity{Layer: c.db.Layer(nil), Look: c.db.SharedLook(l), Extra: x})
}

// note records something that the composite loses.
func (c *composite) note(kind formats.Note) { c.block.AddNote(kind, c.place) }

// directedFrame returns the axes at a point of the world in a plane, with x along a direction, or without one at an angle.
func directedFrame(at, direction, normal geom.Point, angle float64) geom.Transform {
	frame := geom.Rotation(angle).Then(plane.Axes(normal))
	if y := frame.Z.Cross(direction).Unit(); y != (geom.Point{}) {
		frame.X = y.Cross(frame.Z)
		frame.Y = y
	}
	frame.Origin = at
	return frame
}

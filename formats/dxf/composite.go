package dxf

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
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
	block  *block
	look   pen.Look // of a part that says nothing else
	place  string
}

// composer returns the function that draws a kind of entity, or nil if it is not to be drawn as a composite.
func (f *file) composer(kind string) func(*composite) error {
	if !f.Text && !f.Annotations && !f.Fills {
		return nil
	}
	// The fills in the blocks of dimensions, tables and arrowheads belong to those.
	isInAnnotation := f.into != nil && f.Annotations && hasAnnotationName(f.into)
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

func hasAnnotationName(b *block) bool {
	name := strings.ToUpper(b.name)
	return strings.HasPrefix(name, "*D") || strings.HasPrefix(name, "*T") || strings.HasPrefix(name, "_")
}

// readComposite makes the entity just read the INSERT of a block that a function will fill.
func (f *file) readComposite(e *reading, compose func(*composite) error, place string) {
	r := &f.Record
	c := &composite{file: f, kind: r.Kind, fields: slices.Clone(r.Fields), place: place}
	c.look = pen.Look{Pen: pen.ByBlock, DashScale: e.asked.DashScale}
	c.block = &block{name: r.Kind, defined: true, fill: func() error { return c.fill(compose) }}
	e.extra = &extra{block: c.block, transform: geom.Identity(), rows: 1, columns: 1}
	e.invisible = e.invisible || r.IsInvisibleAttribute()
	if r.Kind == "ATTRIB" && f.lastInsert.extra != nil {
		e.belongTo(f.lastInsert)
	}
}

// belongTo makes an attribute a part of its INSERT. It is stored after that, in the same space, but is drawn as if it were in the
// block: in each copy of an array, and with the layer and the colour that a block's entities inherit.
func (e *reading) belongTo(insert entity) {
	e.extra.rows = insert.extra.rows
	e.extra.rowStep = insert.extra.rowStep
	e.extra.columns = insert.extra.columns
	e.extra.columnStep = insert.extra.columnStep
	e.invisible = e.invisible || insert.invisible
	if e.layer.Name == "0" || insert.layer.Frozen {
		e.layer = insert.layer
	}
	if e.asked.Color.Number == pen.ColorByBlock {
		e.asked.Color = insert.look.Color
	}
}

// fatal is an error that ends the reading. Any other is a fault of one entity, which is noted.
type fatal struct{ error }

func (c *composite) fill(compose func(*composite) error) error {
	own, _, _ := c.fields.Cut(group.EmbeddedObject, "") // An embedded object reuses the entity's codes.
	c.tags = own.Numbers()
	err := cmp.Or(c.ctx.Err(), compose(c))
	for e := range c.block.entities.all {
		for _, curve := range e.curves {
			c.points += len(curve.Points)
			err = cmp.Or(err, curve.Validate())
		}
	}
	c.fields = nil
	c.tags = nil
	if c.points > formats.MaxPoints {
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
		c.block.note(left.Note, c.place)
	case err != nil:
		c.block.entities = nil
		c.block.note(formats.Skipped.Note("malformed", "malformed "+c.kind), c.place+": "+err.Error())
	}
	return nil
}

// Unwrap returns the cause.
func (f fatal) Unwrap() error { return f.error }

// add makes a part of some curves.
func (c *composite) add(l pen.Look, curves ...md.Curve) {
	if len(curves) > 0 {
		c.block.entities.add(entity{curves: curves, layer: c.Layer(nil), look: c.SharedLook(l)})
	}
}

// insert makes a part of a block.
func (c *composite) insert(l pen.Look, b *block, t geom.Transform) {
	x := &extra{block: b, transform: t, rows: 1, columns: 1, place: c.place}
	c.block.entities.add(entity{layer: c.Layer(nil), look: c.SharedLook(l), extra: x})
}

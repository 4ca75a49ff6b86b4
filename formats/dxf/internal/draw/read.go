// Package draw turns a DXF file into a formats.Drawing, in two phases. While the file is parsed, a loader puts the
// entities into their blocks. Then an expansion walks the model or a layout in drawing order, copies the blocks that it
// inserts, resolves layers and pens, and applies clips.
package draw

import (
	"context"
	"errors"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/clip"
)

// Read returns a file's outlines, as formats.Reader does.
func Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := tag.NewScanner(r)
	if err != nil {
		return nil, err
	}
	l := &loader{ctx: ctx, options: options, db: database.New(tables.New(s.Transcoded, options.Notes))}
	if err := l.db.UseCodePage(options.Options); err != nil {
		return nil, err
	}
	l.drawers, err = newDrawers(ctx, options)
	if err != nil {
		return nil, err
	}
	wanted := parse.Options{
		Notes: options.Notes, Hatches: options.Hatches, Tapers: options.Fills, Entity: l.addEntity, KeepsFields: l.keepsFields,
	}
	if err := parse.File(ctx, s, l.db, wanted); err != nil {
		return nil, err
	}
	l.db.ApplyDrawOrder()
	return newExpansion(ctx, l.db, options, clip.NewBudget(int(s.Consumed))).expand()
}

// loader puts the entities that are to be drawn into their blocks, while the file is parsed.
type loader struct {
	ctx          context.Context
	options      formats.ReadOptions
	db           *database.Database
	drawers      drawers
	mayHaveClips bool            // some INSERT has a dictionary
	lastInsert   database.Entity // the one that any attributes which follow belong to
}

// keepsFields reports whether a record is a composite, a style that one may refer to, or bears on what is seen.
func (l *loader) keepsFields(kind string, in *database.Block) bool {
	switch kind {
	case "SORTENTSTABLE", "VIEWPORT":
		return true
	case "XRECORD":
		return l.mayHaveClips || l.options.Layout != ""
	}
	return l.drawers.of(kind, in) != nil || (l.options.Text || l.options.Annotations) && tables.IsStyle(kind)
}

// addEntity adds an entity to its block, or a note on why it is left out.
func (l *loader) addEntity(e *parse.Entity) error {
	isHidden := l.hidesItself(e)
	if draw := l.drawers.of(e.Kind, e.Into); draw != nil && e.Record.Malformed == nil {
		l.addComposite(e, draw)
	} else if err := e.ReadShape(); err != nil {
		return err
	}
	if e.Kind == "INSERT" {
		l.lastInsert = e.Entity
		l.mayHaveClips = l.mayHaveClips || e.Extra != nil && e.Extra.Dictionary != ""
	}
	switch {
	case errors.Is(e.Problem, outline.ErrApart):
		e.Into.AddNote(outline.ApartNote, e.Place())
	case e.Problem != nil:
		noteLeftOut(e, isHidden)
		return nil
	}
	if !isHidden {
		for _, lost := range e.Shape.Lost {
			e.Into.AddNote(lost, e.Place())
		}
		l.noteDisplayModes(e)
	}
	handle := e.Handle()
	if e.Kind == "ATTRIB" { // It is drawn with its INSERT.
		handle = 0
	}
	e.Into.Entities.Add(e.Entity)
	e.Into.Handles = append(e.Into.Handles, handle)
	return nil
}

// noteDisplayModes tells of an entity that is drawn in full, though the header has CAD programs show less of it.
func (l *loader) noteDisplayModes(e *parse.Entity) {
	switch e.Kind {
	case "HATCH", "SOLID", "TRACE", "LWPOLYLINE", "POLYLINE":
		isPainted := e.IsInsert() || e.Shape.Filled || e.Shape.Width > 0
		if l.db.HidesFills && l.options.Fills && isPainted {
			e.Into.AddNote(fillModeNote, e.Place())
		}
	case "TEXT", "MTEXT", "ATTRIB", "ATTDEF":
		if l.db.HidesText {
			e.Into.AddNote(textModeNote, e.Place())
		}
	}
}

// noteLeftOut tells of an entity that has a problem. One that is hidden anyway is only counted as hidden.
func noteLeftOut(e *parse.Entity, isHidden bool) {
	skipped, isSkipped := errors.AsType[*record.Skipped](e.Problem)
	switch {
	case isHidden:
		e.Into.AddNote(hiddenNote, "")
	case isSkipped:
		e.Into.AddNote(skipped.Note, "")
	default:
		e.Into.AddNote(formats.Skipped.Note("malformed", "malformed "+e.Kind), e.Place()+": "+e.Problem.Error())
	}
}

// hidesItself reports whether an entity is left out as hidden wherever its block is drawn.
func (l *loader) hidesItself(e *parse.Entity) bool {
	inheritsLayer := e.Layer.Name == "0" && !l.db.IsRoot(e.Into)
	onHiddenLayer := !inheritsLayer && (e.Layer.Frozen || e.Layer.Off && e.Kind != "INSERT")
	return !l.options.Hidden && (e.Invisible || onHiddenLayer || l.db.IsHiddenAttribute(e.Record))
}

// addComposite makes an entity the INSERT of its parts, which are drawn later.
func (l *loader) addComposite(e *parse.Entity, draw composite.Drawer) {
	composite.Defer(l.ctx, l.db, e, draw)
	if e.Kind == "ATTRIB" && l.lastInsert.Extra != nil {
		attach(e, l.lastInsert)
	}
	e.Look = l.db.SharedLook(e.Asked)
}

// attach makes an attribute a part of its INSERT. It is stored after the INSERT and in the same space, but is drawn as
// if it were in the block: in each copy of an array, and with the layer and the colour that a block's entities inherit.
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

package dxf

import (
	"context"
	"errors"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

type reader struct{}

// file is a DXF that is being read in order to be drawn.
type file struct {
	formats.ReadOptions
	*database.Database
	ctx        context.Context
	outlines   outline.Builder
	setter     lettering.Setter // if text is drawn
	budget     *clip.Budget
	hatchLines float64         // of the patterns so far
	lastInsert database.Entity // which the attributes that follow belong to
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := tag.NewScanner(r)
	if err != nil {
		return nil, err
	}
	f := &file{ReadOptions: options, Database: database.New(tables.New(s.Transcoded, options.Notes)), ctx: ctx}
	if options.Text {
		f.setter = lettering.Setter{Context: ctx, Notes: options.Notes}
		f.setter.Fonts, err = typeset.NewLibrary(options.Fonts, options.Notes)
		if err != nil {
			return nil, err
		}
	}
	wanted := parse.Options{Notes: options.Notes, Hatches: options.Hatches, Entity: f.addEntity, KeepsFields: f.keepsFields}
	if err := parse.File(ctx, s, f.Database, wanted); err != nil {
		return nil, err
	}
	f.budget = clip.NewBudget(int(s.Consumed))
	return f.expand()
}

func (f *file) keepsFields(kind string, in *database.Block) bool {
	return f.composer(kind, in) != nil || (f.Text || f.Annotations) && tables.IsStyle(kind)
}

// addEntity adds an entity to its block, or a note on why it is left out.
func (f *file) addEntity(e *parse.Entity) error {
	isHidden := f.hidesItself(e)
	if compose := f.composer(e.Kind, e.Into); compose != nil && e.Record.Malformed == nil {
		f.readComposite(e, compose)
	} else if err := e.ReadShape(); err != nil {
		return err
	}
	if e.Kind == "INSERT" {
		f.lastInsert = e.Entity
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
	}
	e.Into.Entities.Add(e.Entity)
	return nil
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
func (f *file) hidesItself(e *parse.Entity) bool {
	inheritsLayer := e.Layer.Name == "0" && !f.IsRoot(e.Into)
	onHiddenLayer := !inheritsLayer && (e.Layer.Frozen || e.Layer.Off && e.Kind != "INSERT")
	return !f.Hidden && (e.Invisible || onHiddenLayer || e.Record.IsInvisibleAttribute())
}

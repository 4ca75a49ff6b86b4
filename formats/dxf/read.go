package dxf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

type reader struct{}

// file is a DXF being read.
type file struct {
	formats.ReadOptions
	*database.Database
	ctx context.Context
	*record.Reader
	outlines   outline.Builder
	into       *database.Block  // the one being read
	setter     lettering.Setter // if text is drawn
	budget     *clip.Budget
	hatchLines float64         // of the patterns so far
	lastInsert database.Entity // which the attributes that follow belong to
	editor     *editor         // if set, it is shown the records and the outlines
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := tag.NewScanner(r)
	if err != nil {
		return nil, err
	}
	f := newFile(ctx, s, options)
	f.KeepsFields = func(kind string) bool {
		return f.composer(kind) != nil || (f.Text || f.Annotations) && tables.IsStyle(kind)
	}
	if options.Text {
		f.setter = lettering.Setter{Context: ctx, Notes: options.Notes}
		f.setter.Fonts, err = typeset.NewLibrary(options.Fonts, options.Notes)
		if err != nil {
			return nil, err
		}
	}
	if err := f.read(); err != nil {
		return nil, err
	}
	f.budget = clip.NewBudget(int(s.Consumed))
	return f.expand()
}

func newFile(ctx context.Context, s *tag.Scanner, options formats.ReadOptions) *file {
	f := &file{ReadOptions: options, ctx: ctx, Reader: record.NewReader(s), Database: database.New(tables.New(s.Transcoded, options.Notes))}
	return f
}

func (f *file) read() error {
	err := f.readSections()
	if errors.Is(err, io.EOF) {
		return fmt.Errorf("%s: %w", f.Scanner.Here(), errTruncated)
	}
	return err
}

// reading is an entity being read.
type reading struct {
	database.Entity
	asked pen.Look
	shape outline.Shape
}

// showsNothing picks the records that mark an end, frame a view of the model on paper, or wait in a block for an INSERT's text.
func showsNothing(r *record.Record, inModel bool) bool {
	return r.Kind == "SEQEND" || r.Kind == "VIEWPORT" || r.Kind == "ATTDEF" && !inModel && !r.HasBit(group.Flags, bit.AttributeConstant)
}

// hidesItself reports whether the entity just read is left out as hidden wherever its block is drawn.
func (f *file) hidesItself(e *reading, into *database.Block) bool {
	inheritsLayer := e.Layer.Name == "0" && into != &f.Model && !into.Paper
	onHiddenLayer := !inheritsLayer && (e.Layer.Frozen || e.Layer.Off && f.Record.Kind != "INSERT")
	return !f.Hidden && (e.Invisible || onHiddenLayer || f.Record.IsInvisibleAttribute())
}

// readEntity adds the record just read to a block.
func (f *file) readEntity(into *database.Block) error {
	r := &f.Record
	if showsNothing(r, into == &f.Model) {
		return nil
	}
	if into == &f.Model && r.Get(group.PaperSpace, 0) == 1 {
		into = f.FirstPaper()
	}
	if into.Paper {
		f.Layouts.Of(into).Entities++
	}
	e := reading{Entity: database.Entity{Layer: f.Layer(r.Layer), Invisible: r.Get(group.Visibility, 0) != 0, ShapeNumber: r.ShapeNumber}}
	e.asked.Pen = f.PenOf(r)
	e.asked.DashScale = r.Get(group.LineTypeScale, 1)
	if e.asked.DashScale <= 0 {
		e.asked.DashScale = 1
	}
	if len(r.ID) > 0 {
		id, _ := f.Decode(string(r.ID))
		e.Extra = &database.Extra{ID: id}
	}
	kind, position := r.Kind, r.Position
	isHidden := f.hidesItself(&e, into)
	var handle [16]byte
	handleLength := copy(handle[:], r.Handle)
	place := func() string {
		if handleLength == 0 {
			return f.Scanner.Describe(position)
		}
		return fmt.Sprintf("%s, handle %s", f.Scanner.Describe(position), string(handle[:handleLength]))
	}
	e.shape.NoteIgnored(r)
	var stored begun
	if f.editor != nil {
		stored = f.editor.begin(r)
	}
	var problem error
	if kind == "POLYLINE" {
		var err error
		problem, err = f.outlines.ReadPolyline(&e.shape, f.Reader)
		if err != nil {
			return err
		}
	} else if compose := f.composer(kind); compose != nil && r.Malformed == nil {
		f.readComposite(&e, compose, place())
	} else if r.Malformed != nil {
		problem = r.Malformed
	} else if kind == "INSERT" {
		var insert *database.Extra
		insert, problem = f.ReadInsert(r)
		e.Extra = cmp.Or(insert, e.Extra)
	} else if kind == "HATCH" && !f.Hatches {
		problem = record.Skip(hatchNote)
	} else {
		problem = f.outlines.Read(&e.shape, r)
	}
	e.Curves = e.shape.Curves
	e.asked.Width = e.shape.Width
	e.asked.Filled = e.shape.Filled
	for _, c := range e.Curves {
		f.Points += len(c.Points)
		if f.Points > formats.MaxPoints {
			return formats.ErrTooManyPoints
		}
		if problem == nil {
			problem = c.Validate()
		}
	}
	e.Look = f.SharedLook(e.asked)
	if kind == "INSERT" {
		f.lastInsert = e.Entity
	}
	if f.editor != nil {
		f.editor.add(into, &e, stored, problem, place)
		return nil
	}
	if errors.Is(problem, outline.ErrApart) {
		into.AddNote(outline.ApartNote, place())
		problem = nil
	}
	var left *record.Skipped
	switch {
	case problem != nil && isHidden:
		into.AddNote(hiddenNote, "")
	case errors.As(problem, &left):
		into.AddNote(left.Note, "")
	case problem != nil:
		into.AddNote(formats.Skipped.Note("malformed", "malformed "+kind), place()+": "+problem.Error())
	default:
		if e.IsInsert() {
			e.Extra.Place = place()
		}
		for i := 0; i < len(e.shape.Lost) && !isHidden; i++ {
			into.AddNote(e.shape.Lost[i], place())
		}
		into.Entities.Add(e.Entity)
	}
	return nil
}

var errTruncated = errors.New("the file is truncated")

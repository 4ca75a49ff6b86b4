package dxf

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

type reader struct{}

// file is a DXF being read.
type file struct {
	formats.ReadOptions
	*tables.Tables
	ctx context.Context
	*record.Reader
	outlines   outline.Builder
	blocks     tables.Table[block]
	model      block
	into       *block // the one being read
	clips      clips
	layouts    layouts
	setter     lettering.Setter // if text is drawn
	hatchLines float64          // of the patterns so far
	lastInsert entity           // which the attributes that follow belong to
	points     int
	editor     *editor // if set, it is shown the records and the outlines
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
	f.clips.budget = clip.NewBudget(int(s.Consumed))
	return f.expand()
}

func newFile(ctx context.Context, s *tag.Scanner, options formats.ReadOptions) *file {
	f := &file{ReadOptions: options, ctx: ctx, Reader: record.NewReader(s), Tables: tables.New(s.Transcoded, options.Notes)}
	f.blocks = tables.Table[block]{"*MODEL_SPACE": &f.model, "$MODEL_SPACE": &f.model}
	f.blocks["$PAPER_SPACE"] = f.block([]byte(firstPaperBlock))
	f.layouts.records = map[string]*block{}
	f.clips = clips{links: map[string]string{}, boundaries: map[string]*boundary{}}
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
	entity
	asked pen.Look
	shape outline.Shape
}

// showsNothing picks the records that mark an end, frame a view of the model on paper, or wait in a block for an INSERT's text.
func showsNothing(r *record.Record, inModel bool) bool {
	return r.Kind == "SEQEND" || r.Kind == "VIEWPORT" || r.Kind == "ATTDEF" && !inModel && !r.HasBit(group.Flags, bit.AttributeConstant)
}

// hidesItself reports whether the entity just read is left out as hidden wherever its block is drawn.
func (f *file) hidesItself(e *reading, into *block) bool {
	inheritsLayer := e.layer.Name == "0" && into != &f.model && !into.paper
	onHiddenLayer := !inheritsLayer && (e.layer.Frozen || e.layer.Off && f.Record.Kind != "INSERT")
	return !f.Hidden && (e.invisible || onHiddenLayer || f.Record.IsInvisibleAttribute())
}

// readEntity adds the record just read to a block.
func (f *file) readEntity(into *block) error {
	r := &f.Record
	if showsNothing(r, into == &f.model) {
		return nil
	}
	if into == &f.model && r.Get(group.PaperSpace, 0) == 1 {
		into = f.block([]byte(firstPaperBlock))
	}
	if into.paper {
		f.layouts.of(into).entities++
	}
	e := reading{entity: entity{layer: f.Layer(r.Layer), invisible: r.Get(group.Visibility, 0) != 0, group: r.ShapeNumber}}
	e.asked.Pen = f.PenOf(r)
	e.asked.DashScale = r.Get(group.LineTypeScale, 1)
	if e.asked.DashScale <= 0 {
		e.asked.DashScale = 1
	}
	if len(r.ID) > 0 {
		id, _ := f.Decode(string(r.ID))
		e.extra = &extra{id: id}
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
		problem = f.readInsert(&e)
	} else if kind == "HATCH" && !f.Hatches {
		problem = record.Skip(hatchNote)
	} else {
		problem = f.outlines.Read(&e.shape, r)
	}
	e.curves = e.shape.Curves
	e.asked.Width = e.shape.Width
	e.asked.Filled = e.shape.Filled
	for _, c := range e.curves {
		f.points += len(c.Points)
		if f.points > formats.MaxPoints {
			return formats.ErrTooManyPoints
		}
		if problem == nil {
			problem = c.Validate()
		}
	}
	e.look = f.SharedLook(e.asked)
	if kind == "INSERT" {
		f.lastInsert = e.entity
	}
	if f.editor != nil {
		f.editor.add(into, &e, stored, problem, place)
		return nil
	}
	if errors.Is(problem, outline.ErrApart) {
		into.note(outline.ApartNote, place())
		problem = nil
	}
	var left *record.Skipped
	switch {
	case problem != nil && isHidden:
		into.note(hiddenNote, "")
	case errors.As(problem, &left):
		into.note(left.Note, "")
	case problem != nil:
		into.note(formats.Skipped.Note("malformed", "malformed "+kind), place()+": "+problem.Error())
	default:
		if e.extra != nil && e.extra.block != nil {
			e.extra.place = place()
		}
		for i := 0; i < len(e.shape.Lost) && !isHidden; i++ {
			into.note(e.shape.Lost[i], place())
		}
		into.entities.add(e.entity)
	}
	return nil
}

func (f *file) readInsert(e *reading) error {
	r := &f.Record
	scale := geom.Scaling(r.Get(group.ScaleX, 1), r.Get(group.ScaleY, 1), r.Get(group.ScaleZ, 1))
	if scale.Z.Z == 0 {
		scale.Z.Z = 1 // flat drawings often say 0
	}
	if len(r.Name) == 0 {
		return errors.New("it names no block")
	}
	frame := geom.Rotation(r.Get(group.Rotation, 0) * tag.Radians).Then(geom.Translation(r.Point(group.InsertionPoint))).Then(plane.Axes(r.Normal()))
	x := &extra{block: f.block(r.Name), transform: scale.Then(frame), columns: max(r.Integer(group.ColumnCount, 1), 1), rows: max(r.Integer(group.RowCount, 1), 1)}
	x.columnStep = frame.X.Scale(r.Get(group.ColumnSpacing, 0))
	if x.columnStep == (geom.Point{}) {
		x.columns = 1
	}
	x.rowStep = frame.Y.Scale(r.Get(group.RowSpacing, 0))
	if x.rowStep == (geom.Point{}) {
		x.rows = 1
	}
	x.dictionary = tag.HandleKey(r.Dictionary)
	e.extra = x
	return nil
}

var errTruncated = errors.New("the file is truncated")

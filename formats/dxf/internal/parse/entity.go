package parse

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// Entity is one whose first record has been read. It has its curves and its Look only after ReadShape.
type Entity struct {
	database.Entity
	Kind    string
	Into    *database.Block // the block that it belongs to
	Record  *record.Record  // ReadShape overwrites that of a POLYLINE with its vertices
	Asked   pen.Look        // what it asks for, before that is shared as its Look
	Shape   outline.Shape
	Problem error // why it is malformed, or a record.Skipped, or outline.ErrApart

	parser       *parser
	position     int64
	handle       [16]byte
	handleLength int
}

// showsNothing reports whether a record only marks an end, or waits in a block for the text of an INSERT's attribute.
func showsNothing(r *record.Record, inModel bool) bool {
	if r.Kind == "ATTDEF" {
		return !inModel && !r.HasBit(group.Flags, bit.AttributeConstant)
	}
	return r.Kind == "SEQEND"
}

// readEntity reads what all entities have from a record, and hands that to the caller.
func (p *parser) readEntity(r *record.Record) error {
	into := p.into
	if showsNothing(r, into == &p.db.Model) {
		return nil
	}
	if into == &p.db.Model && r.Get(group.PaperSpace, 0) == 1 {
		into = p.db.FirstPaper()
	}
	if r.Kind == "VIEWPORT" {
		if into.Paper && len(r.Fields) > 0 {
			p.db.Layouts.Of(into).ReadViewport(r.Fields, p.records.Scanner.Describe(r.Position))
		}
		return nil
	}
	if into.Paper {
		p.db.Layouts.Of(into).Entities++
	}
	e := &p.entity
	*e = Entity{Kind: r.Kind, Into: into, Record: r, parser: p, position: r.Position}
	e.handleLength = copy(e.handle[:], r.Handle)
	e.Layer = p.db.Layer(r.Layer)
	e.Invisible = r.Get(group.Visibility, 0) != 0
	e.ShapeNumber = r.ShapeNumber
	e.Asked = pen.Look{Pen: p.db.PenOf(r), DashScale: r.Positive(group.LineTypeScale, 1)}
	if len(r.ID) > 0 {
		id, _ := p.db.Decode(string(r.ID))
		e.Extra = &database.Extra{ID: id}
	}
	e.Shape.NoteIgnored(r)
	return p.options.Entity(e)
}

// Handle returns the entity's, or 0.
func (e *Entity) Handle() uint64 { return tag.ParseHandle(e.handle[:e.handleLength]) }

// Place says where the entity is in the file, for a note.
func (e *Entity) Place() string {
	position := e.parser.records.Scanner.Describe(e.position)
	if e.handleLength == 0 {
		return position
	}
	return position + ", handle " + string(e.handle[:e.handleLength])
}

// ReadShape reads the entity's curves, or the block that it inserts. What is wrong with the entity goes into
// Problem. An error that is returned is one of the file, and ends the reading.
func (e *Entity) ReadShape() error {
	if err := e.readGeometry(); err != nil {
		return err
	}
	db := e.parser.db
	e.Curves = e.Shape.Curves
	for _, c := range e.Curves {
		db.Points += len(c.Points)
		if db.Points > formats.MaxPoints {
			return formats.ErrTooManyPoints
		}
		if e.Problem == nil {
			e.Problem = c.Validate()
		}
	}
	e.Asked.Width = e.Shape.Width
	e.Asked.Filled = e.Shape.Filled
	e.Look = db.SharedLook(e.Asked)
	return nil
}

func (e *Entity) readGeometry() (err error) {
	p := e.parser
	switch {
	case e.Kind == "POLYLINE":
		e.Problem, err = p.outlines.ReadPolyline(&e.Shape, p.records)
	case e.Record.Malformed != nil:
		e.Problem = e.Record.Malformed
	case e.Kind == "INSERT":
		e.Problem = e.readInsert()
	case e.Kind == "HATCH" && !p.options.Hatches:
		e.Problem = record.Skip(hatchNote)
	default:
		e.Problem = p.outlines.Read(&e.Shape, e.Record)
	}
	return err
}

func (e *Entity) readInsert() error {
	insert, err := e.parser.db.ReadInsert(e.Record)
	if err != nil {
		return err
	}
	insert.Place = e.Place()
	e.Extra = insert
	return nil
}

var hatchNote = formats.Skipped.Note("hatch", "HATCH ({} draws them, and {} reads their boundaries)", "as-seen", "hatches")

package database

import (
	"errors"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Entity is an outline or an INSERT. Its look may still leave properties to its layer or its block.
type Entity struct {
	Curves      []md.Curve
	Layer       *tables.Layer
	Extra       *Extra
	Look        *pen.Look
	ShapeNumber int32
	Invisible   bool
}

// IsInsert reports whether the entity draws a block.
func (e *Entity) IsInsert() bool { return e.Extra != nil && e.Extra.Block != nil }

// Extra holds what few entities have: an id, or the placing of a block.
type Extra struct {
	ID                  string
	Block               *Block // makes the entity an INSERT
	Transform           geom.Transform
	Columns, Rows       int
	ColumnStep, RowStep geom.Point
	Place               string
	Dictionary          string // the handle of an INSERT's own, which may lead to a clip
}

// At returns the transform of one copy of an INSERT's block.
func (x *Extra) At(row, column int) geom.Transform {
	t := geom.Translation(x.Block.Base.Scale(-1)).Then(x.Transform)
	t.Origin = t.Origin.AddScaled(x.RowStep, float64(row)).AddScaled(x.ColumnStep, float64(column))
	return t
}

// EntityList is a block's entities in order. It grows in chunks, so that a large drawing is never copied as a whole.
type EntityList [][]Entity

// Add appends an entity.
func (l *EntityList) Add(e Entity) {
	if n := len(*l); n == 0 || len((*l)[n-1]) == 4096 {
		*l = append(*l, nil)
	}
	last := &(*l)[len(*l)-1]
	*last = append(*last, e)
}

// All yields the entities in order.
func (l EntityList) All(yield func(*Entity) bool) {
	for _, chunk := range l {
		for i := range chunk {
			if !yield(&chunk[i]) {
				return
			}
		}
	}
}

// Len returns the number of entities.
func (l EntityList) Len() (count int) {
	for _, chunk := range l {
		count += len(chunk)
	}
	return count
}

// Drain is All for a list that is needed only once. It lets go of each chunk as it comes to it, so that a large
// drawing's entities and its shapes are never in memory together.
func (l EntityList) Drain(yield func(*Entity) bool) {
	for k, chunk := range l {
		l[k] = nil
		for i := range chunk {
			if !yield(&chunk[i]) {
				return
			}
		}
	}
}

// ReadInsert returns what makes an entity an INSERT, from its record.
func (db *Database) ReadInsert(r *record.Record) (*Extra, error) {
	if len(r.Name) == 0 {
		return nil, errors.New("it names no block")
	}
	scale := geom.Scaling(r.Get(group.ScaleX, 1), r.Get(group.ScaleY, 1), r.Get(group.ScaleZ, 1))
	if scale.Z.Z == 0 {
		scale.Z.Z = 1 // Flat drawings often say 0.
	}
	rotation := geom.Rotation(r.Get(group.Rotation, 0) * tag.Radians)
	frame := rotation.Then(geom.Translation(r.Point(group.InsertionPoint))).Then(plane.Axes(r.Normal()))
	x := &Extra{
		Block:      db.Block(r.Name),
		Transform:  scale.Then(frame),
		Columns:    max(r.Integer(group.ColumnCount, 1), 1),
		Rows:       max(r.Integer(group.RowCount, 1), 1),
		ColumnStep: frame.X.Scale(r.Get(group.ColumnSpacing, 0)),
		RowStep:    frame.Y.Scale(r.Get(group.RowSpacing, 0)),
		Dictionary: tag.HandleKey(r.Dictionary),
	}
	// Without a spacing, the copies of an array would all lie on each other.
	if x.ColumnStep == (geom.Point{}) {
		x.Columns = 1
	}
	if x.RowStep == (geom.Point{}) {
		x.Rows = 1
	}
	return x, nil
}

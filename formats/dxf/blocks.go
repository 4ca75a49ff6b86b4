package dxf

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// entity is an outline or an INSERT, before layers and blocks are resolved.
type entity struct {
	curves    []md.Curve
	layer     *tables.Layer
	extra     *extra
	look      *pen.Look
	group     int32
	invisible bool
}

// extra is what few entities have.
type extra struct {
	id                  string
	block               *block // makes the entity an INSERT
	transform           geom.Transform
	columns, rows       int
	columnStep, rowStep geom.Point
	place               string
	dictionary          string // the handle of an INSERT's own, which may lead to a clip
}

// at returns the transform of one copy of an INSERT's block.
func (x *extra) at(row, column int) geom.Transform {
	t := geom.Translation(x.block.base.Scale(-1)).Then(x.transform)
	t.Origin = t.Origin.AddScaled(x.rowStep, float64(row)).AddScaled(x.columnStep, float64(column))
	return t
}

// entityList grows in chunks, so that a large drawing is never held twice.
type entityList [][]entity

func (l *entityList) add(e entity) {
	if n := len(*l); n == 0 || len((*l)[n-1]) == 4096 {
		*l = append(*l, nil)
	}
	last := &(*l)[len(*l)-1]
	*last = append(*last, e)
}

func (l entityList) all(yield func(*entity) bool) {
	for _, chunk := range l {
		for i := range chunk {
			if !yield(&chunk[i]) {
				return
			}
		}
	}
}

func (l entityList) len() (count int) {
	for _, chunk := range l {
		count += len(chunk)
	}
	return count
}

type block struct {
	name              string
	defined, external bool
	paper             bool    // it holds a layout
	layout            *layout // once that has an entity or a name
	base              geom.Point
	entities          entityList
	notes             formats.Notes
	fill              func() error // for a composite's block, what makes its entities

	measured, open bool
	size, shapes   float64 // after expansion: points and insertions, and outlines
	height         int     // of the nesting below it
	instances      int
}

func (b *block) note(kind formats.Note, place string) {
	if place == "" {
		b.notes.Put(kind, 1)
	} else {
		b.notes.Put(kind, 1, place)
	}
}

// measure counts what a block expands to without expanding it. It lists the blocks that it reaches.
func (b *block) measure(depth int, reached *[]*block) error {
	b.open = true
	*reached = append(*reached, b)
	if b.fill != nil {
		if err := b.fill(); err != nil {
			return err
		}
	}
	for e := range b.entities.all {
		for _, c := range e.curves {
			b.size += float64(len(c.Points))
		}
		if e.extra == nil || e.extra.block == nil {
			b.shapes++
			continue
		}
		x := e.extra
		if x.block.open {
			return fmt.Errorf("%s: block %q contains itself, in a cycle", x.place, x.block.name)
		}
		if !x.block.measured && depth < formats.MaxNesting {
			if err := x.block.measure(depth+1, reached); err != nil {
				return err
			}
		}
		b.height = max(b.height, x.block.height+1)
		if depth+b.height > formats.MaxNesting {
			return fmt.Errorf("%s: blocks are nested deeper than the limit of %d", x.place, formats.MaxNesting)
		}
		copies := float64(x.rows) * float64(x.columns)
		b.shapes += copies * x.block.shapes
		b.size += copies * max(x.block.size, 1)
		if b.size > formats.MaxPoints {
			return fmt.Errorf("%s: %w", x.place, formats.ErrTooManyPoints)
		}
	}
	b.open = false
	b.measured = true
	return nil
}

func (f *file) block(raw []byte) *block {
	return f.blocks.Entry(f.Tables, raw, func(name string) *block { return &block{name: name, paper: isPaper(name)} })
}

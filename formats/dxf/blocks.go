package dxf

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// entity is an outline or an INSERT, before layers and blocks are resolved.
type entity struct {
	curves            []md.Curve
	layer             *layer
	extra             *extra
	color             color
	group             int32
	invisible, filled bool
}

// extra is what few entities have.
type extra struct {
	id                  string
	block               *block // makes the entity an INSERT
	transform           geom.Transform
	columns, rows       int
	columnStep, rowStep geom.Point
	place               string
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

type block struct {
	name              string
	defined, external bool
	base              geom.Point
	entities          entityList
	notes             formats.Notes

	measured, open bool
	size, shapes   float64 // after expansion: points and insertions, and outlines
	height         int     // of the nesting below it
	instances      int
}

func (b *block) note(level formats.Level, text, place string) {
	if place == "" {
		b.notes.Add(level, text, 1)
	} else {
		b.notes.Add(level, text, 1, place)
	}
}

// measure counts what a block expands to without expanding it. It lists the blocks that it reaches.
func (b *block) measure(depth int, reached *[]*block) error {
	b.open, *reached = true, append(*reached, b)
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
		if b.height = max(b.height, x.block.height+1); depth+b.height > formats.MaxNesting {
			return fmt.Errorf("%s: blocks are nested deeper than the limit of %d", x.place, formats.MaxNesting)
		}
		copies := float64(x.rows) * float64(x.columns)
		b.shapes += copies * x.block.shapes
		if b.size += copies * max(x.block.size, 1); b.size > formats.MaxPoints {
			return fmt.Errorf("%s: %w", x.place, formats.ErrTooManyPoints)
		}
	}
	b.open, b.measured = false, true
	return nil
}

// expansion turns entities into shapes.
type expansion struct {
	*file
	drawing formats.Drawing
	styles  map[styleKey]*formats.Style
	used    map[*layer]bool
	zero    *layer
	group   int32
	steps   int
}

type styleKey struct {
	color  color
	filled bool
}

func (f *file) expand() (*formats.Drawing, error) {
	var reached []*block
	if err := f.model.measure(0, &reached); err != nil {
		return nil, err
	}
	x := expansion{file: f, styles: map[styleKey]*formats.Style{}, used: map[*layer]bool{}, zero: f.layer([]byte("0"))}
	x.drawing = formats.Drawing{Units: f.units, Loose: true, Shapes: make([]formats.Shape, 0, int(f.model.shapes))}
	if err := x.draw(&f.model, nil, x.zero, ink); err != nil {
		return nil, err
	}
	for _, b := range reached {
		for _, n := range b.notes.List() {
			f.Notes.Add(n.Level, n.Text, n.Count*b.instances, n.Places...)
		}
	}
	for _, name := range []string{"*PAPER_SPACE", "$PAPER_SPACE"} {
		if b := f.blocks[name]; b != nil {
			f.Notes.Add(formats.Skipped, "entity in paper space", len(slices.Concat(b.entities...)))
		}
	}
	return &x.drawing, x.drawing.Validate()
}

// draw adds a block's entities. Those on layer 0 take the given layer, and those coloured by block the colour.
func (x *expansion) draw(b *block, transform *geom.Transform, parent *layer, parentColor color) error {
	b.instances++
	for e := range b.entities.all {
		if x.steps++; x.steps%4096 == 0 && x.ctx.Err() != nil {
			return x.ctx.Err()
		}
		l, c := e.layer, e.color
		if l == x.zero {
			l = parent
		}
		switch c {
		case byLayer:
			c = l.color
		case byBlock:
			c = parentColor
		}
		insert := e.extra != nil && e.extra.block != nil
		switch {
		case !x.Hidden && (e.invisible || l.frozen || l.off && !insert): // an INSERT's layer being off hides only what inherits it
			x.Notes.Add(formats.Skipped, "hidden entity (--hidden reads them)", 1)
		case insert:
			if err := x.insert(e.extra, transform, l, c); err != nil {
				return err
			}
		default:
			x.addShape(e, transform, l, c)
		}
	}
	return nil
}

func (x *expansion) insert(in *extra, outer *geom.Transform, l *layer, c color) error {
	if !in.block.defined || in.block.external {
		x.Notes.Add(formats.Skipped, "INSERT of a block that is not in the file", 1, fmt.Sprintf("%s: %q", in.place, in.block.name))
		return nil
	}
	for row := range in.rows {
		for column := range in.columns {
			t := geom.Translation(in.block.base.Scale(-1)).Then(in.transform)
			if t.Origin = t.Origin.AddScaled(in.rowStep, float64(row)).AddScaled(in.columnStep, float64(column)); outer != nil {
				t = t.Then(*outer)
			}
			if err := x.draw(in.block, &t, l, c); err != nil {
				return err
			}
		}
	}
	return nil
}

func (x *expansion) addShape(e *entity, transform *geom.Transform, l *layer, c color) {
	key, d := styleKey{c, e.filled}, &x.drawing
	if x.styles[key] == nil {
		x.styles[key] = &formats.Style{Stroke: formats.Solid(c.rgb()), EvenOdd: true}
		if e.filled {
			x.styles[key] = &formats.Style{Fill: formats.Solid(c.rgb()), EvenOdd: true}
		}
	}
	if !x.used[l] {
		x.used[l], d.Layers = true, append(d.Layers, formats.Layer{Name: l.name, Color: l.color.rgb()})
	}
	shape := formats.Shape{Layer: l.name, Style: x.styles[key], Curves: e.curves}
	if e.extra != nil {
		shape.ID = e.extra.id
	}
	if transform != nil {
		shape.Curves = make([]md.Curve, len(e.curves))
		for i, curve := range e.curves {
			shape.Curves[i] = curve.Transform(*transform)
		}
	}
	if n := len(d.Shapes); e.group > 0 && e.group == x.group && transform == nil && d.Shapes[n-1].Layer == shape.Layer && d.Shapes[n-1].Style == shape.Style {
		d.Shapes[n-1].Curves = append(d.Shapes[n-1].Curves, shape.Curves...)
	} else {
		d.Shapes = append(d.Shapes, shape)
	}
	x.group = e.group
}

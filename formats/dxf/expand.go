package dxf

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
)

// expansion turns entities into shapes.
type expansion struct {
	*file
	drawing      formats.Drawing
	styles       map[pen.Look]*formats.Style
	listedLayers map[*tables.Layer]bool
	patterns     map[*pen.LineType][]float64 // of the line types that the drawing lists
	copier       copier
	zero         *tables.Layer
	group        int32
	steps        int
}

func (f *file) expand() (*formats.Drawing, error) {
	root, err := f.root()
	if err != nil {
		return nil, err
	}
	var reached []*block
	if root != &f.model {
		reached = append(reached, &f.model)
	}
	if err := root.measure(0, &reached); err != nil {
		return nil, err
	}
	// The root's own entities are in memory already.
	copies := root.shapes - float64(root.entities.len())
	points := root.size - float64(f.points)
	if err := memory.Check(memory.ForDrawing(copies, points), fmt.Sprintf("expanding its blocks to %.0f outlines", root.shapes)); err != nil {
		return nil, err
	}
	x := expansion{file: f, styles: map[pen.Look]*formats.Style{}, zero: f.Layer([]byte("0"))}
	x.listedLayers = map[*tables.Layer]bool{}
	x.patterns = map[*pen.LineType][]float64{}
	x.drawing = formats.Drawing{Units: f.Units, Measurement: f.Measurement, Loose: true, Shapes: make([]formats.Shape, 0, int(root.shapes))}
	if err := x.draw(root, placement{geom.Identity(), x.zero, pen.Plain}); err != nil {
		return nil, err
	}
	if len(x.drawing.LineTypes) > 0 {
		x.drawing.LineTypeScale = f.LineTypeScale
	}
	for _, b := range reached {
		for _, n := range b.notes.List() {
			f.Notes.Put(n, n.Count*b.instances, n.Places...)
		}
	}
	return &x.drawing, x.drawing.Validate()
}

// placement is what a block's entities take from the INSERT. Those on layer 0 take its layer.
type placement struct {
	transform geom.Transform
	layer     *tables.Layer
	pen       pen.Pen
}

// draw adds a block's entities.
func (x *expansion) draw(b *block, at placement) error {
	b.instances++
	for k, chunk := range b.entities {
		if b == &x.model { // it is drawn only once, and need not be held beside its shapes
			b.entities[k] = nil
		}
		for i := range chunk {
			if err := x.drawEntity(&chunk[i], &at, b != &x.model); err != nil {
				return err
			}
		}
	}
	return nil
}

func (x *expansion) drawEntity(e *entity, at *placement, inBlock bool) error {
	x.steps++
	if x.steps%4096 == 0 && x.ctx.Err() != nil {
		return x.ctx.Err()
	}
	l, resolved := e.layer, *e.look
	if l == x.zero {
		l = at.layer
	}
	resolved.Pen = resolved.Resolved(&l.Pen, &at.pen)
	insert := e.extra != nil && e.extra.block != nil
	switch {
	case !x.Hidden && (e.invisible || l.Frozen || l.Off && !insert): // an INSERT's layer being off hides only what inherits it
		x.Notes.Put(hiddenNote, 1)
	case insert:
		return x.insert(e.extra, placement{at.transform, l, resolved.Pen})
	case inBlock:
		x.addShape(e, &at.transform, l, resolved)
	default:
		x.addShape(e, nil, l, resolved)
	}
	return nil
}

func (x *expansion) insert(in *extra, outer placement) error {
	if !in.block.defined || in.block.external {
		x.Notes.Put(missingBlockNote, 1, fmt.Sprintf("%s: %q", in.place, in.block.name))
		return nil
	}
	for row := range in.rows {
		for column := range in.columns {
			t := in.at(row, column).Then(outer.transform)
			first := len(x.drawing.Shapes)
			if err := x.draw(in.block, placement{t, outer.layer, outer.pen}); err != nil {
				return err
			}
			if in.dictionary != "" && x.clips.apply(in.dictionary, x.drawing.Shapes[first:], t, x.Clips) {
				x.Notes.Put(clipNote, 1, in.place)
			}
		}
	}
	return nil
}

// widthScale returns how much a transform widens a polyline.
func (x *expansion) widthScale(t *geom.Transform) float64 {
	area := t.X.Cross(t.Y).Len()
	if t.X.Dot(t.X)+t.Y.Dot(t.Y) > 2.002*area {
		x.Notes.Put(unevenScaleNote, 1)
	}
	return math.Sqrt(area)
}

func (x *expansion) addShape(e *entity, transform *geom.Transform, l *tables.Layer, resolved pen.Look) {
	d := &x.drawing
	if !x.listedLayers[l] {
		x.listedLayers[l] = true
		d.Layers = append(d.Layers, formats.Layer{Name: l.Name, Color: l.Pen.Color.RGB(), Pen: x.public(l.Pen), Unprinted: l.Unprinted})
	}
	if transform != nil && resolved.Width > 0 {
		resolved.Width *= x.widthScale(transform)
	}
	if len(e.curves) == 1 && formats.IsDot(e.curves[0]) {
		resolved.LineType = pen.Continuous
		if x.PointSymbols {
			x.Notes.Put(pointSymbolNote, 1)
		}
	}
	if resolved.LineType.Symbols && !resolved.Filled {
		x.Notes.Put(lineTypeSymbolsNote, 1, resolved.LineType.Name)
	}
	shape := formats.Shape{Layer: l.Name, Style: x.style(resolved), Curves: e.curves}
	if e.extra != nil {
		shape.ID = e.extra.id
	}
	if transform != nil {
		shape.Curves = x.copier.transformed(e.curves, transform)
	}
	if n := len(d.Shapes); e.group > 0 && e.group == x.group && transform == nil && d.Shapes[n-1].Layer == shape.Layer && d.Shapes[n-1].Style == shape.Style {
		d.Shapes[n-1].Curves = append(d.Shapes[n-1].Curves, shape.Curves...)
	} else {
		d.Shapes = append(d.Shapes, shape)
	}
	x.group = e.group
}

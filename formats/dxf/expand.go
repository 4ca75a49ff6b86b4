package dxf

import (
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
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
	instances    map[*database.Block]int     // how often each block has been drawn
	copier       copier
	zero         *tables.Layer
	group        int32
	steps        int
}

func (f *file) expand() (*formats.Drawing, error) {
	x := expansion{file: f, styles: map[pen.Look]*formats.Style{}, instances: map[*database.Block]int{}}
	root, err := x.root()
	if err != nil {
		return nil, err
	}
	reached, err := root.Measure()
	if err != nil {
		return nil, err
	}
	if root != &f.Model {
		reached = slices.Insert(reached, 0, &f.Model)
	}
	// The root's own entities are in memory already.
	copies := root.Shapes - float64(root.Entities.Len())
	points := root.Size - float64(f.Points)
	if err := memory.Check(memory.ForDrawing(copies, points), fmt.Sprintf("expanding its blocks to %.0f outlines", root.Shapes)); err != nil {
		return nil, err
	}
	x.zero = f.Layer([]byte("0"))
	x.listedLayers = map[*tables.Layer]bool{}
	x.patterns = map[*pen.LineType][]float64{}
	x.drawing = formats.Drawing{Units: f.Units, Measurement: f.Measurement, Loose: true, Shapes: make([]formats.Shape, 0, int(root.Shapes))}
	if err := x.draw(root, placement{geom.Identity(), x.zero, pen.Plain}); err != nil {
		return nil, err
	}
	if len(x.drawing.LineTypes) > 0 {
		x.drawing.LineTypeScale = f.LineTypeScale
	}
	for _, b := range reached {
		for _, n := range b.Notes.List() {
			f.Notes.Put(n, n.Count*x.instances[b], n.Places...)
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
func (x *expansion) draw(b *database.Block, at placement) error {
	x.instances[b]++
	if b == &x.Model {
		return x.drawModel(at)
	}
	for e := range b.Entities.All {
		if err := x.drawEntity(e, &at, true); err != nil {
			return err
		}
	}
	return nil
}

// drawModel adds the model's entities. They are drawn only once, so their shapes take their curves without a copy.
func (x *expansion) drawModel(at placement) error {
	for e := range x.Model.Entities.Drain {
		if err := x.drawEntity(e, &at, false); err != nil {
			return err
		}
	}
	return nil
}

func (x *expansion) drawEntity(e *database.Entity, at *placement, inBlock bool) error {
	x.steps++
	if x.steps%4096 == 0 && x.ctx.Err() != nil {
		return x.ctx.Err()
	}
	l, resolved := e.Layer, *e.Look
	if l == x.zero {
		l = at.layer
	}
	resolved.Pen = resolved.Resolved(&l.Pen, &at.pen)
	insert := e.IsInsert()
	switch {
	case !x.Hidden && (e.Invisible || l.Frozen || l.Off && !insert): // an INSERT's layer being off hides only what inherits it
		x.Notes.Put(hiddenNote, 1)
	case insert:
		return x.insert(e.Extra, placement{at.transform, l, resolved.Pen})
	case inBlock:
		x.addShape(e, &at.transform, l, resolved)
	default:
		x.addShape(e, nil, l, resolved)
	}
	return nil
}

func (x *expansion) insert(in *database.Extra, outer placement) error {
	if !in.Block.Defined || in.Block.External {
		x.Notes.Put(missingBlockNote, 1, fmt.Sprintf("%s: %q", in.Place, in.Block.Name))
		return nil
	}
	for row := range in.Rows {
		for column := range in.Columns {
			t := in.At(row, column).Then(outer.transform)
			first := len(x.drawing.Shapes)
			if err := x.draw(in.Block, placement{t, outer.layer, outer.pen}); err != nil {
				return err
			}
			if in.Dictionary != "" && x.applyClip(in.Dictionary, x.drawing.Shapes[first:], t) {
				x.Notes.Put(clipNote, 1, in.Place)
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

func (x *expansion) addShape(e *database.Entity, transform *geom.Transform, l *tables.Layer, resolved pen.Look) {
	d := &x.drawing
	if !x.listedLayers[l] {
		x.listedLayers[l] = true
		d.Layers = append(d.Layers, formats.Layer{Name: l.Name, Color: l.Pen.Color.RGB(), Pen: x.public(l.Pen), Unprinted: l.Unprinted})
	}
	if transform != nil && resolved.Width > 0 {
		resolved.Width *= x.widthScale(transform)
	}
	if len(e.Curves) == 1 && formats.IsDot(e.Curves[0]) {
		resolved.LineType = pen.Continuous
		if x.PointSymbols {
			x.Notes.Put(pointSymbolNote, 1)
		}
	}
	if resolved.LineType.Symbols && !resolved.Filled {
		x.Notes.Put(lineTypeSymbolsNote, 1, resolved.LineType.Name)
	}
	shape := formats.Shape{Layer: l.Name, Style: x.style(resolved), Curves: e.Curves}
	if e.Extra != nil {
		shape.ID = e.Extra.ID
	}
	if transform != nil {
		shape.Curves = x.copier.transformed(e.Curves, transform)
	}
	if n := len(d.Shapes); e.ShapeNumber > 0 && e.ShapeNumber == x.group && transform == nil && d.Shapes[n-1].Layer == shape.Layer && d.Shapes[n-1].Style == shape.Style {
		d.Shapes[n-1].Curves = append(d.Shapes[n-1].Curves, shape.Curves...)
	} else {
		d.Shapes = append(d.Shapes, shape)
	}
	x.group = e.ShapeNumber
}

package draw

import (
	"context"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
)

// expansion turns the entities of a database into the shapes of a drawing.
type expansion struct {
	ctx     context.Context
	db      *database.Database
	options formats.ReadOptions
	budget  *clip.Budget // for judging what clips hide
	drawing formats.Drawing

	styles       map[pen.Look]*formats.Style
	listedLayers map[*tables.Layer]bool
	patterns     map[*pen.LineType][]float64 // of the line types that the drawing lists
	instances    map[*database.Block]int     // how often each block has been drawn
	copier       copier
	zero         *tables.Layer   // layer 0, whose entities take the layer of their INSERT
	frozenHere   map[string]bool // the handles of the layers that the present viewport does not show
	dashScale    float64         // that the present viewport gives
	shapeNumber  int32           // of the last entity
	steps        int             // entities so far, for checking the context now and then
}

func newExpansion(ctx context.Context, db *database.Database, options formats.ReadOptions, budget *clip.Budget) *expansion {
	return &expansion{
		ctx: ctx, db: db, options: options, budget: budget,
		drawing:      formats.Drawing{Units: db.Units, Measurement: db.Measurement, Loose: true},
		styles:       map[pen.Look]*formats.Style{},
		listedLayers: map[*tables.Layer]bool{},
		patterns:     map[*pen.LineType][]float64{},
		instances:    map[*database.Block]int{},
		zero:         db.Layer([]byte("0")),
		dashScale:    1,
	}
}

// expand draws the model or a layout, once it is sure that the result fits in memory.
func (x *expansion) expand() (*formats.Drawing, error) {
	root, err := x.root()
	if err != nil {
		return nil, err
	}
	reached, err := root.Measure()
	if err != nil {
		return nil, err
	}
	seen, err := x.measureViewports(root)
	if err != nil {
		return nil, err
	}
	reached = append(reached, seen...)
	if !slices.Contains(reached, &x.db.Model) {
		reached = slices.Insert(reached, 0, &x.db.Model)
	}
	// The root's own entities are in memory already.
	copies := root.Shapes - float64(root.Entities.Len())
	points := root.Size - float64(x.db.Points)
	task := fmt.Sprintf("expanding its blocks to %.0f outlines", root.Shapes)
	if err := memory.Check(memory.ForDrawing(copies, points), task); err != nil {
		return nil, err
	}
	x.drawing.Shapes = make([]formats.Shape, 0, int(root.Shapes))
	if err := x.drawRoot(root); err != nil {
		return nil, err
	}
	if len(x.drawing.LineTypes) > 0 {
		x.drawing.LineTypeScale = x.db.LineTypeScale
	}
	for _, b := range reached {
		for _, n := range b.Notes.List() {
			x.options.Notes.Put(n, n.Count*x.instances[b], n.Places...)
		}
	}
	return &x.drawing, x.drawing.Validate()
}

// placement is what a block's entities take from the INSERT. Those on layer 0 take its layer.
type placement struct {
	transform geom.Transform
	layer     *tables.Layer
	pen       pen.Pen
	annotates bool
}

// draw adds a block's entities.
func (x *expansion) draw(b *database.Block, at placement) error {
	x.instances[b]++
	for e := range b.Entities.All {
		if err := x.drawEntity(e, &at, true); err != nil {
			return err
		}
	}
	return nil
}

// drawRoot adds a layout or the model. The model is then drawn only once, so its shapes take their curves without a copy.
func (x *expansion) drawRoot(root *database.Block) error {
	at := placement{transform: geom.Identity(), layer: x.zero, pen: pen.Plain}
	if root != &x.db.Model {
		if err := x.drawViewports(root); err != nil {
			return err
		}
		return x.draw(root, at)
	}
	x.instances[root]++
	for e := range x.db.Model.Entities.Drain {
		if err := x.drawEntity(e, &at, false); err != nil {
			return err
		}
	}
	return nil
}

// drawEntity adds an outline or the copies of a block, unless it is hidden.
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
	resolved.Annotates = at.annotates
	resolved.DashScale *= x.dashScale
	insert := e.IsInsert()
	switch {
	// A layer that is off hides only those entities of an INSERT that inherit it. A frozen one hides all.
	case !x.options.Hidden && (e.Invisible || l.Frozen || l.Off && !insert):
		x.options.Notes.Put(hiddenNote, 1)
	case x.frozenHere[l.Handle]: // The viewport was told not to show it.
	case insert:
		return x.insert(e.Extra, placement{at.transform, l, resolved.Pen, at.annotates})
	case inBlock:
		x.addShape(e, &at.transform, l, resolved)
	default:
		x.addShape(e, nil, l, resolved)
	}
	return nil
}

// insert draws each copy of an INSERT's block, and clips it.
func (x *expansion) insert(in *database.Extra, outer placement) error {
	if !in.Block.Defined || in.Block.External {
		x.options.Notes.Put(database.MissingBlockNote, 1, fmt.Sprintf("%s: %q", in.Place, in.Block.Name))
		return nil
	}
	annotates := outer.annotates || in.Block.Annotates
	for row := range in.Rows {
		for column := range in.Columns {
			t := in.At(row, column).Then(outer.transform)
			first := len(x.drawing.Shapes)
			if err := x.draw(in.Block, placement{t, outer.layer, outer.pen, annotates}); err != nil {
				return err
			}
			if in.Dictionary != "" && x.applyClip(in.Dictionary, x.drawing.Shapes[first:], t) {
				x.options.Notes.Put(clipNote, 1, in.Place)
			}
		}
	}
	return nil
}

package draw

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// drawViewports adds what a layout's viewports show of the model. They lie under its own entities.
func (x *expansion) drawViewports(paper *database.Block) error {
	for _, v := range paper.Viewports() {
		if v.CannotSee != "" {
			x.options.Notes.Put(formats.Skipped.Note("viewport", "viewport with "+v.CannotSee), 1, v.Place)
			continue
		}
		if x.db.Restyled[v.Handle] {
			x.options.Notes.Put(restyledNote, 1, v.Place)
		}
		if x.db.ScalesDashes {
			x.dashScale = v.Scale
		}
		first := len(x.drawing.Shapes)
		x.frozenHere = map[string]bool{}
		for _, handle := range v.Frozen {
			x.frozenHere[handle] = handle != ""
		}
		err := x.draw(&x.db.Model, placement{transform: v.ToPaper, layer: x.zero, pen: pen.Plain})
		x.frozenHere = nil
		x.dashScale = 1
		if err != nil {
			return err
		}
		window := x.windowOf(v, paper)
		box := md.Bounds(window.Curves)
		isOutside := func(s formats.Shape) bool { return !md.Bounds(s.Curves).Padded(s.Style.Reach()).Overlaps(box) }
		seen := slices.DeleteFunc(x.drawing.Shapes[first:], isOutside)
		x.drawing.Shapes = x.drawing.Shapes[:first+len(seen)]
		if len(seen) > 0 && x.seeThrough([]formats.Shape{window}, seen) {
			x.options.Notes.Put(viewportClipNote, 1, v.Place)
		}
	}
	return nil
}

// windowOf returns the part of the paper that a viewport fills.
func (x *expansion) windowOf(v database.Viewport, paper *database.Block) formats.Shape {
	window := formats.Window(v.Frame.Corners()...)
	if v.Boundary == 0 {
		return window
	}
	if e := paper.EntityWithHandle(v.Boundary); e != nil && len(e.Curves) > 0 {
		window.Curves = md.Transformed(e.Curves, geom.Scaling(1, 1, 0))
	} else {
		x.options.Notes.Put(viewportBoundaryNote, 1, v.Place)
	}
	return window
}

// measureViewports adds to a layout's counts what its viewports may show, and returns the blocks that those reach.
func (x *expansion) measureViewports(paper *database.Block) (reached []*database.Block, err error) {
	views := paper.Viewports()
	model := &x.db.Model
	if len(views) == 0 {
		return nil, nil
	}
	if !model.Measured {
		if reached, err = model.Measure(); err != nil {
			return nil, err
		}
	}
	paper.Shapes += float64(len(views)) * model.Shapes
	paper.Size += float64(len(views)) * max(model.Size, float64(model.Entities.Len()))
	if paper.Size > formats.MaxPoints {
		return nil, fmt.Errorf("%s: with %d viewports: %w", views[0].Place, len(views), formats.ErrTooManyPoints)
	}
	return reached, nil
}

// Package draw paints a resolved SVG document as a formats.Drawing, and notes whatever a drawing cannot carry.
//
// An element's shapes are made in shape.go and markers.go, and their styles in style.go and gradient.go. Then effects.go applies what
// acts on an element as a whole: a clip path or a mask is attached to the shapes if the options ask for that
// (clip_apply.go), and is otherwise noted if it would hide anything (clip_loss.go).
package draw

import (
	"context"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Drawing paints a document.
func Drawing(ctx context.Context, d *walk.Document, options formats.ReadOptions) (*formats.Drawing, error) {
	if options.Annotations {
		if err := d.CheckMarkers(ctx, options); err != nil {
			return nil, err
		}
	}
	shared := &job{
		options: options,
		tree:    d.Tree,
		styles:  map[styleKey]*formats.Style{},
		clips:   map[clipKey]*formats.Clip{},
	}
	p := &painter{job: shared, page: d.Page.Box, keepsStretch: options.StrokeOutlines}
	p.canvas = &sheet{painter: p, strokeBudget: clip.NewBudget(len(d.Tree.Source))}
	p.shapes = make([]formats.Shape, 0, d.ExpectedShapes)
	p.use(d.NewWalker(ctx, p))
	if err := p.walker.Root(); err != nil {
		return nil, err
	}
	drawing := &formats.Drawing{Units: d.Page.Units, Page: d.Page.Box, Shapes: p.shapes}
	if len(p.shapes) == 0 && len(p.unpainted) > 0 {
		drawing.Shapes = p.unpainted
		d.Log.Put(report.AllUnpainted, 1)
	} else {
		d.Log.Put(report.Unpainted, len(p.unpainted))
	}
	walk.ListLayers(drawing)
	noteOffPage(drawing, d.Log)
	return drawing, drawing.Validate()
}

// job is what the painters of one document share.
type job struct {
	options   formats.ReadOptions
	tree      *xmltree.Document
	styles    map[styleKey]*formats.Style
	clips     map[clipKey]*formats.Clip
	gradients gradients.Pool

	openClips     []int32 // the clip paths and masks that are being followed, to find cycles
	openMarkers   []int32 // the same for markers
	circularClips []int32 // those found in a cycle that are yet to be noted
	markerClips   int     // how many rectangles have been made to clip markers
	stops         int     // how many the gradients of the shapes so far have
}

// mostCached bounds each of a job's caches.
const mostCached = 4096

// painter is the walk.Visitor that collects styled shapes. One paints the drawing, and another each clip path or mask.
type painter struct {
	*job
	walker       *walk.Walker
	log          *report.Log // the walker's
	canvas       canvas
	page         *geom.Box       // nil if nothing is known to lie off the page
	keepsStretch bool            // a stroke under an uneven scale keeps its shape, instead of getting the mean width
	textBox      func() geom.Box // set while a text is painted

	shapes    []formats.Shape
	unpainted []formats.Shape // those that were left out of shapes because they paint nothing
}

// use gives the painter its walker.
func (p *painter) use(w *walk.Walker) {
	p.walker, p.log = w, w.Log
	if p.options.Annotations || p.options.Text { // The counts made beforehand are only estimates for these.
		w.Reserve = func(points int) error {
			return memory.Check(memory.ForDrawing(float64(len(p.shapes)+p.markerClips), float64(points)), "drawing its markers and text")
		}
	}
}

// Admits implements walk.Visitor.
func (p *painter) Admits(e *property.Element) bool { return p.canvas.admits(e) }

// Visit implements walk.Visitor.
func (p *painter) Visit(s *style.State) error {
	first, unpainted := len(p.shapes), len(p.unpainted)
	if err := p.paint(s); err != nil {
		return err
	}
	// A shape's doubts count even if it drew nothing: what was not understood may be its paint or its outline.
	if len(p.shapes) > first || len(p.unpainted) > unpainted || s.Element.Kind.IsShape() {
		p.applyEffects(s, p.shapes[first:])
	}
	return nil
}

// paint adds an element's shapes, and leaves its state in its own user space.
func (p *painter) paint(s *style.State) error {
	e := s.Element
	switch {
	case e.Kind.IsShape():
		return p.paintShape(s)
	case p.walker.IsText(e):
		p.walker.Enter(s)
		return p.paintText(s)
	case walk.IsViewport(e):
		p.walker.Enter(s)
		return p.paintViewport(s)
	case e.Kind.IsContainer():
		p.walker.Enter(s)
		return p.walker.Inside(s)
	}
	isLeftOut := s.Look.Opacity == 0 && !p.canvas.keepsUnpainted()
	p.walker.NoteUndrawn(e, !s.Hidden && !isLeftOut)
	return nil
}

// paintViewport paints a symbol or a nested svg.
func (p *painter) paintViewport(s *style.State) error {
	first := len(p.shapes)
	viewport, err := p.walker.Viewport(s)
	if err != nil {
		return err
	}
	if viewport.IsEmpty() {
		p.log.At(report.EmptyViewport, s.Element.Node, nil)
		return nil
	}
	p.clipToViewport("clipping at a nested viewport", s.Element, p.shapes[first:], viewport)
	return nil
}

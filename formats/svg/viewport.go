package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// root draws the document.
func (r *reading) root() error {
	s := r.loaded.Styles.Initial()
	return r.draw(0, s)
}

// viewport draws a nested svg or a symbol.
func (r *reading) viewport(e *property.Element, s style.State, use *property.Element) error {
	size := geometry.Point(r.log, e, property.Width, &s.Frame, s.Viewport)
	if use != nil {
		size = geometry.Point(r.log, use, property.Width, &s.Frame, size)
	}
	s.Transform = geom.Translation(geometry.Point(r.log, e, property.X, &s.Frame, geom.Point{})).Then(s.Transform)
	window := rectangle(geom.Box{Max: size}, s.Transform)
	s.Viewport = size
	if size.X <= 0 || size.Y <= 0 {
		r.log.At(report.EmptyViewport, e.Node, nil)
		return nil
	}
	if corner, view, ok := geometry.ViewBox(r.log, e); ok {
		s.Transform = syntax.FitViewBox(corner, view, size, e.Values[property.Aspect]).Then(s.Transform)
		s.Viewport = view
	}
	first := len(r.drawing.Shapes)
	if err := r.drawChildren(e.Node, &s); err != nil {
		return err
	}
	const what = "clipping at a nested viewport"
	r.clipToViewport(what, e, r.drawing.Shapes[first:], window)
	return nil
}

// clipToViewport hides what an element has drawn outside a window, unless its overflow is visible.
func (r *reading) clipToViewport(what string, e *property.Element, shapes, window []formats.Shape) {
	overflow := string(e.Values[property.Overflow])
	switch {
	case overflow == "visible" || overflow == "auto" || !r.judges():
	case r.Clips && window[0].Curves[0].Validate() == nil:
		r.attach(what, e.Node, shapes, formats.NewClip(window))
	default:
		r.noteClip(what, e.Node, r.hidden(shapes, window, r.budget))
	}
}

// noteOffPage counts the shapes that a viewer would not show, or not whole, but a machine would cut.
func (r *reading) noteOffPage() {
	const bleed = 1e-3 // of the page's diagonal: what the rounding of a shape that is drawn to its edge explains
	page := r.drawing.Page
	if page == nil {
		return
	}
	isOff := func(p geom.Point) bool { return page.Dist(p) > bleed*page.Diagonal() }
	leavesPage := func(c md.Curve) bool { return slices.ContainsFunc(c.Points, isOff) }
	for _, s := range r.drawing.Shapes {
		if !slices.ContainsFunc(s.Curves, leavesPage) {
			continue
		}
		box := s.SeenBounds()
		switch {
		case box.Empty():
		case box.Max.X < page.Min.X || box.Min.X > page.Max.X || box.Max.Y < page.Min.Y || box.Min.Y > page.Max.Y:
			r.Notes.Put(report.OffPage, 1)
		case isOff(box.Min) || isOff(box.Max):
			r.Notes.Put(report.LeavesPage, 1)
		}
	}
}

package walk

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Enter moves the state of a container or a text into the element's own user space, and onto the layer that it starts.
func (w *Walker) Enter(s *style.State) {
	w.enterLayer(s)
	if s.Element.Node > 0 { // The root's transform is part of the page's.
		w.applyTransform(s, func() geom.Box { return w.contentBox(s) })
	}
}

// Inside visits what a container holds or refers to. The state of a use element is left with its x and y applied.
func (w *Walker) Inside(s *style.State) error {
	switch {
	case s.IsUse():
		return w.use(s)
	case IsViewport(s.Element):
		_, err := w.Viewport(s)
		return err
	}
	return w.Children(s)
}

func (w *Walker) use(s *style.State) error {
	e := s.Element
	target := w.Tree.Find(e.Values[property.Href])
	if target < 0 {
		w.Log.At(report.MissingTarget, e.Node, e.Values[property.Href])
		return nil
	}
	s.Uses++
	if s.Uses > formats.MaxNesting { // Load has checked the references, except for those in clips and masks.
		return errTooMuchWork
	}
	s.Transform = geom.Translation(w.position(s)).Then(s.Transform)
	if w.contextPaints {
		s.Look.TakeContext(&s.Look)
	}
	return w.Element(target, s)
}

// position returns an element's x and y.
func (w *Walker) position(s *style.State) geom.Point {
	return geometry.Point(w.Log, s.Element, property.X, &s.Frame, geom.Point{})
}

// IsViewport reports whether an element is a symbol or a nested svg.
func IsViewport(e *property.Element) bool {
	return e.Kind == xmltree.Symbol || e.Kind == xmltree.SVG && e.Node > 0
}

// Viewport is the rectangle in which a symbol, a nested svg or a marker is shown.
type Viewport struct {
	Size      geom.Point
	Transform geom.Transform // from coordinates in which its corner is the origin, to the drawing
}

// IsEmpty reports whether the viewport has no area, so that nothing in it is rendered.
func (v Viewport) IsEmpty() bool { return v.Size.X <= 0 || v.Size.Y <= 0 }

// Viewport is Inside for a symbol or a nested svg. It also returns the viewport, to which a visitor may clip the content.
func (w *Walker) Viewport(s *style.State) (Viewport, error) {
	var v Viewport
	v.Size = geometry.Point(w.Log, s.Element, property.Width, &s.Frame, s.Viewport)
	if s.Use != nil {
		v.Size = geometry.Point(w.Log, s.Use, property.Width, &s.Frame, v.Size)
	}
	v.Transform = geom.Translation(w.position(s)).Then(s.Transform)
	if v.IsEmpty() {
		return v, nil
	}
	inner := *s
	inner.Transform, inner.Viewport = v.Transform, v.Size
	if corner, view, ok := geometry.ViewBox(w.Log, s.Element); ok {
		inner.Transform = syntax.FitViewBox(corner, view, v.Size, s.Element.Values[property.Aspect]).Then(v.Transform)
		inner.Viewport = view
	}
	return v, w.Children(&inner)
}

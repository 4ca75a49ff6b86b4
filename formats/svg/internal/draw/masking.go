package draw

import (
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// masking applies or examines the clip path and the mask of one element, whose shapes it holds.
type masking struct {
	*painter
	shapes []formats.Shape
	user   *style.State    // in the element's user space
	box    func() geom.Box // its bounding box, which is measured only if it is needed
}

var white = formats.Color{R: 255, G: 255, B: 255}

// rectangle returns a box as a window, under a transform.
func rectangle(box geom.Box, t geom.Transform) []formats.Shape {
	window := formats.Window(box.Corners()...)
	window.Curves[0] = window.Curves[0].Transform(t)
	return []formats.Shape{window}
}

// clipNamed returns the element that a value of clip-path or mask refers to, or −1. Browsers ignore one that is missing.
func (p *painter) clipNamed(value []byte, kind xmltree.Kind) (n int32, understood bool) {
	if !property.IsSet(value, "none") {
		return -1, true
	}
	target, rest, isReference := syntax.Reference(value)
	if !isReference || len(rest) > 0 || !syntax.IsLocal(target) {
		return -1, false
	}
	n = p.tree.Find(target)
	if n < 0 || p.tree.Nodes[n].Kind != kind {
		return -1, true
	}
	return n, true
}

// windows paints the children of a clip path or a mask, whose state s is. They are whole if nothing was left out.
func (m masking) windows(s style.State) (windows []formats.Shape, isWhole bool) {
	e := s.Element
	inner := &painter{job: m.job, canvas: maskCanvas{}, keepsStretch: m.options.StrokeOutlines || m.options.Clips}
	s.Transform = m.user.Transform
	s.Viewport = m.user.Viewport
	if e.Kind == xmltree.ClipPath {
		inner.canvas = clipCanvas{}
		s.Transform = geometry.Transform(m.log, e, &s.Frame, geom.Box{Max: s.Viewport}, s.Transform)
	}
	if geometry.IsInBoxUnits(m.tree, e) {
		s.Transform = m.boxSpace().Then(s.Transform)
	}
	isWhole = m.walker.Probe(inner, func(probe *walk.Walker) error {
		inner.use(probe)
		return probe.Children(&s)
	})
	return inner.shapes, isWhole
}

func (p *painter) maskingOf(s style.State, shapes []formats.Shape) masking {
	return masking{p, shapes, &s, sync.OnceValue(func() geom.Box { return p.walker.BoundingBox(&s) })}
}

// boxSpace returns the map from the unit square to the element's bounding box in user space.
func (m masking) boxSpace() geom.Transform {
	box := m.box()
	if !box.Min.Valid() || !box.Max.Valid() { // It has no geometry, and a window of no size shows nothing of it.
		box = geom.Box{}
	}
	return unitSquareTo(box)
}

// regionOf returns the rectangle that bounds a mask.
func (m masking) regionOf(mask int32) (window []formats.Shape, understood bool) {
	f, space := m.user.Frame, m.user.Transform
	if string(m.tree.Lookup(mask, "maskUnits")) != "userSpaceOnUse" {
		f.Viewport = geom.Pt(1, 1)
		space = m.boxSpace().Then(space)
	}
	var v [4]float64
	for i, name := range [4]string{"x", "y", "width", "height"} {
		text := m.tree.Lookup(mask, name)
		if text == nil {
			text = []byte([2]string{"-10%", "120%"}[i/2])
		}
		var ok bool
		v[i], ok = f.Length(text, syntax.Axis(i%2))
		if !ok {
			return nil, false
		}
	}
	window = rectangle(geom.Box{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[0]+v[2], v[1]+v[3])}, space)
	return window, window[0].Curves[0].Validate() == nil && !m.walker.Budget.Spent()
}

package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// rectangle returns a box as a window, under a transform.
func rectangle(box geom.Box, t geom.Transform) []formats.Shape {
	window := formats.Window(box.Corners()...)
	window.Curves[0] = window.Curves[0].Transform(t)
	return []formats.Shape{window}
}

// hidden returns what is lost of shapes behind windows. A stroke that is trimmed only off the page loses nothing.
func (r *reading) hidden(shapes, windows []formats.Shape, budget *clip.Budget) clip.Loss {
	loss := clip.Hidden(shapes, windows, budget)
	if loss != clip.StrokeWidth || r.drawing.Page == nil {
		return loss
	}
	page := rectangle(*r.drawing.Page, geom.Identity())
	if clip.Hidden(page, windows, budget) == clip.Nothing {
		return clip.Nothing
	}
	return loss
}

func (r *reading) noteClip(what string, n int32, loss clip.Loss) {
	switch loss {
	case clip.Outline:
		r.log.At(formats.Skipped.Note("clip", what+" (the outlines are kept whole)"), n, nil)
	case clip.StrokeWidth:
		r.log.At(formats.Skipped.Note("clipped-stroke", what+" that trims a stroke (its width is kept whole; {} trims it)", "strokes outline"), n, nil)
	default:
	}
}

// masking is the judging of what a clip path or a mask hides of the shapes that one element drew.
type masking struct {
	*reading
	shapes []formats.Shape
	user   *style.State // in the element's user space
}

// clipNamed returns the element that a value of clip-path or mask refers to, or −1. Browsers ignore one that is missing.
func (r *reading) clipNamed(value []byte, kind xmltree.Kind) (n int32, understood bool) {
	if !property.IsSet(value, "none") {
		return -1, true
	}
	target, rest, isReference := syntax.Reference(value)
	if !isReference || len(rest) > 0 || !syntax.IsLocal(target) {
		return -1, false
	}
	n = r.Find(target)
	if n < 0 || r.Nodes[n].Kind != kind {
		return -1, true
	}
	return n, true
}

// lossTo follows the value of clip-path or mask. Where anything is in doubt it assumes the worst.
func (m masking) lossTo(value []byte, kind xmltree.Kind, depth int) clip.Loss {
	const deepest = 8 // of clips that are clipped in turn
	n, understood := m.clipNamed(value, kind)
	switch {
	case !understood || depth == deepest:
		return clip.Outline
	case n < 0:
		return clip.Nothing
	}
	s := *m.loaded.Styles.At(n)
	e := s.Element
	windows, whole := m.windows(e, s)
	byAlpha := string(e.Values[property.MaskType]) == "alpha"
	dims := func(w formats.Shape) bool {
		isClear := func(p formats.Paint) bool { return p.Opacity == 1 && (byAlpha || p.Color == white) }
		isPlain := w.Style.Transparency == 0 && w.Style.Clips == nil
		return !isPlain || !isClear(w.Style.Fill) || w.Style.Stroke.Opacity > 0 && !isClear(w.Style.Stroke)
	}
	if !whole || e.Doubts != nil || slices.ContainsFunc(windows, dims) {
		return clip.Outline
	}
	loss := m.hidden(m.shapes, windows, m.budget)
	if kind == xmltree.ClipPath {
		return max(loss, m.lossTo(e.Values[property.Clip], xmltree.ClipPath, depth+1))
	}
	region, understood := m.regionOf(n)
	if !understood {
		return clip.Outline
	}
	return max(loss, m.hidden(m.shapes, region, m.budget))
}

// boxSpace returns the map from the unit square to the shapes' bounds in user space.
func (m masking) boxSpace() geom.Transform {
	toUser, _ := m.user.Transform.Inverse()
	box := geom.EmptyBox()
	for c := range (&formats.Drawing{Shapes: m.shapes}).Curves {
		m.budget.Spend(pointWork * len(c.Points))
		if !m.budget.Spent() {
			box = c.Transform(toUser).Grow(box)
		}
	}
	if !box.Min.Valid() || !box.Max.Valid() { // The shapes are squashed flat, and a window of no size shows nothing of them.
		box = geom.Box{}
	}
	return geom.Scaling(box.Size().X, box.Size().Y, 1).Then(geom.Translation(box.Min))
}

// windows draws a clip path's or a mask's children. They are whole if nothing was left out.
func (m masking) windows(e *property.Element, s style.State) (windows []formats.Shape, whole bool) {
	why := toMask
	s.Transform = m.user.Transform
	s.Viewport = m.user.Viewport
	s.Depth = 0
	if e.Kind == xmltree.ClipPath {
		why = toClip
		s.Transform = geometry.Transform(m.log, e, &s.Frame, geom.Box{Max: s.Viewport}, s.Transform)
	}
	if geometry.IsInBoxUnits(m.Document, e) {
		s.Transform = m.boxSpace().Then(s.Transform)
	}
	return m.probe(why, func(p *reading) error { return p.drawChildren(e.Node, &s) })
}

var white = formats.Color{R: 255, G: 255, B: 255}

// regionOf returns the rectangle that bounds a mask.
func (m masking) regionOf(mask int32) (window []formats.Shape, understood bool) {
	f, space := m.user.Frame, m.user.Transform
	if string(m.Lookup(mask, "maskUnits")) != "userSpaceOnUse" {
		f.Viewport = geom.Pt(1, 1)
		space = m.boxSpace().Then(space)
	}
	var v [4]float64
	for i, name := range [4]string{"x", "y", "width", "height"} {
		text := m.Lookup(mask, name)
		ok := false
		if text == nil {
			text = []byte([2]string{"-10%", "120%"}[i/2])
		}
		v[i], ok = f.Length(text, syntax.Axis(i%2))
		if !ok {
			return nil, false
		}
	}
	window = rectangle(geom.Box{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[0]+v[2], v[1]+v[3])}, space)
	return window, window[0].Curves[0].Validate() == nil && !m.budget.Spent()
}

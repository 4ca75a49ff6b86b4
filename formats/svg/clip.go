package svg

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// rectangle returns a box as a window, under a transform.
func rectangle(box geom.Box, t geom.Transform) []formats.Shape {
	corners := []geom.Point{box.Min, geom.Pt(box.Max.X, box.Min.Y), box.Max, geom.Pt(box.Min.X, box.Max.Y)}
	return []formats.Shape{{Curves: []md.Curve{md.Curve{Closed: true, Degrees: []int{1, 1, 1, 1}, Points: corners}.Transform(t)}}}
}

// hidden returns what is lost of shapes behind windows. A stroke that is trimmed only off the page loses nothing.
func (r *reading) hidden(shapes, windows []formats.Shape) clip.Loss {
	loss := clip.Hidden(shapes, windows, r.budget)
	if page := r.drawing.Page; loss == clip.StrokeWidth && page != nil && clip.Hidden(rectangle(*page, geom.Identity()), windows, r.budget) == clip.Nothing {
		return clip.Nothing
	}
	return loss
}

func (r *reading) noteClip(what string, n int32, loss clip.Loss) {
	switch loss {
	case clip.Outline:
		r.lose(formats.Skipped.Note("clip", what+" (the outlines are kept whole)"), n, nil)
	case clip.StrokeWidth:
		r.lose(formats.Skipped.Note("clipped-stroke", what+" that trims a stroke (its width is kept whole)"), n, nil)
	default:
	}
}

// masking is the judging of what a clip path or a mask hides of the shapes that one element drew.
type masking struct {
	*reading
	shapes []formats.Shape
	user   *state // in the element's user space
}

// lossTo follows the value of clip-path or mask. Where anything is in doubt it assumes the worst.
func (m masking) lossTo(value []byte, kind element, depth int) clip.Loss {
	const deepest = 8 // of clips that are clipped in turn
	target, rest, isReference := referenceOf(value)
	n := m.find(target)
	switch {
	case value == nil || string(value) == "none":
		return clip.Nothing
	case !isReference || len(rest) > 0 || !isLocal(target) || depth == deepest:
		return clip.Outline
	case n < 0 || m.nodes[n].element != kind: // browsers ignore it
		return clip.Nothing
	}
	s := *m.stateAt(n)
	e := s.parent
	windows, whole := m.windows(e, s)
	if !whole || e.doubts != nil {
		return clip.Outline
	}
	loss := m.hidden(m.shapes, windows)
	if kind == maskElement {
		return max(loss, m.lossToRegion(n))
	}
	return max(loss, m.lossTo(e.values[keyClip], clipElement, depth+1))
}

// boxSpace returns the map from the unit square to the shapes' bounds in user space, and on to the drawing.
func (m masking) boxSpace() geom.Transform {
	toUser, _ := m.user.transform.Inverse() // a flat drawing gives a window of NaN, which holds nothing
	box := geom.EmptyBox()
	for c := range (&formats.Drawing{Shapes: m.shapes}).Curves {
		m.budget.Spend(pointWork * len(c.Points))
		if !m.budget.Spent() {
			box = c.Transform(toUser).Grow(box)
		}
	}
	return geom.Scaling(box.Size().X, box.Size().Y, 1).Then(geom.Translation(box.Min)).Then(m.user.transform)
}

// windows draws a clip path's or a mask's children. It fails unless each hides nothing of what it covers.
func (m masking) windows(e *styled, s state) (windows []formats.Shape, whole bool) {
	why, units := toClip, "clipPathUnits"
	if e.kind == maskElement {
		why, units = toMask, "maskContentUnits"
	}
	s.transform, s.viewport, s.depth = m.user.transform, m.user.viewport, 0
	if e.kind == clipElement {
		s.transform = m.ownTransform(e, &s.frame, geom.Box{Max: s.viewport}, s.transform)
	}
	if string(m.lookup(e.node, units)) == "objectBoundingBox" {
		if s.transform = m.boxSpace(); hasTransform(e) {
			return nil, false
		}
	}
	windows, whole = m.probe(why, func(p *reading) error { return p.drawChildren(e.node, &s) })
	byAlpha := string(e.values[keyMaskType]) == "alpha"
	dims := func(w formats.Shape) bool {
		isClear := func(p formats.Paint) bool { return p.Opacity == 1 && (byAlpha || p.Color == white) }
		return !isClear(w.Style.Fill) || w.Style.Transparency > 0 || w.Style.Stroke.Opacity > 0 && !isClear(w.Style.Stroke)
	}
	return windows, whole && (why == toClip || !slices.ContainsFunc(windows, dims))
}

var white = formats.Color{R: 255, G: 255, B: 255}

// lossToRegion judges the rectangle that bounds a mask.
func (m masking) lossToRegion(mask int32) clip.Loss {
	f, space := m.user.frame, m.user.transform
	if string(m.lookup(mask, "maskUnits")) != "userSpaceOnUse" {
		f.viewport, space = geom.Pt(1, 1), m.boxSpace()
	}
	var v [4]float64
	for i, name := range [4]string{"x", "y", "width", "height"} {
		text, ok := m.lookup(mask, name), false
		if text == nil {
			text = []byte([2]string{"-10%", "120%"}[i/2])
		}
		if v[i], ok = f.length(text, axis(i%2)); !ok {
			return clip.Outline
		}
	}
	return m.hidden(m.shapes, rectangle(geom.Box{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[0]+v[2], v[1]+v[3])}, space))
}

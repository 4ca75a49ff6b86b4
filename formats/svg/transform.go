package svg

import (
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func hasTransform(e *styled) bool {
	v := &e.values
	return len(v[keyTransform]) > 0 || v[keyCSSTransform] != nil || v[keyTranslate] != nil || v[keyRotate] != nil || v[keyScale] != nil
}

// applyTransform adds an element's own transform. OwnBox gives its bounds, which few transforms need.
func (r *reading) applyTransform(e *styled, s *state, ownBox func() geom.Box) {
	if !hasTransform(e) {
		return
	}
	box := geom.Box{Max: s.Viewport}
	if kind := e.values[keyTransformBox]; kind != nil && string(kind) != "view-box" {
		box = ownBox()
		if box.Empty() {
			box = geom.Box{}
		}
	}
	s.transform = r.ownTransform(e, &s.Frame, box, s.transform)
}

// ownTransform returns an element's transform followed by outer. Its origin and percentages are of a box.
func (r *reading) ownTransform(e *styled, f *syntax.Frame, box geom.Box, outer geom.Transform) geom.Transform {
	inBox, list := *f, keyTransform
	inBox.Viewport = box.Size()
	if e.values[keyCSSTransform] != nil {
		list = keyCSSTransform
	}
	t := geom.Identity()
	for _, k := range [...]key{list, keyScale, keyRotate, keyTranslate} {
		if len(e.values[k]) == 0 {
			continue
		}
		if step, ok := transformOf(k, e.values[k], &inBox); ok {
			t = t.Then(step)
		} else {
			r.log.At(report.Transform, e.node, e.values[k])
		}
	}
	origin := box.Min
	if text := e.values[keyOrigin]; text != nil {
		offset, _ := inBox.Origin(text) // it was understood
		origin = origin.Add(offset)
	}
	if origin != (geom.Point{}) && t != geom.Identity() {
		t = syntax.About(t, origin)
	}
	return t.Then(outer)
}

func wantsStrokeBox(e *styled) bool {
	kind := string(e.values[keyTransformBox])
	return kind == "stroke-box" || kind == "border-box"
}

// shapeBox returns the box that a shape's transform-box names.
func (r *reading) shapeBox(e *styled, s *state, curves []md.Curve) geom.Box {
	box := md.Bounds(curves)
	if !wantsStrokeBox(e) || !s.look.strokes(e) {
		return box
	}
	if e.kind != xmltree.Rect && e.kind != xmltree.Circle && e.kind != xmltree.Ellipse {
		r.log.At(report.StrokeBox, e.node, nil)
		return box
	}
	return box.Padded(s.look.width / 2)
}

// transformOf reads the transform attribute, or one of the four transform properties.
func transformOf(k key, text []byte, f *syntax.Frame) (t geom.Transform, ok bool) {
	switch {
	case string(text) == "none":
		return geom.Identity(), true
	case k == keyTransform:
		return f.AttributeTransform(text)
	case k == keyCSSTransform:
		return f.CSSTransform(text)
	}
	return f.SingleTransform([...]string{"translate", "rotate", "scale"}[k-keyTranslate], text)
}

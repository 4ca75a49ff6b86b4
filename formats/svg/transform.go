package svg

import (
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func hasTransform(e *property.Element) bool {
	v := &e.Values
	return len(v[property.Transform]) > 0 || v[property.CSSTransform] != nil || v[property.Translate] != nil || v[property.Rotate] != nil || v[property.Scale] != nil
}

// applyTransform adds an element's own transform. OwnBox gives its bounds, which few transforms need.
func (r *reading) applyTransform(e *property.Element, s *state, ownBox func() geom.Box) {
	if !hasTransform(e) {
		return
	}
	box := geom.Box{Max: s.Viewport}
	if kind := e.Values[property.TransformBox]; kind != nil && string(kind) != "view-box" {
		box = ownBox()
		if box.Empty() {
			box = geom.Box{}
		}
	}
	s.transform = r.ownTransform(e, &s.Frame, box, s.transform)
}

// ownTransform returns an element's transform followed by outer. Its origin and percentages are of a box.
func (r *reading) ownTransform(e *property.Element, f *syntax.Frame, box geom.Box, outer geom.Transform) geom.Transform {
	inBox, list := *f, property.Transform
	inBox.Viewport = box.Size()
	if e.Values[property.CSSTransform] != nil {
		list = property.CSSTransform
	}
	t := geom.Identity()
	for _, k := range [...]property.Key{list, property.Scale, property.Rotate, property.Translate} {
		if len(e.Values[k]) == 0 {
			continue
		}
		if step, ok := property.ParseTransform(k, e.Values[k], &inBox); ok {
			t = t.Then(step)
		} else {
			r.log.At(report.Transform, e.Node, e.Values[k])
		}
	}
	origin := box.Min
	if text := e.Values[property.Origin]; text != nil {
		offset, _ := inBox.Origin(text) // it was understood
		origin = origin.Add(offset)
	}
	if origin != (geom.Point{}) && t != geom.Identity() {
		t = syntax.About(t, origin)
	}
	return t.Then(outer)
}

func wantsStrokeBox(e *property.Element) bool {
	kind := string(e.Values[property.TransformBox])
	return kind == "stroke-box" || kind == "border-box"
}

// shapeBox returns the box that a shape's transform-box names.
func (r *reading) shapeBox(e *property.Element, s *state, curves []md.Curve) geom.Box {
	box := md.Bounds(curves)
	if !wantsStrokeBox(e) || !s.look.strokes(e) {
		return box
	}
	if e.Kind != xmltree.Rect && e.Kind != xmltree.Circle && e.Kind != xmltree.Ellipse {
		r.log.At(report.StrokeBox, e.Node, nil)
		return box
	}
	return box.Padded(s.look.width / 2)
}

package svg

import (
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// applyTransform adds an element's own transform. OwnBox gives its bounds, which few transforms need.
func (r *reading) applyTransform(e *property.Element, s *style.State, ownBox func() geom.Box) {
	if !geometry.HasTransform(e) {
		return
	}
	box := geom.Box{Max: s.Viewport}
	if kind := e.Values[property.TransformBox]; kind != nil && string(kind) != "view-box" {
		box = ownBox()
		if box.Empty() {
			box = geom.Box{}
		}
	}
	s.Transform = geometry.Transform(r.log, e, &s.Frame, box, s.Transform)
}

func wantsStrokeBox(e *property.Element) bool {
	kind := string(e.Values[property.TransformBox])
	return kind == "stroke-box" || kind == "border-box"
}

// shapeBox returns the box that a shape's transform-box names.
func (r *reading) shapeBox(e *property.Element, s *style.State, curves []md.Curve) geom.Box {
	box := md.Bounds(curves)
	if !wantsStrokeBox(e) || !s.Look.Strokes(e) {
		return box
	}
	if e.Kind != xmltree.Rect && e.Kind != xmltree.Circle && e.Kind != xmltree.Ellipse {
		r.log.At(report.StrokeBox, e.Node, nil)
		return box
	}
	return box.Padded(s.Look.Width / 2)
}

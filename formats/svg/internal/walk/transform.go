package walk

import (
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// applyTransform adds an element's own transform to its state. OwnBox gives the element's bounding box, and is called
// only if transform-box asks for that.
func (w *Walker) applyTransform(s *style.State, ownBox func() geom.Box) {
	e := s.Element
	if !geometry.HasTransform(e) {
		return
	}
	box := geom.Box{Max: s.Viewport}
	if property.IsSet(e.Values[property.TransformBox], "view-box") {
		box = ownBox()
		if box.Empty() {
			box = geom.Box{}
		}
	}
	s.Transform = geometry.Transform(w.Log, e, &s.Frame, box, s.Transform)
}

func wantsStrokeBox(e *property.Element) bool {
	kind := string(e.Values[property.TransformBox])
	return kind == "stroke-box" || kind == "border-box"
}

// shapeBox returns the box that a shape's transform-box names. The box of a stroke is known only for a rectangle, a
// circle and an ellipse.
func (w *Walker) shapeBox(s *style.State, curves []md.Curve) geom.Box {
	e := s.Element
	box := md.Bounds(curves)
	if !wantsStrokeBox(e) || !s.Look.Strokes(e) {
		return box
	}
	if e.Kind != xmltree.Rect && e.Kind != xmltree.Circle && e.Kind != xmltree.Ellipse {
		w.Log.At(report.StrokeBox, e.Node, nil)
		return box
	}
	return box.Padded(s.Look.Width / 2)
}

// contentBox returns the box that the transform-box of a container or a text names.
func (w *Walker) contentBox(s *style.State) geom.Box {
	e := s.Element
	if wantsStrokeBox(e) {
		w.Log.At(report.StrokeBox, e.Node, nil)
	}
	if box, isKnown := w.boxes[e.Node]; isKnown {
		return box
	}
	box, isWhole := w.Measure(*s, w.withoutPosition(s))
	if !isWhole {
		w.Log.At(report.PartBox, e.Node, nil)
	}
	w.boxes[e.Node] = box
	return box
}

package editor

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathwriter"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/stroke"
	"github.com/mdspline/mdspline/kernel/geom"
)

// shape is a shape element, with the constraints that all its appearances put on it.
type shape struct {
	item      edit.Item
	node      int32
	layer     string
	transform geom.Transform   // from its user space to the drawing, at its first appearance
	seen      bool             // its first appearance is part of the rendered drawing
	later     []edit.Placement // its other appearances, with transforms from user space
	route     uint64           // a hash of the instances that it appears in
	unplaced  bool             // the scale of some appearance is not known
	hasDots   bool
	looks     []int32       // what Editor.Look gives for the first appearance and for each later one
	box       *geom.Box     // its bounds in user space, if a paint or an effect depends on them
	halfWidth float64       // of its widest stroke, in user space
	left      *formats.Note // the reason why it must be left as it is, or nil
}

// addAppearance records one appearance of a shape.
func (v *survey) addAppearance(s *style.State, outline walk.Outline) error {
	e, curves := s.Element, outline.Curves
	if len(curves) == 0 {
		return nil
	}
	own := v.byNode[e.Node]
	isFirst := own == nil
	box := v.boxToKeep(s, curves) // This must come before Place moves the curves out of user space.
	if isFirst {
		own = &shape{node: e.Node, layer: s.Layer, transform: s.Transform, seen: !v.scope.unseen}
		own.hasDots = outline.Dots > 0 || slices.ContainsFunc(curves, formats.IsDot)
		own.item = edit.Item{Curves: slices.Clone(curves), Traits: edit.Unchosen | edit.Verbose}
		if err := v.Place(s, own.item.Curves); err != nil {
			return err
		}
		v.shapes = append(v.shapes, own)
		v.byNode[e.Node] = own
	} else if !v.scope.unplaced {
		own.later = append(own.later, edit.Placement{Transform: s.Transform, Unseen: v.scope.unseen})
	}
	own.box = cmp.Or(own.box, box)
	v.classify(own, s, curves, isFirst)
	const goldenRatio = 0x9e3779b97f4a7c15 // the multiplier of Fibonacci hashing
	own.route = (own.route + uint64(v.scope.instance) + 1) * goldenRatio
	own.unplaced = own.unplaced || v.scope.unplaced
	if v.selection.TakesLayer(s.Layer) && v.scope.selected {
		own.item.Traits &^= edit.Unchosen
	}
	own.widenPen(s, v.Page.Pixel)
	if own.left == nil {
		own.left = v.whyLeft(own, s, outline.IsWhole)
		if own.left == &report.Generated && isFirst && !own.item.Traits.Has(edit.Unchosen) {
			v.Log.At(report.Generated, e.Node, e.Values[property.ID])
		}
	}
	return nil
}

// whyLeft returns the reason for which an appearance of a shape forbids changing it, if there is one.
func (v *survey) whyLeft(own *shape, s *style.State, whole bool) *formats.Note {
	e := s.Element
	_, invertible := own.transform.Inverse()
	_, _, plain := dataRange(v.Tree, e.Node)
	switch {
	case s.RefersToMarkers() && e.Kind == xmltree.Line:
		return &report.MarkedNodes
	case e.Kind != xmltree.Path && e.Kind != xmltree.Polyline && e.Kind != xmltree.Polygon:
		return &report.BasicShape
	case e.HasCSSData:
		return &report.CSSData
	case v.ties.morphs(e):
		return &report.AnimatedData
	case s.RefersToMarkers():
		return &report.MarkedNodes
	case v.scope.generated:
		return &report.Generated
	case !whole || !plain || !invertible || own.hasDots && (s.Look.Strokes(e) || v.scope.unplaced || own.box != nil):
		return &report.OddPath
	}
	return nil
}

// widenPen keeps the widest of a shape's strokes, scaled as it would be at the first appearance.
func (own *shape) widenPen(s *style.State, pixel float64) {
	e := s.Element
	const usualMiterLimit = 4
	if !s.Look.Strokes(e) || e.IsHairline() {
		return
	}
	pen := stroke.Pen{HalfWidth: s.Look.Width / 2 * pathwriter.LargestScale(own.transform), FlatEnds: s.Look.Cap != "round"}
	if e.HasNonScalingStroke() {
		pen.HalfWidth *= pixel / pathwriter.LargestScale(s.Transform)
	}
	if s.Look.Join == "" {
		pen.MiterLimit = cmp.Or(s.Look.MiterLimit, usualMiterLimit)
	}
	if own.item.Pen == nil || pen.HalfWidth > own.item.Pen.HalfWidth {
		own.item.Pen = &pen
	}
}

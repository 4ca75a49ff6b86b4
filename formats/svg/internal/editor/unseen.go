package editor

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// A survey must also meet the shapes that are not rendered in their own right: those of clips, masks, patterns and
// markers, and those that nothing refers to.

// unseenWalk limits the walk through such shapes, since walk.Load has not checked the references among them.
type unseenWalk struct {
	visited   map[unseenVisit]bool
	work      int // the number of elements visited
	exhausted bool
}

// unseenVisit is an element under the linear part of a transform. A visit that differs only by a translation adds nothing.
type unseenVisit struct {
	node     int32
	x, y     geom.Point
	unplaced bool
}

// follow reports whether a reference to the element n is to be followed from a state, and if so starts a new instance.
func (v *survey) follow(n int32, s *style.State) bool {
	const spare, perNode = 100_000, 10
	if v.scope.unseen {
		h := &v.unseenWalk
		visit := unseenVisit{n, s.Transform.X, s.Transform.Y, v.scope.unplaced}
		h.exhausted = h.work > spare+perNode*len(v.Tree.Nodes)
		if h.visited[visit] || h.exhausted || s.Uses >= formats.MaxNesting {
			return false
		}
		h.visited[visit] = true
		h.work += int(v.Tree.Nodes[n].End - n)
	}
	v.instances++
	v.scope.instance = v.instances
	return true
}

// visitWindows visits the clip path and the mask of an element that has just been visited.
func (v *survey) visitWindows(s *style.State) error {
	if err := v.visitWindow(s, property.Clip, xmltree.ClipPath); err != nil {
		return err
	}
	return v.visitWindow(s, property.Mask, xmltree.Mask)
}

// visitWindow visits the children of the element that a property refers to, if that is of the given kind.
func (v *survey) visitWindow(s *style.State, k property.Key, kind xmltree.Kind) error {
	e := s.Element
	if e.Values[k] == nil {
		return nil
	}
	target, _, _ := syntax.Reference(e.Values[k])
	n := v.Tree.Find(target)
	if n < 0 || v.Tree.Nodes[n].Kind != kind {
		return nil
	}
	inner := *v.Styles.At(n)
	inner.Transform = s.Transform
	inner.Viewport = s.Viewport
	inner.Uses = s.Uses + 1
	inner.Layer = s.Layer
	window := inner.Element

	outer := v.scope
	defer func() { v.scope = outer }()
	v.scope = v.scopeAt(n)
	v.scope.unseen = true
	v.scope.unplaced = outer.unplaced
	v.scope.selected = outer.selected && !v.selection.ByID() || v.selection.HasID(string(window.Values[property.ID]))

	if e.Kind == xmltree.Text || e.Kind == xmltree.Image || e.Kind == xmltree.Foreign { // Visit has not entered these.
		inner.Transform = geometry.Transform(v.Log, e, &s.Frame, geom.Box{Max: s.Viewport}, s.Transform)
	}
	if geometry.IsInBoxUnits(v.Tree, window) {
		size := v.boxOf(s).Size()
		if size.X > 0 && size.Y > 0 {
			inner.Transform = geom.Scaling(size.X, size.Y, 1).Then(inner.Transform)
		} else {
			v.scope.unplaced = true
		}
	}
	if kind == xmltree.ClipPath {
		inner.Transform = geometry.Transform(v.Log, window, &inner.Frame, geom.Box{Max: inner.Viewport}, inner.Transform)
	}
	if !v.follow(n, &inner) {
		return nil
	}
	return v.Children(&inner)
}

// boxOf returns the bounding box in user space of an element that has just been visited, or an empty box if it is not
// known.
func (v *survey) boxOf(s *style.State) geom.Box {
	if s.Element.Kind.IsShape() {
		return v.BoundingBox(s)
	}
	box, isWhole := v.Measure(*s, geom.Identity())
	if !isWhole || s.Element.Kind == xmltree.Symbol {
		return geom.EmptyBox()
	}
	return box
}

// visitUnplaced visits the content of patterns and markers, and then each shape that has still not been met.
func (v *survey) visitUnplaced() error {
	for i, node := range v.Tree.Nodes {
		if node.Kind == xmltree.Pattern || node.Kind == xmltree.Marker {
			if err := v.Children(v.startUnplaced(int32(i))); err != nil {
				return err
			}
		}
	}
	for i, node := range v.Tree.Nodes {
		if n := int32(i); node.Kind.IsShape() && v.byNode[n] == nil {
			if err := v.Element(n, v.startUnplaced(node.Parent)); err != nil {
				return err
			}
		}
	}
	return nil
}

// startUnplaced sets the scope for visiting the children of an element at an unknown scale, and returns its state.
func (v *survey) startUnplaced(parent int32) *style.State {
	v.scope = v.scopeAt(parent)
	v.scope.unseen, v.scope.unplaced = true, true
	v.scope.instance = -2 - int(parent) // Siblings share an instance, whose number no reference has.
	return v.Styles.At(parent)
}

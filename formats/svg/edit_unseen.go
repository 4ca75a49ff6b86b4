package svg

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// An editor must also meet the shapes that a conversion never draws: those of clips, masks, patterns and markers,
// and those that nothing refers to.

// unseenWalk keeps that walk short, since references among such things are not counted beforehand.
type unseenWalk struct {
	visited   map[unseenVisit]bool
	work      int // elements
	exhausted bool
}

// unseenVisit is an element under a transform, of which only the scale matters.
type unseenVisit struct {
	node     int32
	x, y     geom.Point
	unplaced bool
}

// enter reports whether what is inside an element is yet to be visited in a state, and starts an instance for it.
func (r *reading) enter(n int32, s *style.State) bool {
	const spare, perNode = 100_000, 10
	e := r.edit
	visit := unseenVisit{n, s.Transform.X, s.Transform.Y, s.Unplaced}
	if s.Unseen {
		if e.unseen.visited == nil {
			e.unseen.visited = map[unseenVisit]bool{}
		}
		e.unseen.exhausted = e.unseen.work > spare+perNode*len(r.Nodes)
		if e.unseen.visited[visit] || e.unseen.exhausted || s.Uses >= formats.MaxNesting {
			return false
		}
		e.unseen.visited[visit] = true
		e.unseen.work = e.unseen.work + int(r.Nodes[n].End-n)
	}
	e.instances++
	s.Instance = e.instances
	return true
}

// visitWindows visits the clip path and the mask of an element, in whose user space s is.
func (r *reading) visitWindows(e *property.Element, s *style.State, use *property.Element) error {
	for k, kind := range [2]xmltree.Kind{xmltree.ClipPath, xmltree.Mask} {
		target, _, _ := syntax.Reference(e.Values[property.Clip+property.Key(k)])
		n := r.Find(target)
		if n < 0 || r.Nodes[n].Kind != kind {
			continue
		}
		inner := *r.loaded.Styles.At(n)
		window := inner.Element
		inner.Transform = s.Transform
		inner.Viewport = s.Viewport
		inner.Depth = s.Depth + 1
		inner.Uses = s.Uses + 1
		inner.Unseen = true
		inner.Unplaced = s.Unplaced
		inner.Layer = s.Layer
		inner.Selected = s.Selected && !r.edit.selection.ByID() || r.edit.selection.HasID(string(window.Values[property.ID]))
		if e.Kind == xmltree.Text || e.Kind == xmltree.Image || e.Kind == xmltree.Foreign {
			inner.Transform = geometry.Transform(r.log, e, &s.Frame, geom.Box{Max: s.Viewport}, s.Transform)
		}
		if string(r.Lookup(n, [2]string{"clipPathUnits", "maskContentUnits"}[k])) == "objectBoundingBox" {
			size := r.boxOfContent(e, s, use).Size()
			if size.X > 0 && size.Y > 0 {
				inner.Transform = geom.Scaling(size.X, size.Y, 1).Then(inner.Transform)
			} else {
				inner.Unplaced = true
			}
		}
		if kind == xmltree.ClipPath {
			inner.Transform = geometry.Transform(r.log, window, &inner.Frame, geom.Box{Max: inner.Viewport}, inner.Transform)
		}
		if !r.enter(n, &inner) {
			continue
		}
		if err := r.drawChildren(n, &inner); err != nil {
			return err
		}
	}
	return nil
}

// boxOfContent returns the bounds in user space of an element that has just been drawn, or an empty box if they are not known.
func (r *reading) boxOfContent(e *property.Element, s *style.State, use *property.Element) geom.Box {
	if e.Kind.IsShape() {
		return md.Bounds(r.pen.Curves)
	}
	own := *s
	own.Transform = geom.Identity()
	if shapes, whole := r.probe(toMeasure, func(p *reading) error { return p.drawInside(e, &own, use) }); whole && e.Kind != xmltree.Symbol {
		return (&formats.Drawing{Shapes: shapes}).Bounds()
	}
	return geom.EmptyBox()
}

// visitUnplaced visits what is in patterns and markers, and then each shape that has not been met.
func (r *reading) visitUnplaced() error {
	for _, wanted := range [2]func(n int32) bool{
		func(n int32) bool { return r.Nodes[n].Kind == xmltree.Pattern || r.Nodes[n].Kind == xmltree.Marker },
		func(n int32) bool { return r.Nodes[n].Kind.IsShape() && r.edit.byNode[n] == nil },
	} {
		for i := 1; i < len(r.Nodes); i++ {
			n := int32(i)
			parent := r.Nodes[i].Parent
			if !wanted(n) {
				continue
			}
			if !r.Nodes[n].Kind.IsShape() {
				parent = n
			}
			s := *r.loaded.Styles.At(parent)
			s.Unseen = true
			s.Unplaced = true
			s.Instance = -2 - int(parent)
			s.Depth = 0
			s.Selected = r.isSelectedAt(parent)
			var err error
			if parent == n {
				err = r.drawChildren(n, &s)
			} else {
				err = r.draw(n, s)
			}
			if err != nil {
				return err
			}
		}
	}
	for n := range r.loaded.Styles.Consulted() { // An id also counts as found on a gradient, a clip or a mask that is used.
		r.isSelectedAt(n)
	}
	return nil
}

// isSelectedAt reports whether an element or any of its ancestors is selected.
func (r *reading) isSelectedAt(n int32) bool {
	if n < 0 {
		return !r.edit.selection.ByID()
	}
	return r.isSelectedAt(r.Nodes[n].Parent) || r.edit.selection.HasID(string(r.loaded.Styles.At(n).Element.Values[property.ID]))
}

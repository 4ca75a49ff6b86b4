package editor

import (
	"context"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// survey is the walk.Visitor that records the appearances of a document's shapes.
type survey struct {
	*walk.Walker
	selection *edit.Selection
	ties      ties
	scope     scope           // that of the element being visited
	scopes    map[int32]scope // those that scopeAt has computed

	shapes     []*shape // in the order of their first appearances
	byNode     map[int32]*shape
	instances  int // the number of references that have been followed
	families   map[familyKey]int32
	looks      map[lookKey]int32
	unseenWalk unseenWalk
	repeated   map[int32]bool // the use elements that a later sibling repeats, and whether each has been dropped
	twins      []edit.Twin
}

// scope is what an element inherits that only editing needs to know.
type scope struct {
	selected    bool  // the selection names it or an ancestor, or names no ids
	generated   bool  // Inkscape computes its path data, and would undo a change
	undisplayed bool  // it or an ancestor has display: none
	effect      int32 // the innermost element that hides, clips or otherwise acts on its content as a whole, or 0
	boxed       bool  // such an effect may be laid out by a bounding box
	instance    int   // the number of the reference that it is reached through, or 0
	unseen      bool  // it is drawn only as part of a clip, a mask, a pattern or a marker, or not at all
	unplaced    bool  // the scale at which it is drawn is not known
}

func newSurvey(ctx context.Context, d *walk.Document, selection *edit.Selection) *survey {
	v := &survey{
		selection:  selection,
		ties:       findTies(d.Tree),
		scopes:     map[int32]scope{},
		byNode:     map[int32]*shape{},
		families:   map[familyKey]int32{},
		looks:      map[lookKey]int32{},
		unseenWalk: unseenWalk{visited: map[unseenVisit]bool{}},
	}
	v.Walker = d.NewWalker(ctx, v)
	return v
}

// run visits what is rendered, and then everything else.
func (v *survey) run() error {
	v.findRepeated()
	v.scope = v.scopeAt(-1)
	if err := v.Root(); err != nil {
		return err
	}
	return v.visitUnplaced()
}

// scopeAt returns the scope of an element at its own place in the document. For −1 it returns what the root inherits.
func (v *survey) scopeAt(n int32) scope {
	if n < 0 {
		return scope{selected: !v.selection.ByID()}
	}
	own, isKnown := v.scopes[n]
	if !isKnown {
		own = v.scopeAt(v.Tree.Nodes[n].Parent)
		v.inheritChoice(&own, v.Styles.At(n).Element)
		v.scopes[n] = own
	}
	return own
}

// inheritChoice adds to a scope whether an element is selected, and whether it is generated. The selection is shown the
// id even within a selected element, since it fails on one that it has never seen.
func (v *survey) inheritChoice(own *scope, e *property.Element) {
	if v.selection.HasID(string(e.Values[property.ID])) {
		own.selected = true
	}
	if len(e.Values[property.Generator]) > 0 {
		own.generated = true
	}
}

// Admits implements walk.Visitor. An element that is not displayed now may be later, so it is visited too.
func (v *survey) Admits(*property.Element) bool { return true }

// Visit implements walk.Visitor.
func (v *survey) Visit(s *style.State) (err error) {
	outer := v.scope
	defer func() { v.scope = outer }()
	v.inheritScope(s)
	if v.dropsTwin(s) {
		return nil
	}
	if s.Element.Kind.IsShape() {
		err = v.addAppearance(s, v.Outline(s, false))
	} else if s.Element.Kind.IsContainer() {
		err = v.visitContainer(s)
	}
	if err != nil {
		return err
	}
	return v.visitWindows(s)
}

// inheritScope turns the scope of an element's parent into that of the element.
func (v *survey) inheritScope(s *style.State) {
	e := s.Element
	has := func(k property.Key, usual string) bool { return property.IsSet(e.Values[k], usual) }
	own := &v.scope
	v.inheritChoice(own, e)
	own.undisplayed = own.undisplayed || e.IsUndisplayed()
	usesBox := has(property.Clip, "none") || has(property.Mask, "none") || has(property.Filter, "none") ||
		has(property.TransformBox, "view-box")
	isViewport := e.Kind == xmltree.SVG || e.Kind == xmltree.Symbol
	isAnimated := v.ties.changing[e.Node] || has(property.Animation, "none")
	isHidden := s.Hidden || own.undisplayed // It may be shown later, and without its neighbours.
	if usesBox || isViewport || isAnimated || isHidden || has(property.Blend, "normal") {
		own.effect = e.Node
	}
	own.boxed = own.boxed || usesBox
}

func (v *survey) visitContainer(s *style.State) error {
	v.Enter(s)
	if s.IsUse() {
		target := v.Tree.Find(s.Element.Values[property.Href])
		if target < 0 || !v.follow(target, s) {
			return nil
		}
	}
	return v.Inside(s)
}

package svg

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/md"
)

// familyKey is all that decides whether one shape can stand in for another, at one more of their appearances.
type familyKey struct {
	earlier int32 // the family by the appearances before this one
	style.Look
	layer        string
	scale        float32
	vectorEffect string
	effect       int32
	among        int32 // the parent whose children may be chained, or a negative number
}

// lookKey is what a cutter tells outlines apart by.
type lookKey struct {
	layer   string
	color   formats.Color
	opacity float64
	dashes  *[]float64
}

// inheritEffects records what an element does to all that is in it, beyond painting.
func (e *editor) inheritEffects(el *property.Element, s *style.State) {
	v := &el.Values
	s.Undisplayed = s.Undisplayed || el.IsUndisplayed()
	goesByBox := property.IsSet(v[property.Clip], "none") || property.IsSet(v[property.Mask], "none") || property.IsSet(v[property.Filter], "none") ||
		property.IsSet(v[property.TransformBox], "view-box")
	isViewport := el.Kind == xmltree.SVG || el.Kind == xmltree.Symbol
	isAnimated := e.ties.changing[el.Node] || property.IsSet(v[property.Animation], "none")
	isHidden := s.Hidden || s.Undisplayed // It may be shown later, and without its neighbours.
	if goesByBox || isViewport || isAnimated || isHidden || property.IsSet(v[property.Blend], "normal") {
		s.Effect = el.Node
	}
	s.Boxed = s.Boxed || goesByBox
}

// isChoice reports whether an element is the one that a switch has picked, so that another would be drawn without it.
func (e *editor) isChoice(n int32) bool {
	return e.document.Nodes[e.document.Nodes[n].Parent].Kind == xmltree.Switch
}

// classify takes one more appearance of a shape into account, for what it may stand in for and be chained to.
func (e *editor) classify(shape *editShape, el *property.Element, s *style.State, curves []md.Curve, isFirst bool) {
	item := &shape.item
	if isFirst || !s.Unplaced {
		shape.looks = append(shape.looks, e.lookOf(el, s, curves))
	}
	if s.Look.Strokes(el) {
		shape.halfWidth = max(shape.halfWidth, s.Look.Width/2)
	}
	if s.Look.Fills() || s.Unseen { // A clip fills its shapes, whatever they say.
		item.Traits |= edit.Filled
	}
	_, _, removable := e.document.ElementRange(el.Node)
	if !removable || e.ties.isReferredTo(el) || e.isChoice(el.Node) || s.Effect == el.Node || isPaintedByServer(el, s) {
		item.Traits |= edit.Pinned
	}
	key := familyKey{
		earlier: item.Family, Look: s.Look, layer: s.Layer, scale: float32(math.Abs(s.Transform.Determinant())),
		vectorEffect: string(el.Values[property.VectorEffect]), effect: s.Effect, among: -1,
	}
	item.Family = edit.Number(e.families, key)
	switch {
	case item.Traits.Has(edit.Filled) || e.ties.followed[el.Node]: // Each subpath is filled by itself, and text goes by their order.
		item.Chain = 0
	case item.Traits.Has(edit.Pinned) || el.Kind != xmltree.Path: // Its own subpaths may still be chained.
		item.Chain = math.MaxInt32 - el.Node
	default:
		key.among = e.document.Nodes[el.Node].Parent
		item.Chain = edit.Number(e.families, key)
	}
}

// lookOf returns the number that Look gives for one appearance of a shape.
func (e *editor) lookOf(el *property.Element, s *style.State, curves []md.Curve) int32 {
	l := &s.Look
	key := lookKey{layer: s.Layer, opacity: l.Opacity}
	switch {
	case s.Hidden || s.Undisplayed || s.Unseen || l.Opacity == 0:
		return 0
	case l.Strokes(el):
		key.color = l.Solid(l.Stroke, 1).Color
		key.dashes = l.Dashes
	case l.Fills() && !pathdata.EnclosesNothing(curves):
		key.color = l.Solid(l.Fill, 1).Color
	default:
		return 0
	}
	return edit.Number(e.looks, key)
}

// Look implements edit.Document.
func (e *editor) Look(item int, at edit.Placement) int32 {
	looks := e.members[at.Space][item].looks
	return looks[min(int(at.Context), len(looks)-1)]
}

// findRepeated finds the use elements that a later sibling repeats letter for letter, and so covers.
func (e *editor) findRepeated() {
	type sibling struct {
		parent int32
		text   string
	}
	d := e.document
	e.repeated = map[int32]bool{}
	later := map[sibling]bool{}
	for n := int32(len(d.Nodes)) - 1; n > 0 && e.selection.DropsTwins; n-- {
		if d.Nodes[n].Kind != xmltree.Use || e.isChoice(n) || d.Lookup(n, "id") != nil {
			continue
		}
		if from, to, plain := d.ElementRange(n); plain {
			key := sibling{d.Nodes[n].Parent, string(d.Original[from:to])}
			if later[key] {
				e.repeated[n] = false
			}
			later[key] = true
		}
	}
}

// dropsTwin reports whether an element is a repeated one that is to be removed, and records its removal.
func (e *editor) dropsTwin(r *reading, el *property.Element, s *style.State) bool {
	dropped, isRepeated := e.repeated[el.Node]
	if isRepeated && !dropped && s.Selected && e.selection.TakesLayer(s.Layer) {
		from, to, _ := e.document.ElementRange(el.Node)
		place := fmt.Sprint("line ", r.Line(el.Node))
		e.twins = append(e.twins, edit.Twin{Replacement: edit.Replacement{From: from, To: to}, Place: place})
		e.repeated[el.Node] = true
	}
	return e.repeated[el.Node]
}

// Twins implements edit.Document.
func (e *editor) Twins() []edit.Twin { return e.twins }

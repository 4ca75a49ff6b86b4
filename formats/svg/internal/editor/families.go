package editor

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/md"
)

// familyKey holds everything that decides whether one shape can stand in for another. A shape's family is refined at
// each of its appearances.
type familyKey struct {
	earlier int32 // the family by the appearances before this one
	style.Look
	layer        string
	scale        float32
	vectorEffect string
	effect       int32
	among        int32 // the parent whose children may be chained, or a negative number
}

// lookKey holds what a cutter tells outlines apart by.
type lookKey struct {
	layer   string
	color   formats.Color
	opacity float64
	dashes  *[]float64
}

// isChoice reports whether an element is the child of a switch, so that removing it would let another be drawn.
func (v *survey) isChoice(n int32) bool {
	return v.Tree.Nodes[v.Tree.Nodes[n].Parent].Kind == xmltree.Switch
}

// classify updates a shape's family, chain and traits for one more appearance.
func (v *survey) classify(own *shape, s *style.State, curves []md.Curve, isFirst bool) {
	e := s.Element
	item := &own.item
	if isFirst || !v.scope.unplaced {
		own.looks = append(own.looks, v.lookOf(s, curves))
	}
	if s.Look.Strokes(e) {
		own.halfWidth = max(own.halfWidth, s.Look.Width/2)
	}
	if s.Look.Fills() || v.scope.unseen { // A clip fills its shapes, whatever they say.
		item.Traits |= edit.Filled
	}
	_, _, removable := v.Tree.ElementRange(e.Node)
	if !removable || v.ties.isReferredTo(e) || v.isChoice(e.Node) || v.scope.effect == e.Node || isPaintedByServer(s) {
		item.Traits |= edit.Pinned
	}
	key := familyKey{
		earlier: item.Family, Look: s.Look, layer: s.Layer, scale: float32(math.Abs(s.Transform.Determinant())),
		vectorEffect: string(e.Values[property.VectorEffect]), effect: v.scope.effect, among: -1,
	}
	item.Family = edit.Number(v.families, key)
	switch {
	case item.Traits.Has(edit.Filled) || v.ties.followed[e.Node]: // Chaining would change the fill, or the course of text.
		item.Chain = 0
	case item.Traits.Has(edit.Pinned) || e.Kind != xmltree.Path: // Its own subpaths may still be chained.
		item.Chain = math.MaxInt32 - e.Node
	default:
		key.among = v.Tree.Nodes[e.Node].Parent
		item.Chain = edit.Number(v.families, key)
	}
}

// lookOf returns the number that Look gives for one appearance of a shape.
func (v *survey) lookOf(s *style.State, curves []md.Curve) int32 {
	l := &s.Look
	key := lookKey{layer: s.Layer, opacity: l.Opacity}
	switch {
	case s.Hidden || v.scope.undisplayed || v.scope.unseen || l.Opacity == 0:
		return 0
	case l.Strokes(s.Element):
		key.color = l.Solid(l.Stroke, 1).Color
		key.dashes = l.Dashes
	case l.Fills() && !pathdata.EnclosesNothing(curves):
		key.color = l.Solid(l.Fill, 1).Color
	default:
		return 0
	}
	return edit.Number(v.looks, key)
}

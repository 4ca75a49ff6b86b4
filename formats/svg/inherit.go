package svg

import (
	"iter"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/page"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// state is what an element inherits.
type state struct {
	syntax.Frame
	transform   geom.Transform // from user space to the drawing
	parent      *property.Element
	depth       int
	layer       string
	uses        int   // references that lead here
	effect      int32 // for an editor: the innermost element that hides, clips or otherwise acts on all in it, or 0
	boxed       bool  // for an editor: such an effect may go by a bounding box
	undisplayed bool  // for an editor, which visits what has no display too
	hidden      bool  // by visibility
	selected    bool  // for an editor, like the next three
	instance    int   // the reference that it is drawn through, or 0
	unseen      bool  // it is drawn in a clip, a mask, or not at all
	unplaced    bool  // at a size that is not known
	generated   bool  // Inkscape works its data out, and would undo a change
	paintOrder  paintOrder
	crisp       bool       // edges are not anti-aliased
	clipEvenOdd bool       // the rule of a shape that clips
	markers     [3]int32   // their elements, at the start, the middle and the end
	text        *textStyle // nil unless text is drawn
	look        look
}

// hasMarkers reports whether a shape has any marker that a browser would try to draw.
func (s *state) hasMarkers() bool {
	return slices.ContainsFunc(s.markers[:], func(n int32) bool { return n != noMarker && n != missingMarker })
}

// refersToMarkers reports whether any marker property is a reference, even one to a missing element.
func (s *state) refersToMarkers() bool { return s.markers != [3]int32{} }

// look is the inherited painting properties, in user space. It is comparable, so that equal shapes
// can share one style.
type look struct {
	fill, stroke                        paint
	color                               formats.Paint
	context                             [2]formats.Paint // the fill and the stroke of the shape that has a marker, or of a use
	fillOpacity, strokeOpacity, opacity float64
	width, miterLimit, dashOffset       float64
	cap, join                           string
	dashes                              *[]float64
	evenOdd                             bool
}

func initialLook() look {
	black := formats.Solid(formats.Color{})
	return look{fill: paint{Paint: black}, color: black, fillOpacity: 1, strokeOpacity: 1, opacity: 1, width: 1}
}

// solid returns a paint as it is seen, under its own opacity.
func (l *look) solid(p paint, opacity float64) formats.Paint {
	if p.current {
		p.Paint = l.color
	}
	if p.context != noContext {
		p.Paint = l.context[p.context-contextFill]
	}
	p.Opacity *= opacity
	return p.Paint
}

// takeContext makes another look's paints those that context-fill and context-stroke stand for.
func (l *look) takeContext(other *look) {
	l.context = [2]formats.Paint{other.solid(other.fill, 1), other.solid(other.stroke, 1)}
}

func (l *look) fills() bool { return l.solid(l.fill, l.fillOpacity).Opacity > 0 }

func (l *look) strokes(e *property.Element) bool {
	return l.solid(l.stroke, l.strokeOpacity).Opacity > 0 && (l.width > 0 || e.IsHairline())
}

// stylerOptions says which of the optional properties are inherited.
type stylerOptions struct {
	contextPaints bool // follow context-fill and context-stroke, instead of noting them
	text          bool // give each state a Text
}

// styler computes the states of a document's elements.
type styler struct {
	document    *xmltree.Document
	properties  *property.Resolver
	options     stylerOptions
	initial     state
	textCascade *css.Cascade // nil unless text is drawn

	states     map[int32]*state // those that At has computed
	dashLists  map[dashKey]*[]float64
	gradients  map[int32]paint
	inGradient bool // a gradient's stops are being read
}

// newStyler returns the resolver for a document on a page.
func newStyler(d *xmltree.Document, properties *property.Resolver, p *page.Page, options stylerOptions) *styler {
	r := &styler{
		document:   d,
		properties: properties,
		options:    options,
		initial:    state{Frame: p.Frame, transform: p.Transform, look: initialLook(), paintOrder: usualOrder},
		states:     map[int32]*state{},
		dashLists:  map[dashKey]*[]float64{},
		gradients:  map[int32]paint{},
	}
	if options.text {
		r.textCascade = property.CascadeOf(d, judgeText)
		r.initial.text = new(textStyle)
	}
	return r
}

// initialState returns what the root inherits.
func (r *styler) initialState() state { return r.initial }

// consulted yields the elements whose states At has computed so far, in no order.
func (r *styler) consulted() iter.Seq[int32] { return maps.Keys(r.states) }

// inherit applies an element's properties, all of which have been understood.
func (r *styler) inherit(s *state, e *property.Element) {
	s.parent, s.depth = e, s.depth+1
	s.generated = s.generated || len(e.Values[property.Generator]) > 0
	if value := e.Values[property.Opacity]; value != nil {
		opacity, _ := syntax.Fraction(value)
		s.look.opacity *= opacity
	}
	for k := property.FirstInherited; k < property.Count; k++ {
		value := e.Values[k]
		switch {
		case value == nil:
		case property.IsContextPaint(value) && !r.options.contextPaints:
			e.Doubt(css.UnknownDeclaration, k.String()+": "+string(value))
		case !r.inheritOne(s, k, value):
			e.Doubt(css.UnknownDeclaration, k.String()+": "+string(value)+", of a font size that is not")
		}
	}
	if e.Node == 0 {
		s.RootFontSize = s.FontSize
	}
	if s.text != nil {
		r.inheritText(s, e)
	}
}

// inheritOne fails only on a length in em, where the font's size is not known.
func (r *styler) inheritOne(s *state, k property.Key, value []byte) (ok bool) {
	l := &s.look
	switch k {
	case property.FontSize:
		s.FontSize = s.ChildFontSize(value)
	case property.Visibility:
		s.hidden = string(value) != "visible"
	case property.Color:
		if c, ok := color.Parse(value); ok { // currentColor changes nothing
			l.color = c
		}
	case property.Fill:
		l.fill = r.paintOf(value)
	case property.Stroke:
		l.stroke = r.paintOf(value)
	case property.FillOpacity:
		l.fillOpacity, _ = syntax.Fraction(value)
	case property.StrokeOpacity:
		l.strokeOpacity, _ = syntax.Fraction(value)
	case property.FillRule:
		l.evenOdd = string(value) == "evenodd"
	case property.ClipRule:
		s.clipEvenOdd = string(value) == "evenodd"
	case property.StrokeWidth:
		width, ok := s.Length(value, syntax.Diagonal)
		if ok {
			l.width = max(width, 0)
		}
		return ok
	case property.Cap:
		l.cap = oneOf(value, "round", "square")
	case property.Join:
		l.join = oneOf(value, "round", "bevel")
	case property.MiterLimit:
		limit, _, _ := syntax.Measure(value)
		l.miterLimit = max(limit, 1)
	case property.Dashes:
		l.dashes, ok = r.dashList(value, &s.Frame)
		return ok
	case property.DashOffset:
		offset, ok := s.Length(value, syntax.Diagonal)
		if ok {
			l.dashOffset = offset
		}
		return ok
	case property.Rendering:
		s.crisp = oneOf(value, "crispedges", "optimizespeed") != ""
	case property.PaintOrder:
		s.paintOrder = paintOrderOf(value)
	default:
		s.markers[k-property.MarkerStart] = r.markerNamed(value)
	}
	return true
}

func oneOf(value []byte, words ...string) string {
	for _, word := range words {
		if string(value) == word {
			return word
		}
	}
	return ""
}

type dashKey struct {
	text  string
	frame syntax.Frame
}

// mostDashLists bounds the cache of dash arrays.
const mostDashLists = 4096

// dashList returns one pointer for equal dash arrays, and nil for a solid line.
func (r *styler) dashList(text []byte, f *syntax.Frame) (list *[]float64, ok bool) {
	if string(text) == "none" {
		return nil, true
	}
	key := dashKey{string(text), *f}
	list = r.dashLists[key]
	if list != nil {
		return list, true
	}
	dashes, ok := f.Dashes(text)
	if dashes == nil {
		return nil, ok
	}
	if len(r.dashLists) > mostDashLists {
		clear(r.dashLists)
	}
	r.dashLists[key] = &dashes
	return &dashes, true
}

// stateAt returns what the children of an element inherit where it stands in the document, for the
// things that are not drawn there: gradients, clips and masks.
func (r *styler) stateAt(n int32) *state {
	if s := r.states[n]; s != nil {
		return s
	}
	s := r.initial
	if parent := r.document.Nodes[n].Parent; parent >= 0 {
		s = *r.stateAt(parent)
	}
	e := new(property.Element)
	r.properties.Resolve(e, n, s.parent)
	r.inherit(&s, e)
	s.look.opacity = 1
	r.states[n] = &s
	return &s
}

package style

import (
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/page"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// Options says which of the optional properties are inherited.
type Options struct {
	ContextPaints bool             // follow context-fill and context-stroke, instead of noting them
	Fonts         *typeset.Library // if it is set, each state gets a Text
}

// Resolver computes the states of a document's elements.
type Resolver struct {
	document    *xmltree.Document
	properties  *property.Resolver
	options     Options
	initial     State
	textCascade *css.Cascade // nil unless text is drawn

	states     map[int32]*State // those that At has computed
	dashLists  map[dashKey]*[]float64
	gradients  map[int32]Paint
	stopLists  map[int32]stopList
	inGradient bool // a gradient's stops are being read
}

// NewResolver returns the resolver for a document on a page.
func NewResolver(d *xmltree.Document, properties *property.Resolver, p *page.Page, options Options) *Resolver {
	r := &Resolver{
		document:   d,
		properties: properties,
		options:    options,
		initial:    State{Frame: p.Frame, Transform: p.Transform, Look: InitialLook(), PaintOrder: usualOrder},
		states:     map[int32]*State{},
		dashLists:  map[dashKey]*[]float64{},
		gradients:  map[int32]Paint{},
		stopLists:  map[int32]stopList{},
	}
	if options.Fonts != nil {
		r.textCascade = property.CascadeOf(d, judgeText)
		r.initial.Text = &Text{fonts: options.Fonts}
		r.initial.Font = r.initial.Text
	}
	return r
}

// Initial returns what the root inherits.
func (r *Resolver) Initial() State { return r.initial }

// At returns the state of an element at its own place in the document. Gradients, clips, masks and markers inherit from
// there, and not from the elements that refer to them. The result is shared, and must be copied before it is changed.
func (r *Resolver) At(n int32) *State {
	if s := r.states[n]; s != nil {
		return s
	}
	s := r.initial
	if parent := r.document.Nodes[n].Parent; parent >= 0 {
		s = *r.At(parent)
	}
	e := new(property.Element)
	r.properties.Resolve(e, n, s.Element)
	r.Inherit(&s, e)
	s.Look.Opacity = 1
	r.states[n] = &s
	return &s
}

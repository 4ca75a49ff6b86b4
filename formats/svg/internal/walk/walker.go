package walk

import (
	"context"

	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Visitor decides what becomes of each element.
type Visitor interface {
	// Admits reports whether an element that has passed its conditions is visited. It decides what display: none means.
	Admits(e *property.Element) bool
	// Visit is given the state of an element, still in its parent's user space. For a shape it calls Walker.Outline.
	// For a container or a text it calls Walker.Enter, and then Walker.Inside or Walker.Text. It may change the state,
	// which is valid only until it returns.
	Visit(s *style.State) error
}

// Walker takes one visitor through a document, or through a part of it.
type Walker struct {
	*Document
	// Log takes the walk's notes. It is the document's, except in a probe.
	Log *report.Log
	// Reserve, if it is set, is called every so many points, and may refuse to go on.
	Reserve func(points int) error

	ctx       context.Context
	visitor   Visitor
	allowance *clip.Budget // the document's budget in a probe, and otherwise nil
	probes    int          // the number of probes that this walk is nested in

	levels []*level // memory for each depth of nesting, which siblings reuse
	depth  int
	pen    pathdata.Pen
	points int
	steps  int
}

// level holds the element that is being visited at one depth.
type level struct {
	element property.Element
	state   style.State
}

// NewWalker returns a walker whose notes go to the document's log.
func (d *Document) NewWalker(ctx context.Context, visitor Visitor) *Walker {
	return &Walker{Document: d, Log: d.Log, ctx: ctx, visitor: visitor}
}

// Root visits the root element, or the symbol that has taken its place.
func (w *Walker) Root() error { return w.Element(w.root, new(w.Styles.Initial())) }

// Element visits one element as a child of the given state, unless it is never rendered or is not admitted.
func (w *Walker) Element(n int32, parent *style.State) error {
	kind := w.Tree.Nodes[n].Kind
	if !kind.IsDrawn() || kind == xmltree.Symbol && !w.shows(n, parent) {
		return nil
	}
	if err := w.step(); err != nil {
		return err
	}
	own := w.resolve(n, parent)
	if !own.element.Applies() || !w.visitor.Admits(&own.element) {
		return nil
	}
	own.state = *parent
	w.Styles.Inherit(&own.state, &own.element)
	w.depth++
	err := w.visitor.Visit(&own.state)
	w.depth--
	return err
}

// resolve fills in the element of the first level that is not in use.
func (w *Walker) resolve(n int32, parent *style.State) *level {
	if w.depth == len(w.levels) {
		w.levels = append(w.levels, new(level))
	}
	own := w.levels[w.depth]
	w.properties.Resolve(&own.element, n, parent.Element)
	return own
}

// Children visits the children of a state's element. Of a switch, it visits only one.
func (w *Walker) Children(s *style.State) error {
	if s.Element.Kind == xmltree.Switch {
		if chosen := w.choiceOf(s); chosen >= 0 {
			return w.Element(chosen, s)
		}
		return nil
	}
	for child := range w.Tree.Children(s.Element.Node) {
		if err := w.Element(child, s); err != nil {
			return err
		}
	}
	return nil
}

// choiceOf returns the first child of a switch whose conditions hold, or −1. A foreign object, which cannot be drawn,
// gives way to the graphic that the file offers in its place.
func (w *Walker) choiceOf(s *style.State) int32 {
	foreign := int32(-1)
	for child := range w.Tree.Children(s.Element.Node) {
		kind := w.Tree.Nodes[child].Kind
		switch {
		case !kind.IsDrawn() || kind == xmltree.Unknown || !w.resolve(child, s).element.Applies():
		case kind == xmltree.Foreign:
			foreign = child
		case foreign < 0 || w.Tree.HasGraphic(child):
			return child
		}
	}
	return foreign
}

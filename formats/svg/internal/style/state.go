// Package style computes what each element inherits: its paints, its stroke, its markers and, if text is drawn, its
// font.
//
// A new inherited property gets a field in State or Look, and a case in inherit.go. Paint servers are read in
// gradient.go. A new property of text needs only a field in Text and a line in textProperties.
package style

import (
	"slices"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// State is the computed style of an element: what it has inherited, with its own properties applied.
type State struct {
	Element *property.Element // nil in the state that the root inherits
	Use     *property.Element // the use element that refers directly to Element, or nil

	syntax.Frame
	Look        Look
	Text        *Text // nil unless text is drawn
	PaintOrder  PaintOrder
	Markers     [3]int32 // the marker elements for the start, the middle and the end
	Hidden      bool     // by the property visibility
	Crisp       bool     // shape-rendering turns anti-aliasing off
	ClipEvenOdd bool     // clip-rule is evenodd

	// The walk through the document sets these.
	Transform geom.Transform // from user space to the drawing
	Layer     string
	Uses      int // the number of references that lead here
}

// HasMarkers reports whether a shape has any marker that a browser would try to draw.
func (s *State) HasMarkers() bool {
	return slices.ContainsFunc(s.Markers[:], func(n int32) bool { return n != NoMarker && n != MissingMarker })
}

// TakesMarkers reports whether a shape has markers, and is of a kind that shows them.
func (s *State) TakesMarkers() bool {
	kind := s.Element.Kind
	return s.HasMarkers() && kind != xmltree.Rect && kind != xmltree.Circle && kind != xmltree.Ellipse
}

// RefersToMarkers reports whether any marker property is a reference, even one to a missing element.
func (s *State) RefersToMarkers() bool { return s.Markers != [3]int32{} }

// IsUse reports whether the state is that of a use element.
func (s *State) IsUse() bool { return s.Element != nil && s.Element.Kind == xmltree.Use }

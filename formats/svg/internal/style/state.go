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

// State is what an element inherits.
type State struct {
	syntax.Frame
	Transform   geom.Transform // from user space to the drawing
	Element     *property.Element
	Use         *property.Element // the use element that refers directly to Element, or nil
	Depth       int
	Layer       string
	Uses        int   // references that lead here
	Effect      int32 // for an editor: the innermost element that hides, clips or otherwise acts on all in it, or 0
	Boxed       bool  // for an editor: such an effect may go by a bounding box
	Undisplayed bool  // for an editor, which visits what has no display too
	Hidden      bool  // by visibility
	Selected    bool  // for an editor, like the next three
	Instance    int   // the reference that it is drawn through, or 0
	Unseen      bool  // it is drawn in a clip, a mask, or not at all
	Unplaced    bool  // at a size that is not known
	Generated   bool  // Inkscape works its data out, and would undo a change
	PaintOrder  PaintOrder
	Crisp       bool     // edges are not anti-aliased
	ClipEvenOdd bool     // the rule of a shape that clips
	Markers     [3]int32 // their elements, at the start, the middle and the end
	Text        *Text    // nil unless text is drawn
	Look        Look
}

// HasMarkers reports whether a shape has any marker that a browser would try to draw.
func (s *State) HasMarkers() bool {
	return slices.ContainsFunc(s.Markers[:], func(n int32) bool { return n != NoMarker && n != MissingMarker })
}

// RefersToMarkers reports whether any marker property is a reference, even one to a missing element.
func (s *State) RefersToMarkers() bool { return s.Markers != [3]int32{} }

// IsUse reports whether the state is that of a use element.
func (s *State) IsUse() bool { return s.Element != nil && s.Element.Kind == xmltree.Use }

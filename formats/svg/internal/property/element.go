// Package property finds the values that one element specifies, from its attributes and the style sheets. It does not
// inherit them.
//
// To read a new property, give it a Key in keys.go and a definition in properties.go, and remove it from ignored.go if
// it is there. Whatever is neither read nor listed as harmless becomes a doubt, which is noted if the element is drawn.
package property

import (
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Element is an element with its attributes and the cascade applied.
type Element struct {
	Node       int32
	Kind       xmltree.Kind
	Values     Values
	Variables  *css.Variables
	Doubts     []css.Problem // what was not understood, to be noted if the element is drawn
	Private    [][]byte      // the names of the attributes that no browser acts on
	HasCSSData bool          // its path data comes from CSS
}

// Doubt records something on the element that was not understood.
func (e *Element) Doubt(kind, text string) {
	e.Doubts = append(e.Doubts, css.Problem{Kind: kind, Text: text})
}

// Applies reports whether the element passes its conditional attributes. The user's language is taken to be English, so
// that a file gives the same result everywhere.
func (e *Element) Applies() bool {
	isEnglish := func(tag string) bool {
		tag = strings.TrimSpace(tag)
		return tag == "en" || strings.HasPrefix(tag, "en-")
	}
	languages := e.Values[Language]
	if e.Values[Extensions] != nil {
		return false
	}
	return languages == nil || slices.ContainsFunc(strings.Split(string(languages), ","), isEnglish)
}

// IsUndisplayed reports whether the element has display: none. That has no effect on a symbol.
func (e *Element) IsUndisplayed() bool {
	return string(e.Values[Display]) == "none" && e.Kind != xmltree.Symbol
}

// IsHairline reports whether Inkscape draws the stroke as thin as the device allows.
func (e *Element) IsHairline() bool { return string(e.Values[Hairline]) == "hairline" }

// HasNonScalingStroke reports whether the stroke's width is in pixels of the screen.
func (e *Element) HasNonScalingStroke() bool {
	return string(e.Values[VectorEffect]) == "non-scaling-stroke"
}

// IsSet reports whether a property has a value, other than the one at which it has no effect.
func IsSet(value []byte, usual string) bool { return value != nil && string(value) != usual }

package style

import (
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
)

// The places of a shape's three markers in State.Markers.
const (
	StartMarker = iota
	MidMarker
	EndMarker
)

// The values of State.Markers that are not elements.
const (
	NoMarker       = 0
	ExternalMarker = -1 // a reference to another file
	MissingMarker  = -2 // a reference to an id that is not in this file, which browsers ignore
)

// markerNamed returns the element that a marker property refers to, or one of the constants above.
func (r *Resolver) markerNamed(value []byte) int32 {
	target, _, isReference := syntax.Reference(value)
	switch n := r.document.Find(target); {
	case n > 0:
		return n
	case !isReference:
		return NoMarker
	case syntax.IsLocal(target):
		return MissingMarker
	}
	return ExternalMarker
}

package record

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
)

// owner is the application whose extended data is being read.
type owner int

const (
	otherApplication owner = iota
	ourApplication
	transparencyApplication
)

// addExtended reads a tag of extended data, and returns the application that the next tag belongs to.
func (r *Record) addExtended(s *tag.Scanner, current owner) owner {
	switch {
	case s.Code == group.XApplication && string(s.Value) == Application:
		return ourApplication
	case s.Code == group.XApplication && string(s.Value) == "AcCmTransparency":
		return transparencyApplication
	case s.Code == group.XApplication:
		return otherApplication
	case s.Code == group.XString && current == ourApplication:
		r.ID = append(r.ID, s.Value...)
	case s.Code == group.XLong && current == ourApplication:
		number, _ := s.Float() // a damaged number only ungroups
		r.ShapeNumber = int32(number)
	case s.Code == group.XLong && current == transparencyApplication:
		alpha, _ := s.Float() // a damaged number leaves the layer opaque
		r.LayerAlpha = int(int32(alpha))
	}
	return current
}

// Application is the name of our own extended data, which holds a shape's id and number.
const Application = "MDSPLINE"

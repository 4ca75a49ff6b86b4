package draft

import (
	"fmt"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/md"
)

// List is some curves of a space, in the form that package network takes.
type List struct {
	Curves   []*md.Curve
	Shapes   []int32 // for each curve
	Families []int32 // for each curve
}

// Family returns a curve's family.
func (l *List) Family(curve int) int { return int(l.Families[curve]) }

// Add appends a curve.
func (l *List) Add(c *md.Curve, shape int, family int32) {
	l.Curves = append(l.Curves, c)
	l.Shapes = append(l.Shapes, int32(shape))
	l.Families = append(l.Families, family)
}

// IsOpen is a test for Space.List.
func IsOpen(c *md.Curve) bool { return !c.Closed }

// HasLength is a test for Space.List that leaves out the dots.
func HasLength(c *md.Curve) bool { return !formats.IsDot(*c) }

// List returns the curves that pass a test, of the shapes that take part in a purpose.
func (s *Space) List(purpose Purpose, takes func(*md.Curve) bool) *List {
	familyOf := s.Families(purpose)
	if familyOf == nil {
		return new(List)
	}
	count := 0
	for _, c := range s.All {
		if takes(c) {
			count++
		}
	}
	l := &List{make([]*md.Curve, 0, count), make([]int32, 0, count), make([]int32, 0, count)}
	shape := -1 // the last one whose family was looked up
	var family int32
	for at, c := range s.All {
		if !takes(c) {
			continue
		}
		if at.Shape != shape {
			shape = at.Shape
			family = familyOf(shape)
		}
		if family != NoFamily {
			l.Add(c, shape, family)
		}
	}
	return l
}

// CheckMemory fails if a search for duplicates, gaps or crossings among the curves would run out of memory.
func (l *List) CheckMemory() error {
	const perSegment = 450 // bytes, as measured on an array of lines
	segments := 0
	for _, c := range l.Curves {
		segments += len(c.Degrees)
	}
	return memory.Check(perSegment*float64(segments), fmt.Sprintf("comparing %d segments with each other", segments))
}

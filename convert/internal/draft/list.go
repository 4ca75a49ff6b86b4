package draft

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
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

// Reverse puts the last curve first.
func (l *List) Reverse() {
	slices.Reverse(l.Curves)
	slices.Reverse(l.Shapes)
	slices.Reverse(l.Families)
}

// IsOpen is a test for Space.List.
func IsOpen(c *md.Curve) bool { return !c.Closed }

// HasLength is a test for Space.List that leaves out the dots.
func HasLength(c *md.Curve) bool { return !formats.IsDot(*c) }

// List returns the curves that pass a test, of the shapes that take part in a purpose.
func (s *Space) List(purpose Purpose, takes func(*md.Curve) bool) *List {
	l := new(List)
	if familyOf := s.Families(purpose); familyOf != nil {
		l.addSpace(s, familyOf, takes, new(geom.Identity()))
	}
	return l
}

// addSpace appends the curves that pass a test and have a family, under a transform.
func (l *List) addSpace(s *Space, familyOf func(shape int) int32, takes func(*md.Curve) bool, t *geom.Transform) {
	count := 0
	for _, c := range s.All {
		if takes(c) {
			count++
		}
	}
	l.Curves = slices.Grow(l.Curves, count)
	l.Shapes = slices.Grow(l.Shapes, count)
	l.Families = slices.Grow(l.Families, count)
	isMoved := *t != geom.Identity()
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
		if family == NoFamily {
			continue
		}
		if isMoved {
			c = new(c.Transform(*t))
		}
		if !isMoved || c.Validate() == nil {
			l.Curves = append(l.Curves, c)
			l.Shapes = append(l.Shapes, int32(shape))
			l.Families = append(l.Families, family)
		}
	}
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

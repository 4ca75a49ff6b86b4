package draft

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/dash"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

// Space is shapes that share their coordinates, and how far each has moved in them.
type Space struct {
	Shapes
	Scale float64   // the most that a length in the space grows on the way to the drawing
	Moved []float64 // for each shape, or nil if none has moved
	Tags  []Tag     // for each shape, or nil if none has one
	// Clearances holds, in the drawing's unit, how near a curve comes to another appearance of any space, where that is near.
	Clearances map[*md.Curve]float64
	// Rounding is the most that the writer may move the curves without their coming to touch.
	Rounding float64
	Grid     *compact.Grid // that the curves were put on, if any
}

// NewSpace returns a space at the drawing's scale.
func NewSpace(shapes Shapes) *Space { return &Space{Shapes: shapes, Scale: 1, Rounding: math.Inf(1)} }

// Shapes is a destination's account of a space: its curves, what may be done to them, and what that costs.
type Shapes interface {
	Len() int
	// Curves returns a shape's curves, to read or to change.
	Curves(shape int) *[]md.Curve
	// Describe names a curve in an error.
	Describe(at Location) string

	// Families returns a function that numbers the shapes which are alike for a purpose, and gives NoFamily to
	// those that take no part. It returns nil if none does.
	Families(purpose Purpose) func(shape int) int32
	// Looks is Families for what is drawn at one placement, and alike to a cutter. Its numbers hold for all spaces.
	Looks(at edit.Placement) func(shape int) int32
	// IsFilled reports whether a shape's inside is painted, so that its outlines must stay whole and separate.
	IsFilled(shape int) bool
	// Obstacle returns the reason for which a shape may not lose a stretch, or "" if there is none.
	Obstacle(shape int) string
	// MayFuse reports whether curves of two shapes, which may be the same, may become one.
	MayFuse(a, b int) bool
	// Chained is told that a curve of one shape has become part of a curve of another. If they are the same,
	// the curve may only have had an end moved.
	Chained(into, from int)
	// Trim asks whether a shape may lose some duplicates, which may be all of it. If it may, it is taken to do so.
	Trim(shape int, duplicates []network.Double, whole bool) bool
	// Prune removes the curves that a step has emptied. It takes Space.Moved, and returns it for the shapes that remain.
	Prune(moved []float64) []float64

	// IsFixed reports whether a shape's curves must not be fitted. Others still keep clear of them.
	IsFixed(shape int) bool
	// KeepsStart reports whether a shape's closed curves must start where they did.
	KeepsStart(shape int) bool
	// Narrow returns the options for one curve of a shape. Several goroutines may call it at once.
	Narrow(shape int, c md.Curve, options compact.Options) compact.Options
}

// Reviewer is implemented by the Shapes of a destination that chooses among the compactor's results, and keeps those itself.
type Reviewer interface {
	// Require makes each shape that has a curve which fails a test change, even if it then takes more room.
	Require(passes func(md.Curve) bool)
	// Review returns what serves as compact.Drawing.Review for all of the space's curves, in order.
	Review(tolerance float64) func(results []compact.Result, rounding float64) []compact.Objection
}

// Purpose is a reason to compare curves.
type Purpose int

// The purposes.
const (
	ToChainLoose Purpose = iota // the chaining that needs no asking
	ToChain
	ToFindDuplicates
	ToMerge
)

// NoFamily is the family of a shape that takes no part.
const NoFamily = -1

// Location names a curve of a space.
type Location struct{ Shape, Curve int }

// At returns a curve, to read or to change.
func (s *Space) At(at Location) *md.Curve { return &(*s.Curves(at.Shape))[at.Curve] }

// All yields every curve, in order.
func (s *Space) All(yield func(Location, *md.Curve) bool) {
	for shape := range s.Len() {
		curves := *s.Curves(shape)
		for k := range curves {
			if !yield(Location{shape, k}, &curves[k]) {
				return
			}
		}
	}
}

// MovedBy returns how far a shape has moved.
func (s *Space) MovedBy(shape int) float64 {
	if s.Moved == nil {
		return 0
	}
	return s.Moved[shape]
}

// TagOf returns what has been decided about a shape.
func (s *Space) TagOf(shape int) Tag {
	if s.Tags == nil {
		return Tag{}
	}
	return s.Tags[shape]
}

// MostMoved returns how far any shape has moved.
func (s *Space) MostMoved() float64 {
	if len(s.Moved) == 0 {
		return 0
	}
	return slices.Max(s.Moved)
}

// AddMoves records how much farther one step has moved each shape. It keeps the list.
func (s *Space) AddMoves(further []float64) {
	for shape, moved := range s.Moved {
		further[shape] += moved
	}
	s.Moved = further
}

// IsEmptied reports whether a step has taken a curve away, by setting it to the zero value.
func IsEmptied(c md.Curve) bool { return c.Degrees == nil }

// Restarted returns a shape's new curve, which starts near the start of its source if it must.
func (s *Space) Restarted(shape int, result, source md.Curve, tolerance float64) md.Curve {
	if source.Closed && result.Closed && s.KeepsStart(shape) {
		return dash.StartNear(result, source, tolerance)
	}
	return result
}

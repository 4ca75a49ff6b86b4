package contour

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/regions/overlay"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The shares of an operation's tolerance. Two curves that are taken for one may each be the attraction away from their
// common edge, and joining them to their neighbours may move them by 1.3 times that. Flattening counts four times.
const (
	attractionShare = 1.0 / 4
	flatnessShare   = 1.0 / 32
	cellShare       = 1.0 / 512
)

// Scale is the lengths of one operation.
type Scale struct {
	Tolerance  float64
	Attraction float64    // within which curves are taken to coincide
	Flatness   float64    // the most that a polyline is off its curve, wherever another curve is near
	Cell       float64    // of the overlay's grid
	Origin     geom.Point // of that grid
}

// ErrTolerance marks a tolerance that is not above 0, or is finer than the coordinates can hold.
var ErrTolerance = errors.New("the tolerance is finer than the coordinates can hold")

// NewScale returns the scale for curves in a box.
func NewScale(tolerance float64, box geom.Box) (Scale, error) {
	if finest := Finest(box); !(tolerance >= finest) || math.IsInf(tolerance, 1) {
		return Scale{}, fmt.Errorf("%w: it is %g, and the limit here is %.3g", ErrTolerance, tolerance, finest)
	}
	s := Scale{
		Tolerance:  tolerance,
		Attraction: attractionShare * tolerance,
		Flatness:   flatnessShare * tolerance,
		Cell:       cellShare * tolerance,
	}
	if !box.Empty() {
		s.Origin = box.Center()
	}
	return s, nil
}

// Finest returns the least tolerance for curves in a box: the grid must span them, and the flatness must be well above
// the rounding of their coordinates.
func Finest(box geom.Box) float64 {
	const (
		rounding = 0x1p-51
		least    = 1e-140 // Its square is still a normal number.
	)
	return max(box.Diagonal()/overlay.Reach/cellShare, rounding*box.Reach()/flatnessShare, least)
}

// ToGrid returns the cell that holds a point.
func (s *Scale) ToGrid(p geom.Point) overlay.Point {
	return overlay.Point{X: int64(math.Round((p.X - s.Origin.X) / s.Cell)), Y: int64(math.Round((p.Y - s.Origin.Y) / s.Cell))}
}

// FromGrid returns the middle of a cell.
func (s *Scale) FromGrid(p overlay.Point) geom.Point { return s.Origin.AddScaled(p.Float(), s.Cell) }

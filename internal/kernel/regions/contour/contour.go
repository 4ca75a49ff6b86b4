// Package contour holds the curves that go into an operation on regions, and the lengths that its tolerance is divided into.
package contour

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Contour is Bézier pieces in the plane z = 0, each of which starts exactly where the one before ends. Piece i has the
// parameters from i to i+1. Those of a closed contour wrap around.
type Contour struct {
	Pieces []bezier.Curve
	Closed bool
}

// Of returns a curve as seen from above.
func Of(c md.Curve) Contour {
	result := Contour{Pieces: make([]bezier.Curve, 0, len(c.Degrees)), Closed: c.Closed}
	for _, piece := range c.Bezier().Pieces {
		if piece.Weights == nil || net.Spread(piece.Weights) <= net.TameSpread {
			result.Append(piece)
			continue
		}
		isTamed := net.Tame(piece.Points, piece.Weights, func(points []geom.Point, weights []float64) {
			result.Append(bezier.Curve{Points: points, Weights: weights})
		})
		if !isTamed { // What is left is beyond the arithmetic, and only its end is certain.
			result.Append(bezier.New(piece.Start(), piece.End()))
		}
	}
	if last := len(result.Pieces) - 1; c.Closed && result.End() != result.Start() {
		result.Pieces[last] = result.Pieces[last].Clone()
		result.Pieces[last].Points[result.Pieces[last].Degree()] = result.Start()
	}
	return result
}

// Around returns the contour round a curve's fill, which a line closes if the curve is open.
func Around(c md.Curve) Contour {
	result := Of(c)
	result.Close()
	return result
}

// Append adds a piece, without its height, and with its start moved to the contour's end.
func (c *Contour) Append(piece bezier.Curve) {
	isFit := len(c.Pieces) == 0 || piece.Start() == c.End()
	for _, p := range piece.Points {
		isFit = isFit && p.Z == 0
	}
	if !isFit {
		piece = piece.Transform(geom.Scaling(1, 1, 0))
		if len(c.Pieces) > 0 {
			piece.Points[0] = c.End()
		}
	}
	if piece.Degree() == 1 {
		piece.Weights = nil
	}
	c.Pieces = append(c.Pieces, piece)
}

// Close adds a line to the start, if that is not where the contour ends.
func (c *Contour) Close() {
	if c.End() != c.Start() {
		c.Append(bezier.New(c.End(), c.Start()))
	}
	c.Closed = true
}

// Start returns the first point.
func (c *Contour) Start() geom.Point { return c.Pieces[0].Start() }

// End returns the last point.
func (c *Contour) End() geom.Point { return c.Pieces[len(c.Pieces)-1].End() }

// Hull returns the box around the control points.
func (c *Contour) Hull() geom.Box {
	box := geom.EmptyBox()
	for _, piece := range c.Pieces {
		for _, p := range piece.Points {
			box.Include(p)
		}
	}
	return box
}

// Reversed returns the contour run backwards.
func (c *Contour) Reversed() Contour {
	result := Contour{Pieces: make([]bezier.Curve, len(c.Pieces)), Closed: c.Closed}
	for i, piece := range c.Pieces {
		result.Pieces[len(c.Pieces)-1-i] = piece.Reverse()
	}
	return result
}

// Curve returns the contour as an MD-spline.
func (c *Contour) Curve() md.Curve {
	var b md.Builder
	for _, piece := range c.Pieces {
		b.AppendPiece(piece)
	}
	return b.Curve(c.Closed)
}

// piece returns the one whose parameters start at a whole number.
func (c *Contour) piece(i int) bezier.Curve {
	count := len(c.Pieces)
	return c.Pieces[(i%count+count)%count]
}

// locate returns the start of the piece that has a parameter, and the piece's own parameter there.
func (c *Contour) locate(u float64) (i int, t float64) {
	i = int(math.Floor(u))
	if !c.Closed {
		i = min(max(i, 0), len(c.Pieces)-1)
	}
	return i, blossom.Clamp(u-float64(i), 0, 1)
}

// At returns the point at a parameter, and the velocity there.
func (c *Contour) At(u float64) (at, velocity geom.Point) {
	i, t := c.locate(u)
	piece := c.piece(i)
	var buffer [4]geom.Homogeneous
	at, velocity = blossom.Tangent(net.Lift(buffer[:0], piece.Points, piece.Weights, piece.Start()), t)
	if t == 1 {
		return piece.End(), velocity
	}
	return at.Add(piece.Start()), velocity
}

// Point returns the point at a parameter.
func (c *Contour) Point(u float64) geom.Point {
	at, _ := c.At(u)
	return at
}

// Foot returns the parameter of the point that is nearest to p, among those close to a guess.
func (c *Contour) Foot(p geom.Point, guess float64) float64 {
	i, t := c.locate(guess)
	foot, squared := c.footOnPiece(p, i, t)
	if t == 0 && (i > 0 || c.Closed) {
		earlier, earlierSquared := c.footOnPiece(p, i-1, 1)
		if earlierSquared < squared {
			return earlier
		}
	}
	return foot
}

func (c *Contour) footOnPiece(p geom.Point, i int, t float64) (u, squaredDistance float64) {
	const mostSteps = 24
	piece := c.piece(i)
	var buffer [4]geom.Homogeneous
	lifted := net.Lift(buffer[:0], piece.Points, piece.Weights, piece.Start())
	t, squaredDistance = blossom.Foot(lifted, p.Sub(piece.Start()), t, 0, mostSteps)
	return float64(i) + t, squaredDistance
}

// AppendPart appends the pieces from one parameter to another, which run backwards if that is the lower.
func (c *Contour) AppendPart(pieces []bezier.Curve, from, to float64) []bezier.Curve {
	low, high := min(from, to), max(from, to)
	if !c.Closed {
		low, high = max(low, 0), min(high, float64(len(c.Pieces)))
	}
	first := int(math.Floor(low))
	count := int(math.Ceil(high)) - first
	for k := 0; k < count && low < high; k++ {
		i := first + k
		if to < from {
			i = first + count - 1 - k
		}
		start := blossom.Clamp(from-float64(i), 0, 1)
		end := blossom.Clamp(to-float64(i), 0, 1)
		switch piece := c.piece(i); end - start {
		case 1:
			pieces = append(pieces, piece)
		case -1:
			pieces = append(pieces, piece.Reverse())
		default:
			pieces = append(pieces, piece.Slice(start, end))
		}
	}
	return pieces
}

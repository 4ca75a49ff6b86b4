package md

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Builder strings segments together into a curve, with a corner at each joint that it makes;
// [Curve.Simplify] then finds the smooth ones. The zero value is ready, and a builder reuses its
// memory from curve to curve.
type Builder struct {
	degrees []int
	points  []geom.Point
	// These stay empty while they would hold only their default.
	shared                     []int
	intervals, conics, weights []float64
}

// MoveTo discards what has been built and starts at p.
func (b *Builder) MoveTo(p geom.Point) {
	b.reset()
	b.points = append(b.points, p)
}

func (b *Builder) reset() {
	b.degrees, b.points, b.shared = b.degrees[:0], b.points[:0], b.shared[:0]
	b.intervals, b.conics, b.weights = b.intervals[:0], b.conics[:0], b.weights[:0]
}

// Len returns the number of segments so far.
func (b *Builder) Len() int { return len(b.degrees) }

// Points returns the control points so far, which the caller may move.
func (b *Builder) Points() []geom.Point { return b.points }

// LineTo adds a straight segment.
func (b *Builder) LineTo(p geom.Point) {
	b.degrees, b.points = append(b.degrees, 1), append(b.points, p)
}

// BezierTo adds a polynomial segment, given by its control points after the first.
func (b *Builder) BezierTo(points ...geom.Point) {
	b.degrees, b.points = append(b.degrees, len(points)), append(b.points, points...)
}

// ConicTo adds a conic segment; see [bezier.Conic].
func (b *Builder) ConicTo(control, end geom.Point, weight float64) {
	b.conics = append(padded(b.conics, len(b.degrees), 1), weight)
	b.BezierTo(control, end)
}

// ArcTo adds an elliptic arc that starts at the current point and ends at end.
func (b *Builder) ArcTo(arc bezier.Arc, end geom.Point) {
	for i := range arc.Count() {
		b.ConicTo(arc.Part(i))
	}
	b.points[len(b.points)-1] = end
}

func padded[T any](values []T, n int, with T) []T {
	for len(values) < n {
		values = append(values, with)
	}
	return values
}

// weight returns that of the current point, which polynomial segments carry on.
func (b *Builder) weight() float64 {
	if len(b.weights) == 0 {
		return 1
	}
	return b.weights[len(b.weights)-1]
}

// Append adds an open curve. Its first point starts the builder if that is empty, and is
// otherwise taken to be the current point.
func (b *Builder) Append(c Curve) {
	if len(b.points) == 0 {
		b.points = append(b.points, c.Points[0])
	}
	m := len(b.degrees)
	if c.Shared != nil {
		b.shared = append(padded(b.shared, m, 0), c.Shared...)
	}
	if c.Intervals != nil {
		b.intervals = append(padded(b.intervals, m, 1), c.Intervals...)
	}
	if c.Conics != nil {
		b.conics = append(padded(b.conics, m, 1), c.Conics...)
	}
	if c.Weights != nil {
		b.weights = padded(b.weights, len(b.points), b.weight())
		scale := b.weight() / c.Weights[0]
		for _, w := range c.Weights[1:] {
			b.weights = append(b.weights, w*scale)
		}
	}
	b.degrees, b.points = append(b.degrees, c.Degrees...), append(b.points, c.Points[1:]...)
}

// AppendPiece is Append for one Bézier curve. A rational quadratic becomes a conic.
func (b *Builder) AppendPiece(piece bezier.Curve) {
	if len(b.points) == 0 {
		b.points = append(b.points, piece.Start())
	}
	switch d := piece.Degree(); {
	case d == 1 || !piece.Rational():
		b.BezierTo(piece.Points[1:]...)
	case d == 2:
		b.ConicTo(piece.Points[1], piece.End(), piece.ConicWeight())
	default:
		b.Append(Curve{Degrees: []int{d}, Points: piece.Points, Weights: piece.Weights})
	}
}

// Curve returns the curve and empties the builder, which must hold a segment. With closed, the
// last point is taken to be the first: add the closing line yourself if they differ.
func (b *Builder) Curve(closed bool) Curve {
	m := len(b.degrees)
	c := Curve{Degrees: slices.Clone(b.degrees), Points: b.points}
	if len(b.shared) > 0 {
		c.Shared = padded(slices.Clone(b.shared), m-1, 0)
	}
	if len(b.intervals) > 0 {
		c.Intervals = padded(slices.Clone(b.intervals), m, 1)
	}
	if len(b.conics) > 0 {
		c.Conics = padded(slices.Clone(b.conics), m, 1)
	}
	if len(b.weights) > 0 {
		c.Weights = padded(slices.Clone(b.weights), len(b.points), b.weight())
	}
	if closed {
		c = c.closed()
	}
	c.Points = slices.Clone(c.Points)
	b.reset()
	return c.trimmed()
}

// closed drops an open curve's last point, reusing c's memory.
func (c Curve) closed() Curve {
	m := len(c.Degrees)
	if n := len(c.Weights); n > 0 && math.Abs(c.Weights[0]/c.Weights[n-1]-1) > 1e-14 {
		// Multiplying a Bézier curve's weights by a geometric series only changes its speed.
		c = c.limited(func(i int) int {
			if i == m-2 {
				return 0
			}
			return bezier.MaxDegree
		})
		d := c.Degrees[m-1]
		last := c.Weights[len(c.Weights)-d-1:]
		ratio := math.Pow(c.Weights[0]/last[d], 1/float64(d))
		for j := range last {
			last[j] *= math.Pow(ratio, float64(j))
		}
	}
	c.Closed, c.Points = true, c.Points[:len(c.Points)-1]
	if c.Weights != nil {
		c.Weights = c.Weights[:len(c.Points)]
	}
	if c.Shared != nil {
		c.Shared = append(c.Shared, 0)
	}
	return c
}

// Polygon returns the closed curve of lines through some corners. It keeps the list.
func Polygon(corners ...geom.Point) Curve {
	return Curve{Closed: true, Degrees: slices.Repeat([]int{1}, len(corners)), Points: corners}
}

package md

import (
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Curve is an MD-spline. Its parameter runs from 0 to the sum of the intervals. Methods expect a
// curve that passes Validate, and never change it.
type Curve struct {
	Closed    bool
	Degrees   []int     // one for each segment, 1 to 25
	Intervals []float64 // each segment's parameter length, above 0; nil for all 1
	// Shared holds, for the joint after each segment, how many polygon edges the two segments
	// share. An open curve has one fewer than segments. Nil means all 0.
	Shared  []int
	Points  []geom.Point // segment 0 starts at point 0; a closed curve's wrap around
	Weights []float64    // one for each point, above 0; nil for all 1
	// Conics holds a factor above 0 for each segment; nil for all 1. It may differ from 1 only on
	// a quadratic whose joints share at most one edge.
	Conics []float64
}

// Validate reports what, if anything, makes the curve unusable.
func (c Curve) Validate() error {
	m := len(c.Degrees)
	if m == 0 {
		return errors.New("there are no segments")
	}
	if c.Shared != nil && len(c.Shared) != c.joints() {
		return fmt.Errorf("shared has %d entries, but the curve has %d joints", len(c.Shared), c.joints())
	}
	for i, d := range c.Degrees {
		if d < 1 || d > bezier.MaxDegree {
			return fmt.Errorf("degrees[%d] is %d, but must be 1 to %d", i, d, bezier.MaxDegree)
		}
	}
	for i, r := range c.Shared {
		if most := min(c.Degrees[i], c.Degrees[(i+1)%m]); r < 0 || r > most {
			return fmt.Errorf("shared[%d] is %d, but must be 0 to %d, the lower degree at that joint", i, r, most)
		}
	}
	if need := c.pointCount(); need != len(c.Points) {
		return fmt.Errorf("there are %d points, but the degrees and shared edges need %d", len(c.Points), need)
	} else if need == 0 {
		return errors.New("every edge is shared, which leaves no points")
	}
	for _, err := range [...]error{net.Positive("intervals", c.Intervals, m), net.Positive("conics", c.Conics, m), net.Validate(c.Points, c.Weights)} {
		if err != nil {
			return err
		}
	}
	for i, factor := range c.Conics {
		if factor != 1 && (c.Degrees[i] != 2 || c.share(i-1) > 1 || c.share(i) > 1) {
			return fmt.Errorf("conics[%d] is not 1, which needs degree 2 and joints that share at most one edge", i)
		}
	}
	return nil
}

func (c *Curve) joints() int {
	if c.Closed {
		return len(c.Degrees)
	}
	return len(c.Degrees) - 1
}

func (c *Curve) pointCount() int {
	count := len(c.Degrees) - c.joints()
	for i, d := range c.Degrees {
		count += d - c.share(i)
	}
	return count
}

// share returns the edges shared after segment i, for i from −1; open ends share none.
func (c *Curve) share(i int) int {
	if i < 0 && c.Closed {
		i += len(c.Degrees)
	}
	if i < 0 || i >= len(c.Shared) {
		return 0
	}
	return c.Shared[i]
}

func (c *Curve) interval(i int) float64 {
	if c.Intervals == nil {
		return 1
	}
	return c.Intervals[i]
}

// span returns a segment's length on the axis of the supports.
func (c *Curve) span(i int) float64 { return c.interval(i) / float64(c.Degrees[i]) }

func (c *Curve) conic(i int) float64 {
	if c.Conics == nil {
		return 1
	}
	return c.Conics[i]
}

// Degree returns the highest degree of a segment.
func (c Curve) Degree() int { return slices.Max(c.Degrees) }

// Period returns the end of the parameter range: the sum of the intervals.
func (c Curve) Period() (sum float64) {
	for i := range c.Degrees {
		sum += c.interval(i)
	}
	return sum
}

// Clone returns a copy that shares no memory with c.
func (c Curve) Clone() Curve {
	return Curve{c.Closed, slices.Clone(c.Degrees), slices.Clone(c.Intervals), slices.Clone(c.Shared),
		slices.Clone(c.Points), slices.Clone(c.Weights), slices.Clone(c.Conics)}
}

// explicit returns a copy with its intervals, shared edges and conics written out.
func (c Curve) explicit() Curve {
	c = c.Clone()
	if c.Shared == nil {
		c.Shared = make([]int, c.joints())
	}
	c.Intervals, c.Conics = orOnes(c.Intervals, len(c.Degrees)), orOnes(c.Conics, len(c.Degrees))
	return c
}

func orOnes(values []float64, n int) []float64 {
	if values == nil {
		return slices.Repeat([]float64{1}, n)
	}
	return values
}

// trimmed leaves out the lists that hold only their default.
func (c Curve) trimmed() Curve {
	for _, list := range [...]*[]float64{&c.Intervals, &c.Weights, &c.Conics} {
		if net.AllEqual(*list, 1) {
			*list = nil
		}
	}
	if net.AllEqual(c.Shared, 0) {
		c.Shared = nil
	}
	return c
}

// Transform returns the curve's image.
func (c Curve) Transform(t geom.Transform) Curve {
	points := net.Transformed(c.Points, t)
	c.Points = nil
	c = c.Clone()
	c.Points = points
	return c
}

// Reverse returns the curve run backwards. A closed curve keeps its starting point.
func (c Curve) Reverse() Curve {
	r := Curve{c.Closed, net.Reversed(c.Degrees), net.Reversed(c.Intervals), net.Reversed(c.Shared),
		net.Reversed(c.Points), net.Reversed(c.Weights), net.Reversed(c.Conics)}
	if c.Closed {
		// The old last segment ends on the point whose index is the share at the seam.
		shift := len(c.Points) - 1 - c.share(-1)%len(c.Points)
		r.Points, r.Weights, r.Shared = rotated(r.Points, shift), rotated(r.Weights, shift), rotated(r.Shared, 1)
	}
	return r
}

// StartAt returns a closed curve that starts with another of its segments, counted round and round.
// It returns an open curve as it is.
func (c Curve) StartAt(segment int) Curve {
	m := len(c.Degrees)
	if !c.Closed || m == 0 {
		return c
	}
	return c.rotate((segment%m + m) % m)
}

// rotate is StartAt for a closed curve and a segment that it has.
func (c Curve) rotate(segment int) Curve {
	first := 0
	for i := range segment {
		first += c.Degrees[i] - c.share(i)
	}
	return Curve{true, rotated(c.Degrees, segment), rotated(c.Intervals, segment), rotated(c.Shared, segment),
		rotated(c.Points, first), rotated(c.Weights, first), rotated(c.Conics, segment)}
}

func rotated[T any](values []T, first int) []T {
	if len(values) == 0 {
		return nil
	}
	first %= len(values)
	return slices.Concat(values[first:], values[:first])
}

package bspline

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Elevate returns the same curve with its degree raised by the given amount and, in the same pass,
// with the knots inserted. A periodic curve stays periodic; any other comes back clamped.
//
// The method is that of Huang, Hu and Martin: differentiate, change the knots, sum back. Summing
// along the whole curve loses every digit within a thousand points, so each point is summed from the
// derivatives of a span beside it, or taken as a convex combination where those cannot hold the accuracy.
func (c Curve) Elevate(by int, knots ...float64) (Curve, error) {
	if by < 0 || by > bezier.MaxDegree-c.Degree {
		return Curve{}, fmt.Errorf("degree %d cannot be raised by %d: the limit is %d", c.Degree, by, bezier.MaxDegree)
	}
	if by == 0 {
		return c.Insert(knots...)
	}
	knots, err := c.insertable(knots)
	if err != nil {
		return Curve{}, err
	}
	elevate := func(flat Curve, knots []float64) Curve { return flat.elevate(by, knots) }
	if c.Periodic {
		c = c.around(knots, elevate)
	} else {
		c = elevate(c.clamped(), knots)
	}
	if len(knots) > 0 {
		err = c.Validate()
	}
	return c, err
}

// maxGrowth is the factor by which summing back may magnify rounding: it leaves 13 digits.
const maxGrowth = 1e3

func (c Curve) elevate(by int, inserted []float64) Curve {
	degree := c.Degree + by
	knots := make([]float64, 0, len(c.Knots)+by*(len(c.Points)-c.Degree+1))
	for i, k := range c.Knots {
		if i == 0 || k != c.Knots[i-1] {
			knots = appendRepeated(knots, k, by)
		}
		knots = append(knots, k)
	}
	if len(inserted) > 0 {
		knots = mergeSorted(knots, inserted)
	}
	stable := true
	result := c.linear(degree, knots, func(points []geom.Point) []geom.Point {
		out := make([]geom.Point, len(knots)-degree-1)
		sums := derivativeSums{curve: Curve{Degree: c.Degree, Knots: c.Knots, Points: points}, span: c.Degree}
		sums.prepare(degree)
		for i := 0; i < len(out) && stable; i++ {
			arguments := knots[i+1 : i+degree+1]
			var ok bool
			if out[i], ok = sums.point(arguments); ok {
				continue
			}
			if stable = by == 1; stable {
				row := c.row(arguments)
				for j, w := range row.Weights {
					out[i] = out[i].AddScaled(points[row.First+j], w)
				}
			}
		}
		out[0], out[len(out)-1] = points[0], points[len(points)-1]
		return out
	})
	if !stable {
		return c.elevate(1, nil).elevate(by-1, inserted)
	}
	return result
}

// derivativeSums gives blossom values of a polynomial curve, for arguments that move rightwards.
type derivativeSums struct {
	curve        Curve
	span, loaded int
	scale        [bezier.MaxDegree + 1]float64
	derivatives  [bezier.MaxDegree + 1]geom.Point
	symmetric    [bezier.MaxDegree + 1]float64
	scratch      blossom.Piece
}

// prepare sets the factors of the paper's equation 18, which relate derivatives at the two degrees.
func (s *derivativeSums) prepare(degree int) {
	for j := range s.curve.Degree + 1 {
		s.scale[j] = blossom.Binomial[s.curve.Degree][j] / blossom.Binomial[degree][j]
	}
}

func (s *derivativeSums) point(arguments []float64) (geom.Point, bool) {
	t, p, n := s.curve.Knots, s.curve.Degree, len(s.curve.Points)
	for s.span < n-1 && t[s.span+1] <= arguments[0] {
		s.span++
	}
	longest := s.span
	for k := s.span + 1; t[k] < arguments[len(arguments)-1]; k++ {
		if t[k+1]-t[k] > t[longest+1]-t[longest] {
			longest = k
		}
	}
	// The blossom of uʲ is the j-th elementary symmetric polynomial of the arguments, over a binomial.
	e, growth, perLength := s.symmetric[:p+1], 1.0, 1/(t[longest+1]-t[longest])
	clear(e)
	e[0] = 1
	for _, x := range arguments {
		if u := (x - t[longest]) * perLength; u != 0 {
			growth *= 1 + 2*math.Abs(u)
			for j := p; j > 0; j-- {
				e[j] += u * e[j-1]
			}
		}
	}
	if !(growth <= maxGrowth) {
		return geom.Point{}, false
	}
	d := s.derivatives[:p+1]
	if s.loaded != longest {
		s.loaded = longest
		s.curve.extract(&s.scratch, longest, bezier.Curve{Points: d})
		for level := 1; level <= p; level++ {
			for j := p; j >= level; j-- {
				d[j] = d[j].Sub(d[j-1])
			}
		}
	}
	var sum geom.Point
	for j := p; j >= 0; j-- {
		sum = sum.AddScaled(d[j], e[j]*s.scale[j])
	}
	return sum, true
}

// row returns the convex combination of c's points that gives a control point of the same curve on
// finer knots, at the same degree or one higher; arguments are that point's knots. At the higher
// degree it is the mean of the blossoms that each leave one argument out.
func (c *Curve) row(arguments []float64) banded.Row {
	p, first := c.Degree, c.span(arguments[0])
	if len(arguments) == p {
		row := banded.Row{First: first - p, Weights: make([]float64, p+1)}
		blossom.Basis(row.Weights, c.Knots[first-p+1:], c.Knots[first+1:], arguments)
		return row
	}
	row := banded.Row{First: first - p, Weights: make([]float64, p+1+c.span(arguments[1])-first)}
	var fewer, weights [bezier.MaxDegree + 1]float64
	for skip := range arguments {
		copy(fewer[copy(fewer[:], arguments[:skip]):], arguments[skip+1:])
		k := c.span(fewer[0])
		blossom.Basis(weights[:], c.Knots[k-p+1:], c.Knots[k+1:], fewer[:p])
		for j, w := range weights[:p+1] {
			row.Weights[k-first+j] += w / float64(p+1)
		}
	}
	return row
}

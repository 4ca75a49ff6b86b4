package chain

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// RoundTo rounds to a multiple of the greatest power of ten that is at most step.
func RoundTo(x, step float64) float64 {
	exponent := math.Floor(math.Log10(step))
	if math.Abs(exponent) > 22 || math.Abs(x) > 1e14*step {
		return x // the power, or the result, would not be exact
	}
	if exponent >= 0 {
		return math.Round(x/math.Pow10(int(exponent))) * math.Pow10(int(exponent))
	}
	return math.Round(x*math.Pow10(int(-exponent))) / math.Pow10(int(-exponent))
}

// Round shortens the digits of the points that the fit chose freely.
func (c Chain) Round(r *run.Run) {
	if r.Rules.Target != rules.Points || r.Rules.Form == rules.LinesAndArcs {
		return // other targets round what they derive from the points
	}
	if !r.Rules.Allows(rules.RoundingShare/2) || !slices.ContainsFunc(c, func(s Segment) bool { return s.Moved }) {
		return
	}
	fixed, step := c.fixedPoints(r), rules.RoundingShare/2*r.Rules.Tolerance
	for i := range c {
		for j := range c[i].Degree + 1 {
			if p := &c[i].Points[j]; !fixed[*p] {
				p.X, p.Y = RoundTo(p.X, step), RoundTo(p.Y, step)
				if r.Rules.Spatial {
					p.Z = RoundTo(p.Z, step)
				}
			}
		}
	}
}

// fixedPoints returns those of the source, of kept lines, of short handles, and those that make a tangent with an arc.
func (c Chain) fixedPoints(r *run.Run) map[geom.Point]bool {
	fixed := map[geom.Point]bool{}
	if last := c.At(-1); !r.Source.Ring {
		fixed[c[0].Points[0]], fixed[last.Points[last.Degree]] = true, true
	}
	for i := range c {
		s := &c[i]
		for j, p := range s.Points[:s.Degree+1] {
			legs := p.Dist(s.Points[max(j-1, 0)]) + p.Dist(s.Points[min(j+1, s.Degree)])
			short := s.Degree > 1 && legs < r.Rules.Tolerance/2
			tangent := s.Tied[0] && j == 1 || s.Tied[1] && j == s.Degree-1
			if s.Line > 0 || !s.Moved || short || tangent {
				fixed[p] = true
			}
		}
	}
	return fixed
}

// Shortened returns the curve with fewer digits in its intervals and conics, unless it has circular
// arcs, whose roundness needs them all.
func Shortened(c md.Curve, tolerance float64) md.Curve {
	longest := 0.0
	for _, piece := range c.Segments() {
		if quick.IsCircular(piece) {
			return c
		}
		longest = max(longest, quick.PolygonLength(piece.Points))
	}
	c.Intervals, c.Conics = slices.Clone(c.Intervals), slices.Clone(c.Conics)
	const coarsest = 1e-3
	relative := min(rules.RoundingShare*tolerance/longest, coarsest)
	for _, list := range [2][]float64{c.Intervals, c.Conics} {
		for i, v := range list {
			list[i] = RoundTo(v, v*relative)
		}
	}
	return c
}

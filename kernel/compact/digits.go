package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// roundTo rounds to a multiple of the greatest power of ten that is at most step.
func roundTo(x, step float64) float64 {
	exponent := math.Floor(math.Log10(step))
	if math.Abs(exponent) > 22 || math.Abs(x) > 1e14*step {
		return x // the power, or the result, would not be exact
	}
	if exponent >= 0 {
		return math.Round(x/math.Pow10(int(exponent))) * math.Pow10(int(exponent))
	}
	return math.Round(x*math.Pow10(int(-exponent))) / math.Pow10(int(-exponent))
}

// round shortens the digits of the points that the fit chose freely. Those of the source, of kept
// lines, and those that make a tangent with an arc stay as they are.
func (r *run) round(chain []segment) {
	if r.Target != Points || r.Form == LinesAndArcs {
		return // other targets round what they derive from the points
	}
	m := len(chain)
	fixed := map[geom.Point]bool{}
	if !r.ring {
		fixed[chain[0].points[0]], fixed[chain[m-1].points[chain[m-1].degree]] = true, true
	}
	for i := range chain {
		s := &chain[i]
		for j, p := range s.points[:s.degree+1] {
			short := s.degree > 1 && p.Dist(s.points[max(j-1, 0)])+p.Dist(s.points[min(j+1, s.degree)]) < r.Tolerance/2
			if s.line > 0 || !s.moved || short || s.tied[0] && j == 1 || s.tied[1] && j == s.degree-1 {
				fixed[p] = true
			}
		}
	}
	step := roundingShare / 2 * r.Tolerance
	for i := range chain {
		s := &chain[i]
		for j, p := range s.points[:s.degree+1] {
			if !fixed[p] {
				if s.points[j].X, s.points[j].Y = roundTo(p.X, step), roundTo(p.Y, step); r.spatial {
					s.points[j].Z = roundTo(p.Z, step)
				}
			}
		}
	}
}

// shortened returns the curve with fewer digits in its intervals and conics, unless it has circular
// arcs, whose roundness needs them all.
func shortened(c md.Curve, tolerance float64) md.Curve {
	longest := 0.0
	for _, piece := range c.Segments() {
		if isCircular(piece) {
			return c
		}
		longest = max(longest, polygonLength(piece.Points))
	}
	c.Intervals, c.Conics = slices.Clone(c.Intervals), slices.Clone(c.Conics)
	relative := min(roundingShare*tolerance/longest, 1e-3)
	for _, list := range [2][]float64{c.Intervals, c.Conics} {
		for i, v := range list {
			list[i] = roundTo(v, v*relative)
		}
	}
	return c
}

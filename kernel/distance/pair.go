// Package distance proves how far apart curves are. It knows nothing of how they were made.
//
// Every upper bound comes from the convex hull of control points and so covers each point of both
// curves; samples only ever raise the lower bound. A [Matcher] is quick, for a curve and its
// approximation. [Hausdorff] takes any two sets of curves.
package distance

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// piece is a Bézier curve in homogeneous coordinates.
type piece = []geom.Homogeneous

// stack lends memory to a recursion.
type stack struct {
	memory     []geom.Homogeneous
	used       int
	difference []geom.Point
}

func (s *stack) take(n int) piece {
	if s.used+n > len(s.memory) {
		s.memory = make([]geom.Homogeneous, 2*(s.used+n)+64) // what is lent out keeps the old block alive
	}
	s.used += n
	return s.memory[s.used-n : s.used : s.used]
}

func (s *stack) lift(c bezier.Curve, origin geom.Point) piece {
	return net.Lift(s.take(len(c.Points))[:0], c.Points, c.Weights, origin)
}

func (s *stack) slice(p piece, from, to float64) piece {
	part := append(s.take(len(p))[:0], p...)
	blossom.Slice(part, from, to)
	return part
}

func (s *stack) split(p piece, t float64) (left, right piece) {
	left, right = append(s.take(len(p))[:0], p...), s.take(len(p))
	blossom.Split(left, right, t)
	return left, right
}

func first(p piece) geom.Point { return p[0].Point() }
func last(p piece) geom.Point  { return p[len(p)-1].Point() }

// greater is max at less cost. It makes +Inf of a NaN, which no later value can then replace.
func greater(worst, x float64) float64 {
	switch {
	case x <= worst:
		return worst
	case x > worst:
		return x
	}
	return math.Inf(1)
}

// bound returns an upper bound on the two-sided distance between two pieces that run the same way.
// It skips its finer estimate once it has one of at most enough.
func (s *stack) bound(a, b piece, enough float64) float64 {
	if len(b) == 2 {
		return toSegment(a, b)
	}
	if len(a) == 2 {
		return toSegment(b, a)
	}
	difference, squared := s.subtract(a, b), 0.0
	for _, d := range difference {
		squared = greater(squared, d.Dot(d))
	}
	plain := math.Sqrt(squared)
	if plain > enough {
		if sheared := acrossChord(a, b, difference); sheared < plain {
			return sheared
		}
	}
	return plain
}

// toSegment bounds by the control points' distance from the segment, which is convex. The other
// direction follows: the curve's shadow on the segment is unbroken from end to end.
func toSegment(curve, segment piece) float64 {
	from, to := first(segment), last(segment)
	worst := max(first(curve).Dist(from), last(curve).Dist(to))
	for _, h := range curve[1 : len(curve)-1] {
		_, d := h.Point().NearestOnSegment(from, to)
		worst = greater(worst, d)
	}
	return worst
}

func polynomial(p piece) bool {
	for _, h := range p {
		if h.W != 1 {
			return false
		}
	}
	return true
}

// subtract returns control points whose hull holds a(t) − b(t) for all t.
func (s *stack) subtract(a, b piece) []geom.Point {
	mark, out := s.used, s.difference[:0]
	if polynomial(a) && polynomial(b) {
		a, b = s.raised(a, len(b)), s.raised(b, len(a))
		for j := range a {
			out = append(out, a[j].Numerator().Sub(b[j].Numerator()))
		}
	} else {
		// (A·w_b − B·w_a)/(w_a·w_b) is a rational curve of the summed degree with positive weights.
		a, b = s.standard(a), s.standard(b)
		m, n := len(a)-1, len(b)-1
		for k := 0; k <= m+n; k++ {
			var sum geom.Point
			weight := 0.0
			for i := max(0, k-n); i <= min(m, k); i++ {
				p, q, c := a[i], b[k-i], blossom.Binomial[m][i]*blossom.Binomial[n][k-i]
				sum = sum.AddScaled(p.Numerator(), c*q.W).AddScaled(q.Numerator(), -c*p.W)
				weight += c * p.W * q.W
			}
			out = append(out, sum.Scale(1/weight))
		}
	}
	s.used, s.difference = mark, out
	return out
}

func (s *stack) raised(p piece, count int) piece {
	if len(p) >= count {
		return p
	}
	p = append(s.take(count)[:0], p...)
	for len(p) < count {
		p = blossom.Elevate(p)
	}
	return p
}

// standard gives a conic end weights of 1, so that equal arcs have equal parameters.
func (s *stack) standard(p piece) piece {
	if len(p) != 3 {
		return p
	}
	return append(s.take(3)[:0], p[0].Scale(1/p[0].W), p[1].Scale(1/math.Sqrt(p[0].W*p[2].W)), p[2].Scale(1/p[2].W))
}

// acrossChord forgives a mismatch of speed. If both pieces advance along b's chord, match points
// of equal abscissa: a difference (dx, dy) then leaves at most |dy| + slope·|dx| between them,
// and where one piece overhangs the other, the overhang is added at right angles.
func acrossChord(a, b piece, difference []geom.Point) float64 {
	axis := last(b).Sub(first(b)).Unit()
	slope := steepest(b, axis)
	if math.IsInf(slope, 1) || math.IsInf(steepest(a, axis), 1) {
		return math.Inf(1)
	}
	worst := 0.0
	for _, d := range difference {
		dx := d.Dot(axis)
		worst = greater(worst, d.AddScaled(axis, -dx).Len()+slope*math.Abs(dx))
	}
	overhang := max(math.Abs(difference[0].Dot(axis)), math.Abs(difference[len(difference)-1].Dot(axis)))
	return math.Sqrt(worst*worst + overhang*overhang)
}

// steepest bounds a piece's slope against axis by that of its control polygon.
func steepest(p piece, axis geom.Point) float64 {
	squared, previous := 0.0, first(p)
	for _, h := range p[1:] {
		edge := h.Point().Sub(previous)
		previous = h.Point()
		along := edge.Dot(axis)
		if !(along > 0) {
			if edge == (geom.Point{}) {
				continue
			}
			return math.Inf(1)
		}
		across := edge.AddScaled(axis, -along)
		if s := across.Dot(across) / (along * along); s > squared {
			squared = s
		}
	}
	return math.Sqrt(squared)
}

// foot returns a parameter on p near target, and the distance. It starts from guess, and looks over
// the whole piece if that leads no closer than enough.
func foot(p piece, target geom.Point, guess, enough float64) (t, distance float64) {
	if len(p) == 2 && p[0].W == p[1].W {
		return target.NearestOnSegment(first(p), last(p))
	}
	t, squared := blossom.Foot(p, target, guess, 1e-4*enough*enough, 8)
	if squared > enough*enough {
		samples, start, nearest := 4*len(p), 0.0, math.Inf(1)
		for i := 0; i <= samples; i++ {
			at, _ := blossom.Tangent(p, float64(i)/float64(samples))
			if d := at.Dist(target); d < nearest {
				start, nearest = float64(i)/float64(samples), d
			}
		}
		if other, d := blossom.Foot(p, target, start, 1e-4*enough*enough, 16); d < squared {
			t, squared = other, d
		}
	}
	return t, math.Sqrt(squared)
}

// roundingOf covers the floating-point error of a bound on coordinates up to reach: a few dozen
// convex combinations, each good to one unit in the last place. The square of a shorter length than
// the least would underflow.
func roundingOf(reach float64) float64 {
	const least = 1e-150
	return max(16*0x1p-52*reach, least)
}

// magnification is how much weights of a spread add to that. The few dozen leave room for an arc's.
func magnification(spread float64) float64 { return max(spread/4, 1) }

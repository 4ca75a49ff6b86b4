package distance

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Matcher proves that an approximation is within Limit of its source. It pairs parts of the two
// along an unbroken correspondence, bounds each pair by control points, and splits and pairs again
// until every bound is under the limit or a pair of points is over it.
//
// A place on the source is a piece's index plus that piece's parameter. Places beyond either end
// wrap around, for closed curves. A Matcher reuses memory and serves one goroutine.
type Matcher struct {
	Source []bezier.Curve
	Limit  float64
	// Tight refines each bound to within 4% of the distance between matched points, or 0.1% of
	// Limit, where otherwise anything under Limit would do.
	Tight bool

	stack
	lower, upper float64
	limit        float64
	budget       int
	witness      Witness
}

// Witness is a pair of matched places that could not be shown to be within the limit.
type Witness struct {
	Place float64 // on the source
	T     float64 // on the approximating piece
}

// Certify bounds the two-sided distance between approximation and the source. places[i] is where
// piece i starts on the source, and one more entry is where the last ends. They are only hints:
// wrong ones make the proof fail, never succeed. Together they must span the whole source.
func (m *Matcher) Certify(approximation []bezier.Curve, places []float64) (bound float64, ok bool) {
	n := len(approximation)
	if len(places) != n+1 || math.Abs(places[n]-places[0]-float64(len(m.Source))) > 1e-9 {
		return math.Inf(1), false
	}
	m.lower = 0
	for i, c := range approximation {
		b, _, ok := m.match(c, places[i], places[i+1])
		if !ok {
			return math.Inf(1), false
		}
		bound = max(bound, b)
	}
	return bound, true
}

// Piece bounds the two-sided distance between c and the source from one place to a later one.
func (m *Matcher) Piece(c bezier.Curve, from, to float64) (bound float64, failure Witness, ok bool) {
	m.lower = 0
	return m.match(c, from, to)
}

func (m *Matcher) match(c bezier.Curve, from, to float64) (float64, Witness, bool) {
	n := len(m.Source)
	m.witness = Witness{from, 0}
	if n == 0 || !(from <= to && to-from <= float64(n)+1e-9 && math.Abs(from) <= 4*float64(n)) {
		return math.Inf(1), m.witness, false
	}
	origin := c.Start()
	rounding := roundingOf(origin.MaxAbs() + c.Points[1].MaxAbs() + c.End().MaxAbs())
	m.used, m.upper = 0, 0
	plain, spread := rounding, net.Spread(c.Weights)
	curve, t := m.lift(c, origin), 0.0
	mark, index := m.used, math.Floor(from)
	if index == to && to > 0 {
		index-- // the very end of an open source is not its start
	}
	for ; ; index++ {
		m.used, m.budget = mark, 1<<16
		start, end := max(from, index), min(to, index+1)
		piece := m.Source[(int(index)%n+n)%n]
		if s := max(spread, net.Spread(piece.Weights)); magnification(s) > 1 {
			extent := geom.BoxOf(piece.Points...).Union(geom.BoxOf(c.Points...)).Diagonal()
			rounding = max(rounding, plain+roundingOf(extent)*magnification(s))
		}
		if m.limit = m.Limit - rounding; !(m.upper <= m.limit) {
			return math.Inf(1), m.witness, false
		}
		source := m.lift(piece, origin)
		blossom.Slice(source, start-index, end-index)
		next := 1.0
		if end < to {
			var d float64
			if next, d = foot(curve, last(source), t+(1-t)*(end-start)/(to-start), m.limit); !m.observe(d, end, next) {
				return math.Inf(1), m.witness, false
			}
		}
		if !m.pair(source, m.slice(curve, t, next), start, end, t, next, 0) {
			return math.Inf(1), m.witness, false
		}
		if t = next; end == to {
			return m.upper + rounding, Witness{}, true
		}
	}
}

// observe records the distance between two matched points, and reports whether it is allowed.
func (m *Matcher) observe(distance, place, t float64) bool {
	if distance > m.lower {
		m.lower = distance
	}
	m.witness = Witness{place, t}
	return distance <= m.limit
}

func (m *Matcher) pair(source, curve piece, from, to, t0, t1 float64, depth int) bool {
	enough := m.limit
	if m.Tight && m.budget > 1<<15 && depth < 16 {
		enough = min(enough, max(1.04*m.lower, m.limit/1000))
	}
	if bound := m.bound(source, curve, enough); bound <= enough {
		m.upper = max(m.upper, bound)
		return true
	}
	if depth == 0 && !(m.observe(first(source).Dist(first(curve)), from, t0) && m.observe(last(source).Dist(last(curve)), to, t1)) {
		return false
	}
	// Halve the one that is longer or curved, and find its middle on the other.
	s, t, d := 0.5, 0.5, 0.0
	if len(curve) == 2 || len(source) > 2 && polygonLength(source) > polygonLength(curve) {
		middle, _ := blossom.Tangent(source, s)
		t, d = foot(curve, middle, 0.5, m.limit)
	} else {
		middle, _ := blossom.Tangent(curve, t)
		s, d = foot(source, middle, 0.5, m.limit)
	}
	place, parameter := from+(to-from)*s, t0+(t1-t0)*t
	if m.budget--; !m.observe(d, place, parameter) || m.budget < 0 || depth == 40 {
		return false
	}
	mark := m.used
	sourceLeft, sourceRight := m.split(source, s)
	curveLeft, curveRight := m.split(curve, t)
	ok := m.pair(sourceLeft, curveLeft, from, place, t0, parameter, depth+1) &&
		m.pair(sourceRight, curveRight, place, to, parameter, t1, depth+1)
	m.used = mark
	return ok
}

func polygonLength(p piece) (length float64) {
	var previous geom.Point
	for j, h := range p {
		at := h.Point()
		if j > 0 {
			length += at.Dist(previous)
		}
		previous = at
	}
	return length
}

package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/net"
	"github.com/mdspline/mdspline/kernel/md"
)

// Limits on what the fit makes.
const (
	shortestLeg = 0.05 // in tolerances: a shorter handle has no direction that survives rounding
	mostWeight  = 8.0  // of a conic, and of its inverse
	mostRatio   = 300  // between neighbouring intervals
	mostReach   = 6    // segments on one side that an edge's support may cover
)

// segment is one segment of the MD-spline being fitted. It holds its own copy of its control
// points, and the ratio of its span to the next in place of an interval, so that an edit touches
// nothing beyond its neighbours.
type segment struct {
	shape
	points   [HighestDegree + 1]geom.Point
	ratio    float64 // the next segment's span over this one's, if they share an edge
	weight   float64
	from, to float64 // the part of the source that it is proved against
	line     int32   // one more than the index of the source's line that it must keep, or 0
	tied     [2]bool // its start, its end, follows the direction of the kept arc there
	moved    bool    // its points are not the source's
	tried    uint16  // a bit for each move that has failed here
}

// link turns strokes into segments, sharing an edge wherever two have the same tangent.
func (r *run) link(chunks [][]stroke) []segment {
	count := 0
	for _, c := range chunks {
		count += len(c)
	}
	chain := make([]segment, 0, count)
	for k, c := range chunks {
		for _, st := range c {
			s := segment{shape: shape{degree: st.degree, kind: st.kind}, points: st.points, ratio: 1, weight: 1, from: st.from, to: st.to}
			if st.kind != polynomial {
				s.weight = st.weights[1]
			}
			i := int(st.from)
			if r.nodes[i].locked {
				s.line = int32(i + 1)
			}
			s.moved = st.degree > 1 && !slices.Equal(st.curve().Points, r.pieces[i].Points)
			chain = append(chain, s)
		}
		chunks[k] = nil
	}
	m := len(chain)
	if !r.ring {
		first, last := &chain[0], &chain[m-1]
		first.tied[0] = r.ends[0].arc && first.line == 0 && sameWay(r.ends[0].direction, first.points[1].Sub(first.points[0]).Unit())
		last.tied[1] = r.ends[1].arc && last.line == 0 && sameWay(r.ends[1].direction, last.points[last.degree].Sub(last.points[last.degree-1]).Unit())
	}
	points := 0
	for i := range chain {
		points += chain[i].degree
	}
	for i := range chain {
		a, b := &chain[i], &chain[(i+1)%m]
		in, out := a.points[a.degree].Sub(a.points[a.degree-1]), b.points[1].Sub(b.points[0])
		ratio := out.Len() / in.Len()
		if (r.ring && points > 3 || !r.ring && i < m-1) && r.mostShared(a.shape, b.shape) > 0 && sameWay(in.Unit(), out.Unit()) && ratio > 1e-4 && ratio < 1e4 {
			a.shared, a.ratio = 1, ratio
			points--
		}
	}
	// The point at a shared joint goes, and each side takes the other's next one. Lines come
	// first: their neighbours then take what the lines took from beyond.
	for _, lines := range [2]bool{true, false} {
		for i := range chain {
			s, previous, next := &chain[i], &chain[(i+m-1)%m], &chain[(i+1)%m]
			if (s.degree == 1) != lines {
				continue
			}
			if previous.shared > 0 {
				s.points[0] = previous.points[previous.degree-1]
			}
			if s.shared > 0 {
				s.points[s.degree] = next.points[1]
			}
		}
	}
	return chain
}

// knots is a segment's surroundings, as far as they shape it: the spans of its neighbours on each
// side, in units of its own, and how many of them each of its edges is supported on.
type knots struct {
	degree int
	spans  [2][mostReach]float64
	count  [2]int
	reach  [2][HighestDegree]uint8
}

// find sets the knots of segment i of a list, which wraps around if it is to be a ring. It fails if
// a support reaches too far.
func (k *knots) find(list []segment, i int) bool {
	m, d := len(list), list[i].degree
	k.degree, k.count, k.reach = d, [2]int{}, [2][HighestDegree]uint8{}
	for side := range 2 {
		span, edges, j := 1.0, d, i // edges counts those, from this side, that reach segment j
		for {
			beyond := j + 2*side - 1
			if beyond < 0 {
				beyond += m
			} else if beyond >= m {
				beyond -= m
			}
			joint := &list[[2]int{beyond, j}[side]]
			if edges -= list[j].degree - joint.shared; edges <= 0 {
				break
			}
			if k.count[side] == mostReach {
				return false
			}
			if side == 0 {
				span /= joint.ratio
			} else {
				span *= joint.ratio
			}
			k.spans[side][k.count[side]] = span
			k.count[side]++
			for e := range edges {
				k.reach[side][e]++
			}
			j = beyond
		}
	}
	return true
}

// supports returns how far each edge's support reaches before the segment and after it, with the
// edges counted from that side.
func (k *knots) supports() (reach [2][HighestDegree]float64) {
	for side := range 2 {
		for e := range k.degree {
			for _, span := range k.spans[side][:k.reach[side][e]] {
				reach[side][e] += span
			}
		}
	}
	return reach
}

// basis is the matrix from a segment's control points to its Bézier points.
type basis [HighestDegree + 1][HighestDegree + 1]float64

// extraction sets e by Boehm's insertion at both ends of the segment.
func (k *knots) extraction(e *basis) {
	d, reach := k.degree, k.supports()
	before, after := &reach[0], &reach[1]
	switch d {
	case 1:
		a, b := before[0]/(before[0]+1+after[0]), after[0]/(before[0]+1+after[0])
		e[0][0], e[0][1], e[1][0], e[1][1] = 1-a, a, b, 1-b
		return
	case 2:
		if before[1] == 0 && after[1] == 0 {
			a, b := before[0]/(1+before[0]), after[0]/(1+after[0])
			e[0], e[1], e[2] = [6]float64{1 - a, a}, [6]float64{0, 1}, [6]float64{0, b, 1 - b}
			return
		}
	}
	var begin, end [HighestDegree]float64
	for j := range d + 1 {
		e[j] = [6]float64{}
		e[j][j] = 1
	}
	for j := range d {
		begin[j], end[j] = -before[j], 1+after[d-1-j]
	}
	blend := func(to, from int, t float64) {
		a, b := &e[to], &e[from]
		for m := range d + 1 {
			a[m] += (b[m] - a[m]) * t
		}
	}
	for level := range d {
		if end[level] == 1 {
			continue
		}
		for j := d - 1; j >= level; j-- {
			blend(j+1, j, (end[j]-1)/(end[j]-begin[j]))
			end[j] = end[max(j-1, 0)]
		}
		end[level] = 1
	}
	for level := d - 1; level >= 0; level-- {
		if begin[level] == 0 {
			continue
		}
		for j := 0; j <= level; j++ {
			blend(j, j+1, -begin[j]/(end[j]-begin[j]))
			begin[j] = begin[min(j+1, d-1)]
		}
		begin[level] = 0
	}
}

// apply sets the Bézier points of a segment with these control points.
func (e *basis) apply(out, points *[HighestDegree + 1]geom.Point, degree int) {
	for k := range degree + 1 {
		p := points[k]
		for m := range degree + 1 {
			if w := e[k][m]; w != 0 && m != k {
				p = p.AddScaled(points[m].Sub(points[k]), w)
			}
		}
		out[k] = p
	}
}

// strokeOf sets st to the Bézier form of segment i.
func strokeOf(st *stroke, list []segment, i int) bool {
	var k knots
	var e basis
	if !k.find(list, i) {
		return false
	}
	s := &list[i]
	k.extraction(&e)
	e.apply(&st.points, &s.points, s.degree)
	st.degree, st.kind, st.weights, st.from, st.to = s.degree, s.kind, [3]float64{1, s.weight, 1}, s.from, s.to
	return true
}

// imbalance returns the logarithm of the product of the ratios, and whether every joint is shared.
// A ring without a corner is an MD-spline only if that product is 1.
func imbalance(chain []segment) (sum float64, smooth bool) {
	for i := range chain {
		if chain[i].shared == 0 {
			return 0, false
		}
	}
	for i := range chain {
		sum += math.Log(chain[i].ratio)
	}
	return sum, true
}

// balanced is the imbalance that counts as none.
const balanced = 1e-11

// curves returns the chain as MD-splines, end to end: one closed curve for a ring that can be one,
// and otherwise open ones.
func (r *run) curves(chain []segment) []md.Curve {
	m := len(chain)
	starts, span, slowest, fastest := []int{0}, 1.0, 0.0, 0.0
	for i := range chain {
		length := r.lengthAt(chain[i].to) - r.lengthAt(chain[i].from) + r.Tolerance
		slowest, fastest = min(slowest, length/span), max(fastest, length/span)
		if smooth := i > 0 && chain[i-1].shared > 0; !smooth || fastest > net.MaxDrift*slowest {
			if span, slowest, fastest = 1, length, length; smooth {
				starts = append(starts, i)
			}
		}
		span *= chain[i].ratio
	}
	if sum, smooth := imbalance(chain); r.ring && len(starts) == 1 && smooth && math.Abs(sum) <= balanced {
		return []md.Curve{assemble(chain, 0, m, true)}
	}
	curves := make([]md.Curve, len(starts))
	for k, from := range starts {
		to := m
		if k+1 < len(starts) {
			to = starts[k+1]
		}
		before, after := 0, 0
		for before < mostReach && chain[((from-before-1)%m+m)%m].shared > 0 {
			before++
		}
		for after < mostReach && chain[(to+after-1)%m].shared > 0 {
			after++
		}
		if curves[k] = assemble(chain, from-before, to+after, false); before+after > 0 {
			parts := curves[k].Cut(func(joint int) bool { return joint == before-1 || joint == before+to-from-1 })
			curves[k] = parts[min(before, 1)]
		}
	}
	return curves
}

// assemble returns the segments between two indices, which wrap around, as one curve.
func assemble(chain []segment, from, to int, closed bool) md.Curve {
	c, span, m := md.Curve{Closed: closed}, 1.0, len(chain)
	for i := from; i < to; i++ {
		s := &chain[(i%m+m)%m]
		c.Degrees, c.Intervals, c.Conics = append(c.Degrees, s.degree), append(c.Intervals, span*float64(s.degree)), append(c.Conics, s.weight)
		if i == to-1 && !closed {
			c.Points = append(c.Points, s.points[:s.degree+1]...)
			break
		}
		c.Shared, c.Points = append(c.Shared, s.shared), append(c.Points, s.points[:s.degree-s.shared]...)
		if span *= s.ratio; s.shared == 0 {
			span = 1
		}
	}
	return c
}

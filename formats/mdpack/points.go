package mdpack

import (
	"math"
	mathbits "math/bits"

	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// role is what a point is to its curve, which says much about its numbers.
type role int

const (
	start   role = iota // or a circle's centre
	corner              // the end of a segment that shares no edge with the next
	control             // any other
	roles
)

// deepestRung is how far below the top the rungs are that have contexts of their own.
const deepestRung = 7

// pointOdds is the contexts of points, and what the last few have been.
type pointOdds struct {
	same     [3][roles][4]bits.Odds
	raw      [2]bits.Odds
	rung     [roles][deepestRung + 1]bits.Count
	recall   [roles]recallOdds
	high     bits.Signed
	length   [2][4]bits.Signed
	negative [3][2][4]bits.Odds

	at        [3]float64
	wasSame   [3]bool
	wasRaw    bool
	recent    [3]recent[float64]
	lastDepth int    // how far the last rung of version 2 was below the top
	heading   [3]int // of the last step along each axis: 1 if it was negative, and 2 more if it was the longest
	size      [2]int // the usual length in bits plus rung, of a jump to a start and of any other step
}

func index(b bool) int {
	if b {
		return 1
	}
	return 0
}

// point codes one as its difference from the last. It has two axes or three.
func (s *stream) point(p geom.Point, r role, axes int) geom.Point {
	o, to := &s.odds.point, [3]float64{p.X, p.Y, p.Z}
	var room [6]float64
	changing, moves := room[:0], false
	for a := range axes {
		context := index(o.wasSame[a]) + 2*index(a > 0 && o.wasSame[a-1])
		if o.wasSame[a] = s.Bit(&o.same[a][r][context], to[a] == o.at[a]); !o.wasSame[a] {
			changing, moves = append(changing, to[a]), true
		}
	}
	if moves {
		rung := noRung
		if !s.Reading() {
			rung = s.rungFor(changing, axes)
		}
		if o.wasRaw = s.Bit(&o.raw[index(o.wasRaw)], rung == noRung); o.wasRaw {
			s.rawPoint(&to, axes)
		} else {
			s.steppedPoint(&to, r, axes, rung)
		}
	}
	return geom.Point{X: o.at[0], Y: o.at[1], Z: o.at[2] * float64(axes-2)}
}

// rungFor returns that of a point's changing coordinates, if the last point is not too many of its steps away.
func (s *stream) rungFor(changing []float64, axes int) int {
	rung := rungOf(s.top, changing...)
	for a := 0; a < axes && rung != noRung; a++ {
		if !(math.Abs(stepOf(rung).count(s.odds.point.at[a])) < mostSteps) {
			return noRung
		}
	}
	return rung
}

// rawPoint codes each float64's high word as a difference, and its low word as it is.
func (s *stream) rawPoint(to *[3]float64, axes int) {
	o := &s.odds.point
	for a := range axes {
		if !o.wasSame[a] {
			from, x := uint32(math.Float64bits(o.at[a])>>32), math.Float64bits(to[a])
			high := from + uint32(s.Signed(&o.high, int(int32(uint32(x>>32)-from))))
			o.at[a] = math.Float64frombits(uint64(high)<<32 | s.Plain(32, x))
		}
	}
}

// steppedPoint codes the coordinates that change. The writer gives a rung that holds them all, and in version 1 they share it.
func (s *stream) steppedPoint(to *[3]float64, r role, axes, rung int) {
	o := &s.odds.point
	m := move{role: r, reach: [3]int{noRung, noRung, noRung}}
	if s.version == firstVersion {
		rung = s.rungBelowTop(r, 0, rung)
		m.reach = [3]int{rung, rung, rung}
	}
	for a := range axes {
		switch {
		case o.wasSame[a]:
		case s.version == firstVersion:
			o.at[a] = s.step(&m, a, to[a], rung)
		default:
			o.at[a] = s.coordinate(&m, a, to[a], rung)
		}
	}
	longest := max(m.reach[0], m.reach[1], m.reach[2])
	for a := range axes {
		o.heading[a] = o.heading[a]&1 + 2*index(m.reach[a] == longest)
	}
	if size := &o.size[index(r != start)]; longest != noRung {
		*size = (*size + longest) >> 1
	}
}

// move is what the axes of one point have been so far.
type move struct {
	role     role
	surprise int    // of the last length, if there was one
	reach    [3]int // the length in bits plus the rung
}

func (s *stream) rungBelowTop(r role, context, rung int) int {
	return s.rung(s.top - s.Count(&s.odds.point.rung[r][context], s.top-rung))
}

// coordinate codes one of version 2. Drawn shapes line up, so it is often one that an earlier point had.
func (s *stream) coordinate(m *move, axis int, x float64, rung int) float64 {
	o := &s.odds.point
	rank := o.recent[axis].find(s, x)
	if !s.Reading() {
		rung = max(rung, rungOf(s.top, x))
		steps := math.Abs(stepOf(rung).count(x) - stepOf(rung).count(o.at[axis]))
		if float64(rank) > steps { // The step is then the cheaper.
			rank = -1
		}
	}
	return o.recent[axis].recall(s, &o.recall[m.role], rank, func() float64 {
		rung = s.rungBelowTop(m.role, o.lastDepth, rung)
		o.lastDepth = max(min(s.top-rung, deepestRung), 0) // It is below 0 only after a failure.
		return s.step(m, axis, x, rung)
	})
}

// step codes a coordinate by the steps of a rung from the last point's.
func (s *stream) step(m *move, axis int, x float64, rung int) float64 {
	o, step, kind := &s.odds.point, stepOf(rung), index(m.role != start)
	from, difference := step.count(o.at[axis]), 0.0
	if !s.Reading() {
		difference = step.count(x) - from
	}
	size, expected := uint64(int64(math.Abs(difference))), max(o.size[kind]-rung, 0)
	length := expected + s.Signed(&o.length[kind][m.surprise], mathbits.Len64(size)-expected)
	if length < 0 || length > bits.MostBits {
		s.fail("a coordinate is out of range")
		return 0
	}
	if length > 0 {
		negative := s.Bit(&o.negative[axis][index(m.role == control)][o.heading[axis]], difference < 0)
		from += float64(1-2*index(negative)) * float64(int64(1<<(length-1)|s.Plain(length-1, size)))
		o.heading[axis] = index(negative)
	}
	m.reach[axis] = length + rung
	m.surprise = 2 + max(min(length-expected, 1), -1)
	return step.value(from)
}

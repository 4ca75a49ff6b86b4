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

// pointOdds is the contexts of points, and what the last few have been.
type pointOdds struct {
	same     [3][roles][4]bits.Odds
	raw      [2]bits.Odds
	rung     [roles]bits.Count
	high     bits.Signed
	length   [2][4]bits.Signed
	negative [3][2][4]bits.Odds

	at      [3]float64
	wasSame [3]bool
	wasRaw  bool
	heading [3]int // of the last step along each axis: 1 if it was negative, and 2 more if it was the longest
	size    [2]int // the usual length in bits plus rung, of a jump to a start and of any other step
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
			s.steppedPoint(&to, r, axes, s.rung(s.top-s.Count(&o.rung[r], s.top-rung)))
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

func (s *stream) steppedPoint(to *[3]float64, r role, axes, rung int) {
	o, step, kind := &s.odds.point, stepOf(rung), index(r != start)
	expected, context := max(o.size[kind]-rung, 0), 0
	var lengths [3]int
	for a := range axes {
		if o.wasSame[a] {
			continue
		}
		from, difference := step.count(o.at[a]), 0.0
		if !s.Reading() {
			difference = step.count(to[a]) - from
		}
		size := uint64(int64(math.Abs(difference)))
		length := expected + s.Signed(&o.length[kind][context], mathbits.Len64(size)-expected)
		if length < 0 || length > bits.MostBits {
			s.fail("a coordinate is out of range")
			return
		}
		if length > 0 {
			negative := s.Bit(&o.negative[a][index(r == control)][o.heading[a]], difference < 0)
			from += float64(1-2*index(negative)) * float64(int64(1<<(length-1)|s.Plain(length-1, size)))
			o.heading[a] = index(negative)
		}
		o.at[a], lengths[a] = step.value(from), length
		context = 2 + max(min(length-expected, 1), -1)
	}
	longest := max(lengths[0], lengths[1], lengths[2])
	for a := range axes {
		o.heading[a] = o.heading[a]&1 + 2*index(lengths[a] == longest)
	}
	o.size[kind] = (o.size[kind] + longest + rung) >> 1
}

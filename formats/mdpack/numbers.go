package mdpack

import (
	"bytes"
	"math"
	mathbits "math/bits"
	"strconv"

	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
)

// A rung names a step of 1, 2 or 5 times a power of ten: rung 0 is 1, rung 1 is 2, and rung −1 is 0.5.
// Within these the power is exact, so a multiple of the step is one correctly rounded operation.
const lowestRung, highestRung = -66, 66

// noRung stands for a number that no step suits.
const noRung = math.MinInt16

// mostSteps keeps every multiple, and every difference of two, exact.
const mostSteps = 1 << 50

// step is a rung's, as a quotient of which one part is its power of ten.
type step struct{ times, over float64 }

var steps = func() (all [highestRung - lowestRung + 1]step) {
	for i := range all {
		exponent := i/3 + lowestRung/3
		all[i] = step{[3]float64{1, 2, 5}[i%3] * math.Pow10(max(exponent, 0)), math.Pow10(max(-exponent, 0))}
	}
	return all
}()

func stepOf(rung int) step { return steps[rung-lowestRung] }

// count returns the nearest whole number of steps. The conversion keeps a compiler from fusing the operations.
func (s step) count(x float64) float64 { return math.Floor(float64(x*s.over/s.times) + 0.5) }

func (s step) value(count float64) float64 { return count * s.times / s.over }

func (s step) holds(x float64) bool {
	n := s.count(x)
	return math.Abs(n) < mostSteps && s.value(n) == x
}

// rungOf returns the highest, up to top, that holds all the values exactly.
func rungOf(top int, values ...float64) int {
	rung := top
	for _, x := range values {
		if !stepOf(max(rung, lowestRung)).holds(x) {
			rung = min(rung, 3*lastDigit(x)+2)
		}
	}
	for lowest := max(rung-3, lowestRung); rung >= lowest; rung-- {
		holds := true
		for _, x := range values {
			holds = holds && stepOf(rung).holds(x)
		}
		if holds {
			return rung
		}
	}
	return noRung
}

// lastDigit returns the power of ten of the last digit that a number needs.
func lastDigit(x float64) int {
	var room [32]byte
	digits, exponent, _ := bytes.Cut(strconv.AppendFloat(room[:0], math.Abs(x), 'e', -1, 64), []byte("e"))
	power, _ := strconv.Atoi(string(exponent)) // it is one
	return power - max(len(digits)-2, 0)
}

// rung checks one that was read.
func (s *stream) rung(rung int) int {
	if rung < lowestRung || rung > highestRung {
		s.fail("a step is out of range")
		return 0
	}
	return rung
}

// factorOdds is the context of a number above 0.
type factorOdds struct {
	one, same, decimal bits.Odds
	exponent, rung     bits.Signed
	length, multiple   bits.Count
	last               float64
	recent             recent[float64]
	recall             recallOdds
	lastRung           int
}

// factor codes a number above 0 that is likely to be about as large as another.
func (s *stream) factor(o *factorOdds, x, like float64) float64 {
	switch {
	case s.Bit(&o.one, x == 1):
		return 1
	case s.version > firstVersion:
		return o.recent.recall(s, &o.recall, o.recent.find(s, x), func() float64 { return s.newFactor(o, x, like) })
	case s.Bit(&o.same, x == o.last):
		return o.last
	}
	return s.newFactor(o, x, like)
}

func (s *stream) newFactor(o *factorOdds, x, like float64) float64 {
	const fractionBits = 52
	fraction := math.Float64bits(x) & (1<<fractionBits - 1)
	length, rung := fractionBits-mathbits.TrailingZeros64(fraction|1<<fractionBits), noRung
	if !s.Reading() && (length > 16 || o == &s.odds.radius) {
		rung = rungOf(highestRung, x)
	}
	if s.Bit(&o.decimal, rung != noRung) {
		o.lastRung = s.rung(o.lastRung + s.Signed(&o.rung, rung-o.lastRung))
		step := stepOf(o.lastRung)
		o.last = step.value(float64(1 + s.Count(&o.multiple, int(step.count(x))-1)))
		return o.last
	}
	exponentOf := func(x float64) int { return int(math.Float64bits(x) >> fractionBits) }
	exponent := exponentOf(like) + s.Signed(&o.exponent, exponentOf(x)-exponentOf(like))
	if length = s.Count(&o.length, length); length > fractionBits || exponent < 0 || exponent > 2046 {
		s.fail("a factor is out of range")
		return 1
	}
	if length > 0 { // its last bit is 1
		unused := fractionBits - length
		fraction = (s.Plain(length-1, fraction>>(unused+1))<<1 | 1) << unused
	} else {
		fraction = 0
	}
	o.last = math.Float64frombits(uint64(exponent)<<fractionBits | fraction)
	return o.last
}

// signedOdds is the context of any number.
type signedOdds struct {
	zero, negative bits.Odds
}

func (s *stream) signed(o *signedOdds, size *factorOdds, x float64) float64 {
	if s.Bit(&o.zero, x == 0) {
		return 0
	}
	if s.Bit(&o.negative, x < 0) {
		return -s.factor(size, -x, 1)
	}
	return s.factor(size, x, 1)
}

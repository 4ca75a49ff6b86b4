package digits

import (
	"math"
	"math/bits"
)

// reduced returns the size of x as a whole number of the fewest decimals that keep it as it is rounded.
func reduced(x float64, decimals int) (n uint64, fewest int) {
	if n = uint64(int64(math.RoundToEven(math.Abs(x) * powers[decimals]))); n == 0 {
		return 0, 0
	}
	for decimals >= 8 && n%1e8 == 0 {
		n, decimals = n/1e8, decimals-8
	}
	if decimals >= 4 && n%1e4 == 0 {
		n, decimals = n/1e4, decimals-4
	}
	if decimals >= 2 && n%100 == 0 {
		n, decimals = n/100, decimals-2
	}
	if decimals >= 1 && n%10 == 0 {
		n, decimals = n/10, decimals-1
	}
	return n, decimals
}

// Bare is a number as AppendBare writes it, whose length is known before it is written.
type Bare struct {
	n        uint64
	decimals int8
	Length   int8
	First    byte // its sign or point if it starts with one, and otherwise '0'
}

// Measurable reports whether a number's digits make a whole number that a float64 holds.
func Measurable(x float64, decimals int) bool {
	return decimals < All && math.Abs(x)*powers[decimals] < 1<<52
}

// Measure is for a number that is Measurable.
func Measure(x float64, decimals int) Bare {
	n, decimals := reduced(x, decimals)
	if n == 0 {
		return Bare{Length: 1, First: '0'}
	}
	length, first := bits.Len64(n)*1233>>12, byte('0') // log₁₀ 2 is about 1233/4096, so this is the count of digits or one less
	if float64(int64(n)) >= powers[length] {
		length++
	}
	if length <= decimals {
		length, first = decimals, '.'
	}
	if decimals > 0 {
		length++
	}
	if x < 0 {
		length, first = length+1, '-'
	}
	return Bare{n, int8(decimals), int8(length), first}
}

// HasPoint reports whether a point would end the number.
func (b Bare) HasPoint() bool { return b.decimals > 0 }

// Append writes it.
func (b Bare) Append(dst []byte) []byte {
	var room [32]byte
	dst = append(dst, room[:]...)[:len(dst)+int(b.Length)] // a copy of a fixed size is the quicker
	text, n := dst[len(dst)-int(b.Length):], b.n
	point := len(text) - 1 - int(b.decimals)
	for i := len(text) - 1; i >= 0; i-- {
		if i == point && b.HasPoint() {
			text[i] = '.'
		} else {
			text[i], n = '0'+byte(n%10), n/10
		}
	}
	if b.First == '-' {
		text[0] = '-'
	}
	return dst
}

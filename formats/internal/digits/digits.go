// Package digits reads and writes decimal numbers quickly, and decides how many digits a curve needs.
package digits

import (
	"bytes"
	"math"
	"strconv"

	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

var powers = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// All is the number of decimals that stands for no rounding.
const All = len(powers)

// Scan reads the decimal number at the start of s, correctly rounded, and returns its length: 0 if
// there is none. A number too large for a float64 comes back infinite.
func Scan(s []byte) (value float64, length int) {
	i, count, decimals, mantissa := 0, 0, 0, uint64(0)
	if len(s) > 0 && (s[0] == '-' || s[0] == '+') {
		i++
	}
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		mantissa, count = mantissa*10+uint64(s[i]-'0'), count+1
	}
	if i < len(s) && s[i] == '.' {
		for i++; i < len(s) && s[i]-'0' <= 9; i++ {
			mantissa, count, decimals = mantissa*10+uint64(s[i]-'0'), count+1, decimals+1
		}
	}
	if count == 0 {
		return 0, 0
	}
	end := exponentEnd(s, i)
	if end > i || count > 19 || mantissa >= 1<<53 {
		value, _ = strconv.ParseFloat(string(s[:end]), 64) // well formed, so it can only be out of range
		return value, end
	}
	// Both are exact, so their quotient is correctly rounded.
	if value = float64(mantissa) / powers[decimals]; s[0] == '-' {
		value = -value
	}
	return value, i
}

func exponentEnd(s []byte, i int) int {
	if i+1 >= len(s) || s[i]|0x20 != 'e' {
		return i
	}
	j := i + 1
	if s[j] == '-' || s[j] == '+' {
		j++
	}
	for ; j < len(s) && s[j]-'0' <= 9; j++ {
		i = j + 1
	}
	return i
}

// Round returns the number that Append writes.
func Round(x float64, decimals int) float64 {
	if decimals >= All || !(math.Abs(x)*powers[decimals] < 1<<52) {
		return x
	}
	return math.RoundToEven(x*powers[decimals]) / powers[decimals]
}

// Append writes x with at most the given decimals, and no trailing zeros.
func Append(dst []byte, x float64, decimals int) []byte {
	if !Measurable(x, decimals) {
		return AppendExact(dst, x)
	}
	n, decimals := reduced(x, decimals)
	if n == 0 {
		return append(dst, '0')
	}
	var buffer [26]byte
	i := len(buffer)
	for ; n > 0 || decimals >= 0; decimals-- {
		if decimals == 0 && i < len(buffer) {
			i--
			buffer[i] = '.'
		}
		i--
		buffer[i], n = '0'+byte(n%10), n/10
	}
	if x < 0 {
		i--
		buffer[i] = '-'
	}
	return append(dst, buffer[i:]...)
}

// AppendBare is Append without a zero before the point. It also reports whether a point would end the number.
func AppendBare(dst []byte, x float64, decimals int) (text []byte, hasPoint bool) {
	zero := len(dst)
	if dst = Append(dst, x, decimals); dst[zero] == '-' {
		zero++
	}
	point := bytes.IndexByte(dst[zero:], '.')
	if point == 1 && dst[zero] == '0' {
		dst = append(dst[:zero], dst[zero+1:]...)
	}
	return dst, point >= 0 && decimals < All // an exponent may follow, after which some readers take a point amiss
}

// AppendExact writes the shortest text that reads back as x.
func AppendExact(dst []byte, x float64) []byte {
	if a := math.Abs(x); a == 0 {
		return append(dst, '0')
	} else if a < 1e-7 || a >= 1e21 {
		return strconv.AppendFloat(dst, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, x, 'f', -1, 64)
}

// Within returns the fewest decimals that move a point, in three coordinates, by at most distance.
func Within(distance float64) int {
	decimals := 0
	for decimals < All && !(Error(decimals) <= distance) {
		decimals++
	}
	return decimals
}

// Error returns how far rounding to the decimals can move a point.
func Error(decimals int) float64 {
	if decimals >= All {
		return 0
	}
	return 0.8661 / powers[decimals] // half the diagonal of a unit cube
}

// Noise returns the distance below which the digits of coordinates in a box mean nothing.
func Noise(box geom.Box) float64 { return spans.Noise(box) }

// Drawn returns the decimals that people draw with, in a drawing of some size, and how near to such a number the
// ends, centre and radius of an arc come when they are worked out from an MD-spline file's digits.
func Drawn(diagonal float64) (decimals int, near float64) {
	return Within(1e-6 * diagonal), 2e-11 * diagonal
}

// Slack lowers a slack until moving a curve's Bézier points by it turns no tangent at a joint by
// more than half a degree.
func Slack(c md.Curve, slack float64) float64 {
	for _, piece := range c.Segments() {
		d := piece.Degree()
		for _, leg := range [2]float64{piece.Points[0].Dist(piece.Points[1]), piece.Points[d].Dist(piece.Points[d-1])} {
			if leg > 0 {
				slack = min(slack, leg/230)
			}
		}
	}
	return slack
}

package svg

import (
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// pathText writes path commands in the fewest bytes: relative or absolute, without a letter that
// a reader would supply, and without needless zeros and separators. It takes rounded positions, so
// that no error adds up.
type pathText struct {
	data     []byte
	decimals int
	// mostRelative is how many commands in a row may be relative. A reader's sums are each rounded,
	// which matters only where all the digits are written.
	mostRelative int

	at, start geom.Point
	relatives int
	implied   byte // the command that more numbers would continue
	last      token
}

// token is how the data ends.
type token uint8

const (
	letter token = iota
	wholeNumber
	decimalFraction
)

// argument is a command's number, as it is in the absolute form and in the relative one.
type argument struct {
	values   [2]float64
	decimals int
}

func (t *pathText) x(p geom.Point) argument {
	return argument{[2]float64{p.X, p.X - t.at.X}, t.decimals}
}
func (t *pathText) y(p geom.Point) argument {
	return argument{[2]float64{p.Y, p.Y - t.at.Y}, t.decimals}
}

func constant(value float64, decimals int) argument {
	return argument{[2]float64{value, value}, decimals}
}

// command writes one, given in upper case, that ends at a point.
func (t *pathText) command(name byte, end geom.Point, arguments ...argument) {
	const lower = 'a' - 'A'
	form := 0
	if t.relatives < t.mostRelative && t.implied != 0 && t.size(name+lower, 1, arguments) <= t.size(name, 0, arguments) {
		name, form = name+lower, 1
	}
	t.relatives = form * (t.relatives + 1)
	if name != t.implied {
		t.data, t.last = append(t.data, name), letter
	}
	for _, a := range arguments {
		t.number(a.values[form], a.decimals)
	}
	t.at, t.implied = end, name
	if name == 'M' || name == 'm' {
		t.start, t.implied = end, name-'M'+'L'
	}
}

func (t *pathText) close() {
	t.data, t.at, t.implied, t.last = append(t.data, 'z'), t.start, 'z', letter
}

// needsSeparator reports whether a number that starts with a byte would run into the token before it.
func needsSeparator(before token, first byte) bool {
	return before != letter && first != '-' && (first != '.' || before != decimalFraction)
}

func (t *pathText) size(name byte, form int, arguments []argument) (bytes int) {
	last := t.last
	if name != t.implied {
		bytes, last = 1, letter
	}
	for _, a := range arguments {
		length, first, hasPoint := digits.Measure(a.values[form], a.decimals)
		if bytes += length; needsSeparator(last, first) {
			bytes++
		}
		if last = wholeNumber; hasPoint {
			last = decimalFraction
		}
	}
	return bytes
}

func (t *pathText) number(value float64, decimals int) {
	var room [40]byte
	text, hasPoint := digits.AppendBare(room[:0], value, decimals)
	if needsSeparator(t.last, text[0]) {
		t.data = append(t.data, ' ')
	}
	if t.data, t.last = append(t.data, text...), wholeNumber; hasPoint {
		t.last = decimalFraction
	}
}

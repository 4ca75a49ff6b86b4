package pathwriter

import (
	"math"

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

// token is the kind of the last token in the data, which decides whether the next number needs a separator.
type token uint8

const (
	letter token = iota
	wholeNumber
	decimalFraction
)

const mostArguments = 7 // an arc's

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

// command writes a command that ends at a point. Its name is given in upper case, and the shorter of its absolute and
// relative forms is written.
func (t *pathText) command(name byte, end geom.Point, arguments ...argument) {
	const lower = 'a' - 'A'
	if t.relatives < t.mostRelative && t.implied != 0 && areMeasurable(arguments) {
		var absolute, relative [mostArguments]digits.Bare
		numbers := relative[:len(arguments)]
		size := t.measure(&relative, name+lower, 1, arguments, math.MaxInt)
		if t.measure(&absolute, name, 0, arguments, size) < size {
			numbers = absolute[:len(arguments)]
			t.relatives = 0
		} else {
			name, t.relatives = name+lower, t.relatives+1
		}
		t.letter(name)
		for _, n := range numbers {
			t.separate(n.First)
			t.data = n.Append(t.data)
			t.last = tokenOf(n.HasPoint())
		}
	} else {
		t.relatives = 0
		t.letter(name)
		for _, a := range arguments {
			t.number(a.values[0], a.decimals)
		}
	}
	t.at, t.implied = end, name
	if name == 'M' || name == 'm' {
		t.start, t.implied = end, name-'M'+'L'
	}
}

func (t *pathText) close() {
	t.data = append(t.data, 'z')
	t.at = t.start
	t.implied = 'z'
	t.last = letter
}

// needsSeparator reports whether a number that starts with a byte would run into the token before it.
func needsSeparator(before token, first byte) bool {
	return before != letter && first != '-' && (first != '.' || before != decimalFraction)
}

func areMeasurable(arguments []argument) bool {
	for _, a := range arguments {
		if !digits.Measurable(a.values[0], a.decimals) || !digits.Measurable(a.values[1], a.decimals) {
			return false
		}
	}
	return true
}

// measure fills in the numbers of the absolute (0) or relative (1) form of a command, and returns its length in bytes.
// It stops early once the length reaches enough.
func (t *pathText) measure(numbers *[mostArguments]digits.Bare, name byte, form int, arguments []argument, enough int) (bytes int) {
	last := t.last
	if name != t.implied {
		bytes, last = 1, letter
	}
	for i := 0; i < len(arguments) && bytes < enough; i++ {
		n := digits.Measure(arguments[i].values[form], arguments[i].decimals)
		bytes += int(n.Length)
		if needsSeparator(last, n.First) {
			bytes++
		}
		numbers[i] = n
		last = tokenOf(n.HasPoint())
	}
	return bytes
}

func tokenOf(hasPoint bool) token {
	if hasPoint {
		return decimalFraction
	}
	return wholeNumber
}

func (t *pathText) letter(name byte) {
	if name != t.implied {
		t.data = append(t.data, name)
		t.last = letter
	}
}

// separate writes a space if one is needed before a number that starts with the given byte.
func (t *pathText) separate(first byte) {
	if needsSeparator(t.last, first) {
		t.data = append(t.data, ' ')
	}
}

func (t *pathText) number(value float64, decimals int) {
	var room [40]byte
	text, hasPoint := digits.AppendBare(room[:0], value, decimals)
	t.separate(text[0])
	t.data = append(t.data, text...)
	t.last = tokenOf(hasPoint)
}

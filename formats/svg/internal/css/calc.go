package css

import (
	"math"
	"slices"
	"strings"

	lexer "github.com/tdewolff/parse/v2/css"

	"github.com/mdspline/mdspline/formats/internal/digits"
)

// Units converts a number with a unit, in lower case, or with none.
type Units func(value float64, unit string) (float64, bool)

// Quantity evaluates a number, or calc(), min(), max() or clamp() of several. It does not check that
// a sum's terms are of one kind.
func Quantity(word string, units Units) (float64, bool) {
	if value, ok := dimension(word, units); ok || !strings.Contains(word, "(") {
		return value, ok
	}
	list := withoutSpace(components([]byte(word)))
	if len(list) != 1 || list[0].kind != lexer.FunctionToken {
		return 0, false
	}
	value := operand(list[0], units)
	return value, !math.IsNaN(value) && !math.IsInf(value, 0)
}

func dimension(word string, units Units) (float64, bool) {
	value, n := digits.Scan([]byte(word))
	if n == 0 {
		return 0, false
	}
	return units(value, strings.ToLower(word[n:]))
}

// operand, like sum, returns NaN for what it does not understand.
func operand(c component, units Units) float64 {
	if c.is("pi") {
		return math.Pi
	}
	if c.children == nil {
		if value, ok := dimension(c.text, units); ok {
			return value
		}
		return math.NaN()
	}
	var arguments []float64
	for _, part := range splitAtCommas(c.children) {
		arguments = append(arguments, sum(withoutSpace(part), units))
	}
	switch {
	case (c.is("calc(") || c.is("(")) && len(arguments) == 1:
		return arguments[0]
	case c.is("min("):
		return slices.Min(arguments)
	case c.is("max("):
		return slices.Max(arguments)
	case c.is("clamp(") && len(arguments) == 3:
		return max(arguments[0], min(arguments[1], arguments[2]))
	}
	return math.NaN()
}

// sum evaluates operands with operators between them.
func sum(list []component, units Units) float64 {
	if len(list)%2 == 0 {
		return math.NaN()
	}
	total, term := 0.0, operand(list[0], units)
	for i := 1; i < len(list); i += 2 {
		switch value := operand(list[i+1], units); list[i].text {
		case "*":
			term *= value
		case "/":
			term /= value
		case "+":
			total, term = total+term, value
		case "-":
			total, term = total+term, -value
		default:
			return math.NaN()
		}
	}
	return total + term
}

// Degrees is the Units of an angle. A bare number is in degrees.
func Degrees(value float64, unit string) (float64, bool) {
	switch unit {
	case "", "deg":
		return value, true
	case "rad":
		return value * 180 / math.Pi, true
	case "grad":
		return value * 0.9, true
	case "turn":
		return value * 360, true
	}
	return 0, false
}

// Share returns the Units of a number for which 100% is whole.
func Share(whole float64) Units {
	return func(value float64, unit string) (float64, bool) {
		if unit == "%" {
			return value * whole / 100, true
		}
		return value, unit == ""
	}
}

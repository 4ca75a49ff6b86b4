package quick

import "math"

// RoundTo rounds to a multiple of the greatest power of ten that is at most step.
func RoundTo(x, step float64) float64 {
	exponent := math.Floor(math.Log10(step))
	if math.Abs(exponent) > 22 || math.Abs(x) > 1e14*step {
		return x // the power, or the result, would not be exact
	}
	if exponent >= 0 {
		return math.Round(x/math.Pow10(int(exponent))) * math.Pow10(int(exponent))
	}
	return math.Round(x*math.Pow10(int(-exponent))) / math.Pow10(int(-exponent))
}

// Shortest returns the decimal with the fewest digits that is within reach of a number.
func Shortest(x, reach float64) float64 {
	if math.Abs(x) <= reach {
		return 0
	}
	for step := 10 * math.Abs(x); reach > 0 && step > reach/10; step /= 10 {
		if rounded := RoundTo(x, step); math.Abs(rounded-x) <= reach {
			return rounded
		}
	}
	return x
}

package formats

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Length is a distance in a drawing: in its own unit, in a named one, or as a share of its size.
type Length struct {
	Value   float64
	Unit    Unit // Unitless means the drawing's
	Percent bool // of the diagonal of the drawing's bounding box
}

var (
	lengthSyntax = regexp.MustCompile(`^\s*\+?((?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?)\s*(\D*?)\s*$`)
	thousands    = regexp.MustCompile(`^[1-9][0-9]{0,2},[0-9]{3}$`)
)

// ParseLength reads a length such as 0.05, 0,05, 0.05mm, 0.002in or 0.1%.
func ParseLength(text string) (l Length, err error) {
	match := lengthSyntax.FindStringSubmatch(text)
	if match == nil {
		return l, fmt.Errorf("%q is no length; write it as 0.05, 0.05mm, 0.002in or 0.1%%", text)
	}
	if thousands.MatchString(match[1]) {
		return l, fmt.Errorf("the comma in %q may mark decimals or thousands; write %s or %s",
			text, strings.Replace(match[1], ",", ".", 1), strings.Replace(match[1], ",", "", 1))
	}
	if l.Value, err = strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64); err != nil || math.IsInf(l.Value, 0) {
		return l, fmt.Errorf("%q is out of range", text)
	}
	if l.Percent = match[2] == "%"; !l.Percent {
		l.Unit, err = ParseUnit(match[2])
	}
	return l, err
}

// In returns the length in the unit of a drawing with the given diagonal.
func (l Length) In(unit Unit, diagonal float64) float64 {
	switch {
	case l.Percent:
		return l.Value / 100 * diagonal
	case l.Unit == Unitless || l.Unit == unit:
		return l.Value
	}
	return l.Value * l.Unit.Millimetres() / unit.Millimetres()
}

// String returns the length as ParseLength reads it.
func (l Length) String() string {
	if l.Percent {
		return fmt.Sprintf("%g%%", l.Value)
	}
	return fmt.Sprintf("%g%s", l.Value, l.Unit)
}

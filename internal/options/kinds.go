package options

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Kind says how an option's value is typed, and what range it has.
type Kind string

// The kinds, each with the type of its field.
const (
	Switch       Kind = "switch"        // bool
	OneOf        Kind = "choice"        // a named int
	Length       Kind = "length"        // formats.Length, above 0
	Gap          Kind = "gap"           // *formats.Length, which may be 0
	SignedLength Kind = "signed-length" // formats.Length
	Number       Kind = "number"        // float64, above 0
	Degree       Kind = "degree"        // int
	Unit         Kind = "unit"          // formats.Unit, which must name one
	UnitOrNone   Kind = "unit-or-none"  // *formats.Unit
	Colour       Kind = "colour"        // *formats.Color, which is nil for "none"
	Name         Kind = "name"          // string
	Names        Kind = "names"         // []string, which each use of the flag adds to
	Pairs        Kind = "pairs"         // map[string]string, likewise
)

// IsLength reports whether values of the kind have a unit of length.
func (k Kind) IsLength() bool { return k == Length || k == Gap || k == SignedLength }

// ArgumentName returns what stands for the option's value in the help.
func (o *Option) ArgumentName() string {
	switch {
	case o.Argument != "":
		return o.Argument
	case o.Kind == OneOf:
		return strings.Join(o.Words(), "|")
	case o.Kind.IsLength():
		return "length"
	case o.Kind == UnitOrNone:
		return string(Unit)
	}
	return string(o.Kind)
}

// parse returns the value that a text stands for. The kinds that may be repeated add it to the value so far.
func (o *Option) parse(text string, sofar any) (any, error) {
	switch o.Kind {
	case Switch:
		return strconv.ParseBool(text)
	case OneOf:
		return o.parseChoice(text)
	case Length:
		return parsePositiveLength(text)
	case Gap:
		length, err := formats.ParseLength(text)
		return &length, err
	case SignedLength:
		return parseSignedLength(text)
	case Number:
		return parseNumber(text)
	case Degree:
		return parseDegree(text)
	case Unit:
		return parseUnit(text)
	case UnitOrNone:
		unit, err := formats.ParseUnit(text)
		return &unit, err
	case Colour:
		return parseColour(text)
	case Names:
		names, _ := sofar.([]string)
		return append(slices.Clip(names), text), nil
	case Pairs:
		pairs, _ := sofar.(map[string]string)
		return addPair(pairs, text)
	}
	return text, nil
}

func (o *Option) parseChoice(text string) (int, error) {
	word := strings.ReplaceAll(strings.ToLower(text), "color", "colour")
	for _, choice := range o.Choices {
		if choice.Word == word && word != "" {
			return choice.Value, nil
		}
	}
	return 0, fmt.Errorf("use %s", Alternatives(o.Words()))
}

// Alternatives lists some words as "a, b or c".
func Alternatives(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

func parsePositiveLength(text string) (formats.Length, error) {
	length, err := formats.ParseLength(text)
	if err == nil && length.Value == 0 {
		return length, errors.New("it must be above 0")
	}
	return length, err
}

func parseSignedLength(text string) (formats.Length, error) {
	size, isNegative := strings.CutPrefix(strings.TrimSpace(text), "-")
	length, err := formats.ParseLength(size)
	if isNegative {
		length.Value = -length.Value
	}
	return length, err
}

// parseNumber reads a number as a length without a unit, so that a decimal comma is taken in the same way.
func parseNumber(text string) (float64, error) {
	length, err := parsePositiveLength(text)
	if err != nil || length != (formats.Length{Value: length.Value}) {
		return 0, errors.New("it must be a number above 0")
	}
	return length.Value, nil
}

func parseDegree(text string) (int, error) {
	degree, err := strconv.Atoi(text)
	if err != nil || degree < 1 || degree > compact.HighestDegree {
		return 0, errors.New("use 1, 2, 3, 4 or 5")
	}
	return degree, nil
}

func parseUnit(text string) (formats.Unit, error) {
	unit, err := formats.ParseUnit(text)
	if err == nil && unit == formats.Unitless {
		return unit, errors.New("name a unit, such as mm or in")
	}
	return unit, err
}

func parseColour(text string) (*formats.Color, error) {
	if strings.EqualFold(text, "none") {
		return nil, nil
	}
	colour, err := svg.ParseColor(text)
	return &colour, err
}

func addPair(pairs map[string]string, text string) (map[string]string, error) {
	key, value, found := strings.Cut(text, "=")
	if !found || key == "" {
		return nil, errors.New("write it as key=value")
	}
	if pairs == nil {
		pairs = map[string]string{}
	}
	pairs[key] = value
	return pairs, nil
}

// checkRange fails if a program has given the option a value that no text stands for. The value is not the zero one.
func (o *Option) checkRange(value any) error {
	switch v := value.(type) {
	case formats.Length:
		if o.Kind == SignedLength {
			v.Value = math.Abs(v.Value)
		}
		return o.checkRange(v.Value)
	case *formats.Length:
		return o.checkRange(v.Value)
	case float64:
		if o.Kind == SignedLength && !(v <= geom.MaxCoordinate) {
			return fmt.Errorf("--%s must be a number", o.Name)
		}
		if !(v >= 0 && v <= geom.MaxCoordinate) {
			return fmt.Errorf("--%s must be a number that is not negative", o.Name)
		}
	case formats.Unit:
		if v.Millimetres() == 0 {
			return fmt.Errorf("the unit %q is unknown", v)
		}
	case int:
		if v < 1 || v > compact.HighestDegree {
			return fmt.Errorf("--%s is %d, but must be 1 to %d", o.Name, v, compact.HighestDegree)
		}
	}
	return nil
}

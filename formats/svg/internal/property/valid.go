package property

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/geom"
)

func anything([]byte) bool { return true }

func words(list string) func([]byte) bool {
	set := setOf(list)
	return func(value []byte) bool { return set[string(value)] }
}

func either(a, b func([]byte) bool) func([]byte) bool {
	return func(value []byte) bool { return a(value) || b(value) }
}

// IsLength reports whether a value is a valid length.
func IsLength(value []byte) bool {
	_, ok := syntax.AnyFrame.Length(value, syntax.Across)
	return ok
}

func isDistance(value []byte) bool { return IsLength(value) && value[0] != '-' }

// isSize tests a width or a height, which in CSS needs a unit.
func isSize(value []byte) bool {
	number, unit, plain := syntax.Measure(value)
	return string(value) == "auto" || isDistance(value) && !(plain && unit == "" && number != 0)
}

func isFraction(value []byte) bool {
	_, ok := syntax.Fraction(value)
	return ok
}

func isColor(value []byte) bool {
	_, ok := color.Parse(value)
	return ok || string(value) == "currentcolor"
}

func isPaint(value []byte) bool {
	if _, fallback, ok := syntax.Reference(value); ok {
		value = bytes.ToLower(fallback)
		if len(value) == 0 {
			return true
		}
	}
	return string(value) == "none" || isColor(value) || IsContextPaint(value)
}

// IsContextPaint reports whether a value takes its paint from the shape that has a marker, or from a use element.
func IsContextPaint(value []byte) bool {
	return string(value) == "context-fill" || string(value) == "context-stroke"
}

func isReference(value []byte) bool {
	_, rest, ok := syntax.Reference(value)
	return ok && len(rest) == 0 || string(value) == "none"
}

func isPaintOrder(value []byte) bool {
	return !slices.ContainsFunc(strings.Fields(string(value)), func(word string) bool {
		return !slices.Contains([]string{"normal", "fill", "stroke", "markers"}, word)
	})
}

func isTransform(k Key) func([]byte) bool {
	return func(value []byte) bool {
		_, ok := ParseTransform(k, value, &syntax.AnyFrame)
		return ok
	}
}

// ParseTransform reads the transform attribute, or one of the four transform properties.
func ParseTransform(k Key, text []byte, f *syntax.Frame) (t geom.Transform, ok bool) {
	switch {
	case string(text) == "none":
		return geom.Identity(), true
	case k == Transform:
		return f.AttributeTransform(text)
	case k == CSSTransform:
		return f.CSSTransform(text)
	}
	return f.SingleTransform([...]string{"translate", "rotate", "scale"}[k-Translate], text)
}

// pathDataOf reads the property d: path("…") or none.
func pathDataOf(value []byte) (data []byte, ok bool) {
	name, arguments, ok := css.Call(string(value))
	if !ok || name != "path" || len(arguments) != 1 || !strings.ContainsAny(arguments[0][:1], `"'`) {
		return []byte{}, string(value) == "none"
	}
	return []byte(css.Unquoted(arguments[0])), true
}

func isPathData(value []byte) bool {
	_, ok := pathDataOf(value)
	return ok
}

func isOrigin(value []byte) bool {
	_, ok := syntax.AnyFrame.Origin(value)
	return ok
}

func isDashArray(value []byte) bool {
	_, ok := syntax.AnyFrame.Dashes(value)
	return ok
}

func isMiterLimit(value []byte) bool {
	limit, unit, ok := syntax.Measure(value)
	return ok && unit == "" && limit >= 0
}

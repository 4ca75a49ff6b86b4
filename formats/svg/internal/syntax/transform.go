package syntax

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/kernel/geom"
)

// AttributeTransform parses the transform attribute. It accepts units too, which SVG 2 allows and some programs write.
func (f *Frame) AttributeTransform(text []byte) (t geom.Transform, ok bool) {
	t = geom.Identity()
	for len(bytes.TrimSpace(text)) > 0 {
		head, rest, _ := bytes.Cut(text, []byte("("))
		inside, after, closed := bytes.Cut(rest, []byte(")"))
		name := strings.ToLower(string(bytes.Trim(head, " \t\r\n,")))
		arguments := Numbers{Text: bytes.TrimSpace(inside)}
		var v [6]float64
		n := 0
		for ; !arguments.Done(); n++ {
			value, unit, ok := arguments.withUnit()
			if ok && unit != "" {
				value, ok = f.argumentUnits(name, n)(value, unit)
			}
			if !ok || n == len(v) {
				return t, false
			}
			v[n] = value
		}
		step, valid := transformStep(name, v, n)
		if !closed || !valid {
			return t, false
		}
		t, text = step.Then(t), after
	}
	return t, true
}

// CSSTransform reads the list of functions in the CSS property transform.
func (f *Frame) CSSTransform(text []byte) (t geom.Transform, ok bool) {
	t = geom.Identity()
	for _, word := range css.Words(string(text)) {
		name, arguments, _ := css.Call(word) // A word that is not a call gets no name, and is refused below.
		var values []string
		for i, argument := range arguments {
			isComma := argument == ","
			if isComma != (i%2 == 1) {
				return t, false
			}
			if !isComma {
				values = append(values, argument)
			}
		}
		step, ok := f.function(name, values)
		if !ok {
			return t, false
		}
		t = step.Then(t)
	}
	return t, true
}

// SingleTransform parses the CSS property of the given name, which is translate, rotate or scale.
func (f *Frame) SingleTransform(name string, text []byte) (geom.Transform, bool) {
	words := css.Words(string(text))
	if name == "rotate" && len(words) == 2 {
		words = slices.DeleteFunc(words, func(word string) bool { return word == "z" })
	} else if name != "rotate" && len(words) == 3 {
		name += "3d"
	}
	return f.function(name, words)
}

// function parses the arguments of one CSS transform function. Its lengths and angles need units unless they are 0.
func (f *Frame) function(name string, words []string) (t geom.Transform, ok bool) {
	var v [6]float64
	if len(words) > len(v) || name == "rotate" && len(words) != 1 {
		return t, false
	}
	for i, word := range words {
		value, unit, plain := Measure([]byte(word))
		needsUnit := !strings.HasPrefix(name, "scale") && name != "matrix"
		v[i], ok = css.Quantity(word, f.argumentUnits(name, i))
		if !ok || needsUnit && plain && unit == "" && value != 0 {
			return t, false
		}
	}
	return transformStep(name, v, len(words))
}

// argumentUnits returns the units of a function's argument.
func (f *Frame) argumentUnits(name string, index int) css.Units {
	switch {
	case strings.HasPrefix(name, "scale") || name == "matrix":
		return css.Share(1)
	case strings.HasPrefix(name, "skew") || strings.HasPrefix(name, "rotate") && index == 0:
		return css.Degrees
	}
	a := Across
	if index == 1 && name != "rotate" || index == 2 || name == "translatey" {
		a = Down
	}
	return func(value float64, unit string) (float64, bool) { return f.toUser(value, unit, a) }
}

// transformStep returns the map of a transform function whose n arguments are in user units and degrees. Perspective is
// not supported, so z has no effect.
func transformStep(name string, v [6]float64, n int) (t geom.Transform, ok bool) {
	radians := func(degrees float64) float64 { return math.Mod(degrees, 360) * math.Pi / 180 }
	t = geom.Identity()
	switch name {
	case "matrix":
		t.X = geom.Pt(v[0], v[1])
		t.Y = geom.Pt(v[2], v[3])
		t.Origin = geom.Pt(v[4], v[5])
		return t, n == 6
	case "translate":
		return geom.Translation(geom.Pt(v[0], v[1])), n == 1 || n == 2
	case "translate3d":
		return geom.Translation(geom.Pt(v[0], v[1])), n == 3
	case "translatex":
		t.Origin.X = v[0]
	case "translatey":
		t.Origin.Y = v[0]
	case "translatez":
	case "scale":
		return geom.Scaling(v[0], v[max(n-1, 0)], 1), n == 1 || n == 2
	case "scale3d":
		return geom.Scaling(v[0], v[1], 1), n == 3
	case "scalex":
		t.X.X = v[0]
	case "scaley":
		t.Y.Y = v[0]
	case "rotate", "rotatez":
		return About(geom.Rotation(radians(v[0])), geom.Pt(v[1], v[2])), n == 1 || n == 3 && name == "rotate"
	case "skew":
		t.Y.X = math.Tan(radians(v[0]))
		t.X.Y = math.Tan(radians(v[1]))
		return t, n == 1 || n == 2
	case "skewx":
		t.Y.X = math.Tan(radians(v[0]))
	case "skewy":
		t.X.Y = math.Tan(radians(v[0]))
	default:
		return t, false
	}
	return t, n == 1
}

// About returns a transform that acts about the given origin instead of (0, 0).
func About(t geom.Transform, origin geom.Point) geom.Transform {
	return geom.Translation(origin.Scale(-1)).Then(t).Then(geom.Translation(origin))
}

var originKeywords = [2]map[string]string{{"left": "0", "center": "50%", "right": "100%"}, {"top": "0", "center": "50%", "bottom": "100%"}}

// Origin parses a transform-origin. Its keywords and percentages refer to the frame's viewport.
func (f *Frame) Origin(text []byte) (origin geom.Point, ok bool) {
	words := css.Words(string(text))
	if len(words) == 0 || len(words) > 3 {
		return origin, false
	}
	words = append(words, "center")
	if words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right" {
		words[0], words[1] = words[1], words[0]
		if originKeywords[0][words[0]] == "" || originKeywords[1][words[1]] == "" {
			return origin, false // The vertical part may come first only if both parts are keywords.
		}
	}
	var at [2]float64
	for i := range at {
		if length, isKeyword := originKeywords[i][words[i]]; isKeyword {
			words[i] = length
		}
		at[i], ok = f.Length([]byte(words[i]), Axis(i))
		if !ok {
			return origin, false
		}
	}
	return geom.Pt(at[0], at[1]), true
}

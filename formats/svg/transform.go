package svg

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func hasTransform(e *styled) bool {
	v := &e.values
	return len(v[keyTransform]) > 0 || v[keyCSSTransform] != nil || v[keyTranslate] != nil || v[keyRotate] != nil || v[keyScale] != nil
}

// applyTransform adds an element's own transform. OwnBox gives its bounds, which few transforms need.
func (r *reading) applyTransform(e *styled, s *state, ownBox func() geom.Box) {
	if !hasTransform(e) {
		return
	}
	box := geom.Box{Max: s.viewport}
	if kind := e.values[keyTransformBox]; kind != nil && string(kind) != "view-box" {
		box = ownBox()
		if box.Empty() {
			box = geom.Box{}
		}
	}
	s.transform = r.ownTransform(e, &s.frame, box, s.transform)
}

// ownTransform returns an element's transform followed by outer. Its origin and percentages are of a box.
func (r *reading) ownTransform(e *styled, f *frame, box geom.Box, outer geom.Transform) geom.Transform {
	inBox, list := *f, keyTransform
	inBox.viewport = box.Size()
	if e.values[keyCSSTransform] != nil {
		list = keyCSSTransform
	}
	t := geom.Identity()
	for _, k := range [...]key{list, keyScale, keyRotate, keyTranslate} {
		if len(e.values[k]) == 0 {
			continue
		}
		if step, ok := inBox.transform(k, e.values[k]); ok {
			t = t.Then(step)
		} else {
			r.note(transformNote, e.node, e.values[k])
		}
	}
	origin := box.Min
	if text := e.values[keyOrigin]; text != nil {
		offset, _ := inBox.origin(text) // it was understood
		origin = origin.Add(offset)
	}
	if origin != (geom.Point{}) && t != geom.Identity() {
		t = about(t, origin)
	}
	return t.Then(outer)
}

func wantsStrokeBox(e *styled) bool {
	kind := string(e.values[keyTransformBox])
	return kind == "stroke-box" || kind == "border-box"
}

// shapeBox returns the box that a shape's transform-box names.
func (r *reading) shapeBox(e *styled, s *state, curves []md.Curve) geom.Box {
	box := md.Bounds(curves)
	if !wantsStrokeBox(e) || !s.look.strokes(e) {
		return box
	}
	if e.kind != rectElement && e.kind != circleElement && e.kind != ellipseElement {
		r.note(strokeBoxNote, e.node, nil)
		return box
	}
	return box.Padded(s.look.width / 2)
}

func about(t geom.Transform, origin geom.Point) geom.Transform {
	return geom.Translation(origin.Scale(-1)).Then(t).Then(geom.Translation(origin))
}

// transform reads the transform attribute, or one of the four properties.
func (f *frame) transform(k key, text []byte) (t geom.Transform, ok bool) {
	switch {
	case string(text) == "none":
		return geom.Identity(), true
	case k == keyTransform:
		return f.attributeTransform(text)
	case k != keyCSSTransform:
		return f.singleTransform(k, css.Words(string(text)))
	}
	t = geom.Identity()
	for _, word := range css.Words(string(text)) {
		name, arguments, _ := css.Call(word) // what is no call has no name
		var values []string
		for i, argument := range arguments {
			if isComma := argument == ","; isComma != (i%2 == 1) {
				return t, false
			} else if !isComma {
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

// singleTransform reads the property translate, rotate or scale.
func (f *frame) singleTransform(k key, words []string) (geom.Transform, bool) {
	name := [...]string{"translate", "rotate", "scale"}[k-keyTranslate]
	if k == keyRotate && len(words) == 2 {
		words = slices.DeleteFunc(words, func(word string) bool { return word == "z" })
	} else if k != keyRotate && len(words) == 3 {
		name += "3d"
	}
	return f.function(name, words)
}

// function reads one of CSS, whose lengths and angles need units unless they are 0.
func (f *frame) function(name string, words []string) (t geom.Transform, ok bool) {
	var v [6]float64
	if len(words) > len(v) || name == "rotate" && len(words) != 1 {
		return t, false
	}
	for i, word := range words {
		value, unit, plain := measure([]byte(word))
		needsUnit := !strings.HasPrefix(name, "scale") && name != "matrix"
		v[i], ok = css.Quantity(word, f.argumentUnits(name, i))
		if !ok || needsUnit && plain && unit == "" && value != 0 {
			return t, false
		}
	}
	return transformStep(name, v, len(words))
}

// argumentUnits returns the units of a function's argument.
func (f *frame) argumentUnits(name string, index int) css.Units {
	switch {
	case strings.HasPrefix(name, "scale") || name == "matrix":
		return css.Share(1)
	case strings.HasPrefix(name, "skew") || strings.HasPrefix(name, "rotate") && index == 0:
		return css.Degrees
	}
	a := across
	if index == 1 && name != "rotate" || index == 2 || name == "translatey" {
		a = down
	}
	return func(value float64, unit string) (float64, bool) { return f.toUser(value, unit, a) }
}

// attributeTransform also takes units, which SVG 2 allows and some programs write.
func (f *frame) attributeTransform(text []byte) (t geom.Transform, ok bool) {
	t = geom.Identity()
	for len(bytes.TrimSpace(text)) > 0 {
		head, rest, _ := bytes.Cut(text, []byte("("))
		inside, after, closed := bytes.Cut(rest, []byte(")"))
		name := strings.ToLower(string(bytes.Trim(head, " \t\r\n,")))
		arguments := numbers{text: bytes.TrimSpace(inside)}
		var v [6]float64
		n := 0
		for ; !arguments.done(); n++ {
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

// transformStep returns a function of n arguments, in user units and degrees. Without perspective, z has no effect.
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
		return about(geom.Rotation(radians(v[0])), geom.Pt(v[1], v[2])), n == 1 || n == 3 && name == "rotate"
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

var originKeywords = [2]map[string]string{{"left": "0", "center": "50%", "right": "100%"}, {"top": "0", "center": "50%", "bottom": "100%"}}

// origin reads a transform-origin, whose keywords and percentages are of the viewport.
func (f *frame) origin(text []byte) (origin geom.Point, ok bool) {
	words := css.Words(string(text))
	if len(words) == 0 || len(words) > 3 {
		return origin, false
	}
	words = append(words, "center")
	if words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right" {
		words[0], words[1] = words[1], words[0]
		if originKeywords[0][words[0]] == "" || originKeywords[1][words[1]] == "" {
			return origin, false // only two keywords may change places
		}
	}
	var at [2]float64
	for i := range at {
		if length, isKeyword := originKeywords[i][words[i]]; isKeyword {
			words[i] = length
		}
		at[i], ok = f.length([]byte(words[i]), axis(i))
		if !ok {
			return origin, false
		}
	}
	return geom.Pt(at[0], at[1]), true
}

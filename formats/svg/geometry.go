package svg

import (
	"bytes"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// numbers scans a list of numbers apart by white space or one comma.
type numbers struct {
	text []byte
	at   int
}

func (s *numbers) skipSpace() {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
}

func (s *numbers) skipSeparator() {
	if s.skipSpace(); s.at < len(s.text) && s.text[s.at] == ',' {
		s.at++
		s.skipSpace()
	}
}

func (s *numbers) next() (float64, bool) {
	s.skipSpace()
	value, n := digits.Scan(s.text[s.at:])
	if s.at += n; n > 0 {
		s.skipSeparator()
	}
	return value, n > 0
}

// withUnit scans a number and the letters or per cent sign after it.
func (s *numbers) withUnit() (value float64, unit string, ok bool) {
	s.skipSpace()
	value, n := digits.Scan(s.text[s.at:])
	if n == 0 {
		return 0, "", false
	}
	s.at += n
	start := s.at
	for s.at < len(s.text) && (s.text[s.at]|0x20-'a' < 26 || s.text[s.at] == '%') {
		s.at++
	}
	if s.at > start {
		unit = strings.ToLower(string(s.text[start:s.at]))
	}
	s.skipSeparator()
	return value, unit, true
}

func (s *numbers) done() bool { return s.at == len(s.text) }

// measure reads a whole value that is one number with a unit.
func measure(text []byte) (value float64, unit string, ok bool) {
	s := numbers{text: text}
	value, unit, ok = s.withUnit()
	return value, unit, ok && s.done()
}

// perInch holds the absolute units.
var perInch = map[string]float64{"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6}

// axis says what a percentage is of.
type axis int

const (
	across axis = iota
	down
	diagonal
)

// toUser converts a length to user units.
func (r *reading) toUser(value float64, unit string, a axis, s *state) (float64, bool) {
	switch unit {
	case "", "px":
		return value, true
	case "%":
		return value / 100 * [...]float64{s.viewport.X, s.viewport.Y, s.viewport.Len() / math.Sqrt2}[a], true
	case "em":
		return value * s.fontSize, true
	case "ex":
		return value * s.fontSize / 2, true
	}
	return value * r.dpi / perInch[unit], perInch[unit] > 0
}

// userLength reads a whole value that is one length, in user units.
func (r *reading) userLength(text []byte, a axis, s *state) (float64, bool) {
	value, unit, ok := measure(text)
	if !ok {
		return 0, false
	}
	return r.toUser(value, unit, a, s)
}

// transformOf reads a transform list, in the attribute's syntax or that of CSS.
func (r *reading) transformOf(text []byte, s *state) (t geom.Transform, ok bool) {
	t = geom.Identity()
	if string(text) == "none" {
		return t, true
	}
	for len(bytes.TrimSpace(text)) > 0 {
		name, rest, _ := bytes.Cut(text, []byte("("))
		arguments, after, closed := bytes.Cut(rest, []byte(")"))
		step, valid := r.transformStep(string(bytes.Trim(name, " \t\r\n,")), numbers{text: bytes.TrimSpace(arguments)}, s)
		if !closed || !valid {
			return geom.Identity(), false
		}
		t, text = step.Then(t), after
	}
	return t, true
}

func (r *reading) transformStep(name string, arguments numbers, s *state) (t geom.Transform, ok bool) {
	var v [6]float64
	n := 0
	for ; !arguments.done(); n++ {
		value, unit, ok := arguments.withUnit()
		if perTurn := anglesPerTurn[unit]; perTurn > 0 {
			value *= 360 / perTurn
		} else if ok {
			value, ok = r.toUser(value, unit, axis(n%2), s)
		}
		if !ok || n == len(v) {
			return t, false
		}
		v[n] = value
	}
	t, angle := geom.Identity(), math.Mod(v[0], 360)*math.Pi/180
	switch name {
	case "matrix":
		t.X, t.Y, t.Origin = geom.Pt(v[0], v[1]), geom.Pt(v[2], v[3]), geom.Pt(v[4], v[5])
		return t, n == 6
	case "translate", "translateX":
		return geom.Translation(geom.Pt(v[0], v[1])), n == 1 || n == 2
	case "translateY":
		t.Origin.Y = v[0]
	case "scale":
		return geom.Scaling(v[0], v[max(n-1, 0)], 1), n == 1 || n == 2
	case "scaleX":
		t.X.X = v[0]
	case "scaleY":
		t.Y.Y = v[0]
	case "rotate":
		return about(geom.Rotation(angle), geom.Pt(v[1], v[2])), n == 1 || n == 3
	case "skewX":
		t.Y.X = math.Tan(angle)
	case "skewY":
		t.X.Y = math.Tan(angle)
	default:
		return t, false
	}
	return t, n == 1
}

var anglesPerTurn = map[string]float64{"deg": 360, "rad": 2 * math.Pi, "grad": 400, "turn": 1}

func about(t geom.Transform, origin geom.Point) geom.Transform {
	return geom.Translation(origin.Scale(-1)).Then(t).Then(geom.Translation(origin))
}

// originOf reads a transform-origin, whose keywords and percentages are of a box.
func (r *reading) originOf(text []byte, box geom.Box, s *state) geom.Point {
	words := append(strings.Fields(string(text)), "center", "center")
	if words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right" {
		words[0], words[1] = words[1], words[0]
	}
	inBox := *s
	inBox.viewport = box.Size()
	var at [2]float64
	for i := range at {
		if keyword, ok := map[string]string{"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}[words[i]]; ok {
			words[i] = keyword
		}
		at[i] = r.quietLength([]byte(words[i]), axis(i), &inBox, 0)
	}
	return box.Min.Add(geom.Pt(at[0], at[1]))
}

// viewBoxOf reads a viewBox as its corner and size.
func viewBoxOf(text []byte) (corner, size geom.Point, ok bool) {
	var v [4]float64
	s := numbers{text: text}
	for i := range v {
		if v[i], ok = s.next(); !ok {
			return corner, size, false
		}
	}
	return geom.Pt(v[0], v[1]), geom.Pt(v[2], v[3]), s.done() && v[2] > 0 && v[3] > 0
}

// fitViewBox maps a view box into a viewport at the origin, by preserveAspectRatio.
func fitViewBox(corner, size, viewport geom.Point, aspect []byte) geom.Transform {
	x, y := viewport.X/size.X, viewport.Y/size.Y
	has := func(word string) bool { return bytes.Contains(aspect, []byte(word)) }
	if has("slice") && !has("none") {
		x, y = max(x, y), max(x, y)
	} else if !has("none") {
		x, y = min(x, y), min(x, y)
	}
	share := func(low, high string) float64 {
		if has(low) {
			return 0
		} else if has(high) {
			return 1
		}
		return 0.5
	}
	t := geom.Scaling(x, y, 1)
	t.Origin = geom.Pt((viewport.X-size.X*x)*share("xMin", "xMax")-corner.X*x, (viewport.Y-size.Y*y)*share("YMin", "YMax")-corner.Y*y)
	return t
}

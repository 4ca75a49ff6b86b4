package svg

import (
	"bytes"
	"encoding/hex"
	"math"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// state is what an element inherits.
type state struct {
	transform geom.Transform // from user space to the drawing
	viewport  geom.Point
	fontSize  float64
	layer     string
	uses      int  // references that lead here
	hidden    bool // by visibility
	markers   bool
	selected  bool
	look      look
}

// look is the inherited painting properties, in user space. It is comparable, so that equal shapes
// can share one style.
type look struct {
	fill, stroke                        paint
	color                               formats.Paint
	fillOpacity, strokeOpacity, opacity float64
	width, miterLimit, dashOffset       float64
	cap, join, dashes                   string
	evenOdd                             bool
}

type paint struct {
	formats.Paint
	current bool   // it follows the color property
	stands  string // for a gradient or pattern
}

func initialLook() look {
	black := formats.Solid(formats.Color{})
	return look{fill: paint{Paint: black}, color: black, fillOpacity: 1, strokeOpacity: 1, opacity: 1, width: 1}
}

// inherit applies an element's properties. Values that are not valid are ignored, as CSS requires.
func (r *reading) inherit(s *state, v *values) {
	l := &s.look
	for k := keyVisibility; k < keyCount; k++ {
		value := v[k]
		if len(value) == 0 || string(value) == "inherit" {
			continue
		}
		switch k {
		case keyVisibility:
			s.hidden = string(value) == "hidden" || string(value) == "collapse"
		case keyOpacity:
			l.opacity *= fraction(value, 1)
		case keyColor:
			if c, ok := parseColor(value); ok {
				l.color = c
			}
		case keyFill:
			r.setPaint(&l.fill, value)
		case keyStroke:
			r.setPaint(&l.stroke, value)
		case keyFillOpacity:
			l.fillOpacity = fraction(value, l.fillOpacity)
		case keyStrokeOpacity:
			l.strokeOpacity = fraction(value, l.strokeOpacity)
		case keyFillRule:
			l.evenOdd = string(value) == "evenodd"
		case keyCap:
			l.cap = oneOf(value, "round", "square")
		case keyJoin:
			l.join = oneOf(value, "round", "bevel")
		case keyMiterLimit:
			if limit, _, ok := measure(value); ok && limit >= 1 {
				l.miterLimit = limit
			}
		case keyDashes:
			if l.dashes = ""; string(value) != "none" {
				l.dashes = string(value)
			}
		case keyMarker:
			s.markers = string(value) != "none"
		case keyFontSize:
			relative := state{fontSize: s.fontSize, viewport: geom.Pt(s.fontSize, 0)}
			s.fontSize = r.quietLength(value, across, &relative, s.fontSize)
		default:
		}
	}
	if width := r.quietLength(v[keyStrokeWidth], diagonal, s, l.width); width >= 0 {
		l.width = width
	}
	l.dashOffset = r.quietLength(v[keyDashOffset], diagonal, s, l.dashOffset)
}

func (r *reading) quietLength(text []byte, a axis, s *state, otherwise float64) float64 {
	if value, ok := r.userLength(text, a, s); ok {
		return value
	}
	return otherwise
}

func oneOf(value []byte, words ...string) string {
	for _, word := range words {
		if string(value) == word {
			return word
		}
	}
	return ""
}

func fraction(text []byte, otherwise float64) float64 {
	value, unit, ok := measure(text)
	if unit == "%" {
		value /= 100
	}
	if !ok {
		return otherwise
	}
	return min(max(value, 0), 1)
}

func (r *reading) setPaint(p *paint, value []byte) {
	if c, ok := parseColor(value); ok {
		*p = paint{Paint: c}
	} else if bytes.EqualFold(value, []byte("currentColor")) {
		*p = paint{current: true}
	} else if rest, ok := bytes.CutPrefix(value, []byte("url(")); ok {
		reference, fallback, _ := bytes.Cut(rest, []byte(")"))
		n := r.find(bytes.Trim(reference, ` "'`))
		switch c, _ := parseColor(bytes.TrimSpace(fallback)); {
		case n < 0 || r.nodes[n].element != gradientElement && string(r.localName(n)) != "pattern":
			*p = paint{Paint: c}
		case r.nodes[n].element == gradientElement:
			*p = paint{Paint: r.meanColor(n), stands: "gradient (painted in its mean colour)"}
		default:
			*p = paint{Paint: formats.Solid(formats.Color{R: 128, G: 128, B: 128}), stands: "pattern (painted grey)"}
		}
	}
}

// meanColor averages the stops of a gradient, or of the one that it takes them from.
func (r *reading) meanColor(gradient int32) formats.Paint {
	mean, ok := r.gradients[gradient]
	var v values
	for n, hops := gradient, 0; !ok && n >= 0 && hops < formats.MaxNesting; n, hops = r.find(r.lookup(n, "href")), hops+1 {
		var sum [4]float64
		count := 0.0
		for stop := range r.children(n) {
			if r.nodes[stop].element == stopElement {
				r.resolve(&v, stop)
				c, valid := parseColor(v[keyStopColor])
				if !valid {
					c.Opacity = 1
				}
				for i, x := range [4]float64{float64(c.Color.R), float64(c.Color.G), float64(c.Color.B), c.Opacity * fraction(v[keyStopOpacity], 1)} {
					sum[i] += x
				}
				count++
			}
		}
		if ok = count > 0; ok {
			mean = formats.Paint{Color: colorOf(sum[0]/count, sum[1]/count, sum[2]/count), Opacity: sum[3] / count}
		}
	}
	r.gradients[gradient] = mean
	return mean
}

func colorOf(r, g, b float64) formats.Color {
	channel := func(x float64) uint8 { return uint8(math.Round(min(max(x, 0), 255))) }
	return formats.Color{R: channel(r), G: channel(g), B: channel(b)}
}

func parseColor(value []byte) (p formats.Paint, ok bool) {
	if code, ok := bytes.CutPrefix(value, []byte("#")); ok {
		code, _, _ = bytes.Cut(code, []byte(" ")) // an ICC colour may follow
		var long [8]byte
		if len(code) == 3 || len(code) == 4 {
			for i, c := range code {
				long[2*i], long[2*i+1] = c, c
			}
			code = long[:2*len(code)]
		}
		rgba := [4]byte{3: 255}
		if len(code) != 6 && len(code) != 8 {
			return p, false
		}
		_, err := hex.Decode(rgba[:], code)
		return formats.Paint{Color: formats.Color{R: rgba[0], G: rgba[1], B: rgba[2]}, Opacity: float64(rgba[3]) / 255}, err == nil
	}
	name, arguments, isFunction := strings.Cut(strings.ToLower(string(value)), "(")
	if isFunction {
		return parseColorFunction(strings.TrimSuffix(name, "a"), strings.TrimSuffix(strings.ReplaceAll(arguments, "/", " "), ")"))
	}
	c, ok := colornames.Map[name]
	return formats.Paint{Color: formats.Color{R: c.R, G: c.G, B: c.B}, Opacity: float64(c.A) / 255}, ok || name == "none" || name == "transparent"
}

func parseColorFunction(name, arguments string) (p formats.Paint, ok bool) {
	s, v, n := numbers{text: []byte(arguments)}, [4]float64{3: 1}, 0
	for ; n < len(v) && !s.done(); n++ {
		var unit string
		if v[n], unit, ok = s.withUnit(); !ok || math.IsInf(v[n], 0) {
			return p, false
		}
		if unit == "%" && name == "rgb" && n < 3 {
			v[n] *= 2.55
		} else if unit == "%" {
			v[n] /= 100
		}
	}
	if name == "hsl" {
		hue, light := math.Mod(math.Mod(v[0], 360)+360, 360)/30, v[2]
		chroma := v[1] * min(light, 1-light)
		for i, offset := range [3]float64{0, 8, 4} {
			k := math.Mod(offset+hue, 12)
			v[i] = 255 * (light - chroma*max(-1, min(k-3, 9-k, 1)))
		}
	}
	return formats.Paint{Color: colorOf(v[0], v[1], v[2]), Opacity: min(max(v[3], 0), 1)}, n >= 3 && (name == "rgb" || name == "hsl")
}

type styleKey struct {
	look
	scale float64
}

// style returns the shared style for a shape. A stroke under an uneven scale gets the mean width.
func (r *reading) style(s *state, v *values) *formats.Style {
	key := styleKey{s.look, math.Sqrt(math.Abs(s.transform.Determinant()))}
	if string(v[keyVectorEffect]) == "non-scaling-stroke" {
		key.scale = r.pixel
	}
	for _, p := range [2]paint{key.fill, key.stroke} {
		if p.stands != "" {
			r.Notes.Add(formats.Skipped, p.stands, 1)
		}
	}
	if key.width == 0 || key.stroke == (paint{}) {
		key.stroke, key.scale = paint{}, 0
	} else if x, y := s.transform.X, s.transform.Y; v[keyVectorEffect] == nil && x.Dot(x)+y.Dot(y) > 2.002*key.scale*key.scale {
		r.Notes.Add(formats.Warning, "stroke under an uneven scale, given its mean width", 1)
	}
	if style := r.styles[key]; style != nil {
		return style
	}
	resolve := func(p paint, opacity float64) formats.Paint {
		if p.current {
			p.Paint = key.color
		}
		p.Opacity *= opacity
		return p.Paint
	}
	style := &formats.Style{
		Fill: resolve(key.fill, key.fillOpacity), Stroke: resolve(key.stroke, key.strokeOpacity),
		EvenOdd: key.evenOdd, Transparency: 1 - key.opacity,
	}
	if style.Stroke.Opacity > 0 {
		style.Width, style.Cap, style.Join = key.width*key.scale, key.cap, key.join
		if key.miterLimit != 4 {
			style.MiterLimit = key.miterLimit
		}
		for dashes := (numbers{text: []byte(key.dashes)}); !dashes.done(); {
			value, unit, ok := dashes.withUnit()
			if value, known := r.toUser(value, unit, diagonal, s); ok && known && value >= 0 {
				style.Dashes, style.DashOffset = append(style.Dashes, value*key.scale), key.dashOffset*key.scale
			} else {
				style.Dashes, style.DashOffset = nil, 0
				break
			}
		}
	}
	if len(r.styles) > 4096 {
		clear(r.styles)
	}
	r.styles[key] = style
	return style
}

package write

import (
	"hash/fnv"
	"math"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/geom"
)

// definitions holds the gradient elements of a file.
type definitions struct {
	encoder
	slack   float64 // in user units
	isTaken map[string]bool
	ids     map[*formats.Gradient]string
	byText  map[string]string // the id of each element, by all that it says
	byStops map[string]string // the id of the first element with those stops and kinds of attribute, which later ones refer to
	refers  bool              // Some element does so.
}

// define writes the gradients of a drawing, in the user space, and gives them ids that none of its shapes or groups has.
func define(d *formats.Drawing, s *sheet, slack float64) *definitions {
	all := &definitions{
		encoder: encoder{sheet: s},
		slack:   slack * s.scale,
		ids:     map[*formats.Gradient]string{},
		byText:  map[string]string{},
		byStops: map[string]string{},
	}
	for _, shape := range d.Shapes {
		if shape.Style == nil {
			continue
		}
		for _, p := range [2]formats.Paint{shape.Style.Fill, shape.Style.Stroke} {
			if p.Gradient == nil || p.Opacity == 0 || all.ids[p.Gradient] != "" {
				continue
			}
			if all.isTaken == nil {
				all.isTaken = idsOf(d)
			}
			if inUserSpace := p.Gradient.Transformed(s.toUser()); inUserSpace != nil {
				all.ids[p.Gradient] = all.add(inUserSpace)
			}
		}
	}
	return all
}

func idsOf(d *formats.Drawing) map[string]bool {
	ids := map[string]bool{}
	for _, s := range d.Shapes {
		ids[s.ID] = true
		for g := s.Group; g != nil; g = g.Parent {
			ids[g.ID] = true
		}
	}
	return ids
}

// add returns the id of a gradient's element, and writes that unless an equal one is there.
func (all *definitions) add(g *formats.Gradient) string {
	var part encoder
	name := "linearGradient"
	part.decimals = digits.Within(max(gradients.Leeway(g, all.slack), all.sheet.noise*all.sheet.scale))
	part.word("gradientUnits", "userSpaceOnUse")
	if g.Radial {
		name = "radialGradient"
		part.circles(g)
	} else {
		from, to := g.Line()
		part.point("x1", "y1", from)
		part.point("x2", "y2", to)
	}
	part.word("spreadMethod", string(g.Spread))
	attributes := part.taken()
	part.stops(g.Stops)
	stops := part.taken()
	if id := all.byText[attributes+stops]; id != "" {
		return id
	}
	id := all.newID(attributes + stops)
	all.byText[attributes+stops] = id
	all.Add("<", name, ` id="`, id, `"`, attributes)
	kind := namesIn(attributes) + stops // A reference also passes on every attribute that is not said again.
	if first := all.byStops[kind]; first != "" {
		all.Add(` xlink:href="#`, first, "\"/>\n")
		all.refers = true
		return id
	}
	all.byStops[kind] = id
	all.Add(">", stops, "</", name, ">\n")
	return id
}

// namesIn returns the names of some attributes, whose values hold no quotes.
func namesIn(attributes string) (names string) {
	for i, part := range strings.Split(attributes, `"`) {
		if i%2 == 0 {
			names += part
		}
	}
	return names
}

// newID derives an id from what an element says, so that files which end up in one web page do not take each other's gradients.
func (all *definitions) newID(text string) string {
	hash := fnv.New32a()
	hash.Write([]byte(text))
	id := "g" + strconv.FormatUint(uint64(hash.Sum32()), 36)
	for all.isTaken[id] {
		id += "_"
	}
	all.isTaken[id] = true
	return id
}

func (e *encoder) point(x, y string, p geom.Point) {
	e.numbers(x, "", p.X)
	e.numbers(y, "", p.Y)
}

// fractionDecimals is how many decimals a stop's offset keeps, and a length in a unit circle.
const fractionDecimals = 6

// circles writes the geometry of a radial gradient. One that is round needs no transform.
func (e *encoder) circles(g *formats.Gradient) {
	const roundEnough = 1e-9
	t := g.Transform
	radius := t.X.Len()
	if math.Abs(t.Y.Len()-radius) > roundEnough*radius || math.Abs(t.X.Dot(t.Y)) > roundEnough*radius*radius {
		e.Add(` gradientTransform="matrix`)
		separator := "("
		for _, v := range [...]float64{t.X.X, t.X.Y, t.Y.X, t.Y.Y, t.Origin.X, t.Origin.Y} {
			e.Bytes = digits.Append(append(e.Bytes, separator...), v, e.decimals)
			separator = " "
		}
		e.Add(`)"`)
		t, radius = geom.Identity(), 1
		e.decimals = fractionDecimals
	}
	e.point("cx", "cy", t.Origin)
	e.numbers("r", "", radius)
	if g.Focus != (geom.Point{}) {
		e.point("fx", "fy", t.Apply(g.Focus))
	}
	if g.FocalRadius > 0 {
		e.numbers("fr", "", g.FocalRadius*radius)
	}
}

func (e *encoder) stops(stops []formats.Stop) {
	for _, s := range stops {
		e.Add("<stop")
		e.decimals = fractionDecimals
		e.numbers("offset", "", s.Offset)
		e.word("stop-color", colorText(s.Color, s.Current))
		e.number("stop-opacity", s.Opacity, 1)
		e.Add("/>")
	}
}

// writeTo writes the defs element, if there is anything to define.
func (all *definitions) writeTo(e *encoder) {
	if len(all.Bytes) == 0 {
		return
	}
	e.Add("<defs")
	if all.refers {
		e.word("xmlns:xlink", "http://www.w3.org/1999/xlink")
	}
	e.Add(">\n", string(all.Bytes), "</defs>\n")
}

package svg

import (
	"bytes"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

type paint struct {
	formats.Paint
	current bool // it follows the color property
	context contextPaint
	server  int32         // the gradient or the pattern that it comes from, or 0
	loss    *formats.Note // set if it stands in for a gradient or a pattern
}

// contextPaint says that a paint is that of the shape that has a marker, or of a use.
type contextPaint uint8

const (
	noContext contextPaint = iota
	contextFill
	contextStroke
)

func contextOf(value []byte) contextPaint {
	switch string(value) {
	case "context-fill":
		return contextFill
	case "context-stroke":
		return contextStroke
	}
	return noContext
}

// paintOrder holds f, s and m, for the fill, the stroke and the markers.
type paintOrder string

const usualOrder paintOrder = "fsm"

// paintOrderOf reads a value that has been understood. One that names a part twice is not valid.
func paintOrderOf(value []byte) paintOrder {
	var order []byte
	for _, word := range bytes.Fields(value) {
		if word[0] == 'n' || bytes.IndexByte(order, word[0]) >= 0 {
			return usualOrder
		}
		order = append(order, word[0])
	}
	for _, part := range []byte(usualOrder) {
		if bytes.IndexByte(order, part) < 0 {
			order = append(order, part)
		}
	}
	return paintOrder(order)
}

func (o paintOrder) hasStrokeFirst() bool {
	return strings.IndexByte(string(o), 's') < strings.IndexByte(string(o), 'f')
}

var grey = formats.Solid(formats.Color{R: 128, G: 128, B: 128})

// paintOf reads a value that has been understood.
func (r *styler) paintOf(value []byte) paint {
	if target, fallback, ok := syntax.Reference(value); ok {
		switch n := r.document.Find(target); {
		case n >= 0 && r.document.Nodes[n].Kind == xmltree.Gradient:
			p := r.gradient(n)
			if p.loss != nil {
				p.server = n
			}
			return p
		case n >= 0 && r.document.Nodes[n].Kind == xmltree.Pattern:
			return paint{Paint: grey, server: n, loss: &report.Pattern}
		case n >= 0 && string(r.document.LocalName(n)) == "solidcolor" || !syntax.IsLocal(target) && len(fallback) == 0:
			return paint{Paint: grey, server: -1, loss: &report.UnknownPaint}
		}
		value = bytes.ToLower(fallback)
	}
	if string(value) == "currentcolor" {
		return paint{current: true}
	}
	c, _ := color.Parse(value) // none paints nothing
	return paint{Paint: c, context: contextOf(value)}
}

// gradient averages the stops of a gradient, or of the one that it takes them from.
func (r *styler) gradient(first int32) paint {
	p, known := r.gradients[first]
	if known {
		return p
	}
	if r.inGradient { // its stops inherit from an element that another one paints, and so on for ever
		return paint{Paint: grey, loss: &report.Gradient}
	}
	r.inGradient = true
	for n, hops := first, 0; n >= 0 && hops < formats.MaxNesting; n, hops = r.document.Find(r.document.Lookup(n, "href")), hops+1 {
		if stops := r.stops(n); stops != nil {
			p = meanOf(stops)
			break
		}
	}
	r.gradients[first], r.inGradient = p, false
	return p
}

func (r *styler) stops(gradient int32) (stops []paint) {
	var e property.Element
	for n := range r.document.Children(gradient) {
		if r.document.Nodes[n].Kind != xmltree.Stop {
			continue
		}
		s := *r.stateAt(gradient)
		r.properties.Resolve(&e, n, s.parent)
		stop := paint{Paint: formats.Solid(formats.Color{})}
		opacity := 1.0
		if own := e.Values[property.Color]; own != nil {
			r.inheritOne(&s, property.Color, own)
		}
		if value := e.Values[property.StopColor]; value != nil {
			stop = r.paintOf(value)
		}
		if value := e.Values[property.StopOpacity]; value != nil {
			opacity, _ = syntax.Fraction(value) // it was understood
		}
		stop = (paint{Paint: s.look.solid(stop, opacity)})
		if e.Doubts != nil {
			stop.loss = &report.Gradient
		}
		stops = append(stops, stop)
	}
	return stops
}

// meanOf loses nothing if the stops are all alike, as those of Inkscape's swatches are.
func meanOf(stops []paint) paint {
	var sum geom.Point
	opacity, alike := 0.0, true
	for _, s := range stops {
		sum = sum.Add(geom.Point{X: float64(s.Color.R), Y: float64(s.Color.G), Z: float64(s.Color.B)})
		opacity += s.Opacity
		alike = alike && s == stops[0]
	}
	if alike {
		return stops[0]
	}
	count := float64(len(stops))
	return paint{Paint: formats.Paint{Color: color.Of(sum.Scale(1 / count)), Opacity: min(opacity/count, 1)}, loss: &report.Gradient}
}

// withoutGradient forgets which gradient a paint comes from, so that gradients of the same mean colour compare equal.
func (p paint) withoutGradient() paint {
	if p.loss == &report.Gradient {
		p.server = 0
	}
	return p
}

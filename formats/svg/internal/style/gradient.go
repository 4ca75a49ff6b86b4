package style

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Template is a gradient element with all that it takes from those that it refers to. Where it lies depends on the
// shape that it paints.
type Template struct {
	Node       int32
	Radial     bool
	Stops      []formats.Stop
	Attributes map[string][]byte
}

// These attributes pass along a chain of references. The geometry passes only between gradients of one kind.
var (
	commonAttributes = []string{"gradientUnits", "gradientTransform", "spreadMethod"}
	linearAttributes = []string{"x1", "y1", "x2", "y2"}
	radialAttributes = []string{"cx", "cy", "r", "fx", "fy", "fr"}
)

// gradient returns the paint of a gradient element. It is a plain colour if the stops are all alike, as those of
// Inkscape's swatches are.
func (r *Resolver) gradient(first int32) Paint {
	p, known := r.gradients[first]
	if known {
		return p
	}
	if r.inGradient { // Stops inherit from their ancestors, whose own paint may lead back to a gradient.
		return Paint{Paint: grey, Server: first, Loss: &report.UnknownPaint}
	}
	r.inGradient = true
	t, isWhole := r.template(first)
	r.inGradient = false
	differs := func(s formats.Stop) bool { return PaintOf(s) != PaintOf(t.Stops[0]) }
	if slices.ContainsFunc(t.Stops, differs) {
		mean := (&formats.Gradient{Stops: t.Stops}).Paint()
		p = Paint{Paint: formats.Paint{Color: mean.Color, Opacity: mean.Opacity}, Template: t, Server: first}
	} else if len(t.Stops) > 0 {
		p.Paint = PaintOf(t.Stops[0])
	}
	if !isWhole {
		p.Server = first
		p.Loss = &report.GradientPart
	}
	r.gradients[first] = p
	return p
}

// PaintOf returns the plain paint of a stop.
func PaintOf(s formats.Stop) formats.Paint {
	return formats.Paint{Color: s.Color, Opacity: s.Opacity, Current: s.Current}
}

// template follows a gradient's references, and reports whether it understood all that it met.
func (r *Resolver) template(first int32) (t *Template, isWhole bool) {
	d := r.document
	isRadial := func(n int32) bool { return string(d.LocalName(n)) == "radialGradient" }
	t = &Template{Node: first, Radial: isRadial(first), Attributes: map[string][]byte{}}
	geometry := linearAttributes
	if t.Radial {
		geometry = radialAttributes
	}
	isWhole = true
	n := first
	for hops := 0; n >= 0 && d.Nodes[n].Kind == xmltree.Gradient && hops < formats.MaxNesting; hops++ {
		for name, value := range d.Attributes(n) {
			passes := slices.Contains(commonAttributes, string(name)) || isRadial(n) == t.Radial && slices.Contains(geometry, string(name))
			if passes && t.Attributes[string(name)] == nil {
				t.Attributes[string(name)] = value
			}
		}
		if t.Stops == nil {
			list := r.stopsOf(n)
			t.Stops, isWhole = list.stops, list.isWhole
		}
		n = d.Find(d.Lookup(n, "href"))
	}
	return t, isWhole && string(d.Lookup(first, "color-interpolation")) != "linearRGB"
}

// stopList is the stops of one element, which many gradients may refer to.
type stopList struct {
	stops   []formats.Stop
	isWhole bool
}

func (r *Resolver) stopsOf(gradient int32) stopList {
	list, known := r.stopLists[gradient]
	if known {
		return list
	}
	list.isWhole = true
	var e property.Element
	offset := 0.0
	for n := range r.document.Children(gradient) {
		if r.document.Nodes[n].Kind != xmltree.Stop {
			continue
		}
		s := *r.At(gradient)
		r.properties.Resolve(&e, n, s.Element)
		stop := Paint{Paint: formats.Solid(formats.Color{})}
		opacity := 1.0
		if own := e.Values[property.Color]; own != nil {
			r.inheritOne(&s, property.Color, own)
		}
		if value := e.Values[property.StopColor]; value != nil {
			stop = r.paintOf(value)
		}
		if value := e.Values[property.StopOpacity]; value != nil {
			opacity, _ = syntax.Fraction(value) // The cascade has validated it.
		}
		if own, ok := syntax.Fraction(r.document.Lookup(n, "offset")); ok && own > offset {
			offset = own
		}
		paint := s.Look.Solid(stop, opacity)
		list.stops = append(list.stops, formats.Stop{Offset: offset, Color: paint.Color, Opacity: paint.Opacity, Current: paint.Current})
		list.isWhole = list.isWhole && e.Doubts == nil
	}
	r.stopLists[gradient] = list
	return list
}

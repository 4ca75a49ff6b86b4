package style

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// gradient returns the mean colour of a gradient's stops. A gradient that has none takes those of the one that it
// refers to.
func (r *Resolver) gradient(first int32) Paint {
	p, known := r.gradients[first]
	if known {
		return p
	}
	if r.inGradient { // Stops inherit from their ancestors, whose own paint may lead back to a gradient.
		return Paint{Paint: grey, Loss: &report.Gradient}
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

func (r *Resolver) stops(gradient int32) (stops []Paint) {
	var e property.Element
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
		stop = (Paint{Paint: s.Look.Solid(stop, opacity)})
		if e.Doubts != nil {
			stop.Loss = &report.Gradient
		}
		stops = append(stops, stop)
	}
	return stops
}

// meanOf averages some stops. The result has no Loss if they are all alike, as those of Inkscape's swatches are.
func meanOf(stops []Paint) Paint {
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
	return Paint{Paint: formats.Paint{Color: color.Of(sum.Scale(1 / count)), Opacity: min(opacity/count, 1)}, Loss: &report.Gradient}
}

// WithoutGradient forgets which gradient a paint comes from, so that gradients of the same mean colour compare equal.
func (p Paint) WithoutGradient() Paint {
	if p.Loss == &report.Gradient {
		p.Server = 0
	}
	return p
}

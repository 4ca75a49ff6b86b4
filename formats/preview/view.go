// Package preview draws a compacted drawing over its source, for people to check by eye: segments
// coloured by degree, the control polygon, joints, open ends, and the place of greatest deviation.
// It looks down the z axis.
package preview

import (
	"image/color"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// View is what a preview shows.
type View struct {
	Title          string
	Captions       []string
	Source, Result []md.Curve
	Worst          *geom.Point // where they are farthest apart; nil if nowhere
	// Doubles and Crossings are places of the source: where it would be cut twice, and where it crosses.
	Doubles, Crossings []geom.Point
}

// class is a kind of thing that is drawn in one way.
type class int

// The classes, from the bottom up.
const (
	sourceClass class = iota
	polygonClass
	lineClass
	arcClass
	quadraticClass
	cubicClass
	higherClass
	controlClass // and the marks after it
	jointClass
	endClass
	doubleClass
	crossingClass
	worstClass
	classCount
)

// look is how a class is drawn: as lines of a width, or as marks of that diameter, in pixels.
type look struct {
	label string
	color color.RGBA
	width float64
	ring  bool
}

// The colours are told apart with the common kinds of colour blindness too.
var looks = [classCount]look{
	sourceClass:    {label: "source", color: color.RGBA{212, 212, 212, 255}, width: 5},
	polygonClass:   {label: "control polygon", color: color.RGBA{160, 160, 160, 255}, width: 0.7},
	lineClass:      {label: "line", color: color.RGBA{30, 30, 30, 255}, width: 1.6},
	arcClass:       {label: "arc or conic", color: color.RGBA{0, 158, 115, 255}, width: 1.6},
	quadraticClass: {label: "quadratic", color: color.RGBA{230, 145, 0, 255}, width: 1.6},
	cubicClass:     {label: "cubic", color: color.RGBA{0, 114, 198, 255}, width: 1.6},
	higherClass:    {label: "degree 4 and up", color: color.RGBA{204, 91, 167, 255}, width: 1.6},
	controlClass:   {label: "control point", color: color.RGBA{110, 110, 110, 255}, width: 5, ring: true},
	jointClass:     {label: "joint", color: color.RGBA{30, 30, 30, 255}, width: 3.5},
	endClass:       {label: "open end", color: color.RGBA{220, 40, 30, 255}, width: 8},
	doubleClass:    {label: "cut twice", color: color.RGBA{140, 60, 200, 255}, width: 14, ring: true},
	crossingClass:  {label: "crossing", color: color.RGBA{213, 94, 0, 255}, width: 12, ring: true},
	worstClass:     {label: "greatest deviation", color: color.RGBA{220, 40, 30, 255}, width: 22, ring: true},
}

func classOf(piece bezier.Curve) class {
	switch d := piece.Degree(); {
	case d == 1:
		return lineClass
	case d == 2 && piece.Rational():
		return arcClass
	case d <= 3:
		return quadraticClass + class(d-2)
	}
	return higherClass
}

// each yields everything to draw. A mark is a curve of one point. A piece is valid until the next.
func (v View) each(yield func(class, bezier.Curve)) {
	for _, c := range v.Source {
		for _, piece := range c.Segments() {
			yield(sourceClass, piece)
		}
	}
	var pair [2]geom.Point
	mark := func(k class, p geom.Point) {
		pair[0] = p
		yield(k, bezier.Curve{Points: pair[:1]})
	}
	for _, c := range v.Result {
		for i, piece := range c.Segments() {
			if yield(classOf(piece), piece); i > 0 || c.Closed {
				mark(jointClass, piece.Start())
			}
		}
		for i, p := range c.Points {
			if mark(controlClass, p); i+1 < len(c.Points) || c.Closed {
				pair = [2]geom.Point{p, c.Points[(i+1)%len(c.Points)]}
				yield(polygonClass, bezier.Curve{Points: pair[:]})
			}
		}
		if !c.Closed {
			mark(endClass, c.Points[0])
			mark(endClass, c.Points[len(c.Points)-1])
		}
	}
	for _, p := range v.Doubles {
		mark(doubleClass, p)
	}
	for _, p := range v.Crossings {
		mark(crossingClass, p)
	}
	if v.Worst != nil {
		mark(worstClass, *v.Worst)
	}
}

// bounds returns the box to show, which always has an area.
func (v View) bounds() geom.Box {
	box := geom.EmptyBox()
	for _, c := range v.Source {
		box = c.Grow(box)
	}
	if box.Empty() {
		box = geom.Box{}
	}
	box.Min.Z, box.Max.Z = 0, 0
	margin := 0.04 * box.Diagonal()
	if margin == 0 {
		margin = math.Max(1, box.Reach())
	}
	return geom.Box{Min: box.Min.Sub(geom.Pt(margin, margin)), Max: box.Max.Add(geom.Pt(margin, margin))}
}

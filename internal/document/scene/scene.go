// Package scene sorts a compacted drawing and its source into the classes of things that a preview draws,
// for the still pictures and for the viewer in a browser.
package scene

import (
	"fmt"
	"image/color"
	"math"

	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Scene is what there is to draw.
type Scene struct {
	Paths, Source, Result []md.Curve
	Worst                 *geom.Point
	Doubles, Crossings    []geom.Point
	Unseen, WideStrokes   []geom.Point
	// Parts is the outlines of the material, with holes running against them. Marks and Travel are a cutter's other moves.
	Parts, Marks, Travel []md.Curve
	First                *geom.Point // where it starts
	Comb                 bool        // The result's curvature is drawn.
	// Cuts and Scores are the result by its roles, for a view that does not tell its segments apart.
	Cuts, Scores []md.Curve
}

// Class is a kind of thing that is drawn in one way.
type Class int

// The classes, from the bottom up.
const (
	Part Class = iota
	Path
	Source
	Mark
	Travel
	Score
	Cut
	Comb
	Polygon
	Line
	Arc
	Quadratic
	Cubic
	Higher
	Control // and the marks after it
	Corner  // and the other two kinds of joint, in the order of smooth.Order
	Tangent
	Fair
	End
	Double
	Crossing
	Unseen
	Wide
	First
	Worst
	Classes
)

// Look is how a class is drawn: as lines of a width, or as marks of that diameter, in pixels.
type Look struct {
	Label string
	Color color.RGBA
	Width float64
	Ring  bool
	Fills bool // It is drawn as the area that its curves enclose.
}

// Looks has colours that are told apart with the common kinds of colour blindness too.
var Looks = [Classes]Look{
	Part:      {Label: "part", Color: color.RGBA{246, 226, 186, 255}, Width: 10, Fills: true},
	Path:      {Label: "path in the file", Color: color.RGBA{244, 178, 178, 255}, Width: 1},
	Source:    {Label: "source", Color: color.RGBA{212, 212, 212, 255}, Width: 5},
	Mark:      {Label: "mark", Color: color.RGBA{150, 205, 245, 255}, Width: 7},
	Travel:    {Label: "travel", Color: color.RGBA{170, 110, 220, 255}, Width: 0.9},
	Score:     {Label: "mark", Color: color.RGBA{0, 114, 198, 255}, Width: 1.6},
	Cut:       {Label: "cut", Color: color.RGBA{200, 30, 30, 255}, Width: 1.6},
	Comb:      {Label: "curvature", Color: color.RGBA{222, 150, 190, 255}, Width: 0.7},
	Polygon:   {Label: "control polygon", Color: color.RGBA{160, 160, 160, 255}, Width: 0.7},
	Line:      {Label: "line", Color: color.RGBA{30, 30, 30, 255}, Width: 1.6},
	Arc:       {Label: "arc or conic", Color: color.RGBA{0, 158, 115, 255}, Width: 1.6},
	Quadratic: {Label: "quadratic", Color: color.RGBA{230, 145, 0, 255}, Width: 1.6},
	Cubic:     {Label: "cubic", Color: color.RGBA{0, 114, 198, 255}, Width: 1.6},
	Higher:    {Label: "degree 4 and up", Color: color.RGBA{204, 91, 167, 255}, Width: 1.6},
	Control:   {Label: "control point", Color: color.RGBA{110, 110, 110, 255}, Width: 5, Ring: true},
	Corner:    {Label: "corner", Color: color.RGBA{30, 30, 30, 255}, Width: 5},
	Tangent:   {Label: "G1 joint", Color: color.RGBA{204, 0, 122, 255}, Width: 5},
	Fair:      {Label: "G2 joint", Color: color.RGBA{60, 40, 170, 255}, Width: 5},
	End:       {Label: "open end", Color: color.RGBA{220, 40, 30, 255}, Width: 8},
	Double:    {Label: "cut twice", Color: color.RGBA{140, 60, 200, 255}, Width: 14, Ring: true},
	Crossing:  {Label: "crossing", Color: color.RGBA{213, 94, 0, 255}, Width: 12, Ring: true},
	Unseen:    {Label: "unseen", Color: color.RGBA{204, 0, 122, 255}, Width: 17, Ring: true},
	Wide:      {Label: "wide stroke", Color: color.RGBA{0, 130, 160, 255}, Width: 19, Ring: true},
	First:     {Label: "start", Color: color.RGBA{170, 110, 220, 255}, Width: 11},
	Worst:     {Label: "greatest deviation", Color: color.RGBA{220, 40, 30, 255}, Width: 22, Ring: true},
}

// CSS returns the colour as a style sheet names it.
func (l Look) CSS() string { return fmt.Sprintf("#%02x%02x%02x", l.Color.R, l.Color.G, l.Color.B) }

// Pen returns the width of the line that draws the class.
func (l Look) Pen() float64 {
	if l.Ring {
		return max(1, l.Width/10)
	}
	return l.Width
}

func classOf(piece bezier.Curve) Class {
	switch d := piece.Degree(); {
	case d == 1:
		return Line
	case d == 2 && piece.Rational():
		return Arc
	case d <= 3:
		return Quadratic + Class(d-2)
	}
	return Higher
}

// Each yields everything to draw. A mark is a curve of one point. A piece is valid until the next.
func (s Scene) Each(yield func(Class, bezier.Curve)) {
	whole := [...][]md.Curve{Part: s.Parts, Path: s.Paths, Source: s.Source, Mark: s.Marks, Travel: s.Travel, Score: s.Scores, Cut: s.Cuts}
	for k, curves := range whole {
		for _, c := range curves {
			for _, piece := range c.Segments() {
				yield(Class(k), piece)
			}
		}
	}
	if s.Comb {
		s.eachOfComb(func(line bezier.Curve) { yield(Comb, line) })
	}
	var pair [2]geom.Point
	mark := func(k Class, p geom.Point) {
		pair[0] = p
		yield(k, bezier.Curve{Points: pair[:1]})
	}
	for _, c := range s.Result {
		for _, piece := range c.Segments() {
			yield(classOf(piece), piece)
		}
		for joint := range smooth.Joints(c) {
			mark(Corner+Class(joint.Order()), joint.At())
		}
		for i, p := range c.Points {
			if mark(Control, p); i+1 < len(c.Points) || c.Closed {
				pair = [2]geom.Point{p, c.Points[(i+1)%len(c.Points)]}
				yield(Polygon, bezier.Curve{Points: pair[:]})
			}
		}
		if !c.Closed {
			mark(End, c.Points[0])
			mark(End, c.Points[len(c.Points)-1])
		}
	}
	for k, places := range [...][]geom.Point{Double: s.Doubles, Crossing: s.Crossings, Unseen: s.Unseen, Wide: s.WideStrokes} {
		for _, p := range places {
			mark(Class(k), p)
		}
	}
	if s.First != nil {
		mark(First, *s.First)
	}
	if s.Worst != nil {
		mark(Worst, *s.Worst)
	}
}

// Bounds returns the box to show, which always has an area.
func (s Scene) Bounds() geom.Box {
	box := geom.EmptyBox()
	for _, c := range s.Source {
		box = c.Grow(box)
	}
	return WithMargin(box, s.Comb)
}

// WithMargin returns a flat box that has an area, and room round another. A comb needs more of it.
func WithMargin(box geom.Box, hasComb bool) geom.Box {
	if box.Empty() {
		box = geom.Box{}
	}
	box.Min.Z, box.Max.Z = 0, 0
	margin := 0.04 * box.Diagonal()
	if hasComb {
		margin = (longestTooth + 0.01) * box.Diagonal()
	}
	if margin == 0 {
		margin = math.Max(1, box.Reach())
	}
	return geom.Box{Min: box.Min.Sub(geom.Pt(margin, margin)), Max: box.Max.Add(geom.Pt(margin, margin))}
}

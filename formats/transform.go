package formats

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Transform returns a copy of the drawing that is moved, turned, mirrored or scaled, and shares no curve with it.
//
// The page becomes the box round its image. Widths and dashes grow by the square root of the factor for areas in the
// xy plane, which is exact unless the transform distorts. A pen's weight stays, since it is a width on paper.
// Gradients move with their shapes.
func (d *Drawing) Transform(t geom.Transform) *Drawing {
	x := transformer{
		t:         t,
		scale:     math.Sqrt(t.X.Cross(t.Y).Len()),
		styles:    map[*Style]*Style{nil: nil},
		clips:     map[*Clip]*Clip{},
		gradients: map[*Gradient]*Gradient{nil: nil},
	}
	result := *d
	result.Shapes = x.shapes(d.Shapes)
	result.Resolution *= x.scale
	result.Layers = slices.Clone(d.Layers)
	result.LineTypes = slices.Clone(d.LineTypes)
	for i, lineType := range d.LineTypes {
		result.LineTypes[i].Pattern = x.lengths(lineType.Pattern)
	}
	if d.Page != nil {
		page := geom.EmptyBox()
		for _, corner := range d.Page.Corners() {
			image := t.Apply(corner)
			page.Include(geom.Pt(image.X, image.Y))
		}
		result.Page = &page
	}
	return &result
}

// transformer transforms shapes, so that those that shared a style, a clip or a gradient still do.
type transformer struct {
	t         geom.Transform
	scale     float64
	styles    map[*Style]*Style
	clips     map[*Clip]*Clip
	gradients map[*Gradient]*Gradient
}

func (x *transformer) shapes(sources []Shape) []Shape {
	shapes := slices.Clone(sources)
	for i, s := range sources {
		if _, done := x.styles[s.Style]; !done {
			x.styles[s.Style] = x.style(*s.Style)
		}
		shapes[i].Style = x.styles[s.Style]
		shapes[i].Curves = md.Transformed(s.Curves, x.t)
	}
	return shapes
}

func (x *transformer) style(s Style) *Style {
	s.Fill.Gradient = x.gradient(s.Fill.Gradient)
	s.Stroke.Gradient = x.gradient(s.Stroke.Gradient)
	s.Width *= x.scale
	s.Dashes = x.lengths(s.Dashes)
	s.DashOffset *= x.scale
	if s.Stretch != nil {
		turn := geom.Transform{X: x.t.X.Scale(1 / x.scale), Y: x.t.Y.Scale(1 / x.scale), Z: geom.Point{Z: 1}}
		s.Stretch = new(s.Stretch.Then(turn))
	}
	s.Clips = slices.Clone(s.Clips)
	for k, c := range s.Clips {
		if x.clips[c] == nil {
			x.clips[c] = NewClip(x.shapes(c.Shapes()))
		}
		s.Clips[k] = x.clips[c]
	}
	return &s
}

func (x *transformer) gradient(g *Gradient) *Gradient {
	if _, done := x.gradients[g]; !done {
		x.gradients[g] = g.Transformed(x.t)
	}
	return x.gradients[g]
}

func (x *transformer) lengths(sources []float64) (lengths []float64) {
	for _, length := range sources {
		lengths = append(lengths, length*x.scale)
	}
	return lengths
}

package page

import (
	"cmp"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Picture is a drawing as a canvas paints it, from the origin of a frame.
type Picture struct {
	Brushes []Brush `json:"brushes"`
	// Data is a run of verbs, each with its numbers. The verbs 1 to 3 are Bézier segments of that degree, with their later points.
	Data []float64 `json:"-"`
}

// The other verbs, which plugins/browser/page/painting.js repeats.
const (
	shapeVerb = 0  // begins a shape, with the index of its brush
	moveVerb  = -1 // begins a curve, with its first point
	closeVerb = -2
)

// Brush is a style in the terms of a canvas.
type Brush struct {
	Fill          string    `json:"fill"`
	FillOpacity   float64   `json:"fillOpacity"`
	EvenOdd       bool      `json:"evenOdd"`
	Stroke        string    `json:"stroke"`
	StrokeOpacity float64   `json:"strokeOpacity"`
	Width         float64   `json:"width"`
	Cap           string    `json:"cap"`
	Join          string    `json:"join"`
	MiterLimit    float64   `json:"miterLimit"`
	Dashes        []float64 `json:"dashes"`
	DashOffset    float64   `json:"dashOffset"`

	FillGradient   *Gradient `json:"fillGradient,omitempty"`
	StrokeGradient *Gradient `json:"strokeGradient,omitempty"`
}

// Gradient is one as the JavaScript reader has it, whose code paints it.
type Gradient struct {
	Type        string         `json:"type"`
	Line        [4]float64     `json:"line"`
	Transform   [6]float64     `json:"transform"`
	Focus       [2]float64     `json:"focus"`
	FocalRadius float64        `json:"focalRadius"`
	Spread      formats.Spread `json:"spread"`
	Stops       []Stop         `json:"stops"`
}

// Stop is a gradient's colour at one offset.
type Stop struct {
	Offset  float64 `json:"offset"`
	Color   string  `json:"color"`
	Opacity float64 `json:"opacity"`
}

// gradientOf returns a paint's gradient, or nil, with an opacity in its stops.
func gradientOf(paint formats.Paint, opacity float64) *Gradient {
	g := paint.Gradient
	if g == nil {
		return nil
	}
	t := g.Transform
	result := &Gradient{
		Type: "radial", Transform: [6]float64{t.X.X, t.X.Y, t.Y.X, t.Y.Y, t.Origin.X, t.Origin.Y},
		Focus: [2]float64{g.Focus.X, g.Focus.Y}, FocalRadius: g.FocalRadius, Spread: g.Spread,
	}
	if !g.Radial {
		from, to := g.Line()
		result.Type, result.Line = "linear", [4]float64{from.X, from.Y, to.X, to.Y}
	}
	for _, s := range g.Stops {
		result.Stops = append(result.Stops, Stop{s.Offset, s.Color.String(), s.Opacity * opacity})
	}
	return result
}

func brushOf(style *formats.Style) Brush {
	const usualMiterLimit = 4
	if style == nil {
		style = &formats.Style{Stroke: formats.Solid(formats.Color{})}
	}
	opacity := 1 - style.Transparency
	return Brush{
		Fill:           style.Fill.Color.String(),
		FillOpacity:    style.Fill.Opacity * opacity,
		EvenOdd:        style.EvenOdd,
		Stroke:         style.Stroke.Color.String(),
		StrokeOpacity:  style.Stroke.Opacity * opacity,
		Width:          style.Width,
		Cap:            cmp.Or(style.Cap, "butt"),
		Join:           cmp.Or(style.Join, "miter"),
		MiterLimit:     cmp.Or(style.MiterLimit, usualMiterLimit),
		Dashes:         append([]float64{}, style.Dashes...),
		DashOffset:     style.DashOffset,
		FillGradient:   gradientOf(style.Fill, opacity),
		StrokeGradient: gradientOf(style.Stroke, opacity),
	}
}

func pictureOf(d *formats.Drawing, frame Frame) *Picture {
	const flatness = 1e-5 // of the frame, which is a pixel at a hundredfold zoom
	p := &Picture{Brushes: []Brush{}}
	indices := map[*formats.Style]int{}
	for _, shape := range d.Transform(geom.Translation(frame.Origin.Scale(-1))).Shapes {
		index, known := indices[shape.Style]
		if !known {
			index = len(p.Brushes)
			indices[shape.Style] = index
			p.Brushes = append(p.Brushes, brushOf(shape.Style))
		}
		p.Data = append(p.Data, shapeVerb, float64(index))
		for _, c := range shape.Curves {
			p.addCurve(c, flatness*frame.Size.Len())
		}
	}
	return p
}

// addCurve flattens the segments that a canvas does not have, within a tolerance.
func (p *Picture) addCurve(c md.Curve, tolerance float64) {
	const highestDegree = 3
	for i, piece := range c.Segments() {
		if i == 0 {
			p.add(moveVerb, piece.Start())
		}
		if piece.Degree() <= highestDegree && !piece.Rational() {
			p.add(piece.Degree(), piece.Points[1:]...)
			continue
		}
		for _, point := range piece.Flatten(nil, tolerance) {
			p.add(1, point)
		}
	}
	if c.Closed {
		p.add(closeVerb)
	}
}

func (p *Picture) add(verb int, points ...geom.Point) {
	p.Data = append(p.Data, float64(verb))
	for _, point := range points {
		p.Data = append(p.Data, point.X, point.Y)
	}
}

package page

import (
	"cmp"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Picture is a drawing as a canvas paints it, in the unit of a sheet and from its origin.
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
}

func brushOf(style *formats.Style, scale float64) Brush {
	const usualMiterLimit = 4
	if style == nil {
		style = &formats.Style{Stroke: formats.Solid(formats.Color{})}
	}
	opacity := 1 - style.Transparency
	brush := Brush{
		Fill:          style.Fill.Color.String(),
		FillOpacity:   style.Fill.Opacity * opacity,
		EvenOdd:       style.EvenOdd,
		Stroke:        style.Stroke.Color.String(),
		StrokeOpacity: style.Stroke.Opacity * opacity,
		Width:         style.Width * scale,
		Cap:           cmp.Or(style.Cap, "butt"),
		Join:          cmp.Or(style.Join, "miter"),
		MiterLimit:    cmp.Or(style.MiterLimit, usualMiterLimit),
		Dashes:        []float64{},
		DashOffset:    style.DashOffset * scale,
	}
	for _, length := range style.Dashes {
		brush.Dashes = append(brush.Dashes, length*scale)
	}
	return brush
}

// painter gathers a picture.
type painter struct {
	Picture
	sheet *Sheet
	scale float64 // from the drawing's unit to the sheet's
}

func pictureOf(d *formats.Drawing, sheet *Sheet) *Picture {
	p := painter{Picture: Picture{Brushes: []Brush{}}, sheet: sheet, scale: sheet.scaleOf(d)}
	indices := map[*formats.Style]int{}
	for _, shape := range d.Shapes {
		index, known := indices[shape.Style]
		if !known {
			index = len(p.Brushes)
			indices[shape.Style] = index
			p.Brushes = append(p.Brushes, brushOf(shape.Style, p.scale))
		}
		p.Data = append(p.Data, shapeVerb, float64(index))
		for _, c := range shape.Curves {
			p.addCurve(c)
		}
	}
	return &p.Picture
}

// addCurve flattens the segments that a canvas does not have.
func (p *painter) addCurve(c md.Curve) {
	const (
		highestDegree = 3
		flatness      = 1e-5 // of the view, which is a pixel at a hundredfold zoom
	)
	tolerance := flatness * p.sheet.Size.Len() / p.scale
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

func (p *painter) add(verb int, points ...geom.Point) {
	p.Data = append(p.Data, float64(verb))
	for _, point := range points {
		at := point.Scale(p.scale).Sub(p.sheet.Origin)
		p.Data = append(p.Data, at.X, at.Y)
	}
}

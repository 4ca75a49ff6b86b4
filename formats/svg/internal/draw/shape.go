package draw

import (
	"slices"
	"sync"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func (p *painter) paintShape(s *style.State) error {
	if !p.canvas.shows(s) {
		return nil
	}
	p.canvas.restyle(s, s.ClipEvenOdd)
	outline := p.walker.Outline(s, true)
	p.log.Put(report.NoSize, outline.Dots)
	var places []pathdata.Vertex
	if p.options.Annotations && s.TakesMarkers() {
		places = p.walker.Vertices(s)
	}
	return p.addShape(s, formats.Shape{ID: idOf(s), Curves: slices.Clone(outline.Curves)}, places)
}

// idOf returns the id for a shape: its own, or that of the use element that refers directly to it. Any other copy has none.
func idOf(s *style.State) string {
	switch {
	case s.Uses == 0:
		return string(s.Element.Values[property.ID])
	case s.Uses == 1 && s.Use != nil:
		return string(s.Use.Values[property.ID])
	}
	return ""
}

// paintText adds a shape for each run of a text element. The first one gets the element's id.
func (p *painter) paintText(s *style.State) error {
	id := string(s.Element.Values[property.ID])
	p.textBox = sync.OnceValue(func() geom.Box { return p.walker.BoundingBox(s) })
	defer func() { p.textBox = nil }()
	return p.walker.Text(s, func(run *style.State, curves []md.Curve) error {
		if !p.canvas.shows(run) {
			return nil
		}
		p.canvas.restyle(run, false)
		first := len(p.shapes)
		err := p.addShape(run, formats.Shape{Curves: curves}, nil)
		if len(p.shapes) > first && run.Uses == 0 {
			p.shapes[first].ID = id
			id = ""
		}
		return err
	})
}

// addShape adds a shape whose curves are in user space, and its markers at the given places, in the paint-order.
func (p *painter) addShape(s *style.State, shape formats.Shape, places []pathdata.Vertex) error {
	if len(shape.Curves) == 0 {
		return p.paintMarkers(s, places)
	}
	shape.Layer = s.Layer
	shape.Style = p.styleOf(s, shape.Curves)
	isStroked := shape.Style.Stroke.Opacity > 0
	fillsArea := shape.Style.Fill.Opacity > 0 && !pathdata.EnclosesNothing(shape.Curves)
	if err := p.countStops(s.Element.Node, shape.Style); err != nil {
		return err
	}
	if err := p.walker.Place(s, shape.Curves); err != nil {
		return err
	}
	isUnpainted := s.Look.Opacity == 0 || !isStroked && !fillsArea
	if isUnpainted && !p.options.Hidden && !p.canvas.keepsUnpainted() {
		p.unpainted = append(p.unpainted, shape)
		return p.paintMarkers(s, places)
	}
	hasMarkersBetween := s.PaintOrder[1] == 'm' && places != nil
	isSplit := isStroked && fillsArea && p.splitsPaints() && (s.PaintOrder.HasStrokeFirst() || hasMarkersBetween)
	whole := byte('f') // A shape that is not split takes its fill's turn, or its stroke's if it has no fill.
	if !fillsArea {
		whole = 's'
	}
	for _, part := range []byte(s.PaintOrder) {
		switch {
		case part == 'm':
			if err := p.paintMarkers(s, places); err != nil {
				return err
			}
		case isSplit:
			p.shapes = append(p.shapes, partOf(shape, part))
		case part == whole:
			p.shapes = append(p.shapes, shape)
		}
	}
	return nil
}

// splitsPaints reports whether a fill and a stroke become separate shapes when the paint-order calls for that.
func (p *painter) splitsPaints() bool {
	return p.options.StrokeOutlines || p.options.Annotations || p.options.Text
}

// partOf returns the fill of a shape for the part 'f', and otherwise a copy of it with only the stroke.
func partOf(s formats.Shape, part byte) formats.Shape {
	if part == 'f' {
		s.Style = new(s.Style.WithoutStroke())
		return s
	}
	return formats.Shape{Layer: s.Layer, Style: new(s.Style.WithoutFill()), Curves: md.Transformed(s.Curves, geom.Identity())}
}

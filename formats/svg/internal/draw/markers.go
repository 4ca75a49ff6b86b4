package draw

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// paintMarkers paints a shape's markers at its vertices, which are in user space.
func (p *painter) paintMarkers(s *style.State, places []pathdata.Vertex) error {
	e := s.Element
	for k, v := range places {
		isFirst, isLast := k == 0, k == len(places)-1
		for kind, isHere := range [...]bool{style.StartMarker: isFirst, style.MidMarker: !isFirst && !isLast, style.EndMarker: isLast} {
			var err error
			switch n := s.Markers[kind]; {
			case !isHere || n == style.NoMarker || n == style.MissingMarker:
			case n == style.ExternalMarker || slices.Contains(p.openMarkers, n) || len(p.openMarkers) == formats.MaxNesting:
				p.log.At(report.BadMarker, e.Node, nil)
			case p.tree.Nodes[n].Kind == xmltree.Marker:
				err = p.paintMarker(n, s, v, kind == style.StartMarker)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// paintMarker draws one marker of a shape.
func (p *painter) paintMarker(n int32, shape *style.State, v pathdata.Vertex, isAtStart bool) error {
	const usualSide = 3
	if err := p.walker.CountPoints(n, 1); err != nil { // This bounds the work on nested markers even if they are empty.
		return err
	}
	s := *p.walker.Styles.At(n)
	e := s.Element
	s.Viewport = shape.Viewport // In browsers, percentages refer to this even inside the marker.
	lengthOf := func(name string, a syntax.Axis, otherwise float64) float64 {
		if length, ok := s.Length(p.tree.Lookup(n, name), a); ok {
			return length
		}
		return otherwise
	}
	size := geom.Pt(lengthOf("markerWidth", syntax.Across, usualSide), lengthOf("markerHeight", syntax.Down, usualSide))
	scale := p.strokeWidthOf(shape)
	if string(p.tree.Lookup(n, "markerUnits")) == "userSpaceOnUse" {
		scale = 1
	}
	if size.X <= 0 || size.Y <= 0 || scale == 0 {
		return nil
	}
	fit := geom.Identity()
	if corner, view, ok := geometry.ViewBox(p.log, e); ok {
		fit = syntax.FitViewBox(corner, view, size, e.Values[property.Aspect])
	}
	reference := fit.Apply(geom.Pt(lengthOf("refX", syntax.Across, 0), lengthOf("refY", syntax.Down, 0)))
	toDrawing := geom.Translation(reference.Scale(-1)).
		Then(geom.Scaling(scale, scale, 1)).
		Then(geom.Rotation(p.orientation(n, v, isAtStart))).
		Then(geom.Translation(v.At)).
		Then(shape.Transform)
	s.Transform = fit.Then(toDrawing)
	s.Layer = shape.Layer
	s.Uses = shape.Uses + 2 // Its shapes are copies, which have no ids.
	s.Look.Opacity = shape.Look.Opacity
	s.Look.TakeContext(&shape.Look)
	first := len(p.shapes)
	p.openMarkers = append(p.openMarkers, n)
	err := p.walker.Children(&s)
	p.openMarkers = p.openMarkers[:len(p.openMarkers)-1]
	p.markerClips++
	p.clipToViewport("clipping at a marker's edge", e, p.shapes[first:], walk.Viewport{Size: size, Transform: toDrawing})
	return err
}

// strokeWidthOf returns the width of a shape's stroke in its user space. That of a non-scaling stroke is given in pixels.
func (p *painter) strokeWidthOf(s *style.State) float64 {
	scale := math.Hypot(s.Transform.X.Len(), s.Transform.Y.Len()) / math.Sqrt2
	if !s.Element.HasNonScalingStroke() || scale == 0 {
		return s.Look.Width
	}
	return s.Look.Width * p.screenPixel() / scale
}

// orientation returns the angle by which a marker is turned at a vertex.
func (p *painter) orientation(n int32, v pathdata.Vertex, isAtStart bool) float64 {
	switch orient := string(p.tree.Lookup(n, "orient")); {
	case orient == "auto-start-reverse" && isAtStart:
		return v.Angle() + math.Pi
	case orient == "auto" || orient == "auto-start-reverse":
		return v.Angle()
	default:
		degrees, _ := css.Quantity(orient, css.Degrees)
		return degrees * math.Pi / 180
	}
}

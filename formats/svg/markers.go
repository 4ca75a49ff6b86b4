package svg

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
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// verticesOf returns the places of a shape's markers.
func (r *reading) verticesOf(e *property.Element, s *style.State) []pathdata.Vertex {
	p := pathdata.Pen{Vertices: new(pathdata.Vertices)}
	geometry.Outline(r.log, &p, e, &s.Frame)
	return p.Vertices.List
}

// takesMarkers reports whether a shape has markers that would be seen.
func (r *reading) takesMarkers(e *property.Element, s *style.State) bool {
	return s.HasMarkers() && r.purpose != toClip && e.Kind != xmltree.Rect && e.Kind != xmltree.Circle && e.Kind != xmltree.Ellipse
}

// drawMarkers draws a shape's, at its vertices in user space.
func (r *reading) drawMarkers(e *property.Element, s *style.State, places []pathdata.Vertex) error {
	for k, v := range places {
		for kind, isHere := range [...]bool{style.StartMarker: k == 0, style.MidMarker: k > 0 && k < len(places)-1, style.EndMarker: k == len(places)-1} {
			var err error
			switch n := s.Markers[kind]; {
			case !isHere || n == style.NoMarker || n == style.MissingMarker:
			case n == style.ExternalMarker || slices.Contains(r.openMarkers, n) || len(r.openMarkers) == formats.MaxNesting:
				r.log.At(report.BadMarker, e.Node, nil)
			case r.Nodes[n].Kind == xmltree.Marker:
				err = r.drawMarker(n, s, v, kind == style.StartMarker)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// drawMarker draws one marker of a shape.
func (r *reading) drawMarker(n int32, shape *style.State, v pathdata.Vertex, isAtStart bool) error {
	const usualSide = 3
	if err := r.spendPoints(n, 1); err != nil { // Empty markers inside each other must not multiply without limit either.
		return err
	}
	s := *r.loaded.Styles.At(n)
	e := s.Element
	s.Viewport = shape.Viewport
	lengthOf := func(name string, a syntax.Axis, otherwise float64) float64 {
		if length, ok := s.Length(r.Lookup(n, name), a); ok {
			return length
		}
		return otherwise
	}
	size := geom.Pt(lengthOf("markerWidth", syntax.Across, usualSide), lengthOf("markerHeight", syntax.Down, usualSide))
	scale := shape.Look.Width
	if string(r.Lookup(n, "markerUnits")) == "userSpaceOnUse" {
		scale = 1
	}
	if size.X <= 0 || size.Y <= 0 || scale == 0 {
		return nil
	}
	fit := geom.Identity()
	s.Viewport = size
	if corner, view, ok := geometry.ViewBox(r.log, e); ok {
		fit = syntax.FitViewBox(corner, view, size, e.Values[property.Aspect])
		s.Viewport = view
	}
	reference := fit.Apply(geom.Pt(lengthOf("refX", syntax.Across, 0), lengthOf("refY", syntax.Down, 0)))
	toDrawing := geom.Translation(reference.Scale(-1)).
		Then(geom.Scaling(scale, scale, 1)).
		Then(geom.Rotation(r.orientation(n, v, isAtStart))).
		Then(geom.Translation(v.At)).
		Then(shape.Transform)
	s.Transform = fit.Then(toDrawing)
	s.Depth = shape.Depth
	s.Layer = shape.Layer
	s.Uses = shape.Uses + 2 // Its shapes are copies, which have no ids.
	s.Look.Opacity = shape.Look.Opacity
	s.Look.TakeContext(&shape.Look)
	first := len(r.drawing.Shapes)
	r.openMarkers = append(slices.Clip(r.openMarkers), n)
	err := r.drawChildren(n, &s)
	r.openMarkers = r.openMarkers[:len(r.openMarkers)-1]
	r.clipToViewport("clipping at a marker's edge", e, r.drawing.Shapes[first:], rectangle(geom.Box{Max: size}, toDrawing))
	return err
}

// orientation returns the angle by which a marker is turned at a vertex.
func (r *reading) orientation(n int32, v pathdata.Vertex, isAtStart bool) float64 {
	switch orient := string(r.Lookup(n, "orient")); {
	case orient == "auto-start-reverse" && isAtStart:
		return v.Angle() + math.Pi
	case orient == "auto" || orient == "auto-start-reverse":
		return v.Angle()
	default:
		degrees, _ := css.Quantity(orient, css.Degrees)
		return degrees * math.Pi / 180
	}
}

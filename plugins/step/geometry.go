package step

import (
	"slices"

	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/step/internal/exchange"
	"github.com/mdspline/mdspline/plugins/step/internal/profile"
)

type (
	ref  = exchange.Ref
	word = exchange.Word
)

var (
	of = exchange.Of
	up = geom.Point{Z: 1}
)

// model is a file, with the map from the drawing to its space. Points are given in the drawing's unit, and heights in the file's.
type model struct {
	*exchange.File
	origin     geom.Point
	scale      float64
	height     float64
	directions map[geom.Point]ref
	vectors    map[geom.Point]ref
}

func (m *model) point(p geom.Point, z float64) ref {
	p = p.Sub(m.origin).Scale(m.scale)
	return m.Add("CARTESIAN_POINT", "", []float64{p.X, p.Y, z})
}

// once returns the entity for a direction. Those along the axes are most of a file's, so each is written only once.
func once(written *map[geom.Point]ref, direction geom.Point, add func() ref) ref {
	if direction.MaxAbs() != 1 {
		return add()
	}
	if *written == nil {
		*written = map[geom.Point]ref{}
	}
	if (*written)[direction] == 0 {
		(*written)[direction] = add()
	}
	return (*written)[direction]
}

func (m *model) direction(v geom.Point) ref {
	v = v.Unit()
	return once(&m.directions, v, func() ref { return m.Add("DIRECTION", "", []float64{v.X, v.Y, v.Z}) })
}

func (m *model) vector(v geom.Point) ref {
	return once(&m.vectors, v.Unit(), func() ref { return m.Add("VECTOR", "", m.direction(v), 1.0) })
}

func (m *model) axes(origin ref, z, x geom.Point) ref {
	return m.Add("AXIS2_PLACEMENT_3D", "", origin, m.direction(z), m.direction(x))
}

func isAnticlockwise(edge profile.Edge) bool { return edge.Arc.U.Cross(edge.Arc.V).Z > 0 }

// addCurve writes the curve of an edge, which runs the edge's way.
func (m *model) addCurve(edge profile.Edge, end geom.Point, start ref, z float64) ref {
	arc, axis := edge.Arc, up
	if !isAnticlockwise(edge) {
		axis.Z = -1
	}
	switch edge.Family {
	case spans.Straight:
		return m.Add("LINE", "", start, m.vector(end.Sub(edge.Start)))
	case spans.Round:
		return m.Add("CIRCLE", "", m.axes(m.point(arc.Center, z), axis, edge.Start.Sub(arc.Center)), arc.U.Len()*m.scale)
	case spans.Elliptic:
		return m.Add("ELLIPSE", "", m.axes(m.point(arc.Center, z), axis, arc.U), arc.U.Len()*m.scale, arc.V.Len()*m.scale)
	}
	return m.addSpline(edge.Spline, z)
}

// addSpline writes a B-spline with knots, which more readers know than a Bézier curve.
func (m *model) addSpline(piece bezier.Curve, z float64) ref {
	const unspecified = word(".UNSPECIFIED.")
	points := make([]ref, len(piece.Points))
	for i, p := range piece.Points {
		points[i] = m.point(p, z)
	}
	shape := []any{piece.Degree(), points, unspecified, false, false}
	knots := []any{[]int{len(points), len(points)}, []float64{0, 1}, unspecified}
	if !piece.Rational() {
		return m.Add("B_SPLINE_CURVE_WITH_KNOTS", slices.Concat([]any{""}, shape, knots)...)
	}
	return m.AddComplex(
		of("BOUNDED_CURVE"),
		of("B_SPLINE_CURVE", shape...),
		of("B_SPLINE_CURVE_WITH_KNOTS", knots...),
		of("CURVE"),
		of("GEOMETRIC_REPRESENTATION_ITEM"),
		of("RATIONAL_B_SPLINE_CURVE", piece.Weights),
		of("REPRESENTATION_ITEM", ""),
	)
}

// addSurface writes the one that an edge sweeps, and reports whether its normal points to the edge's right, out of the material.
func (m *model) addSurface(edge profile.Edge, end geom.Point, start, curve ref) (surface ref, facesOut bool) {
	switch edge.Family {
	case spans.Straight:
		along := end.Sub(edge.Start)
		return m.Add("PLANE", "", m.axes(start, along.Cross(up), along)), true
	case spans.Round:
		axes := m.axes(m.point(edge.Arc.Center, 0), up, edge.Start.Sub(edge.Arc.Center))
		return m.Add("CYLINDRICAL_SURFACE", "", axes, edge.Arc.U.Len()*m.scale), isAnticlockwise(edge)
	}
	return m.Add("SURFACE_OF_LINEAR_EXTRUSION", "", curve, m.vector(up)), true
}

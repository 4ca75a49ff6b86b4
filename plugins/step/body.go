package step

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/step/internal/exchange"
	"github.com/mdspline/mdspline/plugins/step/internal/profile"
)

// rim is a loop that has been written at some height. Edge i runs from vertex i to the next.
type rim struct{ points, vertices, curves, edges []ref }

// addBody writes a solid, or a face if there is no height.
func (m *model) addBody(name string, loops []profile.Loop) ref {
	var bottoms, tops []rim
	var faces []ref
	for _, loop := range loops {
		bottoms = append(bottoms, m.addRim(loop, 0))
	}
	corner := loops[0][0].Start
	if m.height == 0 {
		shell := m.Add("OPEN_SHELL", "", []ref{m.addCap(bottoms, m.point(corner, 0), true)})
		return m.Add("SHELL_BASED_SURFACE_MODEL", name, []ref{shell})
	}
	for i, loop := range loops {
		tops = append(tops, m.addRim(loop, m.height))
		faces = append(faces, m.addWalls(loop, bottoms[i], tops[i])...)
	}
	faces = append(faces, m.addCap(bottoms, m.point(corner, 0), false), m.addCap(tops, m.point(corner, m.height), true))
	return m.Add("MANIFOLD_SOLID_BREP", name, m.Add("CLOSED_SHELL", "", faces))
}

func (m *model) addRim(loop profile.Loop, z float64) (r rim) {
	for _, edge := range loop {
		point := m.point(edge.Start, z)
		r.points = append(r.points, point)
		r.vertices = append(r.vertices, m.Add("VERTEX_POINT", "", point))
	}
	for i, edge := range loop {
		curve := m.addCurve(edge, loop.End(i), r.points[i], z)
		r.curves = append(r.curves, curve)
		r.edges = append(r.edges, m.Add("EDGE_CURVE", "", r.vertices[i], r.vertices[(i+1)%len(loop)], curve, true))
	}
	return r
}

func (m *model) use(edge ref, isForward bool) ref {
	return m.Add("ORIENTED_EDGE", "", exchange.Derived, exchange.Derived, edge, isForward)
}

// addCap writes the top or the bottom, in the level plane through a point.
func (m *model) addCap(rims []rim, point ref, facesUp bool) ref {
	var bounds []ref
	kind := "FACE_OUTER_BOUND"
	for _, r := range rims {
		uses := make([]ref, len(r.edges))
		for i, edge := range r.edges {
			uses[i] = m.use(edge, true)
		}
		bounds = append(bounds, m.Add(kind, "", m.Add("EDGE_LOOP", "", uses), facesUp))
		kind = "FACE_BOUND"
	}
	plane := m.Add("PLANE", "", m.axes(point, up, geom.Pt(1, 0)))
	return m.Add("ADVANCED_FACE", "", bounds, plane, facesUp)
}

// addWalls writes a face for each edge. That of a whole circle has the one upright edge on both sides, as its seam.
func (m *model) addWalls(loop profile.Loop, bottom, top rim) (faces []ref) {
	uprights := make([]ref, len(loop))
	for i := range loop {
		line := m.Add("LINE", "", bottom.points[i], m.vector(up))
		uprights[i] = m.Add("EDGE_CURVE", "", bottom.vertices[i], top.vertices[i], line, true)
	}
	for i, edge := range loop {
		uses := []ref{
			m.use(bottom.edges[i], true), m.use(uprights[(i+1)%len(loop)], true),
			m.use(top.edges[i], false), m.use(uprights[i], false),
		}
		bound := m.Add("FACE_OUTER_BOUND", "", m.Add("EDGE_LOOP", "", uses), true)
		surface, facesOut := m.addSurface(edge, loop.End(i), bottom.points[i], bottom.curves[i])
		faces = append(faces, m.Add("ADVANCED_FACE", "", []ref{bound}, surface, facesOut))
	}
	return faces
}

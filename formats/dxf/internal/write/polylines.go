package write

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
)

// verticesOf calls visit with each of a polyline's vertices, rounded.
func (e *encoder) verticesOf(list []spans.Span, closed bool, visit func(outline.Vertex)) {
	bulged := func(from, to geom.Point, sweep float64) outline.Vertex {
		v := outline.Vertex{At: e.vertex(from), Bulge: math.Tan(sweep / 4)}
		if sweep != 0 {
			// The arc's middle lies beside that of its chord, by the bulge times half the chord.
			e.byNumbers = math.Abs(v.Bulge) * max(v.At.Dist(from), e.vertex(to).Dist(to))
			v.Bulge = e.shortened(v.Bulge, from.Dist(to)*max(1, math.Abs(v.Bulge)))
		}
		return v
	}
	for _, s := range list {
		sweep := 0.0
		if s.Family == spans.Round {
			sweep = math.Copysign(s.Arc.Sweep, s.Normal().Z)
		}
		if math.Abs(sweep) > 1.5*math.Pi+1e-9 { // the ends of a longer arc are too close to fix its circle
			sweep /= 2
			middle := s.Arc.At(s.Arc.Start + s.Arc.Sweep/2)
			visit(bulged(s.Start, middle, sweep))
			s.Start = middle
		}
		visit(bulged(s.Start, s.End, sweep))
	}
	if !closed {
		visit(outline.Vertex{At: e.vertex(list[len(list)-1].End)})
	}
}

func (e *encoder) writePolyline(list []spans.Span, closed bool) {
	flags, elevation := 0, list[0].Start.Z
	if closed {
		flags = bit.PolylineClosed
	}
	if e.shape.Style.Dashed() {
		flags |= bit.PolylineContinuousLineType // Otherwise each short segment would be drawn solid.
	}
	spatial := slices.ContainsFunc(list, func(s spans.Span) bool { return !e.Level(&s) })
	for i := 0; !spatial && i < len(list); i++ {
		e.Deviation = max(e.Deviation, math.Abs(list[i].End.Z-elevation))
	}
	if !spatial && !e.heavy {
		e.writeLightPolyline(list, closed, flags)
	} else {
		e.writeHeavyPolyline(list, closed, spatial, flags)
	}
}

func (e *encoder) writeBulge(v outline.Vertex) {
	if v.Bulge != 0 {
		e.ratio(group.Bulge, v.Bulge)
	}
}

func (e *encoder) writeLightPolyline(list []spans.Span, closed bool, flags int) {
	elevation := list[0].Start.Z
	count := 0
	e.verticesOf(list, closed, func(outline.Vertex) { count++ })
	e.begin("LWPOLYLINE", "AcDbPolyline")
	e.integer(group.VertexCount, count)
	e.integer(group.Flags, flags)
	if e.width > 0 {
		e.length(group.ConstantWidth, e.width)
	}
	if elevation != 0 {
		e.length(group.Elevation, elevation)
	}
	e.verticesOf(list, closed, func(v outline.Vertex) {
		e.length(group.Vertex, v.At.X)
		e.length(group.Vertex+group.Y, v.At.Y)
		e.writeBulge(v)
	})
	e.writeNormal(e.Normal)
	e.end()
}

// writeHeavyPolyline writes a POLYLINE, with a VERTEX for each vertex and a SEQEND.
func (e *encoder) writeHeavyPolyline(list []spans.Span, closed, spatial bool, flags int) {
	elevation := list[0].Start.Z
	class, vertexClass := "AcDb2dPolyline", "AcDb2dVertex"
	if spatial {
		flags |= bit.Polyline3D
		elevation = 0
		class = "AcDb3dPolyline"
		vertexClass = "AcDb3dPolylineVertex"
	}
	e.begin("POLYLINE", class)
	e.integer(group.EntitiesFollow, 1)
	e.point(group.PolylineElevation, geom.Point{Z: elevation})
	e.integer(group.Flags, flags)
	if e.width > 0 && !spatial {
		e.length(group.StartWidth, e.width)
		e.length(group.EndWidth, e.width)
	}
	e.writeNormal(e.Normal)
	e.end()
	e.polyline = e.handle
	e.verticesOf(list, closed, func(v outline.Vertex) {
		e.begin("VERTEX", "AcDbVertex", vertexClass)
		e.point(group.Vertex, v.At)
		e.writeBulge(v)
		if spatial {
			e.integer(group.Flags, bit.Vertex3D)
		}
	})
	e.beginBare("SEQEND")
	e.polyline = 0
	e.text(group.LineType, "BYLAYER") // FreeCAD reads one group too many here, and would otherwise lose the next entity.
}

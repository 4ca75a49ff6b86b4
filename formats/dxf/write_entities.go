package dxf

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/spans"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

func (e *encoder) writeNormal(normal geom.Point) {
	if normal != plane.Up {
		e.ratio(group.Extrusion, normal.X)
		e.ratio(group.Extrusion+group.Y, normal.Y)
		e.ratio(group.Extrusion+group.Z, normal.Z)
	}
}

func (e *encoder) writeArc(s *spans.Span, normal geom.Point) {
	frame := plane.Axes(normal)
	local := func(v geom.Point) geom.Point {
		return geom.Point{X: v.Dot(frame.X), Y: v.Dot(frame.Y), Z: v.Dot(frame.Z)}
	}
	whole := s.Whole()
	radius := s.Arc.U.Len()
	if whole {
		e.begin("CIRCLE", "AcDbCircle")
		e.Deviation = max(e.Deviation, radius*(2*math.Pi-s.Arc.Sweep)/2)
	} else {
		e.begin("ARC", "AcDbCircle")
	}
	e.point(group.Center, e.shortenedPoint(local(s.Arc.Center), 1))
	e.length(group.Radius, e.shortened(radius, 1))
	e.writeNormal(normal)
	if !whole {
		e.subclass("AcDbArc")
		for i, p := range [2]geom.Point{s.Start, s.End} {
			v := local(p.Sub(s.Arc.Center))
			angle := math.Mod(math.Atan2(v.Y, v.X)/tag.Radians+360, 360)
			if short := digits.Round(angle, 9); math.Abs(short-angle)*tag.Radians*radius <= e.Noise {
				angle = short
			}
			e.rounded([2]int{group.StartAngle, group.EndAngle}[i], e.shortened(angle, tag.Radians*radius), 13)
		}
	}
	e.Deviation = max(e.Deviation, 4e-15*radius) // a flat arc's centre lies far outside the drawing
	e.end()
}

func (e *encoder) writeEllipse(s *spans.Span, normal geom.Point) {
	arc := s.Arc
	start := 0.0
	end := 2 * math.Pi
	major := s.Arc.U.Len()
	if normal.Z < 0 { // it runs counter-clockwise only, and many programs ignore a normal that points down
		arc.Start = -arc.Start - arc.Sweep
		normal = normal.Scale(-1)
	}
	if s.Whole() {
		e.Deviation = max(e.Deviation, major*(2*math.Pi-arc.Sweep)/2)
	} else {
		start = math.Mod(arc.Start+4*math.Pi, 2*math.Pi)
		end = start + arc.Sweep
		if end > 2*math.Pi+1e-12 {
			end -= 2 * math.Pi
		}
	}
	if math.Hypot(normal.X, normal.Y)*major <= e.Noise {
		normal = plane.Up
	}
	e.begin("ELLIPSE", "AcDbEllipse")
	e.point(group.Center, e.shortenedPoint(arc.Center, 1))
	if normal == plane.Up { // otherwise it must stay at right angles to that
		arc.U = e.shortenedPoint(arc.U, 1)
	}
	e.point(group.MajorAxis, arc.U)
	e.writeNormal(normal)
	ratio := min(arc.V.Len()/major, 1)
	e.ratio(group.AxisRatio, e.shortened(ratio, max(major, e.curveSlack/ratio)))
	if !s.Whole() {
		start = e.shortened(start, major)
		end = e.shortened(end, major)
	}
	e.ratio(group.StartParameter, start)
	e.ratio(group.EndParameter, end)
	e.Deviation = max(e.Deviation, 4e-15*major)
	e.end()
}

// verticesOf yields a polyline's vertices.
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
		flags |= bit.PolylineContinuousLineType // or short segments would each be drawn solid
	}
	spatial := slices.ContainsFunc(list, func(s spans.Span) bool { return !e.Level(&s) })
	for i := 0; !spatial && i < len(list); i++ {
		e.Deviation = max(e.Deviation, math.Abs(list[i].End.Z-elevation))
	}
	bulge := func(v outline.Vertex) {
		if v.Bulge != 0 {
			e.ratio(group.Bulge, v.Bulge)
		}
	}
	if !spatial && !e.heavy {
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
			bulge(v)
		})
		e.writeNormal(e.Normal)
		e.end()
		return
	}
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
		bulge(v)
		if spatial {
			e.integer(group.Flags, bit.Vertex3D)
		}
	})
	e.beginBare("SEQEND")
	e.polyline = 0
	e.text(group.LineType, "BYLAYER") // FreeCAD reads one group too many here, and would lose the next entity
}

func (e *encoder) writeSpline(c md.Curve) {
	b, moved, err := digits.Spline(c, e.precision.slack)
	if err != nil {
		e.Err = err
		return
	}
	flags := 0
	flat := geom.BoxOf(b.Points...).Size().Z == 0
	if flat {
		flags |= bit.SplinePlanar
	}
	if b.Weights != nil {
		flags |= bit.SplineRational
		e.notes.Put(weightsNote, 1)
	}
	e.mostByNumbers = max(e.mostByNumbers, moved)
	e.begin("SPLINE", "AcDbSpline")
	if flat {
		e.point(group.Extrusion, plane.Up)
	}
	e.integer(group.Flags, flags)
	e.integer(group.Degree, b.Degree)
	e.integer(group.KnotCount, len(b.Knots))
	e.integer(group.ControlPointCount, len(b.Points))
	e.integer(group.FitPointCount, 0)
	for _, k := range b.Knots {
		e.rounded(group.Knot, k, digits.All)
	}
	for _, w := range b.Weights {
		e.rounded(group.Weight, w, digits.All)
	}
	for i, p := range b.Points {
		if i == 0 || i == len(b.Points)-1 {
			p = e.vertex(p)
		}
		if flat {
			p.Z = b.Points[0].Z
		}
		e.point(group.ControlPoint, p)
	}
	e.end()
}

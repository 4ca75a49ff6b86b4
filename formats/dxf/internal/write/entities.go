package write

import (
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/internal/geometry/spans"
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
	into := plane.Into(normal)
	whole := s.Whole()
	radius := s.Arc.U.Len()
	if whole {
		e.begin("CIRCLE", "AcDbCircle")
		e.Deviation = max(e.Deviation, radius*(2*math.Pi-s.Arc.Sweep)/2)
	} else {
		e.begin("ARC", "AcDbCircle")
	}
	e.point(group.Center, e.shortenedPoint(into.Vector(s.Arc.Center), 1))
	e.length(group.Radius, e.shortened(radius, 1))
	e.writeNormal(normal)
	if !whole {
		e.subclass("AcDbArc")
		for i, p := range [2]geom.Point{s.Start, s.End} {
			v := into.Vector(p.Sub(s.Arc.Center))
			angle := math.Mod(math.Atan2(v.Y, v.X)/tag.Radians+360, 360)
			if short := digits.Round(angle, 9); math.Abs(short-angle)*tag.Radians*radius <= e.Noise {
				angle = short
			}
			e.rounded([2]int{group.StartAngle, group.EndAngle}[i], e.shortened(angle, tag.Radians*radius), 13)
		}
	}
	// A flat arc's centre lies far outside the drawing, where numbers are coarser.
	e.Deviation = max(e.Deviation, 4e-15*radius)
	e.end()
}

func (e *encoder) writeEllipse(s *spans.Span, normal geom.Point) {
	arc := s.Arc
	start := 0.0
	end := 2 * math.Pi
	major := s.Arc.U.Len()
	// An ELLIPSE runs counter-clockwise about its normal, and many programs ignore a normal that points down.
	if normal.Z < 0 {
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
	if normal == plane.Up { // In a tilted plane, rounding would turn the axis out of that plane.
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

package outline

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Read sets a shape from an entity of one record. For a kind that is no outline, it returns a record.Skipped.
func (b *Builder) Read(s *Shape, r *record.Record) error {
	for _, code := range required[r.Kind] {
		if !r.Has(code) {
			return fmt.Errorf("group %d is missing", code)
		}
	}
	switch r.Kind {
	case "LINE":
		b.path.MoveTo(r.Point(group.StartPoint))
		b.lineTo(r.Point(group.EndPoint))
		return b.finish(s, false, nil)
	case "POINT":
		s.Curves = []md.Curve{formats.Dot(r.Point(group.PointLocation))}
		return nil
	case "ARC", "CIRCLE":
		radius := math.Abs(r.Get(group.Radius, 0))
		frame := plane.Axes(r.Normal())
		arc := bezier.Arc{Center: r.Point(group.Center), U: geom.Pt(radius, 0), V: geom.Pt(0, radius), Sweep: 2 * math.Pi}
		if r.Kind == "ARC" {
			start := r.Get(group.StartAngle, 0)
			arc.Start = math.Mod(start, 360) * tag.Radians
			arc.Sweep = sweepOf(start, r.Get(group.EndAngle, 360), 360) * tag.Radians
		}
		return b.finishArc(s, arc, &frame)
	case "ELLIPSE":
		major := r.Point(group.MajorAxis)
		start := r.Get(group.StartParameter, 0)
		minor := plane.Axes(r.Normal()).Z.Cross(major).Unit().Scale(major.Len() * r.Get(group.AxisRatio, 1))
		sweep := ellipseSweep(start, r.Get(group.EndParameter, 2*math.Pi))
		return b.finishArc(s, bezier.Arc{Center: r.Point(group.Center), U: major, V: minor, Start: start, Sweep: sweep}, nil)
	case "LWPOLYLINE":
		return b.readLightPolyline(s, r)
	case "SPLINE":
		return readSpline(s, r.Numbers)
	case "HATCH":
		return b.readHatch(s, r.Numbers)
	}
	return record.Unread(r.Kind)
}

// required lists the groups without which an entity would be a guess.
var required = map[string][]int{
	"POINT":   {group.PointLocation, group.PointLocation + group.Y},
	"LINE":    {group.StartPoint, group.StartPoint + group.Y, group.EndPoint, group.EndPoint + group.Y},
	"ARC":     {group.Center, group.Center + group.Y, group.Radius},
	"CIRCLE":  {group.Center, group.Center + group.Y, group.Radius},
	"ELLIPSE": {group.Center, group.Center + group.Y, group.MajorAxis, group.MajorAxis + group.Y},
}

// sweepOf returns the counter-clockwise angle from start to end, given the size of a full turn. Angles that differ by
// full turns give one full turn, and equal ones give 0.
func sweepOf(start, end, turn float64) float64 {
	sweep := math.Mod(end-start, turn)
	if sweep < 0 || sweep < 1e-13*turn && math.Abs(end-start) > turn/2 {
		sweep = min(sweep+turn, turn)
	}
	return sweep
}

// ellipseSweep is sweepOf for parameters in radians. It allows for the rounding of a full turn, whose end is written as
// 6.2832, or as 0.
func ellipseSweep(start, end float64) float64 {
	const turn, roundedUp, roundedDown, noise = 2 * math.Pi, 1e-4, 1e-9, 1e-12
	sweep := sweepOf(start, end, turn)
	if sweep < noise || sweep < roundedUp && end-start > turn/2 || sweep > turn-roundedDown {
		return turn
	}
	return sweep
}

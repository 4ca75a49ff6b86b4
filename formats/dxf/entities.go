package dxf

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

var errNoLength error = record.Skip(noLengthNote)

// readGeometry sets an entity's curves from the record.
func (f *file) readGeometry(e *reading) error {
	r := &f.Record
	if codes := required[r.Kind]; codes != nil {
		for _, code := range codes {
			if !r.Has(code) {
				return fmt.Errorf("group %d is missing", code)
			}
		}
	}
	switch r.Kind {
	case "LINE":
		f.builder.MoveTo(r.Point(group.StartPoint))
		f.lineTo(r.Point(group.EndPoint))
		return f.finish(e, false, nil)
	case "POINT":
		e.curves = []md.Curve{formats.Dot(r.Point(group.PointLocation))}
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
		return f.finishArc(e, arc, &frame)
	case "ELLIPSE":
		major := r.Point(group.MajorAxis)
		start := r.Get(group.StartParameter, 0)
		minor := plane.Axes(r.Normal()).Z.Cross(major).Unit().Scale(major.Len() * r.Get(group.AxisRatio, 1))
		sweep := ellipseSweep(start, r.Get(group.EndParameter, 2*math.Pi))
		return f.finishArc(e, bezier.Arc{Center: r.Point(group.Center), U: major, V: minor, Start: start, Sweep: sweep}, nil)
	case "LWPOLYLINE":
		return f.readLightPolyline(e)
	case "SPLINE":
		return readSpline(e, r.Numbers)
	case "INSERT":
		return f.readInsert(e)
	case "HATCH":
		if !f.Hatches {
			return record.Skip(hatchNote)
		}
		return f.readHatch(e)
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

// sweepOf returns the counter-clockwise turn from start to end: whole if they differ by whole turns.
func sweepOf(start, end, turn float64) float64 {
	sweep := math.Mod(end-start, turn)
	if sweep < 0 || sweep < 1e-13*turn && math.Abs(end-start) > turn/2 {
		sweep = min(sweep+turn, turn)
	}
	return sweep
}

// ellipseSweep is sweepOf for parameters in radians, where a whole turn has been rounded: 2π is
// written as 6.2832, or as 0.
func ellipseSweep(start, end float64) float64 {
	const turn, roundedUp, roundedDown, noise = 2 * math.Pi, 1e-4, 1e-9, 1e-12
	sweep := sweepOf(start, end, turn)
	if sweep < noise || sweep < roundedUp && end-start > turn/2 || sweep > turn-roundedDown {
		return turn
	}
	return sweep
}

func (f *file) current() geom.Point { return f.builder.Points()[len(f.builder.Points())-1] }

func (f *file) lineTo(p geom.Point) {
	if p != f.current() {
		f.builder.LineTo(p)
	}
}

// finish adds the builder's curve to the entity, mapped from its own plane if it has one.
func (f *file) finish(e *reading, closed bool, frame *geom.Transform) error {
	if f.builder.Len() == 0 {
		return errNoLength
	}
	if frame != nil && frame.Z != plane.Up {
		for i, p := range f.builder.Points() {
			f.builder.Points()[i] = frame.Apply(p)
		}
	}
	e.curves = append(e.curves, f.builder.Curve(closed))
	return nil
}

func (f *file) finishArc(e *reading, arc bezier.Arc, frame *geom.Transform) error {
	if arc.Sweep == 0 || arc.U == (geom.Point{}) {
		return errNoLength
	}
	f.builder.MoveTo(arc.At(arc.Start))
	f.builder.ArcTo(arc, arc.At(arc.Start+arc.Sweep))
	return f.finish(e, arc.Sweep >= 2*math.Pi, frame)
}

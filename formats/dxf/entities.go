package dxf

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

const radians = math.Pi / 180

const errNoLength = skipped("entity of no length")

// readGeometry sets an entity's curves from the record.
func (f *file) readGeometry(e *entity) error {
	r := &f.record
	if codes := required[r.kind]; codes != nil {
		for _, code := range codes {
			if !r.has(code) {
				return fmt.Errorf("group %d is missing", code)
			}
		}
	}
	switch r.kind {
	case "LINE":
		f.builder.MoveTo(r.point(10))
		f.lineTo(r.point(11))
		return f.finish(e, false, nil)
	case "ARC", "CIRCLE":
		radius, frame := math.Abs(r.get(40, 0)), plane(r.normal())
		arc := bezier.Arc{Center: r.point(10), U: geom.Pt(radius, 0), V: geom.Pt(0, radius), Sweep: 2 * math.Pi}
		if r.kind == "ARC" {
			start := r.get(50, 0)
			arc.Start, arc.Sweep = math.Mod(start, 360)*radians, sweepOf(start, r.get(51, 360), 360)*radians
		}
		return f.finishArc(e, arc, &frame)
	case "ELLIPSE":
		major, start := r.point(11), r.get(41, 0)
		minor := plane(r.normal()).Z.Cross(major).Unit().Scale(major.Len() * r.get(40, 1))
		sweep := sweepOf(start, r.get(42, 2*math.Pi), 2*math.Pi)
		if sweep < 1e-6 || sweep > 2*math.Pi-1e-9 { // π is rounded in the file, either way
			sweep = 2 * math.Pi
		}
		return f.finishArc(e, bezier.Arc{Center: r.point(10), U: major, V: minor, Start: start, Sweep: sweep}, nil)
	case "LWPOLYLINE":
		f.vertices = slices.Grow(f.vertices[:0], len(r.tags)/2+1)
		elevation, frame := r.get(38, 0), plane(r.normal())
		for group := range r.groups(10) {
			if !group.has(20) {
				return fmt.Errorf("vertex %d has no y", len(f.vertices))
			}
			f.vertices = append(f.vertices, vertex{geom.Point{X: group[0].value, Y: group.get(20, 0), Z: elevation}, group.get(42, 0)})
		}
		return f.finishPolyline(e, r.integer(70, 0)&1 != 0, &frame)
	case "SPLINE":
		return readSpline(e, r.tags)
	case "INSERT":
		return f.readInsert(e)
	case "HATCH":
		if !f.Hatches {
			return skipped("HATCH (--hatches reads their boundaries)")
		}
		return f.readHatch(e)
	}
	return skipped(r.kind)
}

// required lists the groups without which an entity would be a guess.
var required = map[string][]int{"LINE": {10, 20, 11, 21}, "ARC": {10, 20, 40}, "CIRCLE": {10, 20, 40}, "ELLIPSE": {10, 20, 11, 21}}

// sweepOf returns the counter-clockwise turn from start to end: whole if they differ by whole turns.
func sweepOf(start, end, turn float64) float64 {
	sweep := math.Mod(end-start, turn)
	if sweep < 0 || sweep < 1e-13*turn && math.Abs(end-start) > turn/2 {
		sweep = min(sweep+turn, turn)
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
func (f *file) finish(e *entity, closed bool, frame *geom.Transform) error {
	if f.builder.Len() == 0 {
		return errNoLength
	}
	if frame != nil && frame.Z != up {
		for i, p := range f.builder.Points() {
			f.builder.Points()[i] = frame.Apply(p)
		}
	}
	e.curves = append(e.curves, f.builder.Curve(closed))
	return nil
}

func (f *file) finishArc(e *entity, arc bezier.Arc, frame *geom.Transform) error {
	if arc.Sweep == 0 || arc.U == (geom.Point{}) {
		return errNoLength
	}
	f.builder.MoveTo(arc.At(arc.Start))
	f.builder.ArcTo(arc, arc.At(arc.Start+arc.Sweep))
	return f.finish(e, arc.Sweep >= 2*math.Pi, frame)
}

// vertex is a polyline's. Its bulge is tan(sweep/4) of the arc to the next, counter-clockwise.
type vertex struct {
	at    geom.Point
	bulge float64
}

func (f *file) finishPolyline(e *entity, closed bool, frame *geom.Transform) error {
	if len(f.vertices) == 0 {
		return errNoLength
	}
	if closed {
		f.vertices = append(f.vertices, f.vertices[0])
	}
	f.builder.MoveTo(f.vertices[0].at)
	for i, v := range f.vertices[1:] {
		if bulge := f.vertices[i].bulge; math.Abs(bulge) < 1e-9 || v.at == f.current() {
			f.lineTo(v.at)
		} else {
			bulgeTo(&f.builder, f.current(), v.at, bulge)
		}
	}
	return f.finish(e, closed, frame)
}

func bulgeTo(b *md.Builder, from, to geom.Point, bulge float64) {
	middle, right, squared := from.Lerp(to, 0.5), to.Sub(from).Cross(up).Scale(0.5), bulge*bulge
	arc := bezier.Arc{Sweep: 4 * math.Atan(bulge)}
	if arc.Count() == 1 { // straight from the chord, since a flat arc's centre is too far away to be of use
		b.ConicTo(middle.AddScaled(right, 2*bulge/(1-squared)), to, (1-squared)/(1+squared))
		return
	}
	arc.Center = middle.AddScaled(right, (bulge-1/bulge)/2)
	arc.U = from.Sub(arc.Center)
	arc.V = up.Cross(arc.U)
	b.ArcTo(arc, to)
}

// readPolyline reads the vertices after a POLYLINE record. The first result is what is wrong with the
// entity, the second what is wrong with the file.
func (f *file) readPolyline(e *entity) (problem, err error) {
	const closed, spatial, mesh, polyface, frameVertex = 1, 8, 16, 64, 16
	r := &f.record
	flags, elevation, frame, problem := r.integer(70, 0), r.get(30, 0), plane(r.normal()), r.malformed
	for f.vertices = f.vertices[:0]; f.intern(f.scanner.value) == "VERTEX"; {
		if err := f.readRecord(); err != nil {
			return nil, err
		}
		if r.malformed != nil {
			problem = r.malformed
		} else if !r.has(10) || !r.has(20) {
			problem = errors.New("a vertex has no position")
		}
		v := vertex{at: r.point(10)}
		if flags&spatial == 0 {
			if v.bulge = r.get(42, 0); elevation != 0 {
				v.at.Z = elevation
			}
		}
		if r.integer(70, 0)&frameVertex == 0 {
			f.vertices = append(f.vertices, v)
		}
	}
	switch {
	case flags&(mesh|polyface) != 0:
		return skipped("POLYLINE mesh"), nil
	case problem != nil:
		return problem, nil
	case flags&spatial != 0:
		frame = geom.Identity()
	}
	return f.finishPolyline(e, flags&closed != 0, &frame), nil
}

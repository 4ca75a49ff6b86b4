package dxf

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// vertex is a polyline's. Its bulge is tan(sweep/4) of the arc to the next, counter-clockwise.
type vertex struct {
	at    geom.Point
	bulge float64
}

func (f *file) finishPolyline(e *reading, closed bool, frame *geom.Transform) error {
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
	middle := from.Lerp(to, 0.5)
	right := to.Sub(from).Cross(plane.Up).Scale(0.5)
	squared := bulge * bulge
	arc := bezier.Arc{Sweep: 4 * math.Atan(bulge)}
	if arc.Count() == 1 { // straight from the chord, since a flat arc's centre is too far away to be of use
		b.ConicTo(middle.AddScaled(right, 2*bulge/(1-squared)), to, (1-squared)/(1+squared))
		return
	}
	arc.Center = middle.AddScaled(right, (bulge-1/bulge)/2)
	arc.U = from.Sub(arc.Center)
	arc.V = plane.Up.Cross(arc.U)
	b.ArcTo(arc, to)
}

// readPolyline reads the vertices after a POLYLINE record. The first result is what is wrong with the
// entity, the second what is wrong with the file.
func (f *file) readPolyline(e *reading) (problem, err error) {
	r := &f.Record
	flags := r.Integer(group.Flags, 0)
	elevation := r.Get(group.PolylineElevation+group.Z, 0)
	frame := plane.Axes(r.Normal())
	problem = r.Malformed
	startWidth := r.Get(group.StartWidth, 0)
	endWidth := r.Get(group.EndWidth, 0)
	var w widths
	f.vertices = f.vertices[:0]
	for f.ScannedKind() == "VERTEX" {
		if err := f.ReadRecord(); err != nil {
			return nil, err
		}
		e.noteIgnored(r)
		if r.Malformed != nil {
			problem = r.Malformed
		} else if !r.Has(group.Vertex) || !r.Has(group.Vertex+group.Y) {
			problem = errors.New("a vertex has no position")
		}
		v := vertex{at: r.Point(group.Vertex)}
		if flags&bit.Polyline3D == 0 {
			v.bulge = r.Get(group.Bulge, 0)
			if elevation != 0 {
				v.at.Z = elevation
			}
		}
		if !r.HasBit(group.Flags, bit.VertexSplineFrame) {
			f.vertices = append(f.vertices, v)
			w.add(r.Get(group.StartWidth, startWidth), r.Get(group.EndWidth, endWidth))
		}
	}
	switch {
	case flags&(bit.PolygonMesh|bit.PolyfaceMesh) != 0:
		return record.Unread("POLYLINE mesh"), nil
	case problem != nil:
		return problem, nil
	case flags&bit.Polyline3D != 0:
		frame = geom.Identity()
	default:
		w.finish(e, flags&bit.PolylineClosed != 0)
	}
	return f.finishPolyline(e, flags&bit.PolylineClosed != 0, &frame), nil
}

func (f *file) readLightPolyline(e *reading) error {
	r := &f.Record
	f.vertices = slices.Grow(f.vertices[:0], len(r.Numbers)/2+1)
	elevation := r.Get(group.Elevation, 0)
	frame := plane.Axes(r.Normal())
	closed := r.HasBit(group.Flags, bit.PolylineClosed)
	constant := r.Get(group.ConstantWidth, 0)
	own := r.Has(group.StartWidth) || r.Has(group.EndWidth)
	var w widths
	for part := range r.Split(group.Vertex) {
		if !part.Has(group.Vertex + group.Y) {
			return fmt.Errorf("vertex %d has no y", len(f.vertices))
		}
		f.vertices = append(f.vertices, vertex{geom.Point{X: part[0].Value, Y: part.Get(group.Vertex+group.Y, 0), Z: elevation}, part.Get(group.Bulge, 0)})
		if own {
			w.add(part.Get(group.StartWidth, constant), part.Get(group.EndWidth, constant))
		}
	}
	w.negative = w.negative || constant < 0
	w.finish(e, closed)
	if w.most == 0 {
		e.asked.Width = max(constant, 0)
	}
	return f.finishPolyline(e, closed, &frame)
}

// widths finds the range of a polyline's widths. Those at a vertex belong to the segment after it,
// so an open polyline's last ones do not count.
type widths struct {
	least, most float64
	waiting     [2]float64
	vertices    int
	negative    bool // some width was below 0, and counts as none
}

func (w *widths) add(start, end float64) {
	if w.vertices == 1 {
		w.least = math.Inf(1)
	}
	if w.vertices > 0 {
		w.least = min(w.least, w.waiting[0], w.waiting[1])
		w.most = max(w.most, w.waiting[0], w.waiting[1])
	}
	w.waiting = [2]float64{max(start, 0), max(end, 0)}
	w.negative = w.negative || min(start, end) < 0
	w.vertices++
}

func (w *widths) finish(e *reading, closed bool) {
	if closed {
		w.add(0, 0)
	}
	if w.negative {
		e.lost = append(e.lost, negativeWidthNote)
	}
	if w.most-w.least <= 1e-9*w.most {
		e.asked.Width = w.most
	} else {
		e.lost = append(e.lost, varyingNote)
	}
}

package outline

import (
	"context"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

// taperAccuracy is the share of a polyline's size within which the pieces of its band are united.
const taperAccuracy = 1e-7

// paintTapered makes a shape the area that a polyline of varying width covers. The builder has its vertices, with the
// first once more if it is closed.
func (b *Builder) paintTapered(s *Shape, closed bool, frame geom.Transform) error {
	var bands []region.Region
	add := func(c md.Curve) { bands = append(bands, region.Region{Outlines: []md.Curve{c}}) }
	var drawn []taper
	for i, v := range b.vertices[1:] {
		t := taper{b.vertices[i], v.At}
		t.At.Z, t.to.Z = 0, 0
		if t.At != t.to {
			drawn = append(drawn, t)
			add(t.band())
		}
	}
	for k := range drawn {
		if k > 0 || closed {
			add(mitre(drawn[(k+len(drawn)-1)%len(drawn)], drawn[k]))
		}
	}
	box := geom.EmptyBox()
	for _, band := range bands {
		box = box.Union(geom.BoxOf(band.Outlines[0].Points...))
	}
	tolerance := max(taperAccuracy*box.Diagonal(), region.FinestTolerance(box))
	union, err := region.Union(context.Background(), tolerance, bands...)
	if err != nil {
		return err
	}
	if len(union.Outlines) == 0 {
		return ErrNoLength
	}
	s.Curves = md.Transformed(union.Outlines, geom.Translation(geom.Point{Z: b.vertices[0].At.Z}).Then(frame))
	s.Filled = true
	s.Lost = slices.DeleteFunc(s.Lost, func(n formats.Note) bool { return n.Text == VaryingNote.Text })
	return nil
}

// taper is a segment of a polyline, from a vertex.
type taper struct {
	Vertex
	to geom.Point
}

func (t taper) sweep() float64 { return 4 * math.Atan(t.Bulge) }

// at returns the point at a share of the segment's length, and its direction there.
func (t taper) at(share float64) (p, direction geom.Point) {
	chord, sweep := t.to.Sub(t.At), t.sweep()
	turned := func(v geom.Point, angle float64) geom.Point {
		sin, cos := geom.Sincos(angle)
		return v.Scale(cos).AddScaled(v.Left(), sin)
	}
	length := share // of the chord up to there, against the whole one
	if sweep != 0 {
		length = math.Sin(share*sweep/2) / math.Sin(sweep/2)
	}
	return t.At.AddScaled(turned(chord, (share-1)*sweep/2), length), turned(chord.Unit(), (share-0.5)*sweep)
}

// edge returns the point beside that one on the band's left edge, for side 1, or on its right, for side −1.
func (t taper) edge(share, side float64) geom.Point {
	p, direction := t.at(share)
	width := t.Widths[0] + share*(t.Widths[1]-t.Widths[0])
	return p.AddScaled(direction.Left(), side*width/2)
}

// band returns the outline of what the segment covers. The edges of an arc are spirals, for which short arcs stand.
func (t taper) band() md.Curve {
	const widestStep = math.Pi / 16
	steps := max(math.Ceil(math.Abs(t.sweep())/widestStep), 1)
	var b md.Builder
	b.MoveTo(t.edge(0, -1))
	for _, side := range [2]float64{-1, 1} {
		along := func(step float64) geom.Point { return t.edge((1+side)/2-side*step/steps, side) }
		if side == 1 {
			b.LineTo(along(0))
		}
		for step := 0.0; step < steps; step++ {
			from, middle, to := along(step), along(step+0.5), along(step+1)
			// The angle between the two half chords is half the arc's sweep.
			turn := math.Atan2(middle.Sub(from).Cross(to.Sub(middle)).Z, middle.Sub(from).Dot(to.Sub(middle)))
			if t.Bulge == 0 || !(math.Abs(turn) > 1e-9 && math.Abs(turn) < math.Pi/2) {
				b.LineTo(to)
			} else {
				BulgeTo(&b, from, to, math.Tan(turn/2))
			}
		}
	}
	b.LineTo(t.edge(0, -1))
	return b.Curve(true)
}

// mitre returns what fills the gap on the outside of the joint between two segments.
func mitre(before, after taper) md.Curve {
	const longest = 4 // widths; a sharper corner is cut off
	_, in := before.at(1)
	_, out := after.at(0)
	side := -math.Copysign(1, in.Cross(out).Z)
	from, to := before.edge(1, side), after.edge(0, side)
	reach := to.Sub(from).Cross(out).Z / in.Cross(out).Z
	if before.Widths[1] == after.Widths[0] && reach > 0 && reach < longest*after.Widths[0] {
		return md.Polygon(after.At, from, from.AddScaled(in, reach), to)
	}
	return md.Polygon(after.At, from, to)
}

// Package pathdata turns path data, lists of points and the basic shapes into exact curves in user space. It also finds
// the vertices at which markers are placed.
package pathdata

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Pen draws subpaths in user space, and leaves out segments of zero length. Call Finish after the last command.
type Pen struct {
	// KeepsDots makes a curve of each subpath of zero length, since a stroke with round or square caps shows it.
	KeepsDots bool
	// ClosesAll closes open subpaths. It suits a shape that is only filled, since a fill closes them with or without a Z.
	ClosesAll bool
	// Vertices, if it is set, records the end of each command.
	Vertices *Vertices

	Curves []md.Curve // the finished subpaths
	Dots   int        // the number of subpaths of zero length that were left out

	builder   md.Builder
	start, at geom.Point
	drew      bool // the current subpath has had a drawing command
}

// MoveTo finishes the current subpath, and starts a new one.
func (p *Pen) MoveTo(to geom.Point) {
	p.Vertices.moveTo(to)
	p.restart(to)
}

func (p *Pen) restart(to geom.Point) {
	p.Finish(false)
	p.start, p.at = to, to
	p.builder.MoveTo(to)
}

// Finish ends the current subpath, and adds it to Curves.
func (p *Pen) Finish(closed bool) {
	if p.builder.Len() > 0 && !closed && p.ClosesAll && !collinear(p.builder.Points()) {
		p.returnToStart()
		closed = true
	}
	switch {
	case p.builder.Len() > 0:
		p.Curves = append(p.Curves, p.builder.Curve(closed))
	case p.drew && p.KeepsDots:
		p.Curves = append(p.Curves, formats.Dot(p.at))
	case p.drew:
		p.Dots++
	}
	p.drew = false
}

// collinear reports whether control points lie on one line, to within rounding, and so enclose nothing.
func collinear(points []geom.Point) bool {
	var along geom.Point
	for _, p := range points {
		offset := p.Sub(points[0])
		if math.Abs(along.Cross(offset).Z) > 1e-12*along.Len()*offset.Len() {
			return false
		}
		if offset.Dot(offset) > along.Dot(along) {
			along = offset
		}
	}
	return true
}

// LineTo draws a line.
func (p *Pen) LineTo(to geom.Point) {
	if p.Vertices != nil {
		along := to.Sub(p.at).Unit()
		p.Vertices.segmentTo(to, along, along)
	}
	p.drew = true
	if to != p.at {
		p.builder.LineTo(to)
		p.at = to
	}
}

func (p *Pen) curveTo(points ...geom.Point) {
	p.drew = true
	if p.Vertices != nil {
		leaving, arriving := bezier.New(append([]geom.Point{p.at}, points...)...).Tangents()
		p.Vertices.segmentTo(points[len(points)-1], leaving, arriving)
	}
	for _, q := range points {
		if q != p.at {
			p.builder.BezierTo(points...)
			p.at = points[len(points)-1]
			return
		}
	}
}

func (p *Pen) arcTo(radii geom.Point, degrees float64, large, sweep bool, to geom.Point) {
	arc, ok := EndpointArc(p.at, to, radii, degrees, large, sweep)
	if !ok {
		p.LineTo(to)
		return
	}
	if p.Vertices != nil {
		parts := arc.Curves()
		leaving, _ := parts[0].Tangents()
		_, arriving := parts[len(parts)-1].Tangents()
		p.Vertices.segmentTo(to, leaving, arriving)
	}
	p.builder.ArcTo(arc, to)
	p.at, p.drew = to, true
}

// returnToStart draws a line to the start of the subpath, unless the gap is only the rounding error of summing relative
// coordinates.
func (p *Pen) returnToStart() {
	if gap := p.at.Dist(p.start); gap > 0 && gap > 1e-12*geom.BoxOf(p.builder.Points()...).Reach() {
		p.LineTo(p.start)
	}
}

func (p *Pen) close() {
	before := p.at
	p.returnToStart()
	p.Vertices.close(p.at != before)
	p.drew = true
	p.Finish(true)
	p.restart(p.start)
}

// EnclosesNothing reports whether each curve is straight, so that a fill would paint no area.
func EnclosesNothing(curves []md.Curve) bool {
	return !slices.ContainsFunc(curves, func(c md.Curve) bool { return !collinear(c.Points) })
}

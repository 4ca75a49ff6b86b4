package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// paintMode says what is done with a path.
type paintMode int

const (
	fills paintMode = 1 << iota
	evenOdd
	strokes
	closes
)

// path is the one that is being built, in the drawing's space.
type path struct {
	curves    []md.Curve
	builder   md.Builder
	start, at geom.Point
	isStarted bool
	isMarked  bool // the subpath has a segment, if only one of no length
	clipping  paintMode
}

func (r *runner) point(n []float64) geom.Point { return r.transform.Apply(geom.Pt(n[0], n[1])) }

func (p *path) moveTo(to geom.Point) {
	p.finish(false)
	p.start, p.at = to, to
	p.isStarted = true
}

func (p *path) segmentTo(points ...geom.Point) {
	if !p.isStarted {
		p.moveTo(points[0])
	}
	p.isMarked = true
	if !slices.ContainsFunc(points, func(q geom.Point) bool { return q != p.at }) {
		return
	}
	if p.builder.Len() == 0 {
		p.builder.MoveTo(p.at)
	}
	p.builder.BezierTo(points...)
	p.at = points[len(points)-1]
}

func (p *path) close() {
	if p.isStarted && (p.isMarked || len(p.curves) == 0) {
		p.segmentTo(p.start)
		p.finish(true)
	}
}

// finish ends the subpath. One that comes back to its start is closed, since plotting programs often do not say so.
func (p *path) finish(isClosed bool) {
	if p.builder.Len() > 0 {
		p.curves = append(p.curves, p.builder.Curve(isClosed || p.at == p.start))
	} else if p.isMarked {
		p.curves = append(p.curves, formats.Dot(p.at))
	}
	p.isMarked = false
}

func (r *runner) moveTo(to geom.Point) {
	r.count(1, 1)
	r.path.moveTo(to)
}

func (r *runner) segmentTo(points ...geom.Point) {
	r.count(0, len(points))
	r.path.segmentTo(points...)
}

func (r *runner) addRectangle(n []float64) {
	x, y, width, height := n[0], n[1], n[2], n[3]
	r.moveTo(r.point(n))
	for _, corner := range [...]geom.Point{geom.Pt(x+width, y), geom.Pt(x+width, y+height), geom.Pt(x, y+height)} {
		r.segmentTo(r.transform.Apply(corner))
	}
	r.path.close()
}

func rectangle(box geom.Box, t geom.Transform) []md.Curve {
	return []md.Curve{md.Polygon(box.Corners()...).Transform(t)}
}

// areasOf returns the curves as a fill takes them: closed, and without those that are a point or one line.
func areasOf(curves []md.Curve) (closed []md.Curve) {
	var b md.Builder
	for _, c := range curves {
		switch {
		case formats.IsDot(c) || !c.Closed && len(c.Points) == 2:
		case c.Closed:
			closed = append(closed, c)
		default:
			b.MoveTo(c.Points[0])
			b.Append(c)
			b.LineTo(c.Points[0])
			closed = append(closed, b.Curve(true))
		}
	}
	return closed
}

func (r *runner) paintPath(how paintMode) {
	if how&closes != 0 {
		r.path.close()
	}
	r.path.finish(false)
	curves, clipping := r.path.curves, r.path.clipping
	r.path = path{builder: r.path.builder}
	r.paint(curves, how)
	if clipping != 0 && len(curves) > 0 {
		r.clip = r.clip.within(areasOf(curves), clipping&evenOdd != 0)
	}
}

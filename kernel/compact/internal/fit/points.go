package fit

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/geom"
)

// controlPoint is a point and the directions in which it may move.
type controlPoint struct {
	at       geom.Point
	freedom  int
	axes     [3]geom.Point
	variable int // the first of freedom variables, or −1 before they are numbered
}

// point returns a mover's control point j. In a whole ring, the last movers end on the first points.
func (w *Window) point(m *mover, j int) *controlPoint {
	j += m.firstPoint
	if j >= len(w.points) {
		j %= len(w.points)
	}
	return &w.points[j]
}

// placePoints gives the control points rough positions, and their constraints.
func (w *Window) placePoints(c chain.Chain) bool {
	count := 0
	for i := range w.movers {
		w.movers[i].firstPoint = count
		count += w.segment(i).Degree - w.segment(i).Shared
	}
	allOfRun := len(w.old.strokes) == len(c)
	if allOfRun && count < w.run.Fewest || w.whole && count < 3 {
		return false
	}
	if !w.whole {
		count += w.segment(len(w.movers)-1).Shared + 1
	}
	free := controlPoint{freedom: 2, axes: [3]geom.Point{{X: 1}, {Y: 1}, {Z: 1}}, variable: -1}
	if w.rules.Spatial {
		free.freedom = 3
	}
	w.points = w.points[:0]
	for range count {
		w.points = append(w.points, free)
	}
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		for j := range s.Degree + 1 {
			p := w.point(m, j)
			p.at = s.Points[j]
			if m.edited {
				p.at, _ = w.old.at(m.oldFrom + (m.oldTo-m.oldFrom)*float64(j)/float64(s.Degree))
			}
		}
	}
	if !w.whole {
		w.fixEnds(c)
	}
	return w.confineToLines()
}

// fixEnds holds the points that the window shares with the segments that stay.
func (w *Window) fixEnds(c chain.Chain) {
	head, tail := c.At(w.first), c.At(w.first+len(w.old.strokes)-1)
	for j := range c.At(w.first-1).Shared + 1 {
		w.points[j].at, w.points[j].freedom = head.Points[j], 0
	}
	for j := range tail.Shared + 1 {
		p := &w.points[len(w.points)-1-j]
		p.at, p.freedom = tail.Points[tail.Degree-j], 0
	}
}

// confineToLines holds the points of kept lines to those, and tied handles to their arcs' tangents.
func (w *Window) confineToLines() bool {
	pieces, ends, ok := w.source.Pieces, &w.run.Ends, true
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		if s.Line > 0 {
			line := pieces[s.Line-1]
			direction := line.End().Sub(line.Start()).Unit()
			ok = ok && w.confine(w.point(m, 0), line.Start(), direction) && w.confine(w.point(m, 1), line.End(), direction)
		}
		if s.Tied[0] {
			ok = ok && w.confine(w.point(m, 1), pieces[0].Start(), ends[0].Direction)
		}
		if s.Tied[1] {
			ok = ok && w.confine(w.point(m, s.Degree-1), pieces[len(pieces)-1].End(), ends[1].Direction)
		}
	}
	return ok
}

// confine holds a point to a line as well, and reports whether that is possible.
func (w *Window) confine(p *controlPoint, through, direction geom.Point) bool {
	const parallel = 1e-9
	if p.freedom > 1 {
		p.at = through.AddScaled(direction, p.at.Sub(through).Dot(direction))
		p.freedom, p.axes[0] = 1, direction
		return true
	}
	if normal := p.axes[0].Cross(direction); p.freedom == 1 && normal.Len() > parallel {
		toCrossing := through.Sub(p.at).Cross(direction).Dot(normal) / normal.Dot(normal)
		p.at, p.freedom = p.at.AddScaled(p.axes[0], toCrossing), 0
	}
	rounding := 1e-7*w.rules.Tolerance + 1e-14*p.at.MaxAbs()
	return p.at.Sub(through).Cross(direction).Len() <= rounding
}

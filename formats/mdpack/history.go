package mdpack

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// segment is one of the file's, which a later part may copy.
type segment struct {
	curve        *md.Curve
	index, first int32   // in that curve, and of its first point
	radius       float64 // if its control point and conic factor follow from that; otherwise 0
}

func (g *segment) degree() int { return g.curve.Degrees[g.index] }

// point returns its control point j, counted from its end if it is reversed.
func (g *segment) point(j int, reversed bool) geom.Point {
	if reversed {
		j = g.degree() - j
	}
	return g.curve.Points[(int(g.first)+j)%len(g.curve.Points)]
}

// sharedAfter returns the edges that it shares with the next segment of the same curve, or with the one before.
func (g *segment) sharedAfter(reversed bool) int {
	return entry(g.curve.Shared, int(g.index)-index(reversed), 0)
}

func (g *segment) interval() float64 { return entry(g.curve.Intervals, int(g.index), 1) }
func (g *segment) conic() float64    { return entry(g.curve.Conics, int(g.index), 1) }

// entry reads a list that may be left out.
func entry[T any](list []T, i int, usual T) T {
	if i < 0 || i >= len(list) {
		return usual
	}
	return list[i]
}

// setEntry writes to one, which it makes only for a value that is not the usual.
func setEntry[T comparable](list *[]T, size, i int, value, usual T) {
	if *list == nil && value != usual {
		*list = make([]T, size)
		for k := range *list {
			(*list)[k] = usual
		}
	}
	if *list != nil {
		(*list)[i] = value
	}
}

// part is some consecutive segments of a curve: a copy of earlier ones, or else one literal segment or one pair of arcs.
type part struct {
	count    int
	from     int // in the history, for a copy; otherwise −1
	reversed bool
	motion   motion
	form     arcForm
	radius   float64
}

func (p *part) isPlain() bool { return p.from < 0 && p.form == noArc }

// source returns the index in the history of what segment k of a copy is made from.
func (p *part) source(k int) int {
	if p.reversed {
		return p.from - k
	}
	return p.from + k
}

// layout is a curve whose segments are the last of a history, while its points are filled in from the start on.
type layout struct {
	curve   *md.Curve
	history []segment
	base    int // the index there of its first segment
	filled  int // points
}

func (l *layout) segment(i int) *segment { return &l.history[l.base+i] }

// put sets a segment's point j, unless that is set already, as those are that a closed curve ends on.
func (l *layout) put(g *segment, j int, p geom.Point) {
	if l.wants(g, j) {
		l.curve.Points[l.filled] = p
		l.filled++
	}
}

func (l *layout) wants(g *segment, j int) bool {
	return int(g.first)+j == l.filled && l.filled < len(l.curve.Points)
}

// putArc sets the points and the factor of a segment that has a radius.
func (l *layout) putArc(g *segment, end geom.Point, radius float64) {
	if int(g.first)+2 >= len(l.curve.Points) {
		end = g.point(2, false)
	}
	control, factor := arcBetween(g.point(0, false), end, radius)
	l.put(g, 1, control)
	l.put(g, 2, end)
	g.radius = radius
	setEntry(&l.curve.Conics, len(l.curve.Degrees), int(g.index), factor, 1)
}

// putArcs does so for a literal part that starts at segment i.
func (l *layout) putArcs(i int, p *part, end geom.Point) {
	radius := p.radius
	if p.form != oneArc {
		var middle geom.Point
		middle, radius = middleOf(l.segment(i).point(0, false), end, radius, p.form)
		l.putArc(l.segment(i), middle, radius)
	}
	l.putArc(l.segment(i+p.count-1), end, radius)
}

// putCopy sets those of segment k of a copy that starts at segment i.
func (l *layout) putCopy(i, k int, p *part) {
	from, to := l.history[p.from].point(0, p.reversed), l.segment(i).point(0, false)
	g, source := l.segment(i+k), &l.history[p.source(k)]
	if radius := source.radius; radius != 0 {
		if p.reversed != p.motion.mirrored {
			radius = -radius
		}
		l.putArc(g, p.motion.apply(source.point(2, p.reversed), from, to), radius)
		return
	}
	for j := 1; j <= g.degree(); j++ {
		if l.wants(g, j) {
			l.put(g, j, p.motion.apply(source.point(j, p.reversed), from, to))
		}
	}
	setEntry(&l.curve.Conics, len(l.curve.Degrees), i+k, source.conic(), 1)
}

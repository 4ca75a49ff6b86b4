package network

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/net"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Weld closes the gaps of a chain: it returns the chain with its ends brought together, and how far that moved it.
// It is no union of areas. Where moving the ends would move an arc farther than limit, it draws a line across the
// wider gaps instead, of which no point is farther than half the gap from an end. It may change the chain's curves.
func Weld(chain []md.Curve, closed bool, limit float64) (_ []md.Curve, moved float64) {
	if math.IsInf(limit, 1) {
		return chain, snapEnds(chain, closed)
	}
	snapped := make([]md.Curve, len(chain))
	for i, c := range chain {
		snapped[i] = c.Clone()
	}
	moved = snapEnds(snapped, closed)
	if moved <= limit {
		return snapped, moved
	}
	const mostMagnification = 5 // of the gaps at an arc's two ends, in the movement of its control point
	bridged, widest := bridgeGaps(chain, closed, limit/mostMagnification)
	movedWithBridges := max(widest/2, snapEnds(bridged, closed))
	if movedWithBridges <= limit {
		return bridged, movedWithBridges
	}
	return snapped, moved // The caller joined a wider gap than either way can close within the limit.
}

// bridgeGaps returns a chain with a line across each gap that is wider than some width, and the widest such gap.
func bridgeGaps(chain []md.Curve, closed bool, width float64) (bridged []md.Curve, widest float64) {
	for i, c := range chain {
		bridged = append(bridged, c)
		from := net.End(c.Points, 1)
		to := chain[(i+1)%len(chain)].Points[0]
		hasNext := closed || i+1 < len(chain)
		if hasNext && from.Dist(to) > width {
			bridged = append(bridged, md.Curve{Degrees: []int{1}, Points: []geom.Point{from, to}})
			widest = max(widest, from.Dist(to))
		}
	}
	return bridged, widest
}

// snapEnds makes a chain's ends coincide, and returns how far that moved it.
func snapEnds(chain []md.Curve, closed bool) (moved float64) {
	var atStart float64    // the movement at the start of the present curve
	var atFirstEnd float64 // and at the end of the first
	for i := range chain {
		arriving := terminal{&chain[i], 1}
		leaving := terminal{&chain[(i+1)%len(chain)], 0}
		hasNext := closed || i+1 < len(chain)
		var atEnd, atNextStart float64
		if hasNext && *arriving.point(0) != *leaving.point(0) {
			meeting := meetingPoint(arriving, leaving)
			atEnd = arriving.moveTo(meeting)
			atNextStart = leaving.moveTo(meeting)
		}
		if i == 0 {
			atFirstEnd = atEnd
		}
		moved = max(moved, arriving.combined(atStart, atEnd))
		atStart = atNextStart
	}
	return max(moved, terminal{&chain[0], 0}.combined(atStart, atFirstEnd))
}

// terminal is one end of an open curve: its start for side 0, and its end for side 1.
type terminal struct {
	curve *md.Curve
	side  int
}

func (t terminal) segment() int { return t.side * (len(t.curve.Degrees) - 1) }

// point returns the control point that is some steps in from the end.
func (t terminal) point(steps int) *geom.Point {
	if t.side == 0 {
		return &t.curve.Points[steps]
	}
	return &t.curve.Points[len(t.curve.Points)-1-steps]
}

func (t terminal) isLine() bool { return t.curve.Degrees[t.segment()] == 1 }
func (t terminal) isArc() bool  { return t.curve.Conics != nil && t.curve.Conics[t.segment()] != 1 }

// combined bounds a curve's movement by those at its two ends. They add up in an arc, whose control point follows both.
func (t terminal) combined(atStart, atEnd float64) float64 {
	if t.isArc() {
		return atStart + atEnd
	}
	return max(atStart, atEnd)
}

// moveTo moves the end, and returns the farthest that a control point went, which bounds the curve's
// movement. An arc that shares no edge turns and stretches as a whole, and so stays an arc.
func (t terminal) moveTo(to geom.Point) (moved float64) {
	moved = t.point(0).Dist(to)
	if moved > 0 && t.isArc() && t.curve.Shared == nil {
		control := similarApex(*t.point(2), *t.point(1), *t.point(0), to)
		if control.Valid() {
			moved = max(moved, control.Dist(*t.point(1)))
			*t.point(1) = control
		}
	}
	*t.point(0) = to
	return moved
}

// similarApex returns the apex of a triangle that keeps its shape while one end of its base stays and the other moves.
func similarApex(fixed, apex, from, to geom.Point) geom.Point {
	base := from.Sub(fixed)
	side := apex.Sub(fixed)
	newBase := to.Sub(fixed)
	normal := base.Cross(side)
	across := normal.Cross(newBase).Unit().Scale(newBase.Len())
	squared := base.Dot(base)
	return fixed.AddScaled(newBase, side.Dot(base)/squared).AddScaled(across, normal.Len()/squared)
}

// meetingPoint is where two ends are best brought together: arcs stay put, and lines keep their direction.
func meetingPoint(a, b terminal) geom.Point {
	const rounding = 1e-9 // It lets a corner pass that is exactly one gap from an end.
	p := *a.point(0)
	q := *b.point(0)
	switch {
	case a.isArc():
		return p
	case b.isArc():
		return q
	case a.isLine() && b.isLine():
		alongA := p.Sub(*a.point(1))
		alongB := q.Sub(*b.point(1))
		normal := alongA.Cross(alongB)
		corner := p.AddScaled(alongA, q.Sub(p).Cross(alongB).Dot(normal)/normal.Dot(normal))
		if math.Max(corner.Dist(p), corner.Dist(q)) <= p.Dist(q)*(1+rounding) {
			return corner
		}
	}
	return p.Lerp(q, 0.5)
}

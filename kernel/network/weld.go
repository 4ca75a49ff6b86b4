package network

import (
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// tip is an end of a curve in a chain.
type tip struct {
	curve *md.Curve
	side  int
}

func (t tip) segment() int { return t.side * (len(t.curve.Degrees) - 1) }

// point returns the control point k steps in from the tip.
func (t tip) point(k int) *geom.Point {
	return &t.curve.Points[t.side*(len(t.curve.Points)-1)+k*(1-2*t.side)]
}

func (t tip) isLine() bool { return t.curve.Degrees[t.segment()] == 1 }
func (t tip) isArc() bool  { return t.curve.Conics != nil && t.curve.Conics[t.segment()] != 1 }

// moveTo moves the tip, and returns the farthest that a control point went, which bounds the curve's
// movement. A lone arc turns and stretches as a whole, and so stays an arc.
func (t tip) moveTo(to geom.Point) float64 {
	moved := t.point(0).Dist(to)
	if moved > 0 && t.isArc() && t.curve.Shared == nil {
		far, control := *t.point(2), *t.point(1)
		chord, leg, stretched := t.point(0).Sub(far), control.Sub(far), to.Sub(far)
		across := chord.Cross(leg).Cross(stretched).Unit().Scale(stretched.Len())
		if p := far.AddScaled(stretched, leg.Dot(chord)/chord.Dot(chord)).AddScaled(across, chord.Cross(leg).Len()/chord.Dot(chord)); p.Valid() {
			*t.point(1), moved = p, max(moved, p.Dist(control))
		}
	}
	*t.point(0) = to
	return moved
}

// meetingPoint is where two tips are best brought together: arcs stay put, and lines keep their direction.
func meetingPoint(a, b tip) geom.Point {
	p, q := *a.point(0), *b.point(0)
	switch {
	case a.isArc():
		return p
	case b.isArc():
		return q
	case a.isLine() && b.isLine():
		u, v := p.Sub(*a.point(1)), q.Sub(*b.point(1))
		normal := u.Cross(v)
		crossing := p.AddScaled(u, q.Sub(p).Cross(v).Dot(normal)/normal.Dot(normal))
		if math.Max(crossing.Dist(p), crossing.Dist(q)) <= p.Dist(q)*(1+1e-9) {
			return crossing
		}
	}
	return p.Lerp(q, 0.5)
}

// Weld returns a chain with its ends brought together, and how far that moved it.
// Where that would move an arc farther than limit, it draws a line
// across the wider gaps, of which no point is farther than half the gap from an end. It may change the chain's curves.
func Weld(chain []md.Curve, closed bool, limit float64) (_ []md.Curve, moved float64) {
	const mostMagnification = 5 // of a gap at each end of an arc, in its control point
	if math.IsInf(limit, 1) {
		return chain, bringTogether(chain, closed)
	}
	welded := make([]md.Curve, len(chain))
	for i, c := range chain {
		welded[i] = c.Clone()
	}
	if moved = bringTogether(welded, closed); moved <= limit {
		return welded, moved
	}
	var bridged []md.Curve
	widest := 0.0
	for i, c := range chain {
		bridged = append(bridged, c)
		from, to := c.Points[len(c.Points)-1], chain[(i+1)%len(chain)].Points[0]
		if gap := from.Dist(to); gap > limit/mostMagnification && (closed || i+1 < len(chain)) {
			bridged, widest = append(bridged, md.Curve{Degrees: []int{1}, Points: []geom.Point{from, to}}), max(widest, gap)
		}
	}
	if across := max(widest/2, bringTogether(bridged, closed)); across <= limit {
		return bridged, across
	}
	return welded, moved // the user asked for a wider gap than any way can close within the tolerance
}

// bringTogether makes a chain's ends coincide, and returns how far that moved it.
func bringTogether(chain []md.Curve, closed bool) float64 {
	moved, previous := 0.0, 0.0
	first := 0.0
	for i := range chain {
		a, b := tip{&chain[i], 1}, tip{&chain[(i+1)%len(chain)], 0}
		var end, start float64
		if (closed || i+1 < len(chain)) && *a.point(0) != *b.point(0) {
			at := meetingPoint(a, b)
			end, start = a.moveTo(at), b.moveTo(at)
		}
		if i == 0 {
			first = end
		}
		// An arc's control point moves with both its ends.
		both := max(previous, end)
		if a.isArc() {
			both = previous + end
		}
		moved, previous = max(moved, both), start
	}
	if (tip{&chain[0], 0}).isArc() {
		previous += first
	}
	return max(moved, previous)
}

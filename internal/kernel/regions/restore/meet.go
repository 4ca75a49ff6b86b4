package restore

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/regions/contour"
	"github.com/mdspline/mdspline/kernel/geom"
)

// meetExactly looks near the vertex between two runs for a point that is on both their contours, and ends them there.
func (g *Graph) meetExactly(before, after *run) bool {
	stop, start := &before.ends[1], &after.ends[0]
	u, v, found := g.jointOn(before.contour, after.contour, stop.parameter, start.parameter, start.vertex)
	if !found {
		v, u, found = g.jointOn(after.contour, before.contour, start.parameter, stop.parameter, start.vertex)
	}
	if !found {
		u, v, found = g.crossing(before.contour, after.contour, stop.parameter, start.parameter, start.vertex)
	}
	if !found || !before.mayEndAt(1, u) || !after.mayEndAt(0, v) {
		return false
	}
	noise := g.Cell / 2
	stop.parameter = jointNear(before.contour, u, before.contour.Point(u), noise)
	start.parameter = jointNear(after.contour, v, after.contour.Point(v), noise)
	stop.at = steadierPoint(before, after)
	start.at = stop.at
	return true
}

// meetNearly moves the ends of two runs together. Across a narrow gap, only one of them moves.
func (g *Graph) meetNearly(before, after *run) {
	stop, start := &before.ends[1], &after.ends[0]
	for side, r := range [2]*run{after, before} {
		e := &r.ends[side]
		joint := jointNear(r.contour, e.parameter, e.vertex, g.Attraction)
		if r.mayEndAt(side, joint) {
			e.parameter = joint
		}
	}
	p := before.contour.Point(stop.parameter)
	q := after.contour.Point(start.parameter)
	stop.at = p.Lerp(q, 0.5)
	if p.Dist(q) <= g.Attraction {
		stop.at = steadierPoint(before, after)
	}
	start.at = stop.at
}

// steadierPoint returns the end of whichever run belongs to the later contour. That is the one on top, and both rings along
// a border then move the same curve.
func steadierPoint(before, after *run) geom.Point {
	if before.source > after.source {
		return before.contour.Point(before.ends[1].parameter)
	}
	return after.contour.Point(after.ends[0].parameter)
}

// mayEndAt reports whether a run keeps its direction if its start, for side 0, or its end goes to a parameter.
func (r *run) mayEndAt(side int, parameter float64) bool {
	ends := [2]float64{r.ends[0].parameter, r.ends[1].parameter}
	ends[side] = parameter
	return ends[0] == ends[1] || (ends[0] < ends[1]) == r.forward
}

// jointNear returns the parameter of the joint next to u, if the contour stays within a distance of a point on its way
// there. Otherwise it returns u.
func jointNear(c *contour.Contour, u float64, p geom.Point, distance float64) float64 {
	joint := math.Round(u)
	if c.Point(joint).Dist(p) <= distance && c.Point((u+joint)/2).Dist(p) <= 2*distance {
		return joint
	}
	return u
}

// jointOn finds a joint of a that is near a vertex and lies on b. That is how tangent curves are drawn to meet, and no
// iteration would find the place as well.
func (g *Graph) jointOn(a, b *contour.Contour, u, v float64, vertex geom.Point) (onA, onB float64, found bool) {
	onA = jointNear(a, u, vertex, g.Attraction+g.Cell)
	if onA != math.Round(onA) {
		return u, v, false
	}
	joint := a.Point(onA)
	onB = b.Foot(joint, v)
	return onA, onB, b.Point(onB).Dist(joint) <= g.Cell/2
}

// crossing finds by Newton's method where two contours cross near a vertex.
func (g *Graph) crossing(a, b *contour.Contour, u, v float64, vertex geom.Point) (onA, onB float64, found bool) {
	const (
		mostSteps = 8
		settled   = 1e-6 // of a cell
	)
	gap := math.Inf(1)
	for range mostSteps {
		p, alongA := a.At(u)
		q, alongB := b.At(v)
		between := q.Sub(p)
		if !(between.Len() < gap) || p.Dist(vertex) > 2*g.Attraction {
			break
		}
		gap = between.Len()
		onA, onB = u, v
		across := alongA.Cross(alongB).Z
		du := between.Cross(alongB).Z / across
		dv := between.Cross(alongA).Z / across
		if gap <= settled*g.Cell || !(math.Abs(du) < 1 && math.Abs(dv) < 1) {
			break
		}
		u += du
		v += dv
	}
	return onA, onB, gap <= g.Cell/2
}

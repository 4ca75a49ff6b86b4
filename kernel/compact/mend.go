package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mendableTurn is the most that rounding in a file is taken to have bent a tangent joint.
const mendableTurn = 2 * degree

// mendJoints makes kept arcs exactly tangent to the lines and arcs that they all but touch, so
// that they can share edges with them. It changes such lines in the outline.
func mendJoints(r *rules, o *outline, arcs []keptArc) {
	n := len(o.pieces)
	starting, ending := map[int]*keptArc{}, map[int]*keptArc{}
	for i := range arcs {
		if a := &arcs[i]; a.circle.Sweep > 0 && a.to-a.from < n {
			if starting[a.from], ending[a.to] = a, a; o.ring && a.to == n {
				ending[0] = a
			}
		}
	}
	if o.ring {
		starting[n] = starting[0]
	}
	for i := range arcs {
		if before, a := ending[arcs[i].from], starting[arcs[i].from]; before != nil && a != nil && a.from > 0 {
			_, tangent := before.tangents()
			a.leaveAlong(tangent, mayMove/3*r.Tolerance)
		}
	}
	for i, c := range o.pieces {
		before, after := ending[i], starting[i+1]
		if c.Degree() > 1 || before == nil && after == nil {
			continue
		}
		fixed := func(arc *keptArc, k int) bool {
			return arc != nil || o.node(k).pinned || !o.ring && (k == 0 || k == n)
		}
		if starting[i] == nil && ending[i+1] == nil && (o.nodes[i].locked || fixed(before, i) && fixed(after, i+1)) {
			o.pieces[i] = mendLine(c, before, after, mayMove/3*r.Tolerance)
		}
	}
}

// leaveAlong bends the arc, between its ends, to start in the given direction.
func (a *keptArc) leaveAlong(tangent geom.Point, slack float64) {
	start, _ := a.tangents()
	chord := a.end.Sub(a.start)
	inward := chord.AddScaled(tangent, -chord.Dot(tangent))
	if start.Angle(tangent) > mendableTurn || inward.Len() == 0 {
		return
	}
	radius := chord.Dot(chord) / (2 * inward.Len())
	u := inward.Unit().Scale(-radius)
	circle := bezier.Arc{Center: a.start.Sub(u), U: u, V: tangent.Scale(radius), Sweep: 2 * tangent.Angle(chord)}
	for _, f := range [...]float64{0.25, 0.5, 0.75} {
		if !(circle.At(f*circle.Sweep).Dist(a.circle.At(a.circle.Start+f*a.circle.Sweep)) <= slack) {
			return
		}
	}
	a.shapeAs(circle)
}

// mendLine slides a line's ends along the circles beside it to where it is tangent. The circles
// stay, and the line moves only by the square of the angle that was wrong.
func mendLine(line bezier.Curve, before, after *keptArc, slack float64) bezier.Curve {
	ends, arcs := [2]geom.Point{line.Start(), line.End()}, [2]*keptArc{before, after}
	var angles [2]float64
	for range 4 {
		for side, a := range arcs {
			if a == nil {
				continue
			}
			far, was := ends[1-side], a.circle.Start+float64(1-side)*a.circle.Sweep
			opening := math.Acos(a.circle.U.Len() / far.Dist(a.circle.Center))
			angles[side] = angleOn(a.circle, far, was) + float64(2*side-1)*opening
			ends[side] = a.circle.At(angles[side])
			if !(math.Abs(angles[side]-was) <= min(mendableTurn, a.circle.Sweep/4) && ends[side].Dist(line.Points[side]) <= slack) {
				arcs[side], ends[side] = nil, line.Points[side]
			}
		}
	}
	for side, a := range arcs {
		if a == nil || ends[side].Dist(line.Points[side]) <= 1e-14*ends[side].MaxAbs() {
			ends[side] = line.Points[side] // exact already: keep its digits
			continue
		}
		circle := a.circle
		if side == 0 {
			a.end, circle.Sweep = ends[0], angles[0]-circle.Start
		} else {
			a.start, circle.Start, circle.Sweep = ends[1], angles[1], circle.Start+circle.Sweep-angles[1]
		}
		a.shapeAs(circle)
	}
	return bezier.New(ends[0], ends[1])
}

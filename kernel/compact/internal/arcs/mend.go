package arcs

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mendableTurn is the most that rounding in a file is taken to have bent a tangent joint.
const mendableTurn = 2 * rules.Degree

// Mend makes arcs exactly tangent to the lines and arcs that they all but touch, so that they can
// share edges with them. It changes the arcs, and such lines in the outline.
func Mend(r *rules.Rules, o *outline.Outline, found []Arc) {
	slack := rules.MayMove / 3 * r.Tolerance // an arc can be moved by its fit, and at each end
	starting, ending := byNode(o, found)
	for i := range found {
		from := found[i].From
		if before, arc := ending[from], starting[from]; before != nil && arc != nil && from > 0 {
			_, tangent := before.Tangents()
			arc.leaveAlong(tangent, slack)
		}
	}
	isFixed := func(arc *Arc, node int) bool {
		return arc != nil || o.Node(node).Pinned || !o.Ring && (node == 0 || node == len(o.Pieces))
	}
	for i, c := range o.Pieces {
		before, after := ending[i], starting[i+1]
		if c.Degree() > 1 || before == nil && after == nil {
			continue
		}
		inArc := starting[i] != nil || ending[i+1] != nil
		staysLine := o.Nodes[i].Locked || isFixed(before, i) && isFixed(after, i+1)
		if staysLine && !inArc {
			var seams [2]rules.Seam
			for side, isAtEnd := range [2]bool{i == 0, i == len(o.Pieces)-1} {
				if isAtEnd {
					seams[side] = r.Seams[side]
				}
			}
			o.Pieces[i] = mendLine(c, [2]*Arc{before, after}, seams, slack)
		}
	}
}

// byNode indexes the arcs that may be moved by the nodes at their ends. A ring's seam has two numbers.
func byNode(o *outline.Outline, found []Arc) (starting, ending map[int]*Arc) {
	n := len(o.Pieces)
	starting, ending = map[int]*Arc{}, map[int]*Arc{}
	for i := range found {
		if arc := &found[i]; arc.circle.Sweep > 0 && arc.To-arc.From < n {
			starting[arc.From], ending[arc.To] = arc, arc
		}
	}
	if o.Ring {
		starting[n], ending[0] = starting[0], ending[n]
	}
	return starting, ending
}

// leaveAlong bends the arc, between its ends, to start in the given direction.
func (a *Arc) leaveAlong(tangent geom.Point, slack float64) {
	start, _ := a.Tangents()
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

// arriveAlong bends the arc to end in the given direction. Its two ends make the same angle with its chord.
func (a *Arc) arriveAlong(tangent geom.Point, slack float64) {
	chord := a.end.Sub(a.start).Unit()
	a.leaveAlong(chord.Scale(2*chord.Dot(tangent)).Sub(tangent), slack)
}

// mendLine slides a line's ends along the circles beside it to where it is tangent. The circles
// stay, and the line moves only by the square of the angle that was wrong. An end on a mirror
// slides along that, so that the line meets it at a right angle.
func mendLine(line bezier.Curve, arcs [2]*Arc, seams [2]rules.Seam, slack float64) bezier.Curve {
	ends := [2]geom.Point{line.Start(), line.End()}
	var angles [2]float64
	for range 4 { // each end is aimed at the other, which settles quadratically
		for side, a := range arcs {
			if a == nil {
				continue
			}
			far, was := ends[1-side], a.circle.Start+float64(1-side)*a.circle.Sweep
			opening := math.Acos(a.circle.U.Len() / far.Dist(a.circle.Center))
			angles[side] = angleOn(a.circle, far, was) + float64(2*side-1)*opening
			ends[side] = a.circle.At(angles[side])
			slight := math.Abs(angles[side]-was) <= min(mendableTurn, a.circle.Sweep/4)
			if !(slight && ends[side].Dist(line.Points[side]) <= slack) {
				arcs[side], ends[side] = nil, line.Points[side]
			}
			if seam := seams[1-side]; seam.Mirrors {
				ends[1-side] = ends[side].AddScaled(seam.Direction, line.Points[1-side].Sub(ends[side]).Dot(seam.Direction))
			}
		}
	}
	for side, a := range arcs {
		if ends[side].Dist(line.Points[side]) <= 1e-14*ends[side].MaxAbs() {
			ends[side] = line.Points[side] // exact already: keep its digits
			continue
		}
		if a == nil {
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

package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// addEnds adds a stiff row for a leg of mover i that is about to turn too far from an end of the run. Distances do not
// show that, so the fit would otherwise come near and then fail. Total is the weight of all observations together.
func (w *Window) addEnds(i int, total float64) {
	const (
		margin      = 0.8 // of the end's slack
		stiffness   = 0.3
		longestTurn = 1 // radians in one step
	)
	if w.rules.Form == rules.LinesAndArcs {
		return // A penalty cannot make those as tangent as they must be.
	}
	m := &w.movers[i]
	for side := range 2 {
		end := &w.run.Ends[side]
		if !w.endsRun(i, side) || end.Slack >= math.Pi {
			continue
		}
		j := side * (m.stroke.Degree - 1)
		leg := m.stroke.Points[j+1].Sub(m.stroke.Points[j])
		if !quick.Within(leg, end.Direction, margin*end.Slack) {
			back := leg.Cross(end.Direction).Cross(leg).Unit()
			excess := min(leg.Angle(end.Direction)-margin*end.Slack, longestTurn)
			w.addLeg(m, j, back.Scale(math.Sqrt(stiffness*total)), back.Scale(leg.Len()*excess))
		}
	}
}

// addLeg is addRow for the leg after a mover's Bézier point j.
func (w *Window) addLeg(m *mover, j int, direction, shift geom.Point) {
	var b blend
	b.bezier[j], b.bezier[j+1] = -1, 1
	for k := range m.stroke.Degree + 1 {
		b.control[k] = m.basis[j+1][k] - m.basis[j][k]
	}
	w.addRow(m, &b, direction, shift, true)
}

// endsRun reports whether the start of mover i, for side 0, or its end is that of the run.
func (w *Window) endsRun(i, side int) bool { return !w.whole && w.low+i == side*(len(w.list)-1) }

package fit

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// seed places the points so that the edited curve is nearest to the old one at equal parameters, which is a linear problem.
func (w *Window) seed() bool {
	const damping = 0.1
	w.shape()
	w.system.Reset()
	for i := range w.movers {
		m := &w.movers[i]
		w.rows.Begin(len(m.columns))
		w.addOldCurve(m)
		w.rows.AddTo(&w.system, m.variables[:len(m.columns)])
	}
	if _, ok := w.system.Solve(damping); !ok {
		return false
	}
	w.advance(1)
	return true
}

// addOldCurve pulls some points of a mover towards the old curve. A shift along that curve changes
// only the parameter and not the shape, so it counts for little.
func (w *Window) addOldCurve(m *mover) {
	const alongShare = 0.05
	count := m.stroke.Degree + 1
	if m.edited {
		count += 3 // It stands for more of the old curve than it can match exactly.
	}
	for k := range count {
		t := (float64(k) + 0.5) / float64(count)
		target, velocity := w.old.at(m.oldFrom + (m.oldTo-m.oldFrom)*t)
		at, _ := quick.Evaluate(&m.curve, t)
		shift, tangent := target.Sub(at), velocity.Unit()
		var b blend
		m.blendAt(&b, t)
		w.addPull(m, &b, shift, tangent, 1, false)
		if tangent != (geom.Point{}) {
			w.addRow(m, &b, tangent.Scale(alongShare), shift, false)
		}
	}
}

package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// circleErrors returns by how much a conic's legs differ, and by how much their sum times its weight
// exceeds its chord. Both are zero for a circular arc.
func (m *mover) circleErrors() (skew, excess float64) {
	p := &m.stroke.Points
	a, b := p[0].Dist(p[1]), p[1].Dist(p[2])
	return a - b, m.stroke.Weight()*(a+b) - p[0].Dist(p[2])
}

// addCircle asks that both of those vanish.
func (w *Window) addCircle(m *mover, stiffness float64) {
	p, root := &m.stroke.Points, math.Sqrt(stiffness)
	add := func(byPoints [3]geom.Point, byWeight, residual float64) {
		for j, c := range m.columns {
			sum := 0.0
			for k, g := range byPoints {
				sum += m.basis[k][c.point] * g.Dot(c.axis)
			}
			w.rows.Set(j, root*sum)
		}
		for j := range m.leverage {
			sum := 0.0
			for k, g := range byPoints {
				sum += g.Dot(m.leverage[j].change[k])
			}
			w.rows.Set(len(m.columns)+j, root*sum*w.perTolerance)
		}
		w.rows.Set(len(m.variables)-1, root*byWeight*w.perTolerance)
		w.rows.Equals(-root * residual * w.perTolerance)
	}
	a, b, chord := p[1].Sub(p[0]).Unit(), p[2].Sub(p[1]).Unit(), p[2].Sub(p[0]).Unit()
	skew, excess := m.circleErrors()
	add([3]geom.Point{a.Scale(-1), a.Add(b), b.Scale(-1)}, 0, skew)
	c := m.stroke.Weight()
	add([3]geom.Point{chord.AddScaled(a, -c), a.Sub(b).Scale(c), b.Scale(c).Sub(chord)}, c*quick.PolygonLength(p[:3]), excess)
}

// isCircular reports whether the segments that are held to circles are on them, well within what
// quick.IsCircular asks.
func (w *Window) isCircular() bool {
	const ofChord, ofCoordinates = 1e-11, 2e-15
	for i := range w.movers {
		if m := &w.movers[i]; m.stroke.Kind == rules.Circular {
			p := &m.stroke.Points
			skew, excess := m.circleErrors()
			if !(math.Abs(skew)+math.Abs(excess) <= ofChord*p[0].Dist(p[2])+ofCoordinates*p[0].MaxAbs()) {
				return false
			}
		}
	}
	return true
}

// makeCircular removes what the fit's penalty leaves of circleErrors, by Newton steps of least size.
// It reports whether it moved anything.
func (w *Window) makeCircular() (moved bool) {
	const mostSteps, damping = 8, 1e-5
	for step := 0; step < mostSteps && !w.isCircular(); step++ {
		w.system.Reset()
		for i := range w.movers {
			if m := &w.movers[i]; m.stroke.Kind == rules.Circular {
				m.differentiate(w.segment(i))
				w.rows.Begin(len(m.variables))
				w.addCircle(m, 1)
				w.rows.AddTo(&w.system, m.variables)
			}
		}
		if _, ok := w.system.Solve(damping); !ok {
			break
		}
		w.advance(w.safeScale())
		moved = true
	}
	return moved
}

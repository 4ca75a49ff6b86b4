package fit

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

// mostRatio limits neighbouring intervals; beyond it a smooth joint is a corner in all but name.
const mostRatio = 300

// number gives the free points, weights and ratios their variables, in order along the window so
// that the system is banded.
func (w *Window) number() bool {
	n, last := 0, len(w.movers)-1
	// The edges before lowest and after highest are shared with segments that stay, so the ratios
	// that shape them must stay too.
	lowest := w.list.At(w.low - 1).Shared
	highest := len(w.points) - 1 - w.segment(last).Shared
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		for j := range s.Degree + 1 {
			if p := w.point(m, j); p.variable < 0 {
				p.variable, n = n, n+p.freedom
			}
		}
		m.weightVariable, m.ratioVariable = -1, -1
		if s.Kind != rules.Polynomial {
			m.weightVariable, n = n, n+1
		}
		inner := i < last && w.movers[i+1].firstPoint >= lowest && m.firstPoint+s.Degree <= highest
		if s.Shared > 0 && (w.whole || inner) {
			m.ratioVariable, n = n, n+1
		}
	}
	w.system.Resize(n)
	for i := range w.movers {
		if !w.connect(i) {
			return false
		}
	}
	return true
}

// connect lists the variables that mover i depends on, and sets their damping.
func (w *Window) connect(i int) bool {
	m, s := &w.movers[i], w.segment(i)
	if !m.knots.Find(w.list, w.low+i) {
		return false
	}
	m.stroke.Degree, m.stroke.Kind = s.Degree, s.Kind
	m.curve = m.stroke.Curve()
	m.length = w.source.Length(s.From, s.To) + w.rules.Tolerance
	m.settled = quick.Settled(w.rules.Tolerance, m.length)
	m.variables, m.columns, m.leverage = m.variables[:0], m.columns[:0], m.leverage[:0]
	// A step of a fraction η of the segment's size has an unforeseen effect of about η² times that
	// size, so damping in proportion to it treats long and short segments alike. The factors are by trial.
	size := m.length / w.rules.Tolerance
	pointDamping, logarithmDamping := 4/size, size/10
	for j := range s.Degree + 1 {
		p := w.point(m, j)
		for k := range p.freedom {
			m.variables = append(m.variables, p.variable+k)
			m.columns = append(m.columns, column{j, p.axes[k]})
			w.system.Damping[p.variable+k] = pointDamping
		}
	}
	w.connectRatios(i)
	if len(m.leverage) == 0 {
		m.knots.Extraction(&m.basis)
	}
	if m.ratioVariable >= 0 {
		w.system.Damping[m.ratioVariable] = logarithmDamping
	}
	if m.weightVariable >= 0 {
		m.variables = append(m.variables, m.weightVariable)
		w.system.Damping[m.weightVariable] = logarithmDamping
	}
	w.system.Couple(m.variables)
	return true
}

func (w *Window) connectRatios(i int) {
	m, n := &w.movers[i], len(w.movers)
	for side, count := range m.knots.Count {
		for joint := range count {
			k := [2]int{i - 1 - joint, i + joint}[side]
			if w.whole {
				k = (k%n + n) % n
			}
			if k >= 0 && k < n && w.movers[k].ratioVariable >= 0 {
				m.variables = append(m.variables, w.movers[k].ratioVariable)
				m.leverage = append(m.leverage, leverage{side: side, joint: joint})
			}
		}
	}
}

// advance moves the variables by a multiple of the system's step.
func (w *Window) advance(scale float64) {
	step := w.system.Step
	for i := range w.points {
		p := &w.points[i]
		for k := range p.freedom {
			p.at = p.at.AddScaled(p.axes[k], scale*step[p.variable+k]*w.rules.Tolerance)
		}
	}
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		if v := m.ratioVariable; v >= 0 && step[v] != 0 {
			s.Ratio = blossom.Clamp(s.Ratio*math.Exp(scale*step[v]), 1.0/mostRatio, mostRatio)
		}
		if v := m.weightVariable; v >= 0 && step[v] != 0 {
			s.Weight = blossom.Clamp(s.Weight*math.Exp(scale*step[v]), 1/rules.MostWeight, rules.MostWeight)
		}
	}
	if w.product.held {
		w.restoreProduct()
	}
	w.shape()
}

// safeScale returns the share of the step that changes no ratio or weight by more than a factor of e.
func (w *Window) safeScale() float64 {
	largest := 1.0
	for i := range w.movers {
		for _, v := range [2]int{w.movers[i].ratioVariable, w.movers[i].weightVariable} {
			if v >= 0 {
				largest = max(largest, math.Abs(w.system.Step[v]))
			}
		}
	}
	return 1 / largest
}

// product is the condition that keeps a smooth ring balanced: its ratios must multiply to 1.
type product struct {
	held      bool
	logarithm float64 // that the free ratios must sum to
	variables []int   // of those
}

// LongestRing is the most segments for which every edit keeps a ring balanced, which takes time in
// proportion to them. A longer ring is balanced by an edit of its own.
const LongestRing = 192

// holdProduct decides whether the window must keep a smooth ring balanced, or make it so.
// It fails if it must, but has no ratio to do that with.
func (w *Window) holdProduct(c chain.Chain, e *chain.Edit) bool {
	p := &w.product
	p.held = w.source.Ring && w.rules.Target == rules.Points && (e.Balance || len(c) <= LongestRing) &&
		w.leavesNoCorner(c) && (e.Balance || !c.Unbalanced())
	if !p.held {
		return true
	}
	p.logarithm, p.variables = 0, p.variables[:0]
	for i := len(w.old.strokes); i < len(c); i++ {
		p.logarithm -= math.Log(c.At(w.first + i).Ratio)
	}
	for i := range w.movers {
		if v := w.movers[i].ratioVariable; v >= 0 {
			p.variables = append(p.variables, v)
		} else {
			p.logarithm -= math.Log(w.segment(i).Ratio)
		}
	}
	w.restoreProduct()
	return len(p.variables) > 0
}

// leavesNoCorner reports whether every joint of the chain will be shared after the edit.
func (w *Window) leavesNoCorner(c chain.Chain) bool {
	for i := range w.movers {
		if w.segment(i).Shared == 0 {
			return false
		}
	}
	for i := len(w.old.strokes); i < len(c); i++ {
		if c.At(w.first+i).Shared == 0 {
			return false
		}
	}
	return true
}

// restoreProduct spreads the error of the product evenly over the free ratios.
func (w *Window) restoreProduct() {
	excess := -w.product.logarithm
	for i := range w.movers {
		if w.movers[i].ratioVariable >= 0 {
			excess += math.Log(w.segment(i).Ratio)
		}
	}
	factor := math.Exp(-excess / float64(len(w.product.variables)))
	for i := range w.movers {
		if w.movers[i].ratioVariable >= 0 {
			w.segment(i).Ratio *= factor
		}
	}
}

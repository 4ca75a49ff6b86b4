package fit

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// mover is a moving segment's state during a trial: its Bézier form, and how that depends on the variables.
type mover struct {
	oldFrom, oldTo float64 // the part of the old parameter that it takes over
	edited         bool
	firstPoint     int
	weightVariable int // or −1
	ratioVariable  int // for the joint after it, or −1

	stroke    chain.Stroke
	curve     bezier.Curve // a view of stroke
	length    float64
	settled   float64 // for quick.Touch
	knots     chain.Knots
	basis     chain.Basis
	variables []int // of its columns, then of its leverages, then of its weight
	columns   []column
	leverage  []leverage

	firstSample int
	probes      []observation
}

// column is a direction in which a control point may move.
type column struct {
	point int
	axis  geom.Point
}

// leverage is how a segment's Bézier points move with the logarithm of a ratio nearby.
type leverage struct {
	side, joint int // the joint, counted outwards on that side
	change      chain.Points
}

// shape brings every mover's Bézier form up to date with the variables.
func (w *Window) shape() {
	for i := range w.movers {
		m, s := &w.movers[i], w.segment(i)
		for j := range s.Degree + 1 {
			s.Points[j] = w.point(m, j).at
		}
		if len(m.leverage) > 0 { // Only a ratio that moves can change the basis.
			m.knots.Find(w.list, w.low+i)
			m.knots.Extraction(&m.basis)
		}
		m.basis.Apply(&m.stroke.Points, &s.Points, s.Degree)
		m.stroke.SetWeight(s.Weight)
	}
}

// differentiate sets the leverages, by a difference quotient of the extraction.
func (m *mover) differentiate(s *chain.Segment) {
	const step = 1e-6
	var nudged chain.Basis
	for k := range m.leverage {
		l := &m.leverage[k]
		spans := m.knots.Spans[l.side]
		for j := l.joint; j < m.knots.Count[l.side]; j++ {
			m.knots.Spans[l.side][j] *= 1 + float64(2*l.side-1)*step
		}
		m.knots.Extraction(&nudged)
		m.knots.Spans[l.side] = spans
		for j := range s.Degree + 1 {
			var change geom.Point
			for p := 1; p <= s.Degree; p++ {
				if d := nudged[j][p] - m.basis[j][p]; d != 0 {
					change = change.AddScaled(s.Points[p].Sub(s.Points[0]), d/step)
				}
			}
			l.change[j] = change
		}
	}
}

// blend is a point of a segment as a function of its Bézier points, its control points and its weight.
type blend struct {
	bezier, control [rules.HighestDegree + 1]float64
	weight          geom.Point // the point's movement with the weight's logarithm
}

func (m *mover) blendAt(b *blend, t float64) {
	d, u, r := m.stroke.Degree, 1-t, &b.bezier
	switch d {
	case 1:
		r[0], r[1] = u, t
	case 2:
		r[0], r[1], r[2] = u*u, 2*t*u, t*t
	case 3:
		r[0], r[1], r[2], r[3] = u*u*u, 3*t*u*u, 3*t*t*u, t*t*t
	default:
		for k := range d + 1 {
			r[k] = blossom.Binomial[d][k]
			for range k {
				r[k] *= t
			}
			for range d - k {
				r[k] *= u
			}
		}
	}
	if p := &m.stroke.Points; m.stroke.Kind != rules.Polynomial {
		r[1] *= m.stroke.Weight()
		scale := 1 / (r[0] + r[1] + r[2])
		r[0], r[1], r[2] = r[0]*scale, r[1]*scale, r[2]*scale
		b.weight = p[1].Sub(p[0]).Scale(r[0]*r[1]).AddScaled(p[1].Sub(p[2]), r[2]*r[1])
	}
	switch e := &m.basis; d { // the commonest degrees are written out
	case 1:
		b.control[0], b.control[1] = r[0]*e[0][0]+r[1]*e[1][0], r[0]*e[0][1]+r[1]*e[1][1]
	case 2:
		for j := range 3 {
			b.control[j] = r[0]*e[0][j] + r[1]*e[1][j] + r[2]*e[2][j]
		}
	case 3:
		for j := range 4 {
			b.control[j] = r[0]*e[0][j] + r[1]*e[1][j] + r[2]*e[2][j] + r[3]*e[3][j]
		}
	default:
		for j := range d + 1 {
			b.control[j] = 0
			for k := range d + 1 {
				b.control[j] += r[k] * e[k][j]
			}
		}
	}
}

// addRow asks that the blended point move by shift along direction, which carries the row's weight.
// Points are measured in tolerances. Without shaping, only they may move.
func (w *Window) addRow(m *mover, b *blend, direction, shift geom.Point, shaping bool) {
	scaled := direction.Scale(w.perTolerance)
	for j := range m.columns {
		c := &m.columns[j]
		w.rows.Set(j, b.control[c.point]*direction.Dot(c.axis))
	}
	if shaping {
		for j := range m.leverage {
			sum, change := 0.0, m.leverage[j].change[:m.stroke.Degree+1]
			for k := range change {
				sum += b.bezier[k] * scaled.Dot(change[k])
			}
			w.rows.Set(len(m.columns)+j, sum)
		}
		if m.weightVariable >= 0 {
			w.rows.Set(len(m.variables)-1, scaled.Dot(b.weight))
		}
	}
	w.rows.Equals(scaled.Dot(shift))
}

// addPull asks that the blended point move by shift, in all directions but that of a nonzero tangent.
func (w *Window) addPull(m *mover, b *blend, shift, tangent geom.Point, weight float64, shaping bool) {
	switch root := math.Sqrt(weight); {
	case tangent == geom.Point{}:
		w.addRow(m, b, geom.Point{X: root}, shift, shaping)
		w.addRow(m, b, geom.Point{Y: root}, shift, shaping)
		if w.rules.Spatial {
			w.addRow(m, b, geom.Point{Z: root}, shift, shaping)
		}
	case !w.rules.Spatial:
		w.addRow(m, b, geom.Pt(-tangent.Y*root, tangent.X*root), shift, shaping)
	default:
		const steep = 0.7 // 45°
		normal := tangent.Cross(geom.Point{Z: 1})
		if math.Abs(tangent.Z) > steep {
			normal = tangent.Cross(geom.Point{X: 1})
		}
		normal = normal.Unit().Scale(root)
		w.addRow(m, b, normal, shift, shaping)
		w.addRow(m, b, tangent.Cross(normal), shift, shaping)
	}
}

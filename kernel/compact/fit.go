package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/blossom"
)

// fit is a moving segment's state during a trial: its Bézier form, and how that depends on the variables.
type fit struct {
	oldFrom, oldTo float64 // the part of the old parameter that it takes over
	edited         bool
	first          int // control point
	weightVariable int
	ratioVariable  int // for the joint after it

	stroke
	bezier    bezier.Curve
	length    float64
	knots     knots
	basis     basis
	variables []int // of its points, then of the ratios in leverage, then of its weight
	columns   []column
	leverage  []leverage

	cut    int // its first sample
	probes []observation
}

// column is a direction in which a control point may move.
type column struct {
	point int
	axis  geom.Point
}

// leverage is how a segment's Bézier points move with the logarithm of a ratio nearby.
type leverage struct {
	side, joint int // the joint, counted outwards on that side
	change      [HighestDegree + 1]geom.Point
}

// connect lists the variables that fit i depends on.
func (w *window) connect(i int) bool {
	f, s, n := &w.fits[i], w.segment(i), len(w.fits)
	if !f.knots.find(w.list, w.low+i) {
		return false
	}
	f.degree, f.kind = s.degree, s.kind
	f.bezier = f.curve()
	f.length = w.lengthAt(s.to) - w.lengthAt(s.from) + w.Tolerance
	f.variables, f.columns, f.leverage = f.variables[:0], f.columns[:0], f.leverage[:0]
	// A step of a fraction η of the segment's size has an unforeseen effect of about η² times that
	// size, so damping in proportion to it treats long and short segments alike.
	size := f.length / w.Tolerance
	for j := range s.degree + 1 {
		p := w.point(f, j)
		for k := range p.freedom {
			f.variables, f.columns = append(f.variables, p.variable+k), append(f.columns, column{j, p.axes[k]})
			w.system.damping[p.variable+k] = 4 / size
		}
	}
	for side, count := range f.knots.count {
		for joint := range count {
			k := [2]int{i - 1 - joint, i + joint}[side]
			if w.whole {
				k = (k%n + n) % n
			}
			if k >= 0 && k < n && w.fits[k].ratioVariable >= 0 {
				f.variables, f.leverage = append(f.variables, w.fits[k].ratioVariable), append(f.leverage, leverage{side: side, joint: joint})
			}
		}
	}
	if f.ratioVariable >= 0 {
		w.system.damping[f.ratioVariable] = size / 10
	}
	if f.weightVariable >= 0 {
		f.variables, w.system.damping[f.weightVariable] = append(f.variables, f.weightVariable), size/10
	}
	lowest := math.MaxInt
	for _, v := range f.variables {
		lowest = min(lowest, v)
	}
	for _, v := range f.variables {
		w.system.start[v] = min(w.system.start[v], lowest)
	}
	return true
}

// shape brings every fit's Bézier form up to date with the variables.
func (w *window) shape() {
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		for j := range s.degree + 1 {
			s.points[j] = w.point(f, j).at
		}
		f.knots.find(w.list, w.low+i)
		f.knots.extraction(&f.basis)
		f.basis.apply(&f.points, &s.points, s.degree)
		f.weights = [3]float64{1, s.weight, 1}
	}
}

// differentiate sets the leverages, by a difference quotient of the extraction.
func (f *fit) differentiate(s *segment) {
	const step = 1e-6
	var e basis
	for k := range f.leverage {
		l := &f.leverage[k]
		spans := f.knots.spans[l.side]
		for j := l.joint; j < f.knots.count[l.side]; j++ {
			f.knots.spans[l.side][j] *= 1 + float64(2*l.side-1)*step
		}
		f.knots.extraction(&e)
		f.knots.spans[l.side] = spans
		for j := range f.degree + 1 {
			var change geom.Point
			for m := 1; m <= f.degree; m++ {
				if d := e[j][m] - f.basis[j][m]; d != 0 {
					change = change.AddScaled(s.points[m].Sub(s.points[0]), d/step)
				}
			}
			l.change[j] = change
		}
	}
}

// blend is a point of a segment as a function of its Bézier points, its control points and its weight.
type blend struct {
	bezier, control [HighestDegree + 1]float64
	weight          geom.Point // the point's movement with the weight's logarithm
}

func (f *fit) blendAt(b *blend, t float64) {
	d, u, r := f.degree, 1-t, &b.bezier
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
			for j := range d {
				r[k] *= [2]float64{t, u}[min(max(j-k+1, 0), 1)]
			}
		}
	}
	if f.kind != polynomial {
		r[1] *= f.weights[1]
		scale := 1 / (r[0] + r[1] + r[2])
		r[0], r[1], r[2] = r[0]*scale, r[1]*scale, r[2]*scale
		b.weight = f.points[1].Sub(f.points[0]).Scale(r[0]*r[1]).AddScaled(f.points[1].Sub(f.points[2]), r[2]*r[1])
	}
	for m := range d + 1 {
		sum := 0.0
		for k := range d + 1 {
			sum += r[k] * f.basis[k][m]
		}
		b.control[m] = sum
	}
}

// addRow asks that the blended point move by shift along direction, which carries the row's weight.
// Points are measured in tolerances. Without shaping, only they may move.
func (w *window) addRow(f *fit, b *blend, direction, shift geom.Point, shaping bool) {
	r, scaled := &w.rows, direction.Scale(w.perTolerance)
	k, column := r.pending&3, len(f.columns)
	for j := range f.columns {
		c := &f.columns[j]
		r.batch[j][k] = b.control[c.point] * direction.Dot(c.axis)
	}
	if shaping {
		for j := range f.leverage {
			sum, change := 0.0, f.leverage[j].change[:f.degree+1]
			for m := range change {
				sum += b.bezier[m] * scaled.Dot(change[m])
			}
			r.batch[column+j][k] = sum
		}
		if f.kind != polynomial {
			r.batch[r.width-1][k] = scaled.Dot(b.weight)
		}
	}
	r.batch[r.width][k] = scaled.Dot(shift)
	r.commit()
}

// addPull asks that the point at t move by shift, in all directions but that of a nonzero tangent.
func (w *window) addPull(f *fit, t float64, shift, tangent geom.Point, weight float64, shaping bool) {
	var b blend
	f.blendAt(&b, t)
	switch root := math.Sqrt(weight); {
	case tangent == geom.Point{}:
		w.addRow(f, &b, geom.Point{X: root}, shift, shaping)
		if w.addRow(f, &b, geom.Point{Y: root}, shift, shaping); w.spatial {
			w.addRow(f, &b, geom.Point{Z: root}, shift, shaping)
		}
	case !w.spatial:
		w.addRow(f, &b, geom.Pt(-tangent.Y*root, tangent.X*root), shift, shaping)
	default:
		normal := tangent.Cross(geom.Point{Z: 1})
		if math.Abs(tangent.Z) > 0.7 {
			normal = tangent.Cross(geom.Point{X: 1})
		}
		normal = normal.Unit().Scale(root)
		w.addRow(f, &b, normal, shift, shaping)
		w.addRow(f, &b, tangent.Cross(normal), shift, shaping)
	}
}

// circleErrors returns by how much a conic's legs differ, and by how much their sum times its weight
// exceeds its chord. Both are zero for a circular arc.
func (f *fit) circleErrors() (skew, excess float64) {
	a, b := f.points[0].Dist(f.points[1]), f.points[1].Dist(f.points[2])
	return a - b, f.weights[1]*(a+b) - f.points[0].Dist(f.points[2])
}

// addCircle asks that both of those vanish.
func (w *window) addCircle(f *fit, weight float64) {
	p, r, root := &f.points, &w.rows, math.Sqrt(weight)
	a, b, chord := p[1].Sub(p[0]).Unit(), p[2].Sub(p[1]).Unit(), p[2].Sub(p[0]).Unit()
	skew, excess := f.circleErrors()
	add := func(gradient [3]geom.Point, byWeight, residual float64) {
		for j, c := range f.columns {
			sum := 0.0
			for k, g := range gradient {
				sum += f.basis[k][c.point] * g.Dot(c.axis)
			}
			r.batch[j][r.pending] = root * sum
		}
		for j := range f.leverage {
			sum := 0.0
			for k, g := range gradient {
				sum += g.Dot(f.leverage[j].change[k])
			}
			r.batch[len(f.columns)+j][r.pending] = root * sum * w.perTolerance
		}
		r.batch[r.width-1][r.pending], r.batch[r.width][r.pending] = root*byWeight*w.perTolerance, -root*residual*w.perTolerance
		r.commit()
	}
	add([3]geom.Point{a.Scale(-1), a.Add(b), b.Scale(-1)}, 0, skew)
	c := f.weights[1]
	add([3]geom.Point{chord.AddScaled(a, -c), a.Sub(b).Scale(c), b.Scale(c).Sub(chord)}, c*polygonLength(p[:3]), excess)
}

// advance moves the variables by a multiple of the system's step.
func (w *window) advance(scale float64) {
	step := w.system.step
	for i := range w.points {
		p := &w.points[i]
		for k := range p.freedom {
			p.at = p.at.AddScaled(p.axes[k], scale*step[p.variable+k]*w.Tolerance)
		}
	}
	for i := range w.fits {
		f, s := &w.fits[i], w.segment(i)
		if v := f.ratioVariable; v >= 0 && step[v] != 0 {
			s.ratio = blossom.Clamp(s.ratio*math.Exp(scale*step[v]), 1.0/mostRatio, mostRatio)
		}
		if v := f.weightVariable; v >= 0 && step[v] != 0 {
			s.weight = blossom.Clamp(s.weight*math.Exp(scale*step[v]), 1/mostWeight, mostWeight)
		}
	}
	if w.hold {
		w.restoreProduct()
	}
	w.shape()
}

// safeScale returns the share of the step that changes no ratio or weight by more than a factor of e.
func (w *window) safeScale() float64 {
	largest := 1.0
	for i := range w.fits {
		for _, v := range [2]int{w.fits[i].ratioVariable, w.fits[i].weightVariable} {
			if v >= 0 {
				largest = max(largest, math.Abs(w.system.step[v]))
			}
		}
	}
	return 1 / largest
}

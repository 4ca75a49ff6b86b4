package fair

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/banded"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The weights of the equations, against those of the samples of one segment together.
const (
	sliding  = 0.01  // along the tangent, which only keeps the parameter near the length
	forwards = 0.001 // for the length of a leg whose direction is set
	firm     = 1e3   // for a curvature of 0
	rigid    = 1e8   // for the ends
)

// blend is a combination of a segment's Bézier points.
type blend [order]float64

func (b blend) of(s *segment) (sum geom.Point) {
	for j, share := range b {
		sum = sum.AddScaled(s.points[j].Sub(s.points[0]), share)
	}
	return sum
}

// reversed returns the same blend, counted from the segment's end if side is 1.
func (b blend) reversed(side int) blend {
	if side == 1 {
		return blend{b[3], b[2], b[1], b[0]}
	}
	return b
}

// The differences at the start of a segment.
var (
	firstLeg         = blend{-1, 1}
	secondLeg        = blend{0, -1, 1}
	secondDifference = blend{1, -2, 1}
	thirdDifference  = blend{-1, 3, -3, 1}
)

func bernstein(t float64) blend {
	u := 1 - t
	return blend{u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t}
}

// pull asks for a blend to move by a shift, with one weight across a direction and another along it.
type pull struct {
	blend         blend
	shift         geom.Point
	direction     geom.Point // a unit vector, or zero for the same weight all round
	across, along float64
}

// equations is the normal equations for a step of all control points, gathered segment by segment.
type equations struct {
	axes      int
	stiffness float64
	blocks    []block
}

// block is those of one segment, in its Bézier points. Its matrix has a row for each coordinate of each.
type block struct {
	matrix [3 * order][3 * order]float64
	shifts [order]geom.Point
}

func coordinates(p geom.Point) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

func (e *equations) add(segment int, p pull) {
	b, direction := &e.blocks[segment], coordinates(p.direction)
	weighted := p.shift.Scale(p.across).AddScaled(p.direction, (p.along-p.across)*p.shift.Dot(p.direction))
	for j, share := range p.blend {
		b.shifts[j] = b.shifts[j].AddScaled(weighted, share)
	}
	for x := range e.axes {
		for y := x; y < e.axes; y++ {
			weight := (p.along - p.across) * direction[x] * direction[y]
			if x == y {
				weight += p.across
			}
			for j, share := range p.blend {
				row := b.matrix[x*order+j][y*order:][:order]
				for k, other := range p.blend {
					row[k] += weight * share * other
				}
			}
		}
	}
}

// solve moves a spline's control points by the step, and reports whether there is one.
func (e *equations) solve(s *spline) bool {
	system := banded.New(e.axes*len(s.points), e.axes*(order+1)-1, s.isRing)
	step := make([]geom.Homogeneous, e.axes*len(s.points))
	for i := range s.segments {
		e.addBlock(system, step, s, i)
		e.addStiffness(system, step, s, i)
	}
	if system.Factor() != nil {
		return false
	}
	system.Solve(step)
	for i := range s.points {
		var shift [3]float64
		for x := range e.axes {
			shift[x] = step[e.axes*i+x].X
		}
		s.points[i] = s.points[i].Add(geom.Point{X: shift[0], Y: shift[1], Z: shift[2]})
	}
	return true
}

// addBlock changes a segment's block from its Bézier points to its control points, and adds it to the system.
func (e *equations) addBlock(system *banded.System, right []geom.Homogeneous, s *spline, i int) {
	b, basis := &e.blocks[i], &s.segments[i].basis
	variable := func(j, axis int) int { return e.axes*s.pointOf(i, j) + axis }
	for x := range e.axes {
		for j := range order {
			for p := range order {
				right[variable(j, x)].X += basis[p][j] * coordinates(b.shifts[p])[x]
			}
		}
		for y := x; y < e.axes; y++ {
			for j := range order {
				var row [order]float64
				for p := range order {
					for q := range order {
						row[q] += basis[p][j] * b.matrix[x*order+p][y*order+q]
					}
				}
				for k := range order {
					entry := row[0]*basis[0][k] + row[1]*basis[1][k] + row[2]*basis[2][k] + row[3]*basis[3][k]
					system.Add(variable(j, x), variable(k, y), entry)
					if x != y {
						system.Add(variable(k, y), variable(j, x), entry)
					}
				}
			}
		}
	}
}

// addStiffness asks for the third derivative not to jump after segment i, which evens out the change of the curvature.
func (e *equations) addStiffness(system *banded.System, right []geom.Homogeneous, s *spline, i int) {
	next, ok := s.neighbour(i, 1)
	if !ok || e.stiffness == 0 {
		return
	}
	length := math.Sqrt(s.interval(i) * s.interval(next))
	var row [order + 1]float64 // of the control points from i on
	var jump geom.Point
	for k, own := range [2]int{i, next} {
		ratio := length / s.interval(own)
		scale := float64(2*k-1) * ratio * ratio * ratio
		jump = jump.AddScaled(thirdDifference.of(&s.segments[own]), scale)
		for p, share := range thirdDifference {
			for j, part := range s.segments[own].basis[p] {
				row[k+j] += scale * share * part
			}
		}
	}
	weight := e.stiffness * length
	for x := range e.axes {
		for j, share := range row {
			right[e.axes*s.pointOf(i, j)+x].X -= weight * share * coordinates(jump)[x]
			for k, other := range row {
				system.Add(e.axes*s.pointOf(i, j)+x, e.axes*s.pointOf(i, k)+x, weight*share*other)
			}
		}
	}
}

// step takes one of least squares from the present feet, and finds the new ones. It reports whether it could.
func (f *fitter) step(s *spline) bool {
	e := equations{axes: 2, stiffness: f.stiffness, blocks: make([]block, len(s.segments))}
	if f.run.Rules.Spatial {
		e.axes = 3
	}
	for _, foot := range s.feet {
		e.add(foot.segment, pull{bernstein(foot.t), foot.offset, foot.tangent, foot.weight, f.slidingOn(s.interval(foot.segment)) * foot.weight})
	}
	for i := range s.segments {
		if segment := &s.segments[i]; segment.startsFlat {
			tangent := firstLeg.of(segment).Unit()
			e.add(i, pull{secondDifference, secondDifference.of(segment).Scale(-1), tangent, firm * s.interval(i), 0})
		}
	}
	for side := 0; side < 2 && !s.isRing; side++ {
		f.addEnd(&e, s, side)
	}
	if !e.solve(s) {
		return false
	}
	for side := 0; side < 2 && !s.isRing; side++ {
		f.settleEnd(s, side)
	}
	s.extract()
	f.project(s)
	return true
}

// slidingOn returns the weight along the tangent for an interval. One of a few limits could fold itself up unseen.
func (f *fitter) slidingOn(interval float64) float64 {
	const short = 5 // limits
	ratio := short * f.goal.Limit / interval
	return min(max(sliding, ratio*ratio), 1)
}

// inwards returns the direction from an end of the run into it.
func (f *fitter) inwards(side int) geom.Point {
	return f.run.Ends[side].Direction.Unit().Scale(float64(1 - 2*side))
}

// addEnd holds an end of an open spline at the source's, in the direction and with the curvature that it must have.
func (f *fitter) addEnd(e *equations, s *spline, side int) {
	i := side * (len(s.segments) - 1)
	segment, end, weight := &s.segments[i], f.run.Ends[side], rigid*s.interval(i)
	shift := f.samples[side*(len(f.samples)-1)].point.Sub(segment.points[side*(order-1)])
	e.add(i, pull{blend: blend{1}.reversed(side), shift: shift, across: weight})
	if !end.AtSeam {
		return
	}
	// The curvature is linear in the second leg only if the first has a set length. A short one is set too, or a hook
	// in the source would turn it back.
	const shortLeg = 4 // limits
	inwards, length := f.inwards(side), s.interval(i)/3
	first := pull{blend: firstLeg.reversed(side), direction: inwards, across: weight, along: forwards * s.interval(i)}
	if s.interval(i) <= shortLeg*f.goal.Limit {
		first.along = weight
	}
	first.shift = inwards.Scale(length).Sub(first.blend.of(segment))
	if end.HasBend {
		first.along = weight
		second := pull{blend: secondLeg.reversed(side), direction: inwards, across: weight}
		second.shift = end.Bend.Scale(1.5 * length * length).Sub(second.blend.of(segment))
		e.add(i, second)
	}
	e.add(i, first)
}

// settleEnd makes an end's point and direction exact, which weights leave a little off.
func (f *fitter) settleEnd(s *spline, side int) {
	last := len(s.points) - 1
	end, handle := &s.points[side*last], &s.points[1+side*(last-2)]
	*end = f.samples[side*(len(f.samples)-1)].point
	if inwards := f.inwards(side); f.run.Ends[side].AtSeam {
		*handle = end.AddScaled(inwards, handle.Sub(*end).Dot(inwards))
	}
}

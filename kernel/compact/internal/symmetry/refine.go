package symmetry

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// refine moves a group's centre and turns its mirrors until the images of the probes lie on the trace, by the method of
// Gauss and Newton. It fails if one of them is too far off, or if no step can bring them near on average.
func (f *finder) refine(g *group) bool {
	const (
		iterations = 6
		hopeless   = 1.5 * mostMismatch // The mean distance is far below the greatest, which must be within that.
	)
	if !f.ring && f.alignWithEnds(g) {
		return true
	}
	for range iterations {
		var system normalEquations
		if g.order > 1 && !f.observe(&system, g, g.step) || g.reversal.reverses && !f.observe(&system, g, g.reversal) {
			return false
		}
		change := system.solve()
		if system.remainder(change) > hopeless*f.tolerance {
			return false
		}
		g.center += complex(change.X, change.Y)
		g.turnMirrors(cmplx.Rect(1, change.Z/f.radius))
		if change.Len() <= f.noise() {
			break
		}
	}
	if f.ring && g.reversal.reverses {
		g.reversal.shift += f.slide(g, g.reversal)
	}
	return true
}

// slide returns the median of how far along the trace the probes' images lie from where a motion's shift puts them.
func (f *finder) slide(g *group, m motion) float64 {
	slides := make([]float64, len(f.probes))
	for k, s := range f.probes {
		slides[k] = f.nearest(g.apply(m, f.at(s)), m.length(s), f.noise()).length - m.length(s)
	}
	slices.Sort(slides)
	return slides[len(slides)/2]
}

// alignWithEnds makes an open outline's reversal swap its ends exactly, if they are far enough apart to settle it.
func (f *finder) alignWithEnds(g *group) bool {
	const leastChord = 0.5 // radii
	start, end := f.points[0], f.points[len(f.points)-1]
	if g.reversal.flips {
		if norm(end-start) < leastChord*f.radius {
			return false
		}
		g.reversal.turn = -unit((end - start) * (end - start))
	}
	g.center = (start + end) / 2
	return true
}

func (g *group) turnMirrors(by complex128) {
	for _, m := range [2]*motion{&g.step, &g.reversal} {
		if m.flips {
			m.turn = unit(m.turn * by)
		}
	}
}

// observe adds a row for the distance of each probe's image from the trace. The unknowns are the centre's move,
// and the change of the mirrors' turn times the radius.
func (f *finder) observe(system *normalEquations, g *group, m motion) bool {
	for _, s := range f.probes {
		image := g.apply(m, f.at(s))
		foot := f.nearest(image, m.length(s), 0)
		if !(foot.distance <= f.drift) {
			return false
		}
		normal := unit(foot.direction) * 1i
		row := geom.Point{X: dot(normal, 1-m.vector(1)), Y: dot(normal, 1i-m.vector(1i))}
		if m.flips {
			row.Z = cross(image-g.center, normal) / f.radius
		}
		system.add(row, -dot(normal, foot.offset))
	}
	return true
}

// normalEquations is a least-squares problem in three unknowns.
type normalEquations struct {
	matrix  geom.Transform
	right   geom.Point
	squares float64 // of the values
	rows    int
}

func (n *normalEquations) add(row geom.Point, value float64) {
	n.matrix.X = n.matrix.X.AddScaled(row, row.X)
	n.matrix.Y = n.matrix.Y.AddScaled(row, row.Y)
	n.matrix.Z = n.matrix.Z.AddScaled(row, row.Z)
	n.right = n.right.AddScaled(row, value)
	n.squares += value * value
	n.rows++
}

// remainder returns the root mean square that the solution leaves of the values.
func (n *normalEquations) remainder(solution geom.Point) float64 {
	return math.Sqrt(max(n.squares-solution.Dot(n.right), 0) / float64(n.rows))
}

func (n *normalEquations) solve() geom.Point {
	const damping = 1e-3 // It holds what no row does, such as a centre that could slide along the only mirror.
	n.matrix.X.X += damping
	n.matrix.Y.Y += damping
	n.matrix.Z.Z += damping
	inverse, _ := n.matrix.Inverse()
	return inverse.Vector(n.right)
}

// rounded returns a group with the numbers that a person would have chosen, as far as its mismatch leaves them open:
// mirrors that are level, upright or diagonal, and a centre of few digits.
func (f *finder) rounded(g group, mismatch float64) group {
	const mostMove = 0.01 // tolerances
	reach := f.noise()
	if f.ring { // The ends of an open outline must stay where they are.
		reach += min(mismatch, mostMove*f.tolerance)
	}
	for _, m := range [2]*motion{&g.step, &g.reversal} {
		exact := complex(math.Round(real(m.turn)), math.Round(imag(m.turn)))
		if m.flips && norm(exact) == 1 && norm(exact-m.turn)*f.radius <= reach {
			m.turn = exact
		}
	}
	g.center = complex(quick.Shortest(real(g.center), reach), quick.Shortest(imag(g.center), reach))
	return g
}

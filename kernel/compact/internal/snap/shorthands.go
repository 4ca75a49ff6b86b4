package snap

import (
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// findShorthands moves points, where the promises allow it, so that path data can leave numbers out:
// a line goes along an axis, or a handle mirrors the one before it. Every segment has passed.
func (s *snapper) findShorthands() {
	for i := range s.segments {
		switch link := &s.chain[i]; {
		case link.Degree == 1:
			s.alignLine(i)
		case i > 0 && link.Shape == s.chain[i-1].Shape && link.Kind == rules.Polynomial:
			s.mirrorHandle(i)
		}
	}
}

// propose tries to give segment i's point j another value, if that is near enough to stand a chance.
func (s *snapper) propose(i, j int, to geom.Point) bool {
	const farthest = 2 // tolerances
	k := s.pointOf(i, j)
	n := &s.numbers[k]
	if to.Dist(n.value) <= s.noise {
		return true
	}
	if n.step >= len(s.Grid.Steps) || to.Dist(n.fitted) > farthest*s.Run.Rules.Tolerance {
		return false
	}
	s.failures = s.failures[:0]
	if n.leader == k && n.keptBy == nil && !s.onlyNearest {
		return s.try(i, choice{k, n.step, to})
	}
	return s.nudge(k, to)
}

// nudge tries to move a point without its images. It may only go to another grid point beside it, as rounding might have.
func (s *snapper) nudge(k int, to geom.Point) bool {
	const oneStep = 1.001
	old := s.numbers[k].value
	if s.Grid.Frame.Vector(to.Sub(old)).MaxAbs() > oneStep*s.Grid.Steps[min(s.fineStep(), len(s.Grid.Steps)-1)] {
		return false
	}
	s.setAlone(k, to)
	for i := range s.shapedBy(k) {
		if !s.passes(i) {
			s.setAlone(k, old)
			return false
		}
	}
	return true
}

func (s *snapper) alignLine(i int) {
	p := &s.chain[i].Points
	from, to := s.Grid.Frame.Apply(p[0]), s.Grid.Frame.Apply(p[1])
	for axis, end := range [2]geom.Point{{X: to.X, Y: from.Y}, {X: from.X, Y: to.Y}} {
		end = s.fromGrid.Apply(end)
		if end.Z = p[1].Z; s.propose(i, 1, end) {
			s.segments[i].parallel[axis] = true
			return
		}
	}
}

func (s *snapper) mirrorHandle(i int) {
	d := s.chain[i].Degree
	before, joint, after := s.chain[i-1].Points[d-1], s.chain[i].Points[0], s.chain[i].Points[1]
	if s.propose(i, 1, joint.Add(joint.Sub(before))) {
		return
	}
	if d == 3 { // a quadratic's one handle may be a mirror image already
		s.propose(i-1, 2, joint.Add(joint.Sub(after)))
	}
}

package symmetry

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// end returns the piece and the node at the sector's start, for side 0, or at its end.
func (s *Sector) end(side int) (*bezier.Curve, *outline.Node) {
	n := len(s.Outline.Pieces)
	return &s.Outline.Pieces[side*(n-1)], &s.Outline.Nodes[side*n]
}

// moveEnd moves an end of the sector, and a handle with it.
func (s *Sector) moveEnd(side int, to geom.Point) {
	piece, _ := s.end(side)
	*piece = piece.Clone()
	d := piece.Degree()
	if d > 2 {
		handle := &piece.Points[1+side*(d-2)]
		*handle = handle.Add(to.Sub(piece.Points[side*d]))
	}
	piece.Points[side*d] = to
}

// isSmooth reports whether the result is to pass a node without a turn.
func (s *Sector) isSmooth(node *outline.Node) bool {
	return node.MostTurn == 0 && !node.Pinned && s.Rules.Degree > 1
}

// limitEndTurn gives an end at a gentle joint half of the turn that is spare there. The next copy has the other half.
func (s *Sector) limitEndTurn(side int, node *outline.Node) {
	isGentle := node.MostTurn != 0 && !node.TurnsFreely() && !node.Pinned
	if isGentle && s.Rules.Degree > 1 {
		s.Rules.EndTurn[side] = float64(node.MostTurn-node.Turn) / 2
	}
}

// closeReversalSeams puts each end that a reversal keeps on its axis or its centre.
func (s *Sector) closeReversalSeams() {
	for side := range 2 {
		if side == 0 && !s.whole.Ring {
			continue
		}
		m := s.seamMotion(side)
		piece, node := s.end(side)
		p := complexOf(piece.Points[side*piece.Degree()])
		isCut := math.Mod([2]float64{s.from, s.to}[side], 1) != 0
		if isCut && piece.Degree() == 1 && m.flips { // Half a line then meets its mirror at a right angle.
			p = complexOf(piece.Points[1-side])
		}
		s.moveEnd(side, s.inPlane((p+s.group.apply(m, p))/2))
		if !m.flips { // A half turn leaves any tangent smooth.
			continue
		}
		if !s.isSmooth(node) {
			s.limitEndTurn(side, node)
			continue
		}
		across := acrossMirror(m)
		if dot(across, s.directionAt([2]float64{s.from, s.to}[side])) < 0 {
			across = -across
		}
		s.Rules.Seams[side] = rules.Seam{Direction: pointOf(across), Mirrors: true}
	}
}

// acrossMirror returns a unit vector that a flip reverses.
func acrossMirror(m motion) complex128 {
	if real(m.turn) < 0 {
		return unit(1 - m.vector(1))
	}
	return unit(1i - m.vector(1i))
}

// closeStepSeam makes the sector end at the image of its start.
func (s *Sector) closeStepSeam() {
	first, node := s.end(0)
	s.moveEnd(1, s.inPlane(s.group.apply(s.group.step, complexOf(first.Start()))))
	_, last := s.end(1)
	last.Turn, last.MostTurn, last.Pinned, last.Kink = node.Turn, node.MostTurn, node.Pinned, node.Kink
	if !s.isSmooth(node) {
		s.limitEndTurn(0, node)
		s.limitEndTurn(1, node)
		return
	}
	direction := s.directionAt(s.from)
	s.Rules.Seams[0].Direction = pointOf(direction)
	s.Rules.Seams[1].Direction = pointOf(s.group.step.vector(direction))
}

// directionAt returns the outline's direction at a place where it is smooth at the scale of the tolerance.
func (s *Sector) directionAt(place float64) complex128 {
	const pastNoise = 2 // tolerances
	o := s.whole
	i, t := o.Locate(place)
	leaving, _ := o.Piece(i).Slice(t, 1).Tangents()
	_, arriving := o.Piece(i - 1).Tangents()
	isFacet := func(i int) bool { return o.Piece(i).Degree() == 1 && !o.Node(i).Locked }
	switch {
	case !isFacet(i) && (t > 0 || !o.Node(i-1).Locked):
		return complexOf(leaving)
	case t == 0 && !isFacet(i-1):
		return complexOf(arriving)
	}
	here := s.trace.lengthAt(place)
	reach := pastNoise * s.trace.tolerance
	return unit(s.trace.at(here+reach) - s.trace.at(here-reach))
}

// FairSeams makes the copies of the sector agree in curvature as well, where no mirror sees to that. SeamAt tells how
// a fair fit of the whole outline passes a point.
func (s *Sector) FairSeams(seamAt func(geom.Point) rules.Seam) {
	seams := &s.Rules.Seams
	if !s.group.reversal.reverses {
		if fair := seamAt(s.Outline.At(0)); seams[0].Exists() && fair.Exists() {
			s.stepSeamAs(fair)
		}
		return
	}
	for side := range seams {
		piece, node := s.end(side)
		isOpenEnd := side == 0 && !s.whole.Ring
		if isOpenEnd || s.seamMotion(side).flips || !s.isSmooth(node) {
			continue
		}
		// A half turn reverses the curvature, so that must be 0.
		isKeptLine := s.Outline.Nodes[side*(len(s.Outline.Pieces)-1)].Locked
		if fair := seamAt(piece.Points[side*piece.Degree()]); fair.HasBend && !isKeptLine {
			seams[side] = rules.Seam{Direction: fair.Direction, HasBend: true}
		}
	}
}

// stepSeamAs gives the sector's start a seam, and its end the image of that. Between facets it takes the direction too.
func (s *Sector) stepSeamAs(fair rules.Seam) {
	o := s.whole
	i, _ := o.Locate(s.from)
	isFacet := func(i int) bool { return o.Piece(i).Degree() == 1 && !o.Node(i).Locked }
	if !isFacet(i) || !isFacet(i-1) {
		fair.Direction = s.Rules.Seams[0].Direction
	}
	s.Rules.Seams[0] = fair
	fair.Direction = pointOf(s.group.step.vector(complexOf(fair.Direction)))
	fair.Bend = pointOf(s.group.step.vector(complexOf(fair.Bend)))
	s.Rules.Seams[1] = fair
}

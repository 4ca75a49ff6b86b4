package snap

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// check returns nil if segment i and its two joints keep the promises, and otherwise the numbers that may be to blame.
// What is as it was fitted is not checked again, so some of those numbers can always go a step down.
func (s *snapper) check(i int) (suspects []int32) {
	var st chain.Stroke
	s.stroke(&st, i)
	piece, own := st.Curve(), s.segments[i].numbers
	start, end := piece.Tangents()
	if suspects := s.checkJoint(i, 0, start); suspects != nil {
		return suspects
	}
	if suspects := s.checkJoint(i, 1, end); suspects != nil {
		return suspects
	}
	if !s.hasMoved(own) {
		return nil
	}
	if !s.keepsShape(i, piece) || !s.Run.HoldsAnchors(piece, st.From, st.To) {
		return own
	}
	if _, witness, ok := s.matcher.Piece(piece, st.From, st.To); !ok {
		s.failures = append(s.failures, witness)
		return own
	}
	if !s.Run.KeepsCourse(piece, st.From, st.To, geom.Point{}) {
		return own
	}
	return nil
}

// mendsFailures is a quick look at the places where proofs of segment i have failed.
func (s *snapper) mendsFailures(i int) bool {
	var st chain.Stroke
	s.stroke(&st, i)
	piece := st.Curve()
	for _, w := range s.failures {
		_, offset, _ := quick.Touch(&piece, s.Run.Source.At(w.Place), w.T, 0, 1, s.Run.Rules.Tolerance)
		if offset.Len() > s.Run.Limit {
			return false
		}
	}
	return true
}

// keepsShape checks the lengths of the handles, and the promises on lines and arcs.
func (s *snapper) keepsShape(i int, piece bezier.Curve) bool {
	p, d, segment := piece.Points, piece.Degree(), &s.segments[i]
	for _, j := range [2]int{0, d - 1} {
		fitted := s.Curve.Points[s.pointOf(i, j)].Dist(s.Curve.Points[s.pointOf(i, j+1)])
		if leg := p[j].Dist(p[j+1]); !(leg >= min(rules.ShortestLeg*s.Run.Rules.Tolerance, fitted/2)) || fitted == 0 && leg > 0 {
			return false
		}
	}
	if w := piece.ConicWeight(); w != 1 && (w < 1) != (s.Curve.Conics[i] < 1) { // the destination may hold only ellipses
		return false
	}
	along := s.Grid.Frame.Vector(p[d].Sub(p[0]))
	if segment.parallel[0] && !isAlong(along.X, along.Y) || segment.parallel[1] && !isAlong(along.Y, along.X) {
		return false
	}
	return !slices.ContainsFunc(segment.held, func(q geom.Point) bool { return !s.isNear(piece, q) })
}

// isNear reports whether a line or an arc is as near to a point as a kept one must be.
func (s *snapper) isNear(piece bezier.Curve, p geom.Point) bool {
	near := rules.MayMove * s.Run.Rules.Tolerance
	t, distance := p.NearestOnSegment(piece.Start(), piece.End())
	if piece.Degree() > 1 {
		_, offset, _ := quick.Touch(&piece, p, t, 0, 1, near/100)
		distance = offset.Len()
	}
	return distance <= near
}

// checkJoint checks that at one side of segment i, where the segment has a direction.
func (s *snapper) checkJoint(i, side int, direction geom.Point) (suspects []int32) {
	if !s.hasJointBefore(i + side) {
		end, own := s.Run.Ends[side], s.segments[i].numbers
		if !quick.Within(direction, end.Direction, end.Slack) && s.hasMoved(own) {
			return own
		}
		return nil
	}
	before, after := s.chain.Index(i+side-1), s.chain.Index(i+side)
	if s.chain[before].Shared > 0 {
		return nil
	}
	var neighbour chain.Stroke
	s.stroke(&neighbour, [2]int{before, after}[side])
	leaving, arriving := neighbour.Curve().Tangents()
	at := neighbour.Points[(1-side)*neighbour.Degree]
	if side == 0 {
		leaving = direction
	} else {
		arriving = direction
	}
	if s.mayTurn(before, after, at, arriving, leaving) {
		return nil
	}
	if suspects = slices.Concat(s.aroundJoint(after, 0), s.aroundJoint(before, 1)); !s.hasMoved(suspects) {
		return nil
	}
	return suspects
}

// aroundJoint returns the numbers that give a segment its direction at one side, where it shares no edge.
func (s *snapper) aroundJoint(i, side int) []int32 {
	d := s.chain[i].Degree
	if s.segments[i].arc != nil {
		return s.segments[i].numbers
	}
	return []int32{int32(s.pointOf(i, 1+side*(d-2))), int32(s.pointOf(i, side*d))}
}

func (s *snapper) mayTurn(before, after int, at, arriving, leaving geom.Point) bool {
	const (
		smooth    = 4.4 * rules.Degree // of the promised 5°; a writer's own rounding may add half a degree
		clearTurn = 8 * rules.Degree
	)
	r, link := s.Run, &s.chain[before]
	place, cosine := s.chain[after].From, arriving.Dot(leaving)
	if s.segments[after].corner {
		return at.Dist(r.Source.At(math.Round(place))) <= rules.MayMove*r.Rules.Tolerance && cosine <= math.Cos(clearTurn)
	}
	if cosine < math.Cos(smooth) && r.Rules.Degree > 1 {
		turn := arriving.Angle(leaving)
		if turn <= min(s.segments[after].turn+rules.SmoothTurn/2, rules.GentleTurn) {
			turn = 0 // The fit has kept a facet's own turn, which any joint of the source explains.
		}
		_, distance := r.Source.NearestKink(at, place, rules.KinkReach*r.Rules.Tolerance, turn)
		if distance > rules.KinkReach*r.Rules.Tolerance {
			return false
		}
	}
	return r.MayTurn(link.From, link.To, arriving, leaving)
}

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

// prepare lists the numbers and what each segment must keep. It fails for a curve that cannot be snapped.
func (s *snapper) prepare() (ok bool) {
	const mostSteps = 1e13 // from the grid's origin; farther out, a float64 cannot tell them apart well
	c, hull := &s.Curve, geom.BoxOf(s.Curve.Points...)
	s.fromGrid, ok = s.Grid.Frame.Inverse()
	reach := max(s.Grid.Frame.Apply(hull.Min).MaxAbs(), s.Grid.Frame.Apply(hull.Max).MaxAbs())
	if !ok || !canSnap(*c) || len(s.Places) != len(c.Degrees)+1 || !(reach < mostSteps*s.Grid.Steps[len(s.Grid.Steps)-1]) {
		return false
	}
	s.noise = 2e-15 * max(hull.Reach(), s.fromGrid.Origin.MaxAbs())
	pieces := c.Bezier().Pieces
	s.layOut(pieces)
	for i := range pieces {
		if !s.listNumbers(i) {
			return false
		}
	}
	if !c.Closed && s.FixedEnds {
		s.fix(0)
		s.fix(len(c.Points) - 1)
	}
	s.findArcs(pieces)
	for i, piece := range pieces {
		s.findPromises(i, piece)
		s.segments[i].turn = quick.Turn(pieces[s.chain.Index(i-1)], piece)
	}
	s.findReach()
	s.findOrbits()
	return true
}

func (s *snapper) fix(k int) { s.numbers[k].step = len(s.Grid.Steps) }

func (s *snapper) add(k kind, segment int, fitted geom.Point, leverage float64) int32 {
	index := len(s.numbers)
	s.numbers = append(s.numbers, number{
		kind:     k,
		segment:  segment,
		fitted:   fitted,
		value:    fitted,
		leverage: leverage,
		leader:   index, // A new number follows no other.
	})
	return int32(index)
}

// layOut makes the chain, the points and the intervals.
func (s *snapper) layOut(pieces []bezier.Curve) {
	c, m := &s.Curve, len(pieces)
	s.chain, s.segments = make(chain.Chain, m), make([]segment, m)
	s.numbers = make([]number, 0, len(c.Points)+len(c.Intervals)+len(c.Conics))
	for _, p := range c.Points {
		s.add(point, 0, p, 1)
	}
	for i, x := range c.Intervals {
		// A joint slides by a quarter of the change, along a tangent that the curve soon leaves.
		depth := max(pieces[i].Flatness(), pieces[(i+1)%m].Flatness(), pieces[(i+m-1)%m].Flatness())
		s.add(interval, i, geom.Point{X: x}, max(depth, s.Run.Rules.Tolerance)/4/x)
	}
	first := 0
	for i, d := range c.Degrees {
		link := &s.chain[i]
		link.Degree, link.Weight, link.From, link.To = d, 1, s.Places[i], s.Places[i+1]
		if i < len(c.Shared) {
			link.Shared = c.Shared[i]
		}
		if c.Conics != nil && c.Conics[i] != 1 {
			link.Kind, link.Weight = rules.Conic, c.Conics[i]
		}
		s.segments[i].firstPoint, first = first, first+d-link.Shared
		for j := range d + 1 {
			link.Points[j] = c.Points[s.pointOf(i, j)]
		}
	}
	for i := range m {
		s.setRatio(i)
	}
}

// listNumbers finds those that shape segment i. Handles come before ends, which more segments share.
func (s *snapper) listNumbers(i int) bool {
	var knots chain.Knots
	if !knots.Find(s.chain, i) {
		return false
	}
	link := &s.chain[i]
	list := make([]int32, 0, link.Degree+3+knots.Count[0]+knots.Count[1])
	for j := range link.Degree + 1 {
		list = append(list, int32(s.pointOf(i, (link.Degree+link.Degree-j)%(link.Degree+1))))
	}
	if w := link.Weight; link.Kind == rules.Conic {
		_, rise := link.Points[1].NearestOnSegment(link.Points[0], link.Points[2])
		list = append(list, s.add(conic, i, geom.Point{X: w}, max(rise, s.Run.Rules.Tolerance)/((1+w)*(1+w))))
	}
	if s.Curve.Intervals != nil && knots.Count != [2]int{} {
		for j := i - knots.Count[0]; j <= i+knots.Count[1]; j++ {
			list = append(list, int32(len(s.Curve.Points)+s.chain.Index(j)))
		}
	}
	s.segments[i].numbers = list
	return true
}

// findReach sets the segments that each number shapes. A number that shapes none stays as it is.
func (s *snapper) findReach() {
	m, seen := len(s.segments), make([]bool, len(s.numbers))
	for i := range s.segments {
		for _, k := range s.segments[i].numbers {
			switch n := &s.numbers[k]; {
			case !seen[k]:
				n.first, n.last, seen[k] = i, i, true
			case i <= n.last+1:
				n.last = i
			case n.first >= 0: // it reaches back across a ring's seam
				n.first = i - m
			}
		}
	}
	for k := range s.numbers {
		if !seen[k] {
			s.fix(k)
		}
	}
}

// findPromises notes the corner at the start of segment i, and the points of the source that a line or an arc must stay near.
func (s *snapper) findPromises(i int, piece bezier.Curve) {
	source, link, segment := s.Run.Source, &s.chain[i], &s.segments[i]
	tolerance := s.Run.Rules.Tolerance
	if joint := math.Round(link.From); s.hasJointBefore(i) && source.Nodes[source.Index(int(joint))].Pinned {
		segment.corner = source.At(joint).Dist(piece.Start()) <= rules.MayMove*tolerance
	}
	if piece.Degree() > 1 && segment.arc == nil {
		return
	}
	if along := s.Grid.Frame.Vector(piece.End().Sub(piece.Start())); piece.Degree() == 1 {
		segment.parallel = [2]bool{isAlong(along.X, along.Y), isAlong(along.Y, along.X)}
	}
	for k := math.Floor(link.From); k < link.To; k++ {
		isLine := piece.Degree() == 1 && source.Nodes[source.Index(int(k))].Locked
		if !isLine && (segment.arc == nil || !source.Piece(int(k)).Rational()) {
			continue
		}
		for _, t := range [...]float64{0, 0.5, 1} {
			p, _ := quick.Evaluate(source.Piece(int(k)), t)
			if s.isNear(piece, p) && !slices.Contains(segment.held, p) {
				segment.held = append(segment.held, p)
			}
		}
	}
}

// isAlong reports whether a vector has nothing but rounding across an axis.
func isAlong(along, across float64) bool { return math.Abs(across) <= 1e-9*math.Abs(along) }

func (s *snapper) hasJointBefore(i int) bool { return s.Curve.Closed || i > 0 && i < len(s.segments) }

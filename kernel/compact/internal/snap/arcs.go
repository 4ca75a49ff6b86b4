package snap

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// arc is one or two equal conics on a circle, which follow from their ends and their radius, or a
// whole circle, which follows from its centre and its radius.
type arc struct {
	first, count int
	circle       bezier.Arc // as fitted, with U towards the middle of the first conic
	middle       geom.Point
	ends         [2]int32 // numbers, like the next two
	radius       int32
	center       int32
	whole, half  bool // a half circle's radius follows from its ends too
}

// findArcs decides what becomes of the conics that must stay circular, or that only arcs can hold.
func (s *snapper) findArcs(pieces []bezier.Curve) {
	for i := 0; i < len(pieces); i++ {
		if s.chain[i].Kind != rules.Conic {
			continue
		}
		circular := s.isRound(pieces[i], i)
		standsAlone := s.chain.At(i-1).Shared == 0 && s.chain[i].Shared == 0
		switch {
		case circular && s.Grid.Radii && standsAlone && geom.BoxOf(pieces[i].Points...).Size().Z == 0:
			i += s.addArc(pieces, i, s.alike(pieces, i)) - 1
		case circular || onOneEllipse(pieces[i], pieces[s.chain.Index(i-1)]) || onOneEllipse(pieces[i], pieces[s.chain.Index(i+1)]):
			for _, k := range s.segments[i].numbers {
				s.fix(int(k))
			}
		case s.Grid.Shorthands: // an ellipse's axes are long numbers, whatever its control point and its factor are
			s.fix(s.pointOf(i, 1))
			s.fix(int(s.segments[i].numbers[3]))
		}
	}
}

// isRound reports whether segment i is circular, or is an arc of the source that was meant to be.
func (s *snapper) isRound(piece bezier.Curve, i int) bool {
	if _, round := quick.Roundness(piece); !round || quick.IsCircular(piece) {
		return round
	}
	k, _ := s.Run.Source.Locate((s.chain[i].From + s.chain[i].To) / 2)
	_, round := quick.Roundness(*s.Run.Source.Piece(k))
	return round && !s.Run.Rules.FitArcs
}

// onOneEllipse reports whether two conics that meet are parts of one, which a CAD program would draw as one entity.
func onOneEllipse(a, b bezier.Curve) bool {
	first, isArc := a.Ellipse()
	second, isArcToo := b.Ellipse()
	return isArc && isArcToo && a.Start() != b.Start() && first.Center.Dist(second.Center) <= 1e-9*first.V.Len()
}

// alike returns how many conics from i on lie on one circle, going one way round it.
func (s *snapper) alike(pieces []bezier.Curve, i int) (count int) {
	const mostConics = 16 // of a whole circle
	first, _ := pieces[i].Circle()
	for count = 1; count <= mostConics && i+count < len(pieces) && s.isRound(pieces[i+count], i+count) && s.chain[i+count].Shared == 0; count++ {
		next, _ := pieces[i+count].Circle()
		sameWay := next.U.Cross(next.V).Dot(first.U.Cross(first.V)) > 0
		if !sameWay || next.Center.Dist(first.Center) > rules.CleaningShare*s.Run.Rules.Tolerance {
			break
		}
	}
	return count
}

// addArc makes an arc of some of count conics on one circle, and returns how many it took.
func (s *snapper) addArc(pieces []bezier.Curve, i, count int) int {
	const (
		halfTurn = 0.02 // of the tolerance: how far the centre may lie from the chord
		illFixed = 15 * rules.Degree
	)
	a := &arc{first: i, count: 1, middle: pieces[i].At(0.5), whole: s.Curve.Closed && count == len(pieces) && count > 2}
	a.circle, _ = pieces[i].Circle()
	r, sweep := a.circle.U.Len(), a.circle.Sweep
	if a.whole {
		a.count = count
	} else if count > 1 && sameWeight(pieces[i], pieces[i+1]) {
		// Near a half turn or a whole one, the ends and the radius hardly fix the centre.
		a.half = r*math.Abs(math.Cos(sweep)) <= halfTurn*s.Run.Rules.Tolerance
		if a.half || math.Abs(math.Sin(2*sweep)) >= math.Sin(illFixed) {
			a.count, a.middle = 2, pieces[i].End()
		}
	}
	var numbers []int32
	if !a.half {
		a.radius = s.add(radius, i, geom.Point{X: r}, 1)
		numbers = append(numbers, a.radius)
		if isDrawn(r) {
			s.fix(int(a.radius))
		}
	}
	if a.whole {
		a.center = s.add(center, i, a.circle.Center, 1)
		numbers = append(numbers, a.center)
	} else {
		a.ends = [2]int32{int32(s.pointOf(i, 0)), int32(s.pointOf(i+a.count-1, 2))}
		numbers = append(numbers, a.ends[1], a.ends[0])
	}
	for j := i; j < i+a.count; j++ {
		s.segments[j].arc, s.segments[j].numbers = a, numbers
	}
	return a.count
}

// isDrawn reports whether a radius has so few digits that somebody chose it.
func isDrawn(r float64) bool {
	const fiveDigits = 1e-4
	return math.Abs(quick.RoundTo(r, r*fiveDigits)-r) <= 1e-9*r
}

// partOf returns conic i of an arc, as its numbers now are.
func (s *snapper) partOf(a *arc, i int) (start, control, end geom.Point, weight float64) {
	if a.whole {
		scale, to := s.numbers[a.radius].value.X/s.numbers[a.radius].fitted.X, s.numbers[a.center].value
		moved := func(j int) geom.Point {
			return to.AddScaled(s.Curve.Points[s.pointOf(i, j)].Sub(a.circle.Center), scale)
		}
		return moved(0), moved(1), moved(2), s.Curve.Conics[i]
	}
	start, end = s.numbers[a.ends[0]].value, s.numbers[a.ends[1]].value
	along := end.Sub(start).Scale(0.5)
	r := along.Len()
	if !a.half {
		r = max(r, s.numbers[a.radius].value.X)
	}
	outwards, cos := along.Cross(a.circle.U.Cross(a.circle.V)).Unit(), math.Sqrt(max(1-along.Dot(along)/(r*r), 0))
	if a.count == 1 {
		return start, start.Add(along).AddScaled(outwards, along.Dot(along)/(r*cos)), end, cos
	}
	if a.half {
		cos = 0
	} else if a.circle.Sweep < math.Pi/2 { // the shorter arc
		cos = -cos
	}
	middle := start.Add(along).AddScaled(outwards, r*(1+cos))
	if i == a.first {
		end = middle
	} else {
		start = middle
	}
	along, weight = end.Sub(start).Scale(0.5), math.Sqrt((1-cos)/2)
	outwards = along.Cross(a.circle.U.Cross(a.circle.V)).Unit()
	return start, start.Add(along).AddScaled(outwards, along.Dot(along)/(r*weight)), end, weight
}

// radiusThroughMiddle returns that of the circle through an arc's present ends and its fitted middle.
func (s *snapper) radiusThroughMiddle(a *arc) float64 {
	start, end := s.numbers[a.ends[0]].value, s.numbers[a.ends[1]].value
	u, v := start.Sub(a.middle), end.Sub(a.middle)
	return min(u.Len()*v.Len()*start.Dist(end)/(2*u.Cross(v).Len()), 2*a.circle.U.Len())
}

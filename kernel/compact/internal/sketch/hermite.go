package sketch

import (
	"math"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// roomyLeg is a handle's length that is enough however long the span, so that the tip of a thin shape can be turned.
func (s *span) roomyLeg() float64 { return s.run.Rules.Tolerance / 4 }

// quadratic sets st to the parabola, or the conic, that has the span's tangents and is near it.
func (s *span) quadratic(st *chain.Stroke, limit float64) bool {
	const shortest, longest = 0.02, 20 // legs, as shares of the span; beyond them the tangents meet too vaguely
	chord, normal := s.end.Sub(s.start), s.leave.Cross(s.arrive)
	squared := normal.Dot(normal)
	a, b := chord.Cross(s.arrive).Dot(normal)/squared, s.leave.Cross(chord).Dot(normal)/squared
	control := s.start.AddScaled(s.leave, a)
	least := max(rules.ShortestLeg*s.run.Rules.Tolerance, min(shortest*s.length, s.roomyLeg()))
	skew := control.AddScaled(s.arrive, b).Dist(s.end) > 1e-11*s.length+1e-15*s.end.MaxAbs() // in space, tangents may miss
	if !(a > least && b > least && a+b < longest*s.length) || skew {
		return false
	}
	*st = chain.Stroke{Degree: 2, From: s.from, To: s.to, Points: chain.Points{s.start, control, s.end}}
	if s.near(limit, st) {
		return true
	}
	if !s.run.Rules.Conics {
		return false
	}
	weight := s.conicWeight(control, normal)
	st.Kind = rules.Conic
	st.SetWeight(weight)
	return weight > 1/rules.MostWeight && weight < rules.MostWeight && s.near(limit, st)
}

// conicWeight returns the weight of the conic through the sample that is deepest in its triangle.
// A point with barycentric coordinates α, β, γ lies on the conic of weight β/(2·√(α·γ)).
func (s *span) conicWeight(control, normal geom.Point) (weight float64) {
	chord, leg := s.end.Sub(s.start), control.Sub(s.start)
	area, deepest := leg.Cross(chord).Dot(normal), 0.0
	for _, p := range s.points {
		beta := p.Sub(s.start).Cross(chord).Dot(normal) / area
		gamma := leg.Cross(p.Sub(s.start)).Dot(normal) / area
		if alpha := 1 - beta - gamma; alpha > 0 && gamma > 0 && alpha*beta*gamma > deepest {
			weight, deepest = beta/(2*math.Sqrt(alpha*gamma)), alpha*beta*gamma
		}
	}
	return weight
}

// pair sets two parabolas or circular arcs with equal legs, which have the span's tangents: a biarc.
func (s *span) pair(first, second *chain.Stroke) bool {
	source, kind := s.run.Source, rules.Polynomial
	if s.run.Rules.Form == rules.LinesAndArcs {
		kind = rules.Circular
	}
	chord := s.end.Sub(s.start)
	along, squared := chord.Dot(s.leave.Add(s.arrive)), chord.Dot(chord)
	leg := squared / (along + math.Sqrt(along*along+2*(1-s.leave.Dot(s.arrive))*squared))
	if !(leg > 0 && leg < 2*s.length) {
		return false
	}
	a, b := s.start.AddScaled(s.leave, leg), s.end.AddScaled(s.arrive, -leg)
	joint := a.Lerp(b, 0.5)
	place, _, _ := source.Touch(joint, s.from, s.to, source.Between(s.from, s.to, 0.5), 0)
	*first = chain.Stroke{Degree: 2, Kind: kind, From: s.from, To: place, Points: chain.Points{s.start, a, joint}}
	*second = chain.Stroke{Degree: 2, Kind: kind, From: place, To: s.to, Points: chain.Points{joint, b, s.end}}
	for _, st := range [2]*chain.Stroke{first, second} {
		weight := st.Points[0].Dist(st.Points[2]) / (2 * leg)
		if weight < 1/rules.MostWeight {
			return false
		}
		st.SetWeight(weight)
		if kind == rules.Circular && (weight > 1-1e-12 || !quick.IsCircular(st.Curve())) { // too flat to have a circle
			st.Degree, st.Kind, st.Points[1] = 1, rules.Polynomial, st.Points[2]
		}
	}
	return true
}

// cubic fits the two handle lengths by Gauss-Newton on the distance along the normal.
func (s *span) cubic(st *chain.Stroke, limit float64) bool {
	// Found by trial. Lengths are shares of the span.
	const (
		mostSteps         = 6
		shortest, longest = 0.005, 1.5
		longestStep       = 0.3
		hopefulMean       = 0.7 // of the limit: a fit whose mean distance will be more is given up
		poorStart         = 0.002
	)
	a, b := s.firstHandles()
	s.feet = append(s.feet[:0], s.fractions...)
	*st = chain.Stroke{Degree: 3, From: s.from, To: s.to}
	least := max(min(rules.ShortestLeg*s.run.Rules.Tolerance, s.length/4), min(shortest*s.length, s.roomyLeg()))
	hope := 2*limit + poorStart*s.length
	for range mostSteps {
		a, b = blossom.Clamp(a, least, longest*s.length), blossom.Clamp(b, least, longest*s.length)
		st.Points = chain.Points{s.start, s.start.AddScaled(s.leave, a), s.end.AddScaled(s.arrive, -b), s.end}
		da, db, worst, forecast := s.handleStep(st, limit)
		if worst <= limit*limit {
			return true
		}
		if !(forecast <= hope*hope*float64(len(s.points))) {
			return false
		}
		shrink := min(1, longestStep*s.length/max(math.Abs(da), math.Abs(db)))
		a, b, hope = a+da*shrink, b+db*shrink, hopefulMean*limit
	}
	return false
}

// firstHandles returns the source's own within one cubic, and otherwise a third of the span each.
func (s *span) firstHandles() (a, b float64) {
	i, _ := s.run.Source.Locate(s.from)
	c := s.run.Source.Piece(i)
	if s.to > float64(i+1) || c.Degree() != 3 {
		return s.length / 3, s.length / 3
	}
	_, leaving := quick.Evaluate(c, s.from-float64(i))
	_, arriving := quick.Evaluate(c, s.to-float64(i))
	return leaving.Len() * (s.to - s.from) / 3, arriving.Len() * (s.to - s.from) / 3
}

// handleStep returns the change of the handles, the greatest squared distance now, and the sum of
// squared distances that the change is expected to leave.
func (s *span) handleStep(st *chain.Stroke, limit float64) (da, db, worst, forecast float64) {
	c, settled := st.Curve(), quick.Settled(limit, s.length)
	var aa, ab, bb, ra, rb, total float64
	for j, p := range s.points {
		u, offset, t := quick.Touch(&c, p, s.feet[j], 0, 1, settled)
		squared := offset.Dot(offset)
		s.feet[j], total = u, total+squared
		if !(squared <= worst) {
			worst = squared
		}
		byA := s.leave.AddScaled(t, -s.leave.Dot(t)).Scale(3 * u * (1 - u) * (1 - u))
		byB := s.arrive.AddScaled(t, -s.arrive.Dot(t)).Scale(-3 * u * u * (1 - u))
		aa, ab, bb = aa+byA.Dot(byA), ab+byA.Dot(byB), bb+byB.Dot(byB)
		ra, rb = ra+byA.Dot(offset), rb+byB.Dot(offset)
	}
	damping := 1e-4*(aa+bb) + 1e-300 // on a straight span the handles have no effect
	aa, bb = aa+damping, bb+damping
	da, db = (ra*bb-rb*ab)/(aa*bb-ab*ab), (rb*aa-ra*ab)/(aa*bb-ab*ab)
	return da, db, worst, total - da*ra - db*rb
}

package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/blossom"
)

// stroke is one Bézier piece of a sketch, and the part of the source that it stands for.
type stroke struct {
	points   [HighestDegree + 1]geom.Point
	weights  [3]float64
	degree   int
	kind     kind
	from, to float64
	proved   bool
}

func (s *stroke) curve() bezier.Curve {
	c := bezier.Curve{Points: s.points[:s.degree+1]}
	if s.kind != polynomial {
		c.Weights = s.weights[:]
	}
	return c
}

// span is a part of the source, sampled, to be met by strokes with given end tangents.
type span struct {
	from, to      float64
	start, end    geom.Point
	leave, arrive geom.Point
	length        float64
	points        []geom.Point
	fractions     []float64 // of the length, for each point
	feet          []float64
	sparse        bool // some vertices are not among the points
}

// mostSamples bounds the work of one trial on a dense polyline.
const mostSamples = 24

func (s *span) sample(r *run, from, to float64) {
	s.from, s.to, s.start, s.end = from, to, r.at(from), r.at(to)
	s.points, s.fractions = s.points[:0], s.fractions[:0]
	begin := r.lengthAt(from)
	s.length = r.lengthAt(to) - begin
	add := func(place float64) {
		s.points, s.fractions = append(s.points, r.at(place)), append(s.fractions, (r.lengthAt(place)-begin)/s.length)
	}
	if s.sparse = to-from > mostSamples; s.sparse {
		for k := 1; k < mostSamples; k++ {
			add(r.placeAt(begin + s.length*float64(k)/mostSamples))
		}
		return
	}
	for i := math.Floor(from); i < to; i++ {
		low, high := max(from, i), min(to, i+1)
		if low > from {
			add(low)
		}
		inner := int(9 * (r.lengthAt(high) - r.lengthAt(low)) / s.length)
		if inner == 0 && r.nodes[r.index(int(i))].flatness > 0.1 {
			inner = 1
		}
		for k := 1; k <= inner; k++ {
			add(low + (high-low)*float64(k)/float64(inner+1))
		}
	}
}

// near reports whether every sample is within limit of the strokes, which share the span about equally.
func (s *span) near(limit float64, strokes ...*stroke) bool {
	for j := range s.points {
		j = (j + len(s.points)/3) % len(s.points) // the first samples are near an end, and say least
		squared := math.Inf(1)
		for k, st := range strokes {
			c, guess := st.curve(), blossom.Clamp(s.fractions[j]*float64(len(strokes))-float64(k), 0, 1)
			squared = min(squared, touch(&c, s.points[j], guess, 0, 1, settled(limit, s.length)).squared)
		}
		if !(squared <= limit*limit) {
			return false
		}
	}
	return true
}

// quadratic sets st to the parabola, or the conic, that has the span's tangents and is near it.
func (s *span) quadratic(st *stroke, r *run, limit float64) bool {
	chord, normal := s.end.Sub(s.start), s.leave.Cross(s.arrive)
	squared := normal.Dot(normal)
	a, b := chord.Cross(s.arrive).Dot(normal)/squared, s.leave.Cross(chord).Dot(normal)/squared
	control := s.start.AddScaled(s.leave, a)
	if least := max(shortestLeg*r.Tolerance, 0.02*s.length); !(a > least && b > least && a+b < 20*s.length) ||
		control.AddScaled(s.arrive, b).Dist(s.end) > 1e-11*s.length+1e-15*s.end.MaxAbs() {
		return false
	}
	*st = stroke{degree: 2, from: s.from, to: s.to, points: [6]geom.Point{s.start, control, s.end}}
	if s.near(limit, st) {
		return true
	}
	if !r.conics {
		return false
	}
	// A point with barycentric coordinates α, β, γ lies on the conic of weight β/(2·√(α·γ)).
	weight, best, area := 0.0, 0.0, control.Sub(s.start).Cross(chord).Dot(normal)
	for _, p := range s.points {
		beta, gamma := p.Sub(s.start).Cross(chord).Dot(normal)/area, control.Sub(s.start).Cross(p.Sub(s.start)).Dot(normal)/area
		if alpha := 1 - beta - gamma; alpha > 0 && gamma > 0 && alpha*beta*gamma > best {
			weight, best = beta/(2*math.Sqrt(alpha*gamma)), alpha*beta*gamma
		}
	}
	st.kind, st.weights = conic, [3]float64{1, weight, 1}
	return weight > 1/mostWeight && weight < mostWeight && s.near(limit, st)
}

// pair sets two parabolas or circular arcs with equal legs, which have the span's tangents: a biarc.
func (s *span) pair(first, second *stroke, r *run, k kind) bool {
	chord := s.end.Sub(s.start)
	along, squared := chord.Dot(s.leave.Add(s.arrive)), chord.Dot(chord)
	leg := squared / (along + math.Sqrt(along*along+2*(1-s.leave.Dot(s.arrive))*squared))
	if !(leg > 0 && leg < 2*s.length) {
		return false
	}
	a, b := s.start.AddScaled(s.leave, leg), s.end.AddScaled(s.arrive, -leg)
	joint := a.Lerp(b, 0.5)
	place := r.touch(joint, s.from, s.to, r.between(s.from, s.to, 0.5), 0).t
	*first = stroke{degree: 2, kind: k, from: s.from, to: place, points: [6]geom.Point{s.start, a, joint}}
	*second = stroke{degree: 2, kind: k, from: place, to: s.to, points: [6]geom.Point{joint, b, s.end}}
	for _, st := range [2]*stroke{first, second} {
		if st.weights = [3]float64{1, st.points[0].Dist(st.points[2]) / (2 * leg), 1}; st.weights[1] < 1/mostWeight {
			return false
		}
		if k == circular && (st.weights[1] > 1-1e-12 || !isCircular(st.curve())) { // too flat to have a circle
			st.degree, st.kind, st.points[1] = 1, polynomial, st.points[2]
		}
	}
	return true
}

// cubic fits the two handle lengths by Gauss-Newton on the distance along the normal.
func (s *span) cubic(st *stroke, r *run, limit float64) bool {
	a, b := s.length/3, s.length/3
	if i, _ := r.locate(s.from); s.to <= float64(i+1) && r.pieces[r.index(i)].Degree() == 3 {
		c := &r.pieces[r.index(i)]
		_, leaving := evaluate(c, s.from-float64(i))
		_, arriving := evaluate(c, s.to-float64(i))
		a, b = leaving.Len()*(s.to-s.from)/3, arriving.Len()*(s.to-s.from)/3
	}
	s.feet = append(s.feet[:0], s.fractions...)
	*st = stroke{degree: 3, from: s.from, to: s.to}
	c, least := st.curve(), max(min(shortestLeg*r.Tolerance, s.length/4), 0.005*s.length)
	for iteration := range 6 {
		a, b = blossom.Clamp(a, least, 1.5*s.length), blossom.Clamp(b, least, 1.5*s.length)
		st.points = [6]geom.Point{s.start, s.start.AddScaled(s.leave, a), s.end.AddScaled(s.arrive, -b), s.end}
		var aa, ab, bb, ra, rb, worst, total float64
		for j, p := range s.points {
			hit := touch(&c, p, s.feet[j], 0, 1, settled(limit, s.length))
			u, t := hit.t, hit.tangent
			s.feet[j], worst, total = u, max(worst, hit.squared), total+hit.squared
			da := s.leave.AddScaled(t, -s.leave.Dot(t)).Scale(3 * u * (1 - u) * (1 - u))
			db := s.arrive.AddScaled(t, -s.arrive.Dot(t)).Scale(-3 * u * u * (1 - u))
			aa, ab, bb, ra, rb = aa+da.Dot(da), ab+da.Dot(db), bb+db.Dot(db), ra+da.Dot(hit.offset), rb+db.Dot(hit.offset)
		}
		if worst <= limit*limit {
			return true
		}
		damping := 1e-4*(aa+bb) + 1e-300
		aa, bb = aa+damping, bb+damping
		da, db := (ra*bb-rb*ab)/(aa*bb-ab*ab), (rb*aa-ra*ab)/(aa*bb-ab*ab)
		hope := 0.7 * limit // of the mean distance; a poor start is forgiven more
		if iteration == 0 {
			hope = 2*limit + 0.002*s.length
		}
		if !(total-da*ra-db*rb <= hope*hope*float64(len(s.points))) {
			return false
		}
		shrink := min(1, 0.3*s.length/max(math.Abs(da), math.Abs(db)))
		a, b = a+da*shrink, b+db*shrink
	}
	return false
}

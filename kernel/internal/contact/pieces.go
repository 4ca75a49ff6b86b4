package contact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/internal/index"
)

// part is a span of a piece.
type part struct {
	curve    bezier.Curve
	span     Span
	flatness float64
}

func partOf(c bezier.Curve, span Span) part { return part{c, span, c.Flatness()} }

// halves takes their memory from the search, for a polynomial piece.
func (s *search) halves(p part) (before, after part) {
	var first, second bezier.Curve
	if n := len(p.curve.Points); p.curve.Weights == nil {
		s.points = append(append(s.points, p.curve.Points...), p.curve.Points...)
		both := s.points[len(s.points)-2*n:]
		first.Points, second.Points = both[:n:n], both[n:]
		for level := 1; level < n; level++ { // de Casteljau's steps leave the second half in place
			for j := range n - level {
				second.Points[j] = second.Points[j].Lerp(second.Points[j+1], 0.5)
			}
			first.Points[level] = second.Points[0]
		}
	} else {
		first, second = p.curve.Split(0.5)
	}
	middle := (p.span.From + p.span.To) / 2
	return partOf(first, Span{p.span.From, middle}), partOf(second, Span{middle, p.span.To})
}

// chord is a line, seen from above.
type chord [2]geom.Point

func (p part) chord() chord {
	a, b := p.curve.Start(), p.curve.End()
	return chord{geom.Pt(a.X, a.Y), geom.Pt(b.X, b.Y)}
}

func (c chord) at(t float64) geom.Point { return c[0].Lerp(c[1], t) }

// nearest returns the fraction of c that is nearest to d, and their distance.
func (c chord) nearest(d chord) (t, distance float64) {
	u, v, w := c[1].Sub(c[0]), d[1].Sub(d[0]), d[0].Sub(c[0])
	across := u.Cross(v).Z
	distance = math.Inf(1)
	if t = w.Cross(v).Z / across; t >= 0 && t <= 1 { // measured, since all but parallel lines cross at no certain place
		_, distance = c.at(t).NearestOnSegment(d[0], d[1])
	}
	for k := range 2 {
		if _, gap := c[k].NearestOnSegment(d[0], d[1]); gap < distance {
			t, distance = float64(k), gap
		}
		if s, gap := d[k].NearestOnSegment(c[0], c[1]); gap < distance {
			t, distance = s, gap
		}
	}
	return t, distance
}

// within returns the span of a flat part that is within reach of a chord. Distance from a chord is
// convex along another, so it is one span, about the nearest fraction.
func (p part) within(other chord, reach float64) Span {
	own := p.chord()
	isNear := func(t float64) bool {
		_, d := own.at(t).NearestOnSegment(other[0], other[1])
		return d <= reach
	}
	nearest, _ := own.nearest(other)
	length := own[0].Dist(own[1])
	var ends [2]float64
	for side := range ends {
		near, far := nearest, float64(side)
		for reachesEnd := isNear(far); !reachesEnd && math.Abs(far-near)*length > reach/16; {
			if middle := (near + far) / 2; middle == near || middle == far {
				break
			} else if isNear(middle) {
				near = middle
			} else {
				far = middle
			}
		}
		if p.curve.Degree() > 1 || p.curve.Weights != nil {
			far = p.parameterAt(far)
		}
		ends[side] = p.span.From + (p.span.To-p.span.From)*far
	}
	return Span{min(ends[0], ends[1]), max(ends[0], ends[1])}
}

// parameterAt converts a fraction of a flat part's chord.
func (p part) parameterAt(fraction float64) float64 {
	if fraction == 0 || fraction == 1 {
		return fraction
	}
	t, _ := p.curve.Closest(p.curve.Start().Lerp(p.curve.End(), fraction))
	return t
}

// search compares parts until visit returns false.
type search struct {
	reach  float64
	points []geom.Point // of the parts being compared
	visit  func(a, b part, fraction, gap float64) bool
}

func (s *search) compare(a, b part) bool {
	const (
		flat   = 0.25 // of the reach, for both together
		finest = 1e-15
	)
	t, gap := a.chord().nearest(b.chord())
	bent := a.flatness + b.flatness
	if !(gap-bent <= s.reach) {
		return true
	}
	splitsA, span := a.flatness >= b.flatness, b.span
	if splitsA {
		span = a.span
	}
	if bent <= flat*s.reach || span.To-span.From < finest {
		return s.visit(a, b, t, gap)
	}
	used, goesOn := len(s.points), false
	if splitsA {
		before, after := s.halves(a)
		goesOn = s.compare(before, b) && s.compare(after, b)
	} else {
		before, after := s.halves(b)
		goesOn = s.compare(a, before) && s.compare(a, after)
	}
	s.points = s.points[:used]
	return goesOn
}

func (s *search) run(a, b bezier.Curve) {
	bothRound := a.Degree() == 2 && b.Degree() == 2 && a.Weights != nil && b.Weights != nil
	if !bothRound || !index.Parallel(a, b, s.reach) {
		s.compare(partOf(a, Span{0, 1}), partOf(b, Span{0, 1}))
	}
}

// Pieces returns the contacts of two valid pieces, with parameters for places. It does not set Crosses.
func Pieces(a, b bezier.Curve, reach float64) (found []Contact) {
	s := search{reach: reach, visit: func(a, b part, t, gap float64) bool {
		wider := reach + a.flatness + b.flatness
		found = append(found, Contact{A: a.within(b.chord(), wider), B: b.within(a.chord(), wider), At: a.chord().at(t), gap: gap})
		return true
	}}
	s.run(a, b)
	return merged(found, 0, 0)
}

// Meet returns a point of the first contact that it finds between two valid pieces, if they have any.
func Meet(a, b bezier.Curve, reach float64) (at geom.Point, meet bool) {
	s := search{reach: reach, visit: func(a, _ part, t, _ float64) bool {
		at, meet = a.chord().at(t), true
		return false
	}}
	s.run(a, b)
	return at, meet
}

package contact

import (
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/kernel/blossom"
	"github.com/mdspline/mdspline/internal/kernel/index"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// part is a span of a piece.
type part struct {
	curve    bezier.Curve
	span     Span
	flatness float64
}

func partOf(c bezier.Curve, span Span) part { return part{c, span, c.Flatness()} }

// halve takes the halves' memory from the search.
func (s *search) halve(p, before, after *part) {
	n := len(p.curve.Points)
	s.points = slices.Grow(s.points, 2*n)[:len(s.points)+2*n]
	both := s.points[len(s.points)-2*n:]
	first, second := both[:n:n], both[n:]
	before.curve.Points, after.curve.Points = first, second
	if q := p.curve.Points; n == 4 && p.curve.Weights == nil { // the commonest kind, written out
		middle := q[1].Lerp(q[2], 0.5)
		first[0], first[1], second[2], second[3] = q[0], q[0].Lerp(q[1], 0.5), q[2].Lerp(q[3], 0.5), q[3]
		first[2], second[1] = first[1].Lerp(middle, 0.5), middle.Lerp(second[2], 0.5)
		first[3] = first[2].Lerp(second[1], 0.5)
		second[0] = first[3]
	} else {
		s.deCasteljau(p.curve, &before.curve, &after.curve)
	}
	middle := (p.span.From + p.span.To) / 2
	before.span, before.flatness = Span{p.span.From, middle}, before.curve.Flatness()
	after.span, after.flatness = Span{middle, p.span.To}, after.curve.Flatness()
}

// deCasteljau fills in the halves of a curve. Its steps leave the second half in place.
func (s *search) deCasteljau(c bezier.Curve, first, second *bezier.Curve) {
	n := len(c.Points)
	first.Points[0] = c.Points[0]
	copy(second.Points, c.Points)
	if c.Weights != nil {
		s.weights = append(append(s.weights, c.Weights...), c.Weights...)
		both := s.weights[len(s.weights)-2*n:]
		first.Weights, second.Weights = both[:n:n], both[n:]
	}
	for level := 1; level < n; level++ {
		for j := range n - level {
			share := 0.5
			if w := second.Weights; w != nil {
				share = w[j+1] / (w[j] + w[j+1])
				w[j] = (w[j] + w[j+1]) / 2
			}
			second.Points[j] = second.Points[j].Lerp(second.Points[j+1], share)
		}
		first.Points[level] = second.Points[0]
		if second.Weights != nil {
			first.Weights[level] = second.Weights[0]
		}
	}
}

// within returns the span of a flat part that is within reach of a chord. Distance from a chord is
// convex along another, so it is one span, about the nearest fraction.
func (p part) within(other chord, reach float64) Span {
	own := p.chord()
	isNear := func(t float64) bool {
		_, d := own.at(t).NearestOnSegment(other[0], other[1])
		return d <= reach
	}
	reaches := [2]bool{isNear(0), isNear(1)}
	if reaches[0] && reaches[1] {
		return p.span
	}
	nearest, _ := own.nearest(other)
	length := own[0].Dist(own[1])
	var ends [2]float64
	for side := range ends {
		near, far := nearest, float64(side)
		// The span mostly ends where the chord leaves the strip along the other. If so, two tests replace the bisection.
		if exit := own.leavesStrip(other, reach, nearest, far); !reaches[side] && exit >= 0 {
			margin := math.Copysign(reach/(40*length), far-near)
			if isNear(exit-margin) && !isNear(exit+margin) {
				near, far = exit-margin, blossom.Clamp(exit+margin, 0, 1)
			}
		}
		for !reaches[side] && math.Abs(far-near)*length > reach/16 {
			if middle := (near + far) / 2; middle == near || middle == far {
				break
			} else if isNear(middle) {
				near = middle
			} else {
				far = middle
			}
		}
		if p.curve.Degree() > 1 || p.curve.Weights != nil {
			far = p.parameterAt(far, reach/100)
		}
		ends[side] = p.span.From + (p.span.To-p.span.From)*far
	}
	return Span{min(ends[0], ends[1]), max(ends[0], ends[1])}
}

// parameterAt converts a fraction of a flat part's chord, to within a distance. After a few halvings a part's speed is
// all but even, so the fraction itself is a good guess, and the secant method needs few steps from it.
func (p part) parameterAt(fraction, within float64) float64 {
	const mostSteps = 4
	if fraction == 0 || fraction == 1 {
		return fraction
	}
	chord := p.curve.End().Sub(p.curve.Start())
	length := chord.Len()
	t, previous, before := fraction, 0.0, -fraction*length
	for range mostSteps {
		beyond := p.curve.At(t).Sub(p.curve.Start()).Dot(chord)/length - fraction*length
		if math.Abs(beyond) <= within {
			return t
		}
		t, previous, before = t-beyond*(t-previous)/(beyond-before), t, beyond
		if !(t > 0 && t < 1) {
			break
		}
	}
	t, _ = p.curve.Closest(p.curve.Start().Lerp(p.curve.End(), fraction))
	return t
}

// search compares parts until visit returns false.
type search struct {
	reach   float64
	points  []geom.Point // of the parts being compared, like the weights
	weights []float64
	visit   func(a, b part, fraction, gap float64) bool

	margin         float64 // if above 0, the search also ends at a crossing that is clear by so much
	crossedClearly bool
}

func (s *search) compare(a, b *part) bool {
	const (
		flat   = 0.25 // of the reach, for both together
		finest = 1e-15
	)
	bent := a.flatness + b.flatness
	if a.clears(b, s.reach+bent) || b.clears(a, s.reach+bent) {
		return true
	}
	if s.margin > 0 && crossClearly(a, b, s.margin) {
		s.crossedClearly = true
		return false
	}
	split := a
	if b.flatness > a.flatness {
		split = b
	}
	if !(bent > flat*s.reach) || split.span.To-split.span.From < finest {
		t, gap := a.chord().nearest(b.chord())
		return !(gap-bent <= s.reach) || s.visit(*a, *b, t, gap)
	}
	points, weights, goesOn := len(s.points), len(s.weights), false
	var before, after part
	s.halve(split, &before, &after)
	if split == a {
		goesOn = s.compare(&before, b) && s.compare(&after, b)
	} else {
		goesOn = s.compare(a, &before) && s.compare(a, &after)
	}
	s.points, s.weights = s.points[:points], s.weights[:weights]
	return goesOn
}

// memories holds those of searches, of which most are over in less time than it takes to allocate.
var memories = sync.Pool{New: func() any { return new(search) }}

// run compares two parts.
func (s *search) run(a, b part) {
	bothRound := a.curve.Degree() == 2 && b.curve.Degree() == 2 && a.curve.Weights != nil && b.curve.Weights != nil
	if bothRound && index.Parallel(a.curve, b.curve, s.reach) {
		return
	}
	memory := memories.Get().(*search)
	s.points, s.weights = memory.points, memory.weights
	s.compare(&a, &b)
	memory.points, memory.weights = s.points, s.weights
	memories.Put(memory)
}

// areApart is the first test of a search, for which it needs no memory.
func areApart(a, b part, reach float64) bool {
	reach += a.flatness + b.flatness
	return a.clears(&b, reach) || b.clears(&a, reach)
}

var whole = Span{0, 1}

// Pieces returns the contacts of two valid pieces, with parameters for places. It does not set Crosses.
func Pieces(a, b bezier.Curve, reach float64) (found []Contact) {
	first, second := partOf(a, whole), partOf(b, whole)
	if areApart(first, second, reach) {
		return nil
	}
	s := search{reach: reach}
	s.visit = func(a, b part, t, gap float64) bool {
		wider := reach + a.flatness + b.flatness
		c := Contact{A: a.within(b.chord(), wider), B: b.within(a.chord(), wider), At: a.chord().at(t), gap: gap}
		if last := len(found) - 1; last < 0 || !found[last].absorb(c, 0, 0) {
			found = append(found, c)
		}
		return true
	}
	overlap, ok := overlapOf(first, second, reach)
	if !ok {
		s.run(first, second)
		return merged(found, 0, 0)
	}
	found = append(found, overlap)
	for _, rest := range outside(a, overlap.A) {
		s.run(rest, second)
	}
	for _, rest := range outside(b, overlap.B) {
		s.run(partOf(a.Slice(overlap.A.From, overlap.A.To), overlap.A), rest)
	}
	return merged(found, 0, 0)
}

// Meet returns a point of the first contact that it finds between two valid pieces, if they have any.
func Meet(a, b bezier.Curve, reach float64) (at geom.Point, meet bool) {
	first, second := partOf(a, whole), partOf(b, whole)
	if areApart(first, second, reach) {
		return at, false
	}
	s := search{reach: reach, visit: func(a, _ part, t, _ float64) bool {
		at, meet = a.chord().at(t), true
		return false
	}}
	s.run(first, second)
	return at, meet
}

package snap

import (
	"math"

	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Grid is the numbers that a destination writes in few bytes. Package compact documents the fields.
type Grid struct {
	Frame      geom.Transform
	Steps      []float64
	Radii      bool
	Shorthands bool
	Binary     bool
	Copies     bool
}

type kind uint8

const (
	point kind = iota
	interval
	conic
	radius
	center // of a whole circle
)

// number is a point, or a single number in the X of one.
type number struct {
	fitted, value geom.Point
	leverage      float64 // about how far the curve moves for a change of 1
	step          int     // an index of the grid's steps; beyond them the value is the fitted one
	segment       int     // whose interval, conic or radius it is
	first, last   int     // the segments that it shapes, which wrap around
	kind          kind

	chosen geom.Point      // for a leader; its value too, unless it must stay on a mirror
	leader int             // of its orbit; itself if the curve has no symmetry
	images []image         // of a leader
	keptBy *geom.Transform // the symmetry that maps a leader to itself, if any
}

func (n *number) effect() float64 { return n.leverage * n.value.Dist(n.fitted) }

// choice is another value for a number.
type choice struct {
	number, step int
	value        geom.Point
}

func (s *snapper) hasMoved(numbers []int32) bool {
	for _, k := range numbers {
		if s.numbers[k].value != s.numbers[k].fitted {
			return true
		}
	}
	return false
}

// setAlone changes a number, and the chain with it.
func (s *snapper) setAlone(k int, value geom.Point) {
	n := &s.numbers[k]
	n.value = value
	switch n.kind {
	case point:
		for j := n.first; j <= n.last; j++ {
			i := s.chain.Index(j)
			for m := range s.chain[i].Degree + 1 {
				s.chain[i].Points[m] = s.numbers[s.pointOf(i, m)].value
			}
		}
	case interval:
		s.setRatio(s.chain.Index(n.segment - 1))
		s.setRatio(n.segment)
	case conic:
		s.chain[n.segment].Weight = value.X
	}
}

// pointOf returns the index of a segment's control point j.
func (s *snapper) pointOf(i, j int) int { return (s.segments[i].firstPoint + j) % len(s.Curve.Points) }

// setRatio works out that of the joint after segment i. The intervals follow the points in s.numbers.
func (s *snapper) setRatio(i int) {
	span := func(i int) float64 {
		if s.Curve.Intervals == nil {
			return 1 / float64(s.chain[i].Degree)
		}
		return s.numbers[len(s.Curve.Points)+i].value.X / float64(s.chain[i].Degree)
	}
	s.chain[i].Ratio = span(s.chain.Index(i+1)) / span(i)
}

// nearest returns a number's value on a step.
func (s *snapper) nearest(n *number, step int) geom.Point {
	if step >= len(s.Grid.Steps) {
		return n.fitted
	}
	if n.kind == point || n.kind == center {
		return s.onGrid(n.fitted, step, geom.Point{})
	}
	return geom.Point{X: s.rounded(n, n.fitted.X, step, 0)}
}

// onGrid rounds a point, and moves it by whole steps from there.
func (s *snapper) onGrid(p geom.Point, step int, shift geom.Point) geom.Point {
	size, q := s.Grid.Steps[step], s.Grid.Frame.Apply(p)
	q.X, q.Y = (math.Round(q.X/size)+shift.X)*size, (math.Round(q.Y/size)+shift.Y)*size
	if s.Run.Rules.Spatial {
		q.Z = math.Round(q.Z/size) * size
	}
	if q = s.fromGrid.Apply(q); !s.Run.Rules.Spatial {
		q.Z = p.Z
	}
	if q.Dist(p) <= s.noise {
		return p
	}
	return q
}

// rounded rounds a single number so that the curve moves about as a point on that step would.
func (s *snapper) rounded(n *number, x float64, step int, shift float64) float64 {
	const coarsest = 0.25 // of a factor; beyond it the leverage no longer holds
	size := s.Grid.Steps[step] * s.fromGrid.X.Len()
	if n.kind == radius {
		if rounded := max(math.Round(x/size)+shift, 1) * size; math.Abs(rounded-x) > s.noise {
			return rounded
		}
		return x
	}
	size = min(size/n.leverage, coarsest*x)
	if s.Grid.Binary {
		size = math.Ldexp(1, math.Ilogb(size))
		return (math.Round(x/size) + shift) * size
	}
	return quick.RoundTo(x+shift*math.Pow10(int(math.Floor(math.Log10(2*size)))), 2*size)
}

// neighbours is the shifts on a grid, the nearer first.
var neighbours = [...]geom.Point{{}, {X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: -1, Y: -1}}

// choicesAmong lists other values for some numbers: first those on their own steps, which cost nothing, and then those one step down.
func (s *snapper) choicesAmong(suspects []int32) []choice {
	s.choices = s.choices[:0]
	for down := range 2 {
		for _, k := range suspects {
			leader := s.numbers[k].leader
			if step := s.numbers[leader].step + down; step < len(s.Grid.Steps) {
				s.addChoices(leader, step, down == 0 && !s.onlyNearest)
			}
		}
	}
	return s.choices
}

func (s *snapper) addChoices(k, step int, withNeighbours bool) {
	n, shifts := &s.numbers[k], neighbours[:]
	if n.kind != point && n.kind != center {
		shifts = shifts[:3]
	}
	if !withNeighbours {
		shifts = shifts[:1]
	}
	add := func(value geom.Point) {
		if value != n.value {
			s.choices = append(s.choices, choice{k, step, value})
		}
	}
	for _, shift := range shifts {
		if n.kind == point || n.kind == center {
			add(s.onGrid(n.fitted, step, shift))
		} else {
			add(geom.Point{X: s.rounded(n, n.fitted.X, step, shift.X)})
		}
	}
	if a := s.segments[n.segment].arc; n.kind == radius && !a.whole {
		add(geom.Point{X: s.rounded(n, s.radiusThroughMiddle(a), step, 0)})
	}
}

// Package congruent finds the curves of a drawing that are copies of each other: moved, turned or
// mirrored, starting anywhere and running either way.
//
// Curves are sorted by numbers that no such motion changes. Neighbours in that order are paired joint
// by joint, by their distances from the centre, and brought together by least squares. A pair counts
// only if every control point then lies near its partner, which bounds the distance of the curves.
package congruent

import (
	"cmp"
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Family is a curve and its copies, by their indices.
type Family struct {
	Original int
	Copies   []Copy
}

// Copy says how the original becomes another curve.
type Copy struct {
	Index    int
	Motion   geom.Transform
	Scale    float64 // of Motion: all but 1, so that the ends of an open curve land exactly
	Reversed bool
	Distance float64 // a bound on that between the copy and the moved original
	shift    int     // the copy's joint that the original's first lands on
}

// Joint returns the copy's joint that matches one of the original's, given the number of segments.
func (c *Copy) Joint(joint, segments int, closed bool) int {
	if c.Reversed {
		joint = -joint
	}
	if !closed {
		return c.shift + joint
	}
	return (c.shift + joint + segments) % segments
}

// signature is what copies have in common.
type signature struct {
	index            int
	class            int
	segments, points int
	closed           bool
	radius           float64 // the root mean square of the joints' distances from their centre
}

func (s signature) compareKind(t signature) int {
	if s.closed != t.closed {
		if s.closed {
			return 1
		}
		return -1
	}
	return cmp.Or(cmp.Compare(s.class, t.class), cmp.Compare(s.segments, t.segments), cmp.Compare(s.points, t.points))
}

// Find returns the families of flat curves that are within slack of each other. Only curves of one
// class are compared, and those of a negative class not at all. Of those that may be copies of each other,
// the first of the lowest rank is an original.
func Find(curves []md.Curve, class, rank func(index int) int, slack float64) []Family {
	var sorted []signature
	for i, c := range curves {
		if k := class(i); k >= 0 && geom.BoxOf(c.Points...).Size().Z == 0 {
			sorted = append(sorted, signature{index: i, class: k, segments: len(c.Degrees), points: len(c.Points), closed: c.Closed})
		}
	}
	slices.SortStableFunc(sorted, signature.compareKind)
	sorted = slices.Concat(groups(sorted, func(s, t signature) bool { return s.compareKind(t) == 0 })...)
	parallel.For(len(sorted), func(i int) { sorted[i].radius = radiusOf(curves[sorted[i].index]) })
	slices.SortStableFunc(sorted, func(s, t signature) int { return cmp.Or(s.compareKind(t), cmp.Compare(s.radius, t.radius)) })
	alike := groups(sorted, func(s, t signature) bool { return s.compareKind(t) == 0 && t.radius-s.radius <= slack })
	found := make([][]Family, len(alike))
	parallel.For(len(alike), func(i int) {
		toFront(alike[i], rank)
		found[i] = families(curves, alike[i], slack)
	})
	return slices.Concat(found...)
}

func toFront(group []signature, rank func(index int) int) {
	best, lowest := 0, math.MaxInt
	for k, s := range group {
		if r := rank(s.index); r < lowest || r == lowest && s.index < group[best].index {
			best, lowest = k, r
		}
	}
	first := group[best]
	copy(group[1:], group[:best])
	group[0] = first
}

// groups returns the runs of two or more in which each is like the one before.
func groups(list []signature, alike func(s, t signature) bool) (runs [][]signature) {
	for from, to := 0, 1; from < len(list); to++ {
		if to == len(list) || !alike(list[to-1], list[to]) {
			if to-from > 1 {
				runs = append(runs, list[from:to])
			}
			from = to
		}
	}
	return runs
}

// families sorts curves that may all be copies of each other.
func families(curves []md.Curve, group []signature, slack float64) []Family {
	const mostOriginals = 8 // that a curve is compared with, which keeps the time linear
	var all []Family
	var recent []*figure // the originals of the last families
	next := new(figure)
	for _, s := range group {
		next.set(curves[s.index])
		matched := false
		for back := 1; back <= len(recent) && !matched; back++ {
			var c Copy
			if c, matched = match(recent[len(recent)-back], next, slack); matched {
				c.Index = s.index
				all[len(all)-back].Copies = append(all[len(all)-back].Copies, c)
			}
		}
		if !matched {
			all, recent, next = append(all, Family{Original: s.index}), append(recent, next), new(figure)
		}
		if len(recent) > mostOriginals {
			next, recent = recent[0], recent[1:]
		}
	}
	return slices.DeleteFunc(all, func(f Family) bool { return f.Copies == nil })
}

// figure is a curve as Bézier pieces, and its joints about their centre.
type figure struct {
	closed  bool
	points  []geom.Point // of all pieces, with each joint once and a closed curve's seam twice
	weights []float64    // the pieces' own, one after the other; nil if there are none
	starts  []int        // of each piece in points, and of the end
	center  geom.Point
	radii   []float64 // for each joint
}

func (f *figure) set(c md.Curve) {
	f.closed, f.points, f.starts, f.radii = c.Closed, f.points[:0], f.starts[:0], f.radii[:0]
	f.weights = f.weights[:0]
	var end geom.Point
	for i, piece := range c.Segments() {
		f.starts = append(f.starts, len(f.points))
		f.points, end = append(f.points, piece.Points[:piece.Degree()]...), piece.End()
		if c.Weights != nil || c.Conics != nil {
			f.weights = appendWeights(f.weights[:f.starts[i]+i], piece)
		}
	}
	f.starts, f.points = append(f.starts, len(f.points)), append(f.points, end)
	joints := f.starts
	if c.Closed {
		joints = joints[1:]
	}
	f.center = geom.Point{}
	for _, k := range joints {
		f.center = f.center.Add(f.points[k].Sub(end))
	}
	f.center = end.AddScaled(f.center, 1/float64(len(joints)))
	for _, k := range f.starts {
		f.radii = append(f.radii, f.points[k].Dist(f.center))
	}
}

func appendWeights(weights []float64, piece bezier.Curve) []float64 {
	if piece.Weights != nil {
		return append(weights, piece.Weights...)
	}
	for range piece.Points {
		weights = append(weights, 1)
	}
	return weights
}

// radiusOf takes the control points of a polyline as they are, since it is the commonest large curve.
func radiusOf(c md.Curve) float64 {
	joints := c.Points
	if c.Degree() > 1 || c.Shared != nil {
		joints = make([]geom.Point, 0, len(c.Degrees)+1)
		for i, piece := range c.Segments() {
			if i == 0 && !c.Closed {
				joints = append(joints, piece.Start())
			}
			joints = append(joints, piece.End())
		}
	}
	var sum geom.Point
	squares, n := 0.0, float64(len(joints))
	for _, p := range joints {
		d := p.Sub(joints[0])
		sum, squares = sum.Add(d), squares+d.Dot(d)
	}
	return math.Sqrt(max(squares/n-sum.Dot(sum)/(n*n), 0))
}

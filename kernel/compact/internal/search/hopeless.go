package search

import (
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// isHopeless rules out, for the price of a few samples, edits that a refit all but never finds numbers for: a line or
// a circular arc in place of source that is far from any. The neighbours can take over only the ends of that source.
// The limits are in tolerances.
func (s *search) isHopeless(e *chain.Edit) bool {
	const (
		samples      = 6
		mostFromLine = 3
		mostFromArc  = 1.5
	)
	if len(e.Parts) != 1 || e.Parts[0].Degree > 1 && e.Parts[0].Kind != rules.Circular {
		return false
	}
	source, tolerance := s.run.Source, s.run.Rules.Tolerance
	from, to := s.chain.At(e.At).From, s.chain.At(e.At+e.Count-1).To
	if to < from {
		to += source.Lap()
	}
	start, length := source.LengthAt(from), source.Length(from, to)
	var points [samples + 1]geom.Point
	for k := range points {
		points[k] = source.At(source.PlaceAt(start + length*float64(k)/samples))
	}
	if e.Parts[0].Degree == 1 {
		return slices.ContainsFunc(points[1:samples], func(p geom.Point) bool {
			_, distance := p.NearestOnSegment(points[0], points[samples])
			return distance > mostFromLine*tolerance
		})
	}
	// A point p is about |p−a|·|p−b|/2 times a difference of curvatures from the circle through a, b and a third point.
	a, middle, b := points[0], points[samples/2], points[samples]
	usual := quick.CurvatureThrough(a, middle, b)
	return slices.ContainsFunc(points[1:samples], func(p geom.Point) bool {
		return quick.CurvatureThrough(a, p, b).Dist(usual)*p.Dist(a)*p.Dist(b)/2 > mostFromArc*tolerance
	})
}

// resistsFusing reports whether the middle one of three segments has failed by far to fuse with either of the others.
// To close up over it takes as much freedom from nearly the same stretch.
func (s *search) resistsFusing(first int) bool {
	const ofTwoSegments = 1
	failures := s.chain.At(first).Far[ofTwoSegments] | s.chain.At(first + 1).Far[ofTwoSegments]
	return failures&(1<<fuse) != 0
}

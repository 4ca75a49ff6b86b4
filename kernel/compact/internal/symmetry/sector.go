package symmetry

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/arcs"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Sector is the part of an outline that its symmetries repeat, as a task of its own.
type Sector struct {
	Outline *outline.Outline // open, and with its ends exactly where the copies meet
	Rules   *rules.Rules

	whole    *outline.Outline
	trace    *trace
	group    group
	mismatch float64
	from, to float64 // its places on the whole
}

// Find returns the sector of an outline, or nil if it has no symmetry.
func Find(r *rules.Rules, o *outline.Outline) *Sector {
	const roundOrder = 4 // A circle has every rotation. What stands for one where there are no arcs gets this many.
	if r.Spatial {
		return nil
	}
	f := newFinder(newTrace(o, r.Tolerance))
	mostOrder := len(o.Pieces)
	if f.radius-f.leastRadius <= mostMismatch*r.Tolerance {
		mostOrder = roundOrder
	}
	g, mismatch := f.find(mostOrder)
	if isRegularPolygon := g.order == len(o.Pieces) && o.Pieces[0].Degree() == 1; isRegularPolygon && arcs.IsRound(r.Tolerance, o) {
		g, mismatch = f.find(roundOrder)
	}
	if g.size() == 1 {
		return nil
	}
	s := &Sector{whole: o, trace: f.trace, group: g, mismatch: mismatch + f.noise()}
	if !s.cut(r, f.sectorStart(&g)) {
		return nil
	}
	s.pinCorners()
	s.Rules.Narrows = s.foldedNarrows(r.Narrows)
	return s
}

// cut sets the outline and the rules. Start is about the length at which the sector starts, if a reversal settles that.
func (s *Sector) cut(r *rules.Rules, start float64) bool {
	g, o := &s.group, s.whole
	switch {
	case !o.Ring:
		s.to = s.seamPlace(g.reversal)
	case g.reversal.reverses:
		laps := math.Floor(start / s.trace.total)
		g.reversal.shift -= 2 * laps * s.trace.total
		s.from, s.to = s.seamPlace(s.seamMotion(0)), s.seamPlace(g.reversal)
	default:
		s.from = float64(clearestStart(r, o))
		s.to = s.imagePlace(g.step, s.from)
	}
	if !(s.from < s.to && s.to-s.from < o.Lap()) {
		return false
	}
	s.Outline = o.Cut(s.from, s.to, r.Tolerance)
	own := *r
	own.Spent += s.mismatch
	if s.mismatch > traceError*r.Tolerance/100 { // Only then can the trace have hidden some.
		own.Spent += traceError * r.Tolerance
	}
	own.GoesOn = true
	own.EndTurn = [2]float64{leastTurn(r.EndTurn), 0}
	s.Rules = &own
	if g.reversal.reverses {
		s.closeReversalSeams()
	} else {
		s.closeStepSeam()
	}
	return true
}

// leastTurn returns the tighter of two limits, of which 0 is none.
func leastTurn(limits [2]float64) float64 {
	if min(limits[0], limits[1]) == 0 {
		return max(limits[0], limits[1])
	}
	return min(limits[0], limits[1])
}

// seamMotion returns the reversal that keeps the sector's start in place, for side 0, or its end.
func (s *Sector) seamMotion(side int) motion {
	if side == 1 {
		return s.group.reversal
	}
	return s.group.step.inverse().after(s.group.reversal)
}

// seamPlace returns the place that a reversal keeps. It lies half way between any point near it and that point's image.
func (s *Sector) seamPlace(m motion) float64 {
	const iterations = 3
	length := m.shift / 2
	for range iterations {
		image := s.group.apply(m, s.trace.at(length))
		length = (length + s.trace.nearest(image, m.length(length), s.doubt()).length) / 2
	}
	return s.onJoint(s.trace.placeAt(length))
}

// imagePlace returns where on the whole outline the image of a place lies.
func (s *Sector) imagePlace(m motion, place float64) float64 {
	image := s.group.apply(m, complexOf(s.whole.At(place)))
	// Any foot within the mismatch will do. A nearer one might be at the other end of a small loop.
	foot := s.trace.nearest(image, m.length(s.trace.lengthAt(place)), s.doubt())
	return s.onJoint(s.trace.placeAt(foot.length))
}

// doubt returns how far apart two points may be that stand for each other.
func (s *Sector) doubt() float64 {
	const least = 0.002 // tolerances; a cut then leaves no sliver of a piece
	return 2*s.mismatch + least*s.trace.tolerance
}

// onJoint returns the place of a joint in place of one that only the mismatch parts from it.
func (s *Sector) onJoint(place float64) float64 {
	here := s.trace.lengthAt(place)
	reach := s.doubt()
	for _, joint := range [2]float64{math.Floor(place), math.Ceil(place)} {
		if distance := math.Abs(s.trace.lengthAt(joint) - here); distance <= reach {
			place, reach = joint, distance
		}
	}
	return place
}

// clearestStart chooses a joint at which a cut costs nothing: a corner, or else the start of a line or an arc.
func clearestStart(r *rules.Rules, o *outline.Outline) int {
	nodes := o.Nodes[:len(o.Pieces)]
	if i := slices.IndexFunc(nodes, func(n outline.Node) bool { return n.Pinned }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(nodes, func(n outline.Node) bool { return n.Locked }); i >= 0 {
		return i
	}
	if kept := arcs.Find(r, o); len(kept) > 0 {
		return kept[len(kept)/2].From // The first and the last may be parts of one.
	}
	return 0
}

// pinCorners pins each joint of the sector that is a corner in any copy.
func (s *Sector) pinCorners() {
	span := s.trace.total / float64(s.group.size())
	start := s.trace.lengthAt(s.from)
	for i, node := range s.whole.Nodes[:len(s.whole.Pieces)] {
		if !node.Pinned {
			continue
		}
		k := math.Floor((s.trace.lengthAt(float64(i)) - start) / span)
		laps := math.Floor(k / float64(s.group.size()))
		back := s.group.copy(int(k - laps*float64(s.group.size()))).inverse()
		place := s.imagePlace(back, float64(i)-laps*s.whole.Lap())
		if place > s.from && place < s.to && place == math.Floor(place) {
			own := &s.Outline.Nodes[int(place-math.Floor(s.from))]
			if own.Turn > rules.SharpTurn {
				own.Pinned, own.MostTurn = true, math.Pi
			}
		}
	}
}

// foldedNarrows returns the images of some narrows that lie on the sector, so that every copy respects them all.
func (s *Sector) foldedNarrows(narrows []rules.Narrow) (folded []rules.Narrow) {
	if narrows == nil {
		return nil
	}
	box := bezier.Path{Pieces: s.Outline.Pieces}.Bounds()
	for k := range s.group.size() {
		back := s.group.transform(s.group.copy(k).inverse())
		for _, n := range narrows {
			n.Center = back.Apply(n.Center)
			if box.Dist(n.Center) <= n.Radius {
				folded = append(folded, n)
			}
		}
	}
	return folded
}

// inPlane returns a point of the outline's plane.
func (s *Sector) inPlane(z complex128) geom.Point {
	return geom.Point{X: real(z), Y: imag(z), Z: s.whole.Pieces[0].Start().Z}
}

// Generators returns the step and the reversal, as far as the outline has them.
func (s *Sector) Generators() (motions []geom.Transform) {
	if s.group.order > 1 {
		motions = append(motions, s.group.transform(s.group.step))
	}
	if s.group.reversal.reverses {
		motions = append(motions, s.group.transform(s.group.reversal))
	}
	return motions
}

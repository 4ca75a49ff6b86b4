package run

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// KeepsCourse reports whether a segment that is near the source between two places also goes its way:
// it never runs against it, and adds no wave. Arriving is the direction in which the segment before
// ends, or zero if that makes no joint to judge.
func (r *Run) KeepsCourse(c bezier.Curve, from, to float64, arriving geom.Point) bool {
	return !r.RunsBackwards(c, from, to) && !r.addsWave(turningOf(c, arriving), from, to)
}

// HoldsAnchors reports whether a segment passes near enough to those between two places.
func (r *Run) HoldsAnchors(c bezier.Curve, from, to float64) bool {
	return r.Source.AnchorsOn(r.Anchors, from, to, func(a outline.Anchor) bool {
		p := r.Source.At(a.Place)
		if _, offset, _ := quick.Touch(&c, p, (a.Place-from)/(to-from), 0, 1, a.Share*r.Limit/10); offset.Len() <= 0.9*a.Share*r.Limit {
			return true
		}
		_, distance := c.Closest(p)
		return distance <= a.Share*r.Limit
	})
}

// MayTurn reports whether a joint adds no wave, after a segment that covers the source between two places.
func (r *Run) MayTurn(from, to float64, arriving, leaving geom.Point) bool {
	joint := turning{direction: arriving}
	joint.add(leaving)
	return !r.addsWave(joint, from, to)
}

// RunsBackwards looks for a point at which the segment opposes all of the source that is near.
func (r *Run) RunsBackwards(c bezier.Curve, from, to float64) bool {
	const samples = 12 // a reversal that fits between two is far shorter than the tolerance
	course := r.Source.At(to).Sub(r.Source.At(from))
	if headsAlong(c.Points, course) {
		return false
	}
	start, end := c.Tangents()
	for k := range samples + 1 {
		at, direction := quick.Evaluate(&c, float64(k)/samples)
		if k%samples == 0 { // a handle may have no length
			direction = [2]geom.Point{start, end}[k/samples]
		}
		if !leansAlong(direction, course) && !r.sourceGoes(at, direction, from, to) {
			return true
		}
	}
	return false
}

// leansAlong reports whether two vectors are at most 60° apart, which leaves the source 30° to bend.
func leansAlong(a, b geom.Point) bool {
	dot := a.Dot(b)
	return dot > 0 && 4*dot*dot >= a.Dot(a)*b.Dot(b)
}

// headsAlong reports whether all legs of a control polygon do, and so every tangent of its curve.
func headsAlong(points []geom.Point, course geom.Point) bool {
	for i, p := range points[1:] {
		if p != points[i] && !leansAlong(p.Sub(points[i]), course) {
			return false
		}
	}
	return true
}

// sourceGoes reports whether the source, between two places, passes near a point in about a direction.
func (r *Run) sourceGoes(p, direction geom.Point, from, to float64) bool {
	const near = 1.5 // tolerances
	reach := near * r.Rules.Tolerance
	first, _ := r.Source.Locate(from)
	for i := first; i == first || float64(i) < to; i++ {
		piece := r.Source.Piece(i)
		low, high := max(from-float64(i), 0), min(to-float64(i), 1)
		starts := 2*piece.Degree() - 1 // a curved piece may pass more than once
		for k := range starts {
			guess := low + (high-low)*(float64(k)+0.5)/float64(starts)
			if t, offset, _ := quick.Touch(piece, p, guess, low, high, r.Rules.Tolerance/4); offset.Len() <= reach {
				if _, velocity := quick.Evaluate(piece, min(max(t, 1e-6), 1-1e-6)); velocity.Dot(direction) > 0 {
					return true
				}
			}
		}
	}
	return false
}

// turning sums how far a direction turns to the left, and to the right.
type turning struct {
	sides     [2]float64
	direction geom.Point
}

func (t *turning) add(direction geom.Point) {
	if direction == (geom.Point{}) {
		return
	}
	if t.direction != (geom.Point{}) {
		cross := t.direction.X*direction.Y - t.direction.Y*direction.X
		if angle := math.Atan2(cross, t.direction.Dot(direction)); angle > 0 {
			t.sides[0] += angle
		} else {
			t.sides[1] -= angle
		}
	}
	t.direction = direction
}

func (t *turning) addPolygon(points []geom.Point) {
	for i, p := range points[1:] {
		t.add(p.Sub(points[i]))
	}
}

// addSourcePiece errs towards more turning. Beyond half a turn, a curve may bend to a side that its polygon does not.
func (t *turning) addSourcePiece(points []geom.Point) {
	before := t.sides[0] + t.sides[1]
	t.addPolygon(points)
	withJoint := t.sides[0] + t.sides[1] - before
	if len(points) > 3 && withJoint > math.Pi && quick.PolygonTurn(points) > math.Pi {
		t.sides = [2]float64{math.Inf(1), math.Inf(1)}
	}
}

// addsWave reports whether a segment turns to a side that the source around it hardly does.
func (r *Run) addsWave(own turning, from, to float64) bool {
	const (
		unseen  = 0.5 * rules.Degree
		gain    = 3   // times the source's own turning to that side, which is noise if it is small
		overlap = 0.5 // of the segment's length on each side: an inflection may shift
	)
	if r.Rules.Spatial {
		return false
	}
	var source turning
	explained := func() bool {
		return own.sides[0] <= unseen+gain*source.sides[0] && own.sides[1] <= unseen+gain*source.sides[1]
	}
	addPieces := func(first, last int) {
		source.direction = geom.Point{}
		for i := first; i <= last && !explained(); i++ {
			source.addSourcePiece(r.Source.Piece(i).Points)
		}
	}
	// Its own stretch nearly always explains it.
	first, _ := r.Source.Locate(from)
	last, _ := r.Source.Locate(to)
	if addPieces(first, last); explained() {
		return false
	}
	begin, end := r.Source.LengthAt(from), r.Source.LengthAt(to)
	margin := overlap*(end-begin) + 2*r.Rules.Tolerance
	earliest, _ := r.Source.Locate(r.Source.PlaceAt(begin - margin))
	latest, _ := r.Source.Locate(r.Source.PlaceAt(end + margin))
	source = turning{}
	addPieces(earliest, latest)
	return !explained()
}

// turningOf returns that of a segment, with the joint before it. A control polygon overstates the
// turning of a curve that has an inflection, or turns far, so such a one is sampled.
func turningOf(c bezier.Curve, arriving geom.Point) turning {
	const samples = 12
	var polygon turning
	polygon.addPolygon(c.Points)
	start, end := c.Tangents()
	t := turning{direction: arriving}
	t.add(start)
	if min(polygon.sides[0], polygon.sides[1]) == 0 && max(polygon.sides[0], polygon.sides[1]) < math.Pi {
		t.sides[0], t.sides[1] = t.sides[0]+polygon.sides[0], t.sides[1]+polygon.sides[1]
		return t
	}
	for k := 1; k < samples; k++ {
		_, velocity := quick.Evaluate(&c, float64(k)/samples)
		t.add(velocity)
	}
	t.add(end)
	return t
}

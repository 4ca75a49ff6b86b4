package sample

import (
	"fmt"
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type joint struct {
	at   geom.Point
	turn float64 // in degrees
}

// joints returns the one after each piece. A piece of no length turns its joints by a right angle.
func joints(pieces []bezier.Curve, closed bool) (list []joint) {
	for i, c := range pieces {
		if i+1 < len(pieces) || closed {
			_, in := c.Tangents()
			out, _ := pieces[(i+1)%len(pieces)].Tangents()
			list = append(list, joint{c.End(), math.Acos(max(min(in.Dot(out), 1), -1)) * 180 / math.Pi})
		}
	}
	return list
}

func nearestTurn(list []joint, above float64, p geom.Point) float64 {
	nearest := math.Inf(1)
	for _, j := range list {
		if j.turn > above {
			nearest = min(nearest, j.at.Dist(p))
		}
	}
	return nearest
}

// isSmoothAbout reports whether a curve goes on for a length to both sides of a place on piece i, with no joint that
// turns by more than 20°. At the piece's end, the joint there does not count.
func isSmoothAbout(pieces []bezier.Curve, list []joint, i int, t, length float64) bool {
	m := len(pieces)
	goesOn := func(next, step int, covered float64) bool {
		for k := next; covered < length; k += step {
			crossed := (min(k, k-step)%m + m) % m
			isOwn := t == 1 && step > 0 && k == next
			if crossed >= len(list) || list[crossed].turn > 20 && !isOwn || max(k-next, next-k) > m {
				return false
			}
			covered += pieces[(k%m+m)%m].Length()
		}
		return true
	}
	return goesOn(i-1, -1, pieces[i].Slice(0, t).Length()) && goesOn(i+1, 1, pieces[i].Slice(t, 1).Length())
}

// isNewCorner reports whether every part of a source that passes a joint of the result is smooth, and bends less.
// What bends by about a right angle in so little room is a corner itself.
func isNewCorner(pieces []bezier.Curve, list []joint, j joint, tolerance float64) bool {
	bend := 0.0
	for i, c := range pieces {
		t, distance := c.Closest(j.at)
		if distance <= 2*tolerance && i < len(list) && list[i].at.Dist(j.at) <= 2*tolerance {
			bend += list[i].turn
		}
		if distance <= 1.01*tolerance && !isSmoothAbout(pieces, list, i, min(t, 1-1e-9), 10*tolerance) {
			return false
		}
	}
	return bend < min(j.turn, 80)
}

// BrokenPromises checks the promises on corners and lines, and those on smoothness and arcs if asked.
// It follows their wording, and shares no code with the compactor.
func BrokenPromises(source, result md.Curve, tolerance float64, smooth, arcs bool) (faults []string) {
	fault := func(what string, p geom.Point) {
		faults = append(faults, fmt.Sprintf("%s at %.6g, %.6g", what, p.X, p.Y))
	}
	if source.Closed != result.Closed {
		fault("closure changed", source.Points[0])
	}
	before, after := source.Bezier().Pieces, result.Bezier().Pieces
	old, fresh, m := joints(before, source.Closed), joints(after, result.Closed), len(before)
	large := source.Bounds().Size().MaxAbs() >= 10*tolerance
	chord := func(i int) float64 { return before[i%m].Start().Dist(before[i%m].End()) }
	for i, j := range old {
		isCorner := large && j.turn >= 45 && isSmoothAbout(before, old, i, 1, 10*tolerance)
		if isCorner && nearestTurn(fresh, 5, j.at) > tolerance/10 {
			fault("corner lost", j.at)
		}
	}
	for _, j := range fresh {
		if smooth && large && j.turn > 5 && nearestTurn(old, 1, j.at) > 2*tolerance {
			fault("new kink", j.at)
		}
		if smooth && large && j.turn > 25 && isNewCorner(before, old, j, tolerance) {
			fault("new corner", j.at)
		}
	}
	var lines, circles bezier.Path
	for _, c := range after {
		if c.Degree() == 1 {
			lines.Pieces = append(lines.Pieces, c)
		} else if _, off := c.Circle(); off < 1e-6*c.Start().Dist(c.End()) {
			circles.Pieces = append(circles.Pieces, c)
		}
	}
	stays := func(c bezier.Curve, in bezier.Path, what string) {
		for _, t := range [...]float64{0, 0.5, 1} {
			if _, d := in.Closest(c.At(t)); d > tolerance/10 {
				fault(what, c.At(t))
			}
		}
	}
	for i, c := range before {
		facet := i < len(old) && old[i].turn < 45 && before[(i+1)%m].Degree() == 1 ||
			(i > 0 || source.Closed) && old[(i+m-1)%m].turn < 45 && before[(i+m-1)%m].Degree() == 1
		if c.Degree() == 1 && chord(i) >= 50*tolerance && !facet {
			stays(c, lines, "line moved")
		}
		if _, off := c.Circle(); arcs && off < 1e-9*chord(i) && chord(i) >= 10*tolerance && c.At(0.5).Dist(c.Start().Lerp(c.End(), 0.5)) >= 2*tolerance {
			stays(c, circles, "arc lost")
		}
	}
	return faults
}

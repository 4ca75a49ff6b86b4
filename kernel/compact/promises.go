package compact

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// directions returns the tangents at the ends of a segment of the list. At a joint that shares no
// edge, the control polygon has them.
func (w *window) directions(k int) (start, end geom.Point) {
	s := &w.list[k]
	return bezier.Curve{Points: s.points[:s.degree+1]}.Tangents()
}

// kinkAt returns, for a joint before segment k of the list that turns too much to pass as smooth,
// the way to the nearest joint of the source that may explain it, and how far that is in tolerances.
func (w *window) kinkAt(k int, place float64) (shift geom.Point, distance float64) {
	previous := (k + len(w.list) - 1) % len(w.list)
	if w.list[previous].shared > 0 || w.degree == 1 {
		return geom.Point{}, 0
	}
	_, in := w.directions(previous)
	out, _ := w.directions(k)
	if in.Dot(out) > 0 && in.Cross(out).Len() <= math.Sin(w.freeTurn) {
		return geom.Point{}, 0
	}
	at := w.list[k].points[0]
	kink, distance := w.nearestKink(at, place, kinkReach*w.Tolerance)
	return kink.Sub(at), distance * w.perTolerance
}

// shortfall returns how far, in tolerances, one end of a kept line's segment is from covering the line.
func (w *window) shortfall(i, side int) (distance float64, outwards geom.Point) {
	line := w.pieces[w.segment(i).line-1].Points
	outwards = line[side].Sub(line[1-side]).Unit()
	return line[side].Sub(w.fits[i].points[side]).Dot(outwards) * w.perTolerance, outwards
}

// addPromises adds stiff rows that hold a kept line's ends, and a kink, where they are about to go too far.
func (w *window) addPromises(i int, total float64) {
	f := &w.fits[i]
	var b blend
	for side := 0; side < 2 && w.segment(i).line > 0; side++ {
		if short, outwards := w.shortfall(i, side); short > -0.02 {
			f.blendAt(&b, float64(side))
			w.addRow(f, &b, outwards.Scale(math.Sqrt(3*total)), outwards.Scale(short*w.Tolerance), true)
		}
	}
	if i > 0 || w.whole {
		const comfortable = 0.85 * kinkReach
		if shift, distance := w.kinkAt(w.low+i, f.probes[0].place); distance > comfortable && distance < math.Inf(1) {
			f.blendAt(&b, 0)
			w.addRow(f, &b, shift.Unit().Scale(math.Sqrt(total/2)), shift.Scale(1-comfortable/distance), true)
		}
	}
}

// keepsPromises checks all that the distance does not show.
func (w *window) keepsPromises() bool {
	last := len(w.fits) - 1
	for i := range w.fits {
		if !w.isSound(i) {
			return false
		}
		for side := 0; side < 2 && w.segment(i).line > 0; side++ {
			if short, _ := w.shortfall(i, side); short > mayMove*2/3 {
				return false
			}
		}
		if i > 0 || w.whole || w.low > 0 {
			if _, distance := w.kinkAt(w.low+i, w.fits[i].probes[0].place); distance > kinkReach {
				return false
			}
		}
	}
	if w.whole {
		return true
	}
	if start, _ := w.directions(0); w.low == 0 && !w.leavesWell(0, start, w.list[0].tied[0]) {
		return false
	}
	if k := w.low + last + 1; k < len(w.list) {
		_, distance := w.kinkAt(k, w.old[w.count-1].to)
		return distance <= kinkReach
	}
	_, end := w.directions(w.low + last)
	return w.leavesWell(1, end, w.segment(last).tied[1])
}

func (w *window) leavesWell(side int, direction geom.Point, tied bool) bool {
	end := w.ends[side]
	return within(direction, end.direction, end.slack) && (!tied || direction.Dot(end.direction) > 0)
}

// isSound rules out what is within tolerance but of no use: handles too short to have a direction,
// cusps and small loops, and conics that the target cannot store.
func (w *window) isSound(i int) bool {
	f := &w.fits[i]
	least, turn := shortestLeg*w.Tolerance, 0.0
	if f.points[0].Dist(f.points[1]) < least || f.points[f.degree].Dist(f.points[f.degree-1]) < least {
		return false
	}
	for j := 1; j < f.degree && f.degree > 2; j++ {
		turn += f.points[j].Sub(f.points[j-1]).Angle(f.points[j+1].Sub(f.points[j]))
	}
	if f.degree == 2 && f.points[1].Sub(f.points[0]).Unit().Dot(f.points[2].Sub(f.points[1]).Unit()) < -0.995 {
		return false
	}
	return turn < 100*degree*float64(max(f.degree, 2)) && (f.kind == polynomial || w.conics || f.weights[1] < 1-1e-9)
}

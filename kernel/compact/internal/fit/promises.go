package fit

import (
	"math"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// keepsPromises checks all that the distance does not show.
func (w *Window) keepsPromises() bool {
	for i := range w.movers {
		if !w.coversItsLine(i) {
			return false
		}
		hasJointBefore := i > 0 || w.whole || w.low > 0
		if hasJointBefore && !w.mayTurn(w.low+i, w.movers[i].probes[0].place) {
			return false
		}
	}
	return w.allSound() && (w.whole || w.endsWell())
}

// keepsCourse checks the movers' directions, once their parts of the source are settled.
func (w *Window) keepsCourse() bool {
	arriving := func(k int) (direction geom.Point) {
		if previous := w.list.Index(k - 1); (k > 0 || w.whole) && w.list[previous].Shared == 0 {
			_, direction = w.directions(previous)
		}
		return direction
	}
	for i := range w.movers {
		if m := &w.movers[i]; !w.run.KeepsCourse(m.curve, m.stroke.From, m.stroke.To, arriving(w.low+i)) {
			return false
		}
	}
	after := w.low + len(w.movers)
	if after == len(w.list) || arriving(after) == (geom.Point{}) {
		return true
	}
	leaving, _ := w.directions(after)
	last := &w.movers[len(w.movers)-1].stroke
	return w.run.MayTurn(last.From, last.To, arriving(after), leaving)
}

// endsWell checks the joint after the window, and the ends of the run if the window has them.
func (w *Window) endsWell() bool {
	follows := func(side int, direction geom.Point, tied bool) bool {
		end := w.run.Ends[side]
		return quick.Within(direction, end.Direction, end.Slack) && (!tied || direction.Dot(end.Direction) > 0)
	}
	if start, _ := w.directions(0); w.low == 0 && !follows(0, start, w.list[0].Tied[0]) {
		return false
	}
	after := w.low + len(w.movers)
	if after < len(w.list) {
		return w.mayTurn(after, w.old.to())
	}
	_, end := w.directions(after - 1)
	return follows(1, end, w.list[after-1].Tied[1])
}

// turnsBeyond reports whether an end of the run, or a joint that cannot move to a kink of the source, turns by more
// than some multiple of what it may.
func (w *Window) turnsBeyond(multiple float64) bool {
	for i := range w.movers {
		if w.endsRun(i, 0) {
			continue
		}
		if w.isStrayKink(w.low+i, w.movers[i].probes[0].place, multiple, i > 0 || w.whole) {
			return true
		}
	}
	last := len(w.movers) - 1
	if !w.whole && !w.endsRun(last, 1) && w.isStrayKink(w.low+last+1, w.old.to(), multiple, false) {
		return true
	}
	for side, i := range [2]int{0, last} {
		if !w.endsRun(i, side) {
			continue
		}
		start, stop := w.directions(w.low + i)
		if end := &w.run.Ends[side]; !quick.Within([2]geom.Point{start, stop}[side], end.Direction, multiple*end.Slack) {
			return true
		}
	}
	return false
}

// isStrayKink is turnsBeyond for the joint before segment k of the list. A joint that moves is drawn to any kink nearby.
func (w *Window) isStrayKink(k int, place, multiple float64, moves bool) bool {
	_, distance := w.kinkAt(k, place)
	if distance <= rules.KinkReach || moves && distance < math.Inf(1) {
		return false
	}
	_, in := w.directions(w.list.Index(k - 1))
	out, _ := w.directions(k)
	return !quick.Within(in, out, multiple*w.rules.FreeTurn)
}

// directions returns the tangents at the ends of a segment of the list. At a joint that shares no
// edge, the control polygon has them.
func (w *Window) directions(k int) (start, end geom.Point) {
	s := &w.list[k]
	return bezier.Curve{Points: s.Points[:s.Degree+1]}.Tangents()
}

func (w *Window) mayTurn(k int, place float64) bool {
	_, distance := w.kinkAt(k, place)
	return distance <= rules.KinkReach
}

// kinkAt returns, for a joint before segment k of the list that turns too much to pass as smooth,
// the way to the nearest joint of the source that may explain it, and how far that is in tolerances.
func (w *Window) kinkAt(k int, place float64) (shift geom.Point, distance float64) {
	previous := w.list.Index(k - 1)
	if w.list[previous].Shared > 0 || w.rules.Degree == 1 {
		return geom.Point{}, 0
	}
	_, in := w.directions(previous)
	out, _ := w.directions(k)
	if in.Dot(out) > 0 && in.Cross(out).Len() <= math.Sin(w.rules.FreeTurn) {
		return geom.Point{}, 0
	}
	at := w.list[k].Points[0]
	kink, distance := w.source.NearestKink(at, place, rules.KinkReach*w.rules.Tolerance, in.Angle(out))
	return kink.Sub(at), distance * w.perTolerance
}

func (w *Window) coversItsLine(i int) bool {
	const most = rules.MayMove * 2 / 3 // mending may have taken the other third
	for side := 0; side < 2 && w.segment(i).Line > 0; side++ {
		if short, _ := w.shortfall(i, side); short > most {
			return false
		}
	}
	return true
}

// shortfall returns how far, in tolerances, one end of a kept line's segment is from covering the line.
func (w *Window) shortfall(i, side int) (distance float64, outwards geom.Point) {
	line := w.source.Pieces[w.segment(i).Line-1].Points
	outwards = line[side].Sub(line[1-side]).Unit()
	return line[side].Sub(w.movers[i].stroke.Points[side]).Dot(outwards) * w.perTolerance, outwards
}

// addPromises adds stiff rows that hold a kept line's ends, and a kink, where they are about to go
// too far. Total is the weight of all observations together.
func (w *Window) addPromises(i int, total float64) {
	const (
		lineMargin = 0.02 // tolerances
		kinkMargin = 0.85 * rules.KinkReach
	)
	m := &w.movers[i]
	var b blend
	for side := 0; side < 2 && w.segment(i).Line > 0; side++ {
		if short, outwards := w.shortfall(i, side); short > -lineMargin {
			m.blendAt(&b, float64(side))
			w.addRow(m, &b, outwards.Scale(math.Sqrt(3*total)), outwards.Scale(short*w.rules.Tolerance), true)
		}
	}
	if i == 0 && !w.whole {
		return
	}
	if shift, distance := w.kinkAt(w.low+i, m.probes[0].place); distance > kinkMargin && distance < math.Inf(1) {
		m.blendAt(&b, 0)
		w.addRow(m, &b, shift.Unit().Scale(math.Sqrt(total/2)), shift.Scale(1-kinkMargin/distance), true)
	}
}

func (w *Window) allSound() bool {
	for i := range w.movers {
		if !w.isSound(i) {
			return false
		}
	}
	return true
}

// isSound rules out what is within tolerance but of no use: handles too short to have a direction,
// cusps and small loops, and conics that the target cannot store.
func (w *Window) isSound(i int) bool {
	const (
		foldedBack    = -0.995             // the cosine of 174°, between a quadratic's legs
		turnPerDegree = 100 * rules.Degree // of a control polygon; a cubic's needs more than 300° only for a small loop
	)
	st := &w.movers[i].stroke
	p, d := &st.Points, st.Degree
	least := rules.ShortestLeg * w.rules.Tolerance
	if p[0].Dist(p[1]) < least || p[d].Dist(p[d-1]) < least {
		return false
	}
	if d == 2 {
		storable := st.Kind == rules.Polynomial || w.rules.Conics || st.Weight() < 1-1e-9
		return storable && p[1].Sub(p[0]).Unit().Dot(p[2].Sub(p[1]).Unit()) >= foldedBack
	}
	return quick.PolygonTurn(p[:d+1]) < turnPerDegree*float64(d)
}

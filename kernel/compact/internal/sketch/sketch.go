// Package sketch is the compactor's fifth step. It takes a run, and returns a first chain for it,
// of lines and curves that meet the source at their ends and there follow its direction.
//
// It is a shortest-path search over the source's places, with whole-number costs. Of all the ways
// to spend one cost it keeps only the one that gets farthest, so its time is linear. While it
// searches it trusts samples; each stroke of the path that wins is then proved, or halved until it is.
package sketch

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/compact/internal/run"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// chunkSize is the number of source pieces that one goroutine sketches. Each cut may cost a point.
const chunkSize = 2048

// Run returns a proved chain for a run, or nil if it finds none. It tells progress each further share that is done.
func Run(ctx context.Context, r *run.Run, progress func(share float64)) chain.Chain {
	n := len(r.Source.Pieces)
	chunks := make([][]chain.Stroke, (n+chunkSize-1)/chunkSize)
	parallel.For(len(chunks), func(k int) {
		from, to := k*n/len(chunks), (k+1)*n/len(chunks)
		s := borrow(r, from, to)
		defer s.release()
		chunks[k] = s.cover(ctx, float64(from), float64(to))
		progress(1 / float64(len(chunks)))
	})
	if slices.ContainsFunc(chunks, func(strokes []chain.Stroke) bool { return strokes == nil }) {
		return nil
	}
	return chain.Link(r, chunks)
}

// step is a way to reach a place, in the search for the cheapest.
type step struct {
	previous  *step
	place     float64
	direction geom.Point
	strokes   []chain.Stroke // in room
	room      [2]chain.Stroke
	smooth    bool // it arrives along the heading, so that what follows can share an edge
}

func (s *step) endsInLine() bool {
	return len(s.strokes) > 0 && s.strokes[len(s.strokes)-1].Degree == 1
}

// dearest is the highest cost of one step.
const dearest = 3

// frontier holds the farthest step at the current cost, and at each of the next ones.
type frontier [dearest + 1]*step

type sketcher struct {
	run      *run.Run
	matcher  distance.Matcher
	span     span
	first    int       // the chunk's first joint
	headings []heading // at the joints from there, or zero until they are needed
	steps    []*step   // all that were ever made, of which the first used are in use
	used     int
	ahead    frontier
	barrier  float64         // the next kept line, or the end; no stroke passes it
	trial    [2]chain.Stroke // the last that were tried
	found    [2]chain.Stroke // the last that held
}

var sketchers = sync.Pool{New: func() any { return new(sketcher) }}

// borrow returns a sketcher for the joints from one to another. Most runs are short, so fresh memory
// for each would cost as much as its search.
func borrow(r *run.Run, from, to int) *sketcher {
	s := sketchers.Get().(*sketcher)
	s.run, s.matcher.Source, s.matcher.Limit = r, r.Source.Pieces, r.Limit
	s.first, s.used, s.barrier = from, 0, 0
	s.headings = append(s.headings[:0], make([]heading, to-from+1)...)
	return s
}

func (s *sketcher) release() {
	s.run, s.span.run, s.matcher.Source = nil, nil, nil
	sketchers.Put(s)
}

func (s *sketcher) newStep() *step {
	if s.used == len(s.steps) {
		s.steps = append(s.steps, new(step))
	}
	s.used++
	return s.steps[s.used-1]
}

func (s *sketcher) heading(place float64) heading {
	if place != math.Floor(place) {
		return headingAt(s.run, place)
	}
	h := &s.headings[int(place)-s.first]
	if h.leave == (geom.Point{}) {
		*h = headingAt(s.run, place)
	}
	return *h
}

// cover returns strokes from one place to another, or nil if there are none that can be proved.
func (s *sketcher) cover(ctx context.Context, from, to float64) []chain.Stroke {
	source := s.run.Source
	s.ahead = frontier{s.newStep()}
	*s.ahead[0] = step{place: from}
	if source.Ring || from > 0 || s.run.Ends[0].AtArc {
		s.ahead[0].direction = s.heading(from).arrive
	}
	reached := math.Inf(-1)
	for s.ahead != (frontier{}) && ctx.Err() == nil {
		current := s.ahead[0]
		if current == nil || current.place <= reached {
			s.ahead = frontier{s.ahead[1], s.ahead[2], s.ahead[3]}
			continue
		}
		reached = current.place
		if reached == to {
			return s.prove(current)
		}
		s.barrier = max(s.barrier, math.Floor(reached))
		for s.barrier < to && !source.Nodes[int(s.barrier)].Locked {
			s.barrier++
		}
		s.expand(current)
	}
	return nil
}

// expand offers every type of stroke that goes on from a step.
func (s *sketcher) expand(current *step) {
	r, i := s.run.Rules, int(current.place)
	kind, storable := r.KindOf(s.run.Source.Pieces[i])
	if storable {
		s.found[0] = s.asItIs(current.place, float64(i+1), kind)
		start, _ := s.found[0].Curve().Tangents()
		twoLines := s.found[0].Degree == 1 && current.endsInLine()
		cost := s.cost(s.found[0].Degree, quick.SameWay(current.direction, start) && !twoLines)
		if r.Degree > 1 && s.keepsUnwantedTurn(i) {
			cost = dearest // That makes it the last resort.
		}
		s.offer(current, cost, 1)
	}
	if s.run.Source.Nodes[i].Locked {
		return
	}
	h := s.heading(current.place)
	leave := h.leave
	smooth := current.direction != geom.Point{} &&
		current.direction.Angle(leave) <= min(softTurn, max(h.slack, 2*r.FreeTurn))
	if smooth {
		leave = current.direction
	}
	// A piece that cannot stay as it is must be cut, by the strokes of the highest degree.
	s.reach(current, lineStroke, leave, 1, !storable && r.Degree == 1)
	if r.Permits(2, rules.Polynomial) {
		s.reach(current, quadraticStroke, leave, s.cost(2, smooth), !storable && r.Degree == 2)
	}
	if r.Degree == 2 {
		s.reach(current, pairStroke, leave, min(dearest, s.cost(2, smooth)+s.cost(2, true)), !storable)
	} else if r.Degree > 2 {
		s.reach(current, cubicStroke, leave, s.cost(3, smooth), !storable)
	}
	goesOn := func(other *step) bool { return other != nil && other.place > current.place }
	if !slices.ContainsFunc(s.ahead[:], goesOn) {
		s.stepOver(current)
	}
}

// keepsUnwantedTurn reports whether piece i, as it is, would keep noise as a corner, or make a kink at a seam.
func (s *sketcher) keepsUnwantedTurn(i int) bool {
	source := s.run.Source
	start, stop := source.Pieces[i].Tangents()
	for side, direction := range [2]geom.Point{start, stop} {
		end := s.run.Ends[side]
		atSeam := end.AtSeam && i == side*(len(source.Pieces)-1)
		if source.Nodes[i+side].IsNoise() || atSeam && !quick.Within(direction, end.Direction, end.Slack) {
			return true
		}
	}
	return false
}

// stepOver goes on from a place where no stroke that follows the source's direction can. It draws a
// short line across a part that is flat enough to be proved by its hull, which a short enough part always is.
func (s *sketcher) stepOver(current *step) {
	s.found[0] = s.shortLine(current.place, math.Floor(current.place)+1)
	if s.found[0].Proved {
		s.offer(current, 1, 1)
	}
}

// cost is a stroke's points, roughly: package search works with the true costs.
func (s *sketcher) cost(degree int, smooth bool) int {
	r := s.run.Rules
	sharesPoint := smooth && (r.Target == rules.Points || r.Target == rules.Entities && degree > 1)
	isBulge := degree > 1 && r.Target == rules.Entities && r.Form == rules.LinesAndArcs
	if sharesPoint || isBulge {
		degree--
	}
	return min(degree, dearest)
}

// offer records the strokes found, if they get farther than anything at their cost.
func (s *sketcher) offer(current *step, cost, count int) {
	last := &s.found[count-1]
	_, direction := last.Curve().Tangents()
	smooth := last.Degree > 1 && quick.SameWay(direction, s.heading(last.To).leave)
	rival := s.ahead[cost]
	if rival != nil && (last.To < rival.place || last.To == rival.place && (rival.smooth || !smooth)) {
		return
	}
	next := rival // nothing follows a step before its cost is the current one, so its memory is free
	if rival == nil || cost == 0 {
		next = s.newStep()
	}
	next.previous, next.place, next.direction, next.smooth = current, last.To, direction, smooth
	next.strokes = append(next.room[:0], s.found[:count]...)
	s.ahead[cost] = next
}

// reach offers the farthest stroke of a type, looking only beyond what is already reached at its
// cost. With cutting, it may end inside a piece of the source.
func (s *sketcher) reach(current *step, t strokeType, leave geom.Point, cost int, cutting bool) {
	beaten := math.Floor(current.place)
	for level, rival := range s.ahead[:cost+1] {
		if rival == nil {
			continue
		}
		if winsTie := level == cost && !rival.smooth && t != lineStroke; winsTie {
			beaten = max(beaten, math.Ceil(rival.place)-1)
		} else {
			beaten = max(beaten, math.Floor(rival.place))
		}
	}
	count := 0
	holds := func(to float64) bool {
		n := s.fit(t, current.place, to, leave)
		if n > 0 {
			s.found, count = s.trial, n
		}
		return n > 0
	}
	holdsToJoint := func(to int) bool { return holds(float64(to)) }
	joint := quick.Farthest(int(beaten), int(s.barrier), holdsToJoint)
	if count == 0 && t != lineStroke && s.keepsUnwantedTurn(int(current.place)) {
		// No smooth stroke ends within a step of noise, but a longer one may pass over it.
		if past := s.jointPastNoise(current.place); past > joint+1 && holdsToJoint(past) {
			joint = quick.Farthest(past, int(s.barrier), holdsToJoint)
		}
	}
	if good := max(float64(joint), current.place); cutting && good < s.barrier {
		s.bisect(current.place, good, holds)
	}
	if count > 0 {
		s.offer(current, cost, count)
	}
}

// jointPastNoise returns the first joint that is clear of any noise at a place, or else the barrier.
func (s *sketcher) jointPastNoise(place float64) int {
	source := s.run.Source
	past := source.PlaceAt(source.LengthAt(place) + pastNoise*s.run.Rules.Tolerance)
	return int(min(math.Ceil(past), s.barrier))
}

// bisect tries strokes that end between good and the next joint, until the longest is known roughly.
func (s *sketcher) bisect(from, good float64, holds func(to float64) bool) {
	const precision = 0.1 // of the stroke's length
	r, source := s.run.Rules, s.run.Source
	bad := math.Floor(good) + 1
	for tries := 0; bad-good > precision*(good-from) && tries < mostHalvings; tries++ {
		middle := (good + bad) / 2
		if source.At(middle).Dist(source.At(from)) < rules.ShortestLeg*r.Tolerance/4 {
			break // ever smaller strokes would only creep up to a cusp
		}
		if middle > from && holds(middle) {
			good = middle
		} else {
			bad = middle
		}
	}
}

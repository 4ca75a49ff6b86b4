package compact

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/internal/parallel"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
)

// sketchChunk is the number of source pieces that one goroutine sketches.
const sketchChunk = 2048

// sketch returns a first, proved fit of a run by lines and curves that meet the source at their
// ends and there follow its direction.
func (r *run) sketch() (chain []segment, ok bool) {
	n := len(r.pieces)
	chunks := make([][]stroke, (n+sketchChunk-1)/sketchChunk)
	parallel.For(len(chunks), func(k int) {
		s := sketcher{run: r, matcher: distance.Matcher{Source: r.pieces, Limit: r.limit}}
		chunks[k] = s.cover(float64(k*n/len(chunks)), float64((k+1)*n/len(chunks)))
		r.advance(0.1 / float64(len(chunks)))
	})
	if slices.ContainsFunc(chunks, func(c []stroke) bool { return c == nil }) {
		return nil, false
	}
	return r.link(chunks), true
}

// step is a way to reach a place, in the search for the cheapest.
type step struct {
	previous  *step
	place     float64
	direction geom.Point
	strokes   []stroke
	smooth    bool // it arrives along the heading, so that what follows can share an edge
}

// sketcher is a shortest-path search that keeps, for each cost, only the step that gets farthest.
type sketcher struct {
	*run
	matcher  distance.Matcher
	span     span
	headings map[float64]heading
	ahead    [4]*step // the best steps at the current cost and the next ones
	found    [2]stroke
	trial    [2]stroke
	barrier  float64
}

func (s *sketcher) heading(place float64) heading {
	h, ok := s.headings[place]
	if !ok {
		h = s.run.heading(place)
		s.headings[place] = h
	}
	return h
}

// cover returns strokes from one place to another, or nil if there are none that can be proved.
func (s *sketcher) cover(from, to float64) []stroke {
	s.headings = map[float64]heading{}
	s.ahead[0] = &step{place: from}
	if s.ring || from > 0 || s.ends[0].arc {
		s.ahead[0].direction = s.heading(from).arrive
	}
	reached := math.Inf(-1)
	for s.ahead != [4]*step{} && s.ctx.Err() == nil {
		current := s.ahead[0]
		if current == nil || current.place <= reached {
			s.ahead = [4]*step{s.ahead[1], s.ahead[2], s.ahead[3]}
			continue
		}
		if reached = current.place; reached == to {
			return s.prove(current)
		}
		for s.barrier = max(s.barrier, math.Floor(reached)); s.barrier < to && !s.nodes[int(s.barrier)].locked; {
			s.barrier++
		}
		s.expand(current)
	}
	return nil
}

// strokeType is a way to span a part of the source.
type strokeType int

const (
	lineStroke strokeType = iota
	quadraticStroke
	pairStroke
	cubicStroke
)

func (s *sketcher) expand(current *step) {
	h, i := s.heading(current.place), int(current.place)
	k, holds := s.kindOf(s.pieces[i])
	if holds {
		s.found[0] = s.asItIs(current.place, float64(i+1), k)
		start, _ := s.found[0].curve().Tangents()
		s.offer(current, s.cost(s.found[0].degree, sameWay(current.direction, start) && (s.found[0].degree > 1 || !endsInLine(current))), 1)
	}
	if s.nodes[i].locked {
		return
	}
	leave := h.leave
	smooth := current.direction != geom.Point{} && current.direction.Angle(leave) <= min(softTurn, max(h.slack, 2*s.freeTurn))
	if smooth {
		leave = current.direction
	}
	s.reach(current, lineStroke, leave, 1, !holds && s.degree == 1)
	if s.permits(2, polynomial) {
		s.reach(current, quadraticStroke, leave, s.cost(2, smooth), !holds && s.degree == 2)
	}
	if s.degree == 2 {
		s.reach(current, pairStroke, leave, min(3, s.cost(2, smooth)+s.cost(2, true)), !holds)
	} else if s.degree > 2 {
		s.reach(current, cubicStroke, leave, s.cost(3, smooth), !holds)
	}
	if !slices.ContainsFunc(s.ahead[:], func(other *step) bool { return other != nil && other.place > current.place }) {
		s.crossCusp(current)
	}
}

// crossCusp steps over a place inside a piece where the source turns back on the spot, which no
// smooth stroke can follow. It does so with a line too short to stray from it.
func (s *sketcher) crossCusp(current *step) {
	from, to := s.at(current.place), math.Floor(current.place)+1
	for range 40 {
		s.found[0] = stroke{degree: 1, from: current.place, to: to, points: [6]geom.Point{from, s.at(to)}}
		if from.Dist(s.at(to)) < s.Tolerance && s.proves(&s.found[0]) {
			s.offer(current, 1, 1)
			return
		}
		to = current.place + (to-current.place)*0.7
	}
}

func endsInLine(s *step) bool { return len(s.strokes) > 0 && s.strokes[len(s.strokes)-1].degree == 1 }

func sameWay(a, b geom.Point) bool { return a.Dot(b) > 0 && a.Cross(b).Len() < 1e-9 }

func (s *sketcher) cost(degree int, smooth bool) int {
	if smooth && s.Target == Points || degree > 1 && s.Target == Entities && (smooth || s.Form == LinesAndArcs) {
		degree--
	}
	return min(degree, 3)
}

func (s *sketcher) asItIs(from, to float64, k kind) stroke {
	i := math.Floor(from)
	c := s.pieces[int(i)]
	if from > i || to < i+1 {
		c = c.Slice(from-i, to-i)
	}
	st := stroke{degree: c.Degree(), kind: k, from: from, to: to, proved: true}
	if copy(st.points[:], c.Points); k != polynomial {
		st.weights = [3]float64{1, c.ConicWeight(), 1}
	}
	return st
}

// offer records the strokes found, if they get farther than anything at their cost.
func (s *sketcher) offer(current *step, cost, count int) {
	last := &s.found[count-1]
	_, direction := last.curve().Tangents()
	smooth := last.degree > 1 && sameWay(direction, s.heading(last.to).leave)
	if rival := s.ahead[cost]; rival == nil || last.to > rival.place || last.to == rival.place && smooth && !rival.smooth {
		s.ahead[cost] = &step{current, last.to, direction, slices.Clone(s.found[:count]), smooth}
	}
}

// reach offers the farthest stroke of a type, looking only beyond what is already reached at its
// cost. With within, it also ends inside a piece of the source.
func (s *sketcher) reach(current *step, t strokeType, leave geom.Point, cost int, within bool) {
	beaten := math.Floor(current.place)
	for level, rival := range s.ahead[:cost+1] {
		if rival != nil && level == cost && !rival.smooth && t != lineStroke {
			beaten = max(beaten, math.Ceil(rival.place)-1)
		} else if rival != nil {
			beaten = max(beaten, math.Floor(rival.place))
		}
	}
	count := 0
	try := func(to float64) bool {
		n := s.fit(t, current.place, to, leave)
		if n > 0 {
			s.found, count = s.trial, n
		}
		return n > 0
	}
	good := float64(farthest(int(beaten), int(s.barrier), func(to int) bool { return try(float64(to)) }))
	if good = max(good, current.place); within && good < s.barrier {
		// Bisect until the stroke's length is known to a tenth.
		for bad, tries := math.Floor(good)+1, 0; bad-good > 0.1*(good-current.place) && tries < 40; tries++ {
			middle := (good + bad) / 2
			if s.Form == LinesAndArcs && s.at(middle).Dist(s.at(current.place)) < shortestLeg*s.Tolerance/4 {
				break // ever smaller arcs would only creep up to a cusp
			}
			if middle > current.place && try(middle) {
				good = middle
			} else {
				bad = middle
			}
		}
	}
	if count > 0 {
		s.offer(current, cost, count)
	}
}

// fit leaves strokes from one place to another in s.trial and returns their number, 0 on failure.
func (s *sketcher) fit(t strokeType, from, to float64, leave geom.Point) int {
	first, arrival := &s.trial[0], s.heading(to)
	if t == lineStroke {
		*first = stroke{degree: 1, from: from, to: to, points: [6]geom.Point{s.at(from), s.at(to)}}
		chord, departure := first.points[1].Sub(first.points[0]), s.heading(from)
		if chord == (geom.Point{}) || !within(chord, departure.leave, departure.slack) || !within(chord, arrival.arrive, arrival.slack) ||
			(to-from)*float64(s.fewest-1) >= float64(len(s.pieces)) || !s.proves(first) {
			return 0
		}
		return 1
	}
	s.span.sample(s.run, from, to)
	s.span.leave, s.span.arrive = leave, arrival.arrive
	count, limit := 1, 0.96*s.limit // the samples miss the very top of the error
	switch t {
	case quadraticStroke:
		if !s.span.quadratic(first, s.run, limit) {
			return 0
		}
	case cubicStroke:
		if !s.span.cubic(first, s.run, limit) {
			return 0
		}
	default:
		k := polynomial
		if s.Form == LinesAndArcs {
			k = circular
		}
		if count = 2; !s.span.pair(first, &s.trial[1], s.run, k) || !s.span.near(limit, first, &s.trial[1]) {
			return 0
		}
	}
	if s.span.sparse && (!s.proves(first) || !s.proves(&s.trial[count-1])) {
		return 0
	}
	return count
}

func within(a, b geom.Point, angle float64) bool { return angle >= math.Pi || a.Angle(b) <= angle }

func (s *sketcher) proves(st *stroke) bool {
	if !st.proved {
		_, _, st.proved = s.matcher.Piece(st.curve(), st.from, st.to)
	}
	return st.proved
}

// prove collects the strokes on the way to a step, and mends those that only their samples vouch for.
func (s *sketcher) prove(last *step) (strokes []stroke) {
	var path []*step
	for ; last.previous != nil; last = last.previous {
		path = append(path, last)
	}
	for _, st := range slices.Backward(path) {
		if s.proves(&st.strokes[0]) && s.proves(&st.strokes[len(st.strokes)-1]) {
			strokes = append(strokes, st.strokes...)
		} else if strokes = s.halve(strokes, st.previous.place, st.place, 0); strokes == nil {
			return nil
		}
	}
	return strokes
}

// halve appends proved strokes for a part of the source, dividing it until they are found.
func (s *sketcher) halve(strokes []stroke, from, to float64, depth int) []stroke {
	middle := math.Round((from + to) / 2)
	if i := math.Floor(from); to <= i+1 {
		if k, holds := s.kindOf(s.pieces[int(i)]); holds {
			return append(strokes, s.asItIs(from, to, k))
		}
		middle = (from + to) / 2
	} else if middle <= from || middle >= to {
		middle = i + 1
	}
	t := [...]strokeType{lineStroke, pairStroke, cubicStroke}[min(s.degree, 3)-1]
	if n := s.fit(t, from, to, s.heading(from).leave); n > 0 && s.proves(&s.trial[0]) && s.proves(&s.trial[n-1]) {
		return append(strokes, s.trial[:n]...)
	}
	if depth == 40 {
		return nil
	}
	if strokes = s.halve(strokes, from, middle, depth+1); strokes == nil {
		return nil
	}
	return s.halve(strokes, middle, to, depth+1)
}

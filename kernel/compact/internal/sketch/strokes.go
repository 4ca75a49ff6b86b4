package sketch

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/chain"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/geom"
)

// strokeType is a way to span a part of the source.
type strokeType int

const (
	lineStroke strokeType = iota
	quadraticStroke
	pairStroke
	cubicStroke
)

const (
	sampledShare = 0.96 // of the limit, since a span's few samples miss the very top of the error
	mostHalvings = 40   // of a piece; a place has hardly more bits for it
)

// asItIs returns a part of one piece of the source.
func (s *sketcher) asItIs(from, to float64, kind rules.Kind) chain.Stroke {
	i := math.Floor(from)
	c := s.run.Source.Pieces[int(i)]
	if from > i || to < i+1 {
		c = c.Slice(from-i, to-i)
	}
	st := chain.Stroke{Degree: c.Degree(), Kind: kind, From: from, To: to, Proved: true}
	copy(st.Points[:], c.Points)
	if kind != rules.Polynomial {
		st.SetWeight(c.ConicWeight())
	}
	return st
}

func (s *sketcher) line(from, to float64) chain.Stroke {
	return chain.Stroke{Degree: 1, From: from, To: to, Points: chain.Points{s.run.Source.At(from), s.run.Source.At(to)}}
}

// shortLine returns a line from a place towards another on the same piece, of less than the tolerance.
func (s *sketcher) shortLine(from, to float64) chain.Stroke {
	const shrink = 0.7
	i := math.Floor(from)
	for ; from+(to-from)*shrink < to && to > from; to = from + (to-from)*shrink {
		part := s.run.Source.Pieces[int(i)].Slice(from-i, to-i)
		if quick.PolygonLength(part.Points) < s.run.Limit {
			line := s.line(from, to)
			line.Proved = true
			return line
		}
	}
	return chain.Stroke{}
}

// fit leaves strokes from one place to another in s.trial and returns their number, 0 on failure.
func (s *sketcher) fit(t strokeType, from, to float64, leave geom.Point) (count int) {
	first, second := &s.trial[0], &s.trial[1]
	if t == lineStroke {
		if *first = s.line(from, to); s.lineServes(first) && s.run.HoldsAnchors(first.Curve(), from, to) && s.proves(first) {
			return 1
		}
		return 0
	}
	s.span.sample(s.run, from, to)
	s.span.leave, s.span.arrive = leave, s.heading(to).arrive
	switch limit := sampledShare * s.run.Limit; {
	case t == quadraticStroke && s.span.quadratic(first, limit), t == cubicStroke && s.span.cubic(first, limit):
		count = 1
	case t == pairStroke && s.span.pair(first, second) && s.span.near(limit, first, second):
		count = 2
	}
	for i := range s.trial[:count] {
		st := &s.trial[i]
		if !s.run.KeepsCourse(st.Curve(), st.From, st.To, geom.Point{}) || !s.run.HoldsAnchors(st.Curve(), st.From, st.To) {
			return 0
		}
	}
	if s.span.sparse && !s.provesAll(s.trial[:count]) {
		return 0
	}
	return count
}

// lineServes reports whether a line makes no forbidden kink, and leaves a ring enough points.
func (s *sketcher) lineServes(line *chain.Stroke) bool {
	chord := line.Points[1].Sub(line.Points[0])
	departure, arrival := s.heading(line.From), s.heading(line.To)
	return chord != geom.Point{} &&
		quick.Within(chord, departure.leave, departure.slack) &&
		quick.Within(chord, arrival.arrive, arrival.slack) &&
		(line.To-line.From)*float64(s.run.Fewest-1) < s.run.Source.Lap()
}

func (s *sketcher) proves(st *chain.Stroke) bool {
	if !st.Proved {
		_, _, st.Proved = s.matcher.Piece(st.Curve(), st.From, st.To)
	}
	return st.Proved
}

func (s *sketcher) provesAll(strokes []chain.Stroke) bool {
	for i := range strokes {
		if !s.proves(&strokes[i]) {
			return false
		}
	}
	return true
}

// prove collects the strokes on the way to a step, and mends those that only their samples vouch for.
func (s *sketcher) prove(last *step) (strokes []chain.Stroke) {
	var path []*step
	count := 0
	for ; last.previous != nil; last = last.previous {
		path, count = append(path, last), count+len(last.strokes)
	}
	strokes = make([]chain.Stroke, 0, count)
	for _, st := range slices.Backward(path) {
		if s.provesAll(st.strokes) {
			strokes = append(strokes, st.strokes...)
		} else if strokes = s.halve(strokes, st.previous.place, st.place, 0); strokes == nil {
			return nil
		}
	}
	return strokes
}

// halve appends proved strokes for a part of the source, dividing it until they are found.
func (s *sketcher) halve(strokes []chain.Stroke, from, to float64, depth int) []chain.Stroke {
	middle := math.Round((from + to) / 2)
	if i := math.Floor(from); to <= i+1 {
		if kind, storable := s.run.Rules.KindOf(s.run.Source.Pieces[int(i)]); storable {
			return append(strokes, s.asItIs(from, to, kind))
		}
		middle = (from + to) / 2
	} else if middle <= from || middle >= to {
		middle = i + 1
	}
	freest := [...]strokeType{1: lineStroke, 2: pairStroke, 3: cubicStroke}[min(s.run.Rules.Degree, 3)]
	if n := s.fit(freest, from, to, s.heading(from).leave); n > 0 && s.provesAll(s.trial[:n]) {
		return append(strokes, s.trial[:n]...)
	}
	if to <= math.Floor(from)+1 {
		if line := s.shortLine(from, to); line.To == to {
			return append(strokes, line)
		}
	}
	if depth == mostHalvings {
		return nil
	}
	if strokes = s.halve(strokes, from, middle, depth+1); strokes == nil {
		return nil
	}
	return s.halve(strokes, middle, to, depth+1)
}

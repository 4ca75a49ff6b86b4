package mdpack

import (
	"context"
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/internal/system/memory"
)

// stream is the syntax of a file's body, for reading and for writing alike: see package bits.
type stream struct {
	*bits.Coder
	ctx     context.Context
	err     error
	version int
	odds    contexts
	keys    keyTable
	named   string // the last drawing's name
	top     int    // the highest rung of a point
	history []segment
	parts   []part // of the current curve
	smooth  bool   // it may have intervals and shared edges

	used    [2]int  // shapes and curves; segments and points
	checked float64 // bytes of memory that are known to be there
}

func newStream(ctx context.Context, coder *bits.Coder, version int) *stream {
	return &stream{Coder: coder, ctx: ctx, version: version, keys: keyTable{names: []string{""}}}
}

// contexts is all that the stream learns as it goes.
type contexts struct {
	top                                               bits.Signed
	textLength, shapes, curves, template, allSegments bits.Count
	drawings, prefix                                  bits.Count
	hasID                                             bits.Odds
	sameTemplate, newTemplate                         bits.Odds
	text                                              [256]*byteOdds // by the byte before

	circle, closed, spatial, weighted, smooth bits.Odds
	segments                                  bits.Count
	degree                                    [4][2]bits.Count
	shared                                    [4][2]bits.Count
	form                                      [2]bits.Count
	turnsRight                                [2]bits.Odds
	interval                                  [2]factorOdds
	conic, weight, radius, turn               factorOdds
	lastRight                                 bool

	copy                               [2]bits.Odds
	copyCount, copyDistance            bits.Count
	reversed, moved, mirrored, rounded bits.Odds
	cos, sin                           signedOdds
	copyRung                           bits.Signed

	point pointOdds
}

func (s *stream) fail(cause string) {
	if s.err == nil {
		s.err = errors.New(cause)
	}
}

func (s *stream) ok() bool {
	if s.Failed {
		s.fail("the data ends early, or holds what no writer makes")
	}
	return s.err == nil
}

// admits reports whether the drawing may grow by some shapes or curves, and some segments or points.
// A few bytes can ask for any number, so nothing is allocated before this.
func (s *stream) admits(things, points int) bool {
	if !s.ok() || !s.Reading() {
		return s.err == nil
	}
	// A valid drawing may have a shape, a curve and a segment for each point.
	if most := 2 * formats.MaxPoints; things > most-s.used[0] || points > most-s.used[1] {
		s.err = formats.ErrTooManyPoints
		return false
	}
	before := memory.ForDrawing(float64(s.used[0]/2), float64(s.used[1]))
	s.used[0], s.used[1] = s.used[0]+things, s.used[1]+points
	if need := memory.ForDrawing(float64(s.used[0]/2), float64(s.used[1])); need > s.checked {
		const ahead = 1.25 // so that the system is seldom asked
		s.checked = ahead * need
		s.err = errors.Join(s.ctx.Err(), memory.Check(s.checked-before, "the drawing"))
	}
	return s.err == nil
}

// contents codes what a body has before its drawings: their number, which it returns, and a bound on their segments.
func (s *stream) contents(drawings, segments int) int {
	if s.version == firstVersion {
		return 1
	}
	drawings = 1 + s.Count(&s.odds.drawings, drawings-1)
	s.admits(drawings, 0)
	s.makeHistory(segments)
	return drawings
}

func (s *stream) makeHistory(segments int) {
	segments = s.Count(&s.odds.allSegments, segments)
	if s.admits(0, segments) {
		s.history = make([]segment, 0, segments)
	}
}

// name codes a drawing's, which often starts as the one before does.
func (s *stream) name(name string) string {
	if s.version == firstVersion {
		return ""
	}
	const longestPrefix = 255
	most, prefix := min(len(s.named), longestPrefix), 0
	for prefix < min(most, len(name)) && name[prefix] == s.named[prefix] {
		prefix++
	}
	rest := name[prefix:]
	prefix = s.Count(&s.odds.prefix, prefix)
	if prefix > most {
		s.fail("a name takes more from the one before than that has")
		return ""
	}
	s.named = s.named[:prefix] + s.text(rest)
	return s.named
}

// counts codes what a drawing has after its head: the top rung, and the number of shapes, which it returns.
// Version 1 has the bound on the segments between them.
func (s *stream) counts(top, segments, shapes int) int {
	s.top = s.rung(s.top + s.Signed(&s.odds.top, top-s.top))
	if s.version == firstVersion {
		s.makeHistory(segments)
	}
	shapes = s.Count(&s.odds.shapes, shapes)
	if !s.admits(shapes, 0) {
		return 0
	}
	return shapes
}

// id codes a shape's. Most have none, and in version 2 those leave the lengths of other texts alone.
func (s *stream) id(id string) string {
	if s.version > firstVersion && !s.Bit(&s.odds.hasID, id != "") {
		return ""
	}
	return s.text(id)
}

// text codes bytes, each in the context of the one before.
func (s *stream) text(text string) string {
	length := s.Count(&s.odds.textLength, len(text))
	if length == 0 || !s.admits(0, length/8) {
		return ""
	}
	coded, before := make([]byte, length), byte(0)
	copy(coded, text)
	for i := 0; i < length && s.ok(); i++ {
		if s.odds.text[before] == nil {
			s.odds.text[before] = new(byteOdds)
		}
		coded[i] = s.byte(s.odds.text[before], coded[i])
		before = coded[i]
	}
	return string(coded)
}

// byteOdds is the context of a byte: each bit has its own, by those before it.
type byteOdds [256]bits.Odds

func (s *stream) byte(o *byteOdds, b byte) byte {
	node := 1
	for bit := 7; bit >= 0; bit-- {
		node = 2*node + index(s.Bit(&o[node], b>>bit&1 == 1))
	}
	return byte(node)
}

// template codes which of the head's shapes a shape takes its layer and style from. They come in the order of first use.
func (s *stream) template(number, last, used int) int {
	switch {
	case s.Bit(&s.odds.newTemplate, number == used):
		return used
	case s.Bit(&s.odds.sameTemplate, number == last):
		return last
	}
	return s.Count(&s.odds.template, number)
}

package typeset

import (
	"slices"
	"strings"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
)

// Direction is that of a line as a whole.
type Direction = bidi.Direction

// The directions.
const (
	ByContent   = bidi.Neutral // that of its first letter
	LeftToRight = bidi.LeftToRight
	RightToLeft = bidi.RightToLeft
)

// EndsParagraph reports whether a character separates paragraphs, or lines.
func EndsParagraph(character rune) bool {
	return strings.ContainsRune("\n\r\x1c\x1d\x1e\u0085\u2028\u2029", character)
}

// run is a part of a line in one direction, script, span and face, which is what a shaper takes.
type run struct {
	start, end int
	level      bidi.Level // odd from right to left
	script     language.Script
	span       int
	face       *Face
}

// levelsOf resolves each paragraph by itself, since the algorithm stops at the end of the first.
func levelsOf(line []rune, direction Direction) (levels []bidi.Level) {
	var paragraph bidi.Paragraph
	for len(levels) < len(line) {
		levels = appendLevels(levels, paragraph.Segment(line[len(levels):], direction))
	}
	return levels
}

// runsOf returns a line's runs from left to right.
func runsOf(line []rune, spans []Span, direction Direction) (runs []run) {
	var faces []*Face
	for _, span := range spans {
		faces = append(faces, span.Font.facesFor(line[len(faces):span.End])...)
	}
	span := 0
	for i, level := range levelsOf(line, direction) {
		for spans[span].End <= i {
			span++
		}
		next := run{start: i, end: i + 1, level: level, script: language.LookupScript(line[i]), span: span, face: faces[i]}
		var last *run
		if i > 0 && runs[len(runs)-1].span == span {
			last = &runs[len(runs)-1]
		}
		if last == nil || !last.extend(next) {
			runs = append(runs, next)
		}
	}
	reorder(runs)
	return runs
}

// extend adds the next character to a run, if it can. Spaces, digits and accents go with any script.
func (r *run) extend(next run) bool {
	isOtherScript := next.script.Strong() && r.script.Strong() && next.script != r.script
	if next.level != r.level || next.face != r.face || isOtherScript {
		return false
	}
	if next.script.Strong() {
		r.script = next.script
	}
	r.end = next.end
	return true
}

// reorder is rule L2 of the bidirectional algorithm: from the deepest level up, reverse what lies that deep or deeper.
func reorder(runs []run) {
	var deepest bidi.Level
	for _, r := range runs {
		deepest = max(deepest, r.level)
	}
	for level := deepest; level > 0; level-- {
		for from := 0; from < len(runs); from++ {
			to := from
			for to < len(runs) && runs[to].level >= level {
				to++
			}
			slices.Reverse(runs[from:to])
			from = to
		}
	}
}

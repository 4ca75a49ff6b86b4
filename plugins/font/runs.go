package font

import (
	"slices"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
)

// run is a part of a line in one direction and one script, which is what a shaper takes.
type run struct {
	start, end int
	level      bidi.Level // odd from right to left
	script     language.Script
}

// runsOf returns a line's runs from left to right.
func runsOf(line []rune) (runs []run) {
	if len(line) == 0 {
		return nil
	}
	var paragraph bidi.Paragraph
	directions, deepest := paragraph.Segment(line, bidi.Neutral), bidi.Level(0)
	for i := range directions.NumRuns() {
		d := directions.Run(i)
		runs, deepest = appendByScript(runs, line, run{d.Start, d.End, d.Level, language.Common}), max(deepest, d.Level)
	}
	// Rule L2 of the bidirectional algorithm: from the deepest level up, reverse what lies that deep or deeper.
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
	return runs
}

// appendByScript cuts a run where its script changes. Spaces, digits and accents go with what is before them.
func appendByScript(runs []run, line []rune, r run) []run {
	for i := r.start; i < r.end; i++ {
		script := language.LookupScript(line[i])
		if !script.Strong() || script == r.script {
			continue
		}
		if r.script != language.Common {
			runs, r.start = append(runs, run{r.start, i, r.level, r.script}), i
		}
		r.script = script
	}
	return append(runs, r)
}

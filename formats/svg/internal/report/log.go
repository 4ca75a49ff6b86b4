// Package report holds the notes that reading an SVG file can give, and the log that finds their line numbers.
package report

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Log collects the notes on one document.
type Log struct {
	*formats.Notes
	document   *xmltree.Document
	mostPlaced int            // how many notes of one kind are given a line number, which takes time to find
	counts     map[string]int // of the calls of At, by the note's text
}

// NewLog returns a log that adds to notes, and gives the first few of each kind their line numbers.
func NewLog(document *xmltree.Document, notes *formats.Notes) *Log {
	return &Log{Notes: notes, document: document, mostPlaced: 8, counts: map[string]int{}}
}

// NewTrialLog returns a log that no user sees. It serves to find out whether something can be drawn without loss.
func NewTrialLog() *Log { return &Log{Notes: new(formats.Notes)} }

// At records a note on an element, and quotes the text that it is about, if there is any. A nil *Log discards it.
func (l *Log) At(what formats.Note, n int32, about []byte) {
	if l == nil {
		return
	}
	if l.counts[what.Text] >= l.mostPlaced {
		l.Put(what, 1)
		return
	}
	l.counts[what.Text]++
	place := fmt.Sprint("line ", l.document.Line(n))
	if len(about) > 0 {
		place += ": " + text.Quote(about)
	}
	l.Put(what, 1, place)
}

// HasSkipped reports whether any note says that something was left out.
func (l *Log) HasSkipped() bool {
	return slices.ContainsFunc(l.List(), func(n formats.Note) bool { return n.Level == formats.Skipped })
}

package formats

import (
	"fmt"
	"slices"
	"strings"
)

// Level says what a note means for the result.
type Level string

// The levels.
const (
	Skipped Level = "skipped" // something in the input is not in the result
	Warning Level = "warning" // the result may not be what was meant
	Info    Level = "info"
)

// Note is one kind of thing that the user should be told.
type Note struct {
	Level  Level    `json:"level"`
	Text   string   `json:"text"`
	Count  int      `json:"count"`
	Places []string `json:"places,omitempty"` // the first few
}

// String returns the note as one line.
func (n Note) String() string {
	line := fmt.Sprintf("%s: %s", n.Level, n.Text)
	if n.Level == Skipped || n.Count > 1 {
		line = fmt.Sprintf("%s: %d × %s", n.Level, n.Count, n.Text)
	}
	if len(n.Places) > 0 {
		line += " (" + strings.Join(n.Places, "; ") + ")"
	}
	return strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0x7f && r < 0xa0 {
			return ' ' // text from a file must not steer the terminal
		}
		return r
	}, line)
}

// Notes collects notes by kind, in order of first appearance. A nil *Notes discards them.
type Notes struct {
	list  []Note
	index map[[2]string]int
}

const (
	mostPlaces = 5
	mostKinds  = 200
)

// Add records count more of a kind of thing, and where, if a place is given.
func (n *Notes) Add(level Level, text string, count int, places ...string) {
	if n == nil || count == 0 {
		return
	}
	i, ok := n.index[[2]string{string(level), text}]
	if !ok && len(n.list) >= mostKinds {
		text = "things of other kinds"
		i, ok = n.index[[2]string{string(level), text}]
	}
	if !ok {
		if n.index == nil {
			n.index = map[[2]string]int{}
		}
		i = len(n.list)
		n.index[[2]string{string(level), text}], n.list = i, append(n.list, Note{Level: level, Text: text})
	}
	note := &n.list[i]
	note.Count += count
	for _, place := range places {
		if len(note.Places) < mostPlaces && !slices.Contains(note.Places, place) {
			note.Places = append(note.Places, place)
		}
	}
}

// List returns the notes so far.
func (n *Notes) List() []Note {
	if n == nil {
		return nil
	}
	return slices.Clone(n.list)
}

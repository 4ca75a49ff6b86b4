package formats

import (
	"cmp"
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
	Level Level `json:"level"`
	// Code names the kind for programs. It stays the same between releases, which Text may not.
	Code   string   `json:"code"`
	Text   string   `json:"text"`
	Count  int      `json:"count"`
	Places []string `json:"places,omitempty"` // the first few

	// Settings holds the options that Text names, which it spells as the command does.
	// Template is then Text with {} in the place of each, for a front end that has other names for them.
	Settings []Setting `json:"settings,omitempty"`
	Template string    `json:"template,omitempty"`
}

// Setting is an option that a note names, with the value that it advises, if it advises one.
type Setting struct {
	Option string `json:"option"` // the flag's name without dashes, or "command" for a choice of command
	Value  string `json:"value,omitempty"`
}

// String returns the setting as it is typed on the command line.
func (s Setting) String() string {
	if s.Option == "command" {
		return s.Value
	}
	return strings.TrimSpace("--" + s.Option + " " + s.Value)
}

// Note returns a note of this level, for Notes.Put. Each setting is an option's name, which a space and a value
// may follow, and takes the place of the next {} in the text.
func (l Level) Note(code, text string, settings ...string) Note {
	n := Note{Level: l, Code: code, Text: text}
	if len(settings) == 0 {
		return n
	}
	for _, setting := range settings {
		option, value, _ := strings.Cut(setting, " ")
		n.Settings = append(n.Settings, Setting{option, value})
	}
	n.Template = text
	n.Text = n.Spelled(Setting.String)
	return n
}

// Spelled returns the text with a front end's own name for each setting.
func (n Note) Spelled(name func(Setting) string) string {
	if n.Template == "" {
		return n.Text
	}
	var text strings.Builder
	rest := n.Template
	for _, setting := range n.Settings {
		before, after, found := strings.Cut(rest, "{}")
		if !found {
			break
		}
		text.WriteString(before + name(setting))
		rest = after
	}
	return text.String() + rest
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

// otherCode is the code of a note that was given none.
const otherCode = "other"

// Add is Put for a note that has no code of its own and names no option.
func (n *Notes) Add(level Level, text string, count int, places ...string) {
	n.Put(level.Note(otherCode, text), count, places...)
}

// Put records count more of a kind of thing, and where, if a place is given. The kind's own count and places are ignored.
func (n *Notes) Put(kind Note, count int, places ...string) {
	if n == nil || count == 0 {
		return
	}
	note := n.find(kind)
	note.Count += count
	for _, place := range places {
		if len(note.Places) < mostPlaces && !slices.Contains(note.Places, place) {
			note.Places = append(note.Places, place)
		}
	}
}

// find returns the entry for a kind of note, and adds it if it is new.
func (n *Notes) find(kind Note) *Note {
	key := [2]string{string(kind.Level), kind.Text}
	if i, known := n.index[key]; known {
		return &n.list[i]
	}
	const rest = "things of other kinds"
	if len(n.list) >= mostKinds && kind.Text != rest {
		return n.find(kind.Level.Note(otherCode, rest))
	}
	if n.index == nil {
		n.index = map[[2]string]int{}
	}
	n.index[key] = len(n.list)
	kind.Code = cmp.Or(kind.Code, otherCode)
	kind.Count, kind.Places = 0, nil
	n.list = append(n.list, kind)
	return &n.list[len(n.list)-1]
}

// List returns the notes so far.
func (n *Notes) List() []Note {
	if n == nil {
		return nil
	}
	return slices.Clone(n.list)
}

// Package collection is what a format offers for files that hold many drawings, each under a name.
package collection

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// Member is one drawing of a file.
type Member struct {
	Name    string
	Drawing *formats.Drawing
}

// Reader is a formats.Reader whose files may hold many drawings.
type Reader interface {
	// ReadAll returns a file's drawings. An ordinary file has one, without a name.
	ReadAll(ctx context.Context, r io.Reader, options formats.ReadOptions) ([]Member, error)
}

// Key is that of the format option which chooses one drawing of a file.
const Key = "drawing"

// UnusedNote is for a file without names. The option may be meant for another file, such as the one that this is compared with.
var UnusedNote = formats.Info.Note("drawing-unused", "the file is one drawing, so it is read whole in spite of {}", "option drawing")

// NoteIfUnused gives that note if the options name a drawing, and an input's format has no such option.
func NoteIfUnused(format *formats.Format, options map[string]string, notes *formats.Notes) {
	if options[Key] != "" && !slices.ContainsFunc(format.Options, func(o formats.Option) bool { return o.Name == Key }) {
		notes.Put(UnusedNote, 1)
	}
}

// ReadAll returns the drawings of a file in any format, or only the one that the options name.
func ReadAll(ctx context.Context, format formats.Reader, r io.Reader, options formats.ReadOptions) ([]Member, error) {
	many, hasMany := format.(Reader)
	if !hasMany {
		d, err := format.Read(ctx, r, options)
		return []Member{{Drawing: d}}, err
	}
	members, err := many.ReadAll(ctx, r, options)
	if err != nil || options.Options[Key] == "" {
		return members, err
	}
	chosen, err := Choose(members, options)
	return []Member{chosen}, err
}

// Choose returns the one of a file's drawings that the options name. Without a name, the file must have only one.
func Choose(members []Member, options formats.ReadOptions) (Member, error) {
	name, names := options.Options[Key], make([]string, len(members))
	for i, m := range members {
		if names[i] = m.Name; m.Name == name {
			return m, nil
		}
	}
	switch {
	case name == "" && len(members) > 1:
		return Member{}, fmt.Errorf("the file has %d drawings, so choose one with --option %s=NAME: %s", len(names), Key, list(names))
	case name != "" && names[0] != "":
		return Member{}, Unknown(name, names)
	case name != "":
		options.Notes.Put(UnusedNote, 1)
	}
	return members[0], nil
}

// Unknown returns the error for a name that is none of a file's.
func Unknown(name string, names []string) error {
	return fmt.Errorf("%w: %s=%s names none of the file's drawings: %s", formats.ErrOption, Key, name, list(near(names, name)))
}

// near puts first the names that have some text in them, since a list may be cut short.
func near(names []string, text string) []string {
	isNear := func(name string) bool { return strings.Contains(strings.ToLower(name), strings.ToLower(text)) }
	isFar := func(name string) bool { return !isNear(name) }
	return append(slices.DeleteFunc(slices.Clone(names), isFar), slices.DeleteFunc(slices.Clone(names), isNear)...)
}

// list spells the first of some names for a message.
func list(names []string) string {
	const most = 40
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = fmt.Sprintf("%.100q", names[i])
	}
	text := strings.Join(quoted, ", ")
	if len(names) > most {
		text += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return text
}

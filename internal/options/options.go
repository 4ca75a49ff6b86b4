// Package options declares each option of a conversion once, in the table All.
//
// The command's flags and help, the library's checks and presets, the refusals of simplify, the browser page's controls
// and the hosts' dialogues are all made from that table. An option is bound by name to a field of convert.Options,
// which this package does not import, since the add-ons for hosts may not.
package options

import (
	"fmt"
	"slices"
)

// Option is one row of the table. Its JSON form is what a dialogue needs to offer it.
type Option struct {
	Name  string `json:"name"` // The flag, without its dashes.
	Field string `json:"-"`    // The field of convert.Options that holds it.
	Kind  Kind   `json:"kind"`
	Group Group  `json:"group"`

	// Choices are all the values of a Choice. For any other kind they are suggestions.
	Choices []Choice `json:"choices,omitempty"`
	// Default is the value that changes nothing, if that has a word.
	Default string `json:"default"`
	// Implies holds the settings that the option brings with it, unless their options have values of their own.
	Implies []Setting `json:"implies,omitempty"`

	Commands Commands `json:"commands"`
	// Argument names the value in the help, where the kind's own name is too vague.
	Argument string `json:"-"`
	Help     string `json:"-"`
	// HelpIn has the help for the commands in which the option means something else.
	HelpIn map[Commands]string `json:"-"`
	// Keeps names what the option would change of a file that simplify promises to keep. Simplify then refuses it.
	Keeps string `json:"-"`

	// Reads says that the option changes what is read, so that a file that is open must be read again.
	Reads bool `json:"reads,omitempty"`

	Dialogues Dialogues `json:"-"`
	Label     string    `json:"label"`
	Hint      string    `json:"hint,omitempty"`
	// Checkbox, if set, is the one value that the page offers, as a box to tick.
	Checkbox string `json:"checkbox,omitempty"`
}

// Choice is a value that an option offers.
type Choice struct {
	Word  string `json:"word"` // It is empty for a value that only the library can give.
	Label string `json:"label"`
	Value int    `json:"-"` // The constant that the field takes.
	// Preset holds the settings that the choice stands for. An option that was given wins over them.
	Preset []Setting `json:"preset,omitempty"`
}

// Setting is an option with a value, as it is typed.
type Setting struct {
	Option string `json:"option"`
	Value  string `json:"value"`
}

// Group is the task that an option belongs to.
type Group struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// Commands is a set of the commands that take options.
type Commands uint

// The commands. Exact stands for elevate, refine and subdivide.
const (
	Convert Commands = 1 << iota
	Preview
	Simplify
	Info
	Compare
	Merge
	Reduce
	Exact
)

// Dialogues is a set of the places that offer an option as a control.
type Dialogues uint

// The dialogues.
const (
	Page Dialogues = 1 << iota
	InkscapeCompact
	InkscapeSave
	InkscapeCut
	InkscapeWeld
	InkscapeOffset
	InkscapeSticker
	FreeCADImport

	// Inkscape stands for all of that program's.
	Inkscape = InkscapeCompact | InkscapeSave | InkscapeCut | InkscapeWeld | InkscapeOffset | InkscapeSticker
)

// Named returns the option with a name, or nil.
func Named(name string) *Option {
	at := slices.IndexFunc(All, func(o *Option) bool { return o.Name == name })
	if at < 0 {
		return nil
	}
	return All[at]
}

// Offered returns the options that a dialogue offers, in the table's order.
func Offered(in Dialogues) []*Option {
	return slices.DeleteFunc(slices.Clone(All), func(o *Option) bool { return o.Dialogues&in == 0 })
}

// Words returns the words of an option's choices.
func (o *Option) Words() (words []string) {
	for _, choice := range o.Choices {
		if choice.Word != "" {
			words = append(words, choice.Word)
		}
	}
	return words
}

// IsInPreset reports whether some choice of another option stands for a value of this one.
func (o *Option) IsInPreset() bool {
	for _, other := range All {
		for _, choice := range other.Choices {
			if slices.ContainsFunc(choice.Preset, func(s Setting) bool { return s.Option == o.Name }) {
				return true
			}
		}
	}
	return false
}

// ChangesShapes reports whether the option asks for what is seen or cut in place of the file's own paths.
func (o *Option) ChangesShapes() bool { return o.Keeps == itsShapes }

// Refusal explains why simplify does not take the option.
func (o *Option) Refusal() error {
	if o.Keeps == "" {
		return fmt.Errorf("simplify keeps all that a file has; convert has --%s", o.Name)
	}
	return fmt.Errorf("simplify keeps a file's %s; convert has --%s", o.Keeps, o.Name)
}

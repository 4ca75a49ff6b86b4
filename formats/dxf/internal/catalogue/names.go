package catalogue

import (
	"cmp"
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/mdspline/mdspline/formats"
)

// The limits on text, in bytes. AutoCAD discards a whole drawing that breaks one.
const (
	longestR12Name = 31
	longestName    = 240
	longestString  = 250    // of extended data, or a description
	longestID      = 15_000 // an entity's extended data may take 16,383 in all
)

// namer gives the entries of one table legal and distinct names.
type namer struct {
	kind     string
	r12      bool
	notes    *formats.Notes
	taken    map[string]bool // in upper case, as DXF compares names
	suffixes map[string]int  // the last one tried after each stem
}

func newNamer(kind string, r12 bool, notes *formats.Notes, reserved ...string) *namer {
	n := &namer{kind: kind, r12: r12, notes: notes, taken: map[string]bool{}, suffixes: map[string]int{}}
	for _, name := range reserved {
		n.taken[strings.ToUpper(name)] = true
	}
	return n
}

// rename returns the file's name for one from the drawing, and notes a change of more than case.
func (n *namer) rename(wanted string) string {
	legal := legalName
	if n.r12 {
		legal = legalR12Name
	}
	name := n.distinct(cmp.Or(legal(wanted), "_"))
	if !strings.EqualFold(name, wanted) {
		kind := formats.Warning.Note("renamed", n.kind+" renamed, since DXF does not allow its name")
		n.notes.Put(kind, 1, fmt.Sprintf("%q is now %q", wanted, name))
	}
	// A caret without a space after it would make a control character of the next letter.
	return strings.ReplaceAll(name, "^", "^ ")
}

// distinct returns a name that is legal already, with a number after it if it is taken.
func (n *namer) distinct(legal string) string {
	const suffixRoom = len("_9999999")
	name, stem := legal, legal
	if n.r12 {
		stem = legal[:min(len(legal), longestR12Name-suffixRoom)]
	}
	key := strings.ToUpper(stem)
	for n.taken[strings.ToUpper(name)] {
		n.suffixes[key]++
		name = fmt.Sprintf("%s_%d", stem, n.suffixes[key]+1)
	}
	n.taken[strings.ToUpper(name)] = true
	return name
}

func breaksLine(r rune) bool { return unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) }

// legalName replaces the characters that the name of a table's entry may not hold, and cuts it to length.
func legalName(name string) string {
	name = strings.Map(func(r rune) rune {
		if breaksLine(r) || strings.ContainsRune("<>/\\\":;?*|=`,", r) {
			return '_'
		}
		return r
	}, name)
	return strings.TrimSpace(shortened(strings.TrimSpace(name), longestName))
}

// legalR12Name is legalName for R12, which allows only capitals, digits and $_-. Letters lose their accents.
func legalR12Name(name string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '$' || r == '-':
			return r
		}
		return '_'
	}, norm.NFD.String(strings.ToUpper(strings.TrimSpace(name))))
	return shortened(name, longestR12Name)
}

// LegalDescription replaces the characters of a line type's description that would break its line, and in R12 those
// beyond ASCII.
func LegalDescription(text string, r12 bool) string {
	return shortened(strings.Map(func(r rune) rune {
		if breaksLine(r) || r == '^' || r12 && r > unicode.MaxASCII {
			return ' '
		}
		return r
	}, text), longestString)
}

// escaped escapes the characters of a text that would break its line, be trimmed, or start an escape.
func escaped(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r <= ' ' || r == '\\' || r == '^' || breaksLine(r) {
			fmt.Fprintf(&b, `\U+%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// shortened cuts text, between characters, to at most size bytes.
func shortened(s string, size int) string {
	for size > 0 && size < len(s) && !utf8.RuneStart(s[size]) {
		size--
	}
	return s[:min(size, len(s))]
}

// IDParts yields the strings of extended data that hold a shape's id.
func IDParts(id string) iter.Seq[string] {
	return func(yield func(string) bool) {
		rest := shortened(escaped(strings.ToValidUTF8(id, "\uFFFD")), longestID)
		for rest != "" {
			part := shortened(rest, longestString)
			if !yield(part) {
				return
			}
			rest = rest[len(part):]
		}
	}
}

package typeset

import (
	"slices"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/font"
	"github.com/mdspline/mdspline/formats"
)

// The built-in families have the widths of Arial, Times New Roman and Courier New.
const (
	sans  = "liberationsans"
	serif = "liberationserif"
	mono  = "liberationmono"
)

func builtInFace(family string, q Query, data []byte) *entry {
	return &entry{family: family, aspect: q.aspect(), source: "built in", read: func() ([]byte, error) { return data, nil }}
}

var builtIn = sync.OnceValue(func() []*entry {
	return append([]*entry{
		builtInFace(sans, Query{}, liberationsansregular.TTF),
		builtInFace(sans, Query{Weight: Bold}, liberationsansbold.TTF),
	}, moreBuiltIn()...)
})

var spareFontsNote = formats.Warning.Note("font-substituted",
	"this page has no serif or monospace font, so such text has other letters and widths than the command gives it; {} adds fonts", "font")

// builtInLike returns the built-in family that is most like the first of some names that tells its kind.
// The browser page lacks some, and then says that its letters are not those that the command would draw.
func (l *Library) builtInLike(names []string) []*entry {
	family := sans
	for _, name := range names {
		if kind := kindOf(font.NormalizeFamily(name)); kind != "" {
			family = kind
			break
		}
	}
	entries := slices.DeleteFunc(slices.Clone(builtIn()), func(e *entry) bool { return e.family != family })
	if len(entries) == 0 {
		l.notes.Put(spareFontsNote, 1)
		return builtIn()
	}
	return entries
}

func kindOf(name string) string {
	hasAny := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	switch {
	case hasAny("mono", "cour", "consol"):
		return mono
	case hasAny("sans", "arial", "helvet", "verdana"):
		return sans
	case hasAny("serif", BrowserStandard, "times", "georgia", "garamond"):
		return serif
	}
	return ""
}

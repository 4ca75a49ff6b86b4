package typeset

import (
	"regexp"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// BrowserStandard is the family of text that names none. Browsers set it in Times, whatever the system's serif is.
const BrowserStandard = "-webkit-standard"

var systemGenerics = []string{"serif", "sans-serif", "sans", "monospace", "system-ui"}

func isGeneric(family string) bool {
	return family == BrowserStandard || slices.Contains(systemGenerics, strings.ToLower(family))
}

// faceOfGeneric returns the face that the system sets a generic family in, or nil.
func (l *Library) faceOfGeneric(family string, q Query) *Face {
	family = strings.ToLower(family)
	if !l.usesSystem || !slices.Contains(systemGenerics, family) {
		return nil
	}
	return l.faceOfFamily(systemChoice(family), q)
}

// sameWidths lists the families that were drawn to stand in for each other, without moving a letter.
var sameWidths = [][]string{
	{"Arial", "Helvetica", "Liberation Sans", "Arimo"},
	{"Arial Narrow", "Liberation Sans Narrow"},
	{"Times New Roman", "Times", "Liberation Serif", "Tinos"},
	{"Courier New", "Courier", "Liberation Mono", "Cousine"},
	{"Bitstream Vera Sans", "DejaVu Sans"},
	{"Bitstream Vera Serif", "DejaVu Serif"},
	{"Bitstream Vera Sans Mono", "DejaVu Sans Mono"},
	{"Calibri", "Carlito"},
	{"Cambria", "Caladea"},
}

// faceWithWidthsOf returns a face of a family that has the widths of another, or nil.
func (l *Library) faceWithWidthsOf(family string, q Query) *Face {
	for _, group := range sameWidths {
		if !slices.ContainsFunc(group, func(name string) bool { return strings.EqualFold(name, family) }) {
			continue
		}
		for _, name := range group {
			if face := l.lookFor(isOfFamily(name), q); face != nil {
				return face
			}
		}
	}
	return nil
}

func isOfFamily(name string) func(*entry) bool {
	name = font.NormalizeFamily(name)
	return func(e *entry) bool { return e.family == name }
}

func (l *Library) faceOfFamily(family string, q Query) *Face {
	if face := l.lookFor(isOfFamily(family), q); face != nil {
		return face
	}
	if face := l.lookFor(l.hasOtherName(family), q); face != nil {
		return face
	}
	return l.faceOfPostScriptName(family, q)
}

// hasOtherName returns the test for a name such as Inter Black, which older programs take for a family of its own.
// Only the files of the family that the name starts with are opened.
func (l *Library) hasOtherName(name string) func(*entry) bool {
	name = font.NormalizeFamily(name)
	return func(e *entry) bool {
		if !strings.HasPrefix(name, e.family) {
			return false
		}
		if _, isKnown := l.otherNames[e]; !isKnown {
			l.otherNames[e] = e.readOtherNames()
		}
		return slices.Contains(l.otherNames[e], name)
	}
}

// readOtherNames returns none for a damaged font, which gets its note if it is ever chosen.
func (e *entry) readOtherNames() []string {
	const legacyFamily, fullName = 1, 4
	data, err := e.read()
	if err != nil {
		return nil
	}
	defer catchDamage(&err)
	loaders, err := loadersOf(inMemory(data))
	if err != nil || e.index >= len(loaders) {
		return nil
	}
	table, _ := loaders[e.index].RawTable(opentype.MustNewTag("name"))
	names, _, _ := tables.ParseName(table)
	return []string{font.NormalizeFamily(names.Name(legacyFamily)), font.NormalizeFamily(names.Name(fullName))}
}

var namedWeights = []struct {
	word   string
	weight float64
}{{"Thin", 100}, {"ExtraLight", 200}, {"Light", 300}, {"Medium", 500}, {"Semi", 600}, {"ExtraBold", 800}, {"Bold", Bold}, {"Black", 900}}

// faceOfPostScriptName reads a name such as ArialMT or Roboto-BoldItalic, which some programs write for the family.
func (l *Library) faceOfPostScriptName(name string, q Query) *Face {
	parts := regexp.MustCompile(`^(.+?)(?:PS)?(?:-(\w+?))?(?:MT)?$`).FindStringSubmatch(name)
	if parts == nil || parts[1] == name {
		return nil
	}
	q.Italic = q.Italic || strings.Contains(parts[2], "It") || strings.Contains(parts[2], "Oblique")
	for _, own := range slices.Backward(namedWeights) {
		if strings.Contains(parts[2], own.word) {
			q.Weight = own.weight
		}
	}
	return l.lookFor(isOfFamily(parts[1]), q)
}

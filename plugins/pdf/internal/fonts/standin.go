package fonts

import (
	"context"
	"regexp"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// The flags of a font's descriptor.
const (
	fixedPitchFlag = 1 << 0
	serifFlag      = 1 << 1
	symbolicFlag   = 1 << 2
	italicFlag     = 1 << 6
)

// standIn sets the text of a font that the file does not hold.
type standIn struct {
	font     *typeset.Font
	meanings *characterMap
	notes    *formats.Notes
}

var (
	// afterFamily matches what a PostScript name such as TimesNewRomanPS-BoldMT has after the family.
	afterFamily = regexp.MustCompile(`(PS)?(MT)?([-,].*)?$`)
	wordBreak   = regexp.MustCompile(`([a-z])([A-Z])`)
)

func (l *Loader) standInFor(f *Font, descriptor object.Value) standIn {
	flags := descriptor.Get("Flags").Int()
	family := wordBreak.ReplaceAllString(afterFamily.ReplaceAllString(f.Name, ""), "$1 $2")
	generic := "sans-serif"
	if flags&fixedPitchFlag != 0 {
		generic = "monospace"
	} else if flags&serifFlag != 0 {
		generic = "serif"
	}
	query := typeset.Query{
		Families: []string{family, generic},
		Italic:   flags&italicFlag != 0 || strings.Contains(f.Name, "Italic") || strings.Contains(f.Name, "Oblique"),
	}
	if strings.Contains(f.Name, "Bold") {
		query.Weight = typeset.Bold
	}
	s := standIn{font: l.library.Choose(query), meanings: &characterMap{}, notes: l.options.Notes}
	if table := f.Definition.Get("ToUnicode"); table.IsStream() {
		if meanings, err := parseCharacterMap(table); err != nil {
			l.noteDamage(f, err)
		} else {
			s.meanings = meanings
		}
	}
	return s
}

// meaning returns the character that the file says a code stands for, or 0.
func (s standIn) meaning(code uint32) rune { return rune(s.meanings.lookUp(code)) }

// glyph narrows a letter that is wider than the file has room for, so that it does not run into the next.
func (s standIn) glyph(ctx context.Context, character rune, width float64, hasWidth bool) Glyph {
	if !unicode.IsGraphic(character) {
		return Glyph{Advance: width, IsMissing: !unicode.IsSpace(character)}
	}
	shaped, err := typeset.Shape(ctx, []rune{character}, []typeset.Span{{End: 1, Font: s.font}}, typeset.LeftToRight, s.notes)
	if err != nil || len(shaped) == 0 {
		return Glyph{Advance: width, IsMissing: true}
	}
	if !hasWidth {
		width = shaped[0].Advance
	}
	narrowing := 1.0
	if width > 0 && width < shaped[0].Advance {
		narrowing = width / shaped[0].Advance
	}
	g := Glyph{Advance: width}
	pen := geom.Scaling(narrowing, 1, 1)
	for _, part := range shaped {
		g.Curves = append(g.Curves, part.Curves(pen)...)
		pen.Origin.X += narrowing * part.Advance
	}
	return g
}

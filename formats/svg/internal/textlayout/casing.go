package textlayout

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/mdspline/mdspline/formats/svg/internal/style"
)

// recased applies text-transform to the text that follows a character. One letter may become two, as ß does.
func recased(text string, previous rune, own *style.Text) string {
	switch own.Casing {
	case "uppercase":
		return cases.Upper(language.Make(own.Language)).String(text)
	case "lowercase":
		return cases.Lower(language.Make(own.Language)).String(text)
	case "capitalize":
		return strings.Map(func(c rune) rune {
			isInWord := unicode.In(previous, unicode.L, unicode.M, unicode.N) || strings.ContainsRune("'’_", previous)
			previous = c
			if isInWord {
				return c
			}
			return unicode.ToTitle(c)
		}, text)
	}
	return text
}

// asSmallCapital returns the capitals that imitate a small capital which the font lacks, or else the character itself.
func (s *span) asSmallCapital(c rune) (letters string, isReduced bool) {
	ofSmall, ofCapitals := s.Text.SmallCaps()
	if !ofSmall || s.font.HasFeature("smcp") {
		return string(c), false
	}
	letters = cases.Upper(language.Make(s.Text.Language)).String(string(c))
	return letters, ofCapitals || letters != string(c)
}

// size returns that of the character's glyphs.
func (c *character) size() float64 {
	const smallCapital = 0.7 // of a capital, as in browsers
	if c.isReduced {
		return smallCapital * c.span.size
	}
	return c.span.size
}

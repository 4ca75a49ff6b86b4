package svg

import (
	"encoding/base64"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// prepareText opens the fonts, and reads what the style sheets say of text.
func (r *reading) prepareText() (err error) {
	r.fontNotes = r.Notes
	for _, font := range r.styler.embeddedFonts() {
		r.fonts.Embed(font.query, font.data)
	}
	return nil
}

// embeddedFont is a font that a style sheet holds as data.
type embeddedFont struct {
	query typeset.Query // what its @font-face rule says that it is for
	data  []byte
}

// embeddedFonts returns the fonts of the @font-face rules that have data URLs. Other URLs name files, which are not opened.
func (r *styler) embeddedFonts() (fonts []embeddedFont) {
	for _, face := range r.textCascade.FontFaces() {
		var described textStyle
		for _, p := range textProperties[:inShorthand] {
			if value, isGiven := face.Descriptors[p.name]; isGiven {
				p.set(&described, value, &syntax.AnyFrame)
			}
		}
		for _, url := range face.URLs {
			_, encoded, isData := strings.Cut(url, "base64,")
			data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
			if isData && err == nil && described.font.Families != nil {
				fonts = append(fonts, embeddedFont{described.font, data})
			}
		}
	}
	return fonts
}

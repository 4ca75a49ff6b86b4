package style

import (
	"encoding/base64"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// EmbeddedFont is a font that a style sheet holds as data.
type EmbeddedFont struct {
	Query typeset.Query // what its @font-face rule says that it is for
	Data  []byte
}

// EmbeddedFonts returns the fonts of the @font-face rules that have data URLs. Other URLs name files, which are not opened.
func (r *Resolver) EmbeddedFonts() (fonts []EmbeddedFont) {
	for _, face := range r.textCascade.FontFaces() {
		var described Text
		for _, p := range textProperties[:inShorthand] {
			if value, isGiven := face.Descriptors[p.name]; isGiven {
				p.set(&described, value, &syntax.AnyFrame)
			}
		}
		for _, url := range face.URLs {
			_, encoded, isData := strings.Cut(url, "base64,")
			data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
			if isData && err == nil && described.Font.Families != nil {
				fonts = append(fonts, EmbeddedFont{described.Font, data})
			}
		}
	}
	return fonts
}

package svg

import (
	"bytes"
	"encoding/base64"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// prepareText opens the fonts, and reads what the style sheets say of text.
func (r *reading) prepareText() (err error) {
	r.fonts, err = typeset.NewLibrary(r.Fonts, r.Notes)
	if err != nil {
		return err
	}
	r.fontNotes = r.Notes
	r.textCascade = property.CascadeOf(r.Document, judgeText)
	for i, node := range r.Nodes {
		if n := int32(i); node.Kind == xmltree.Style && property.HoldsCSS(r.Document, n) {
			r.embedFonts(r.Content(n))
		}
	}
	return nil
}

// embedFonts gives the library each @font-face of a sheet that has its font as data. Any other names a file, which is not opened.
func (r *reading) embedFonts(sheet []byte) {
	for _, rest := range bytes.Split(sheet, []byte("@font-face"))[1:] {
		rule, _, _ := strings.Cut(string(rest), "}")
		var style textStyle
		for _, p := range textProperties[:inShorthand] {
			_, after, isThere := strings.Cut(rule, p.name)
			value, _, _ := strings.Cut(after, ";")
			if isThere {
				p.set(&style, strings.Trim(value, ": \t\r\n"), &syntax.AnyFrame)
			}
		}
		for _, source := range strings.Split(rule, "base64,")[1:] {
			encoded := source[:max(strings.IndexAny(source, `)"'`), 0)]
			data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
			if err == nil && style.font.Families != nil {
				r.fonts.Embed(style.font, data)
			}
		}
	}
}

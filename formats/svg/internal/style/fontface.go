package style

import (
	"encoding/base64"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// EmbeddedFont is a font that a style sheet holds as data.
type EmbeddedFont struct {
	Query  typeset.Query             // what its @font-face rule says that it is for
	Serves func(character rune) bool // its unicode-range, or nil
	Data   []byte
}

// EmbeddedFonts returns the fonts of the @font-face rules that have data URLs, with the last rule first, since that
// wins. Other URLs name files, which are not opened.
func (r *Resolver) EmbeddedFonts() (fonts []EmbeddedFont) {
	for _, face := range slices.Backward(r.textCascade.FontFaces()) {
		var described Text
		for _, p := range textProperties[:firstVariant] {
			if value, isGiven := face.Descriptors[p.name]; isGiven {
				p.set(&described, value, &syntax.AnyFrame)
			}
		}
		for _, url := range face.URLs {
			_, encoded, isData := strings.Cut(url, "base64,")
			data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
			if isData && err == nil && described.query.Families != nil {
				fonts = append(fonts, EmbeddedFont{described.query, unicodeRange(face.Descriptors["unicode-range"]), data})
			}
		}
	}
	return fonts
}

// unicodeRange returns the test for a list such as U+26, U+41-5A, U+4??. It returns nil if that is missing or not valid.
func unicodeRange(list string) func(rune) bool {
	var ranges [][2]rune
	for item := range strings.SplitSeq(strings.ToLower(list), ",") {
		digits, hasPrefix := strings.CutPrefix(strings.Join(strings.Fields(item), ""), "u+")
		first, last, hasLast := strings.Cut(digits, "-")
		if !hasLast {
			last = first
		}
		low, lowErr := strconv.ParseInt(strings.ReplaceAll(first, "?", "0"), 16, 32)
		high, highErr := strconv.ParseInt(strings.ReplaceAll(last, "?", "f"), 16, 32)
		if !hasPrefix || lowErr != nil || highErr != nil {
			return nil
		}
		ranges = append(ranges, [2]rune{rune(low), rune(high)})
	}
	return func(character rune) bool {
		return slices.ContainsFunc(ranges, func(r [2]rune) bool { return r[0] <= character && character <= r[1] })
	}
}

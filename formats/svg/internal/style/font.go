package style

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// longhand returns the part of the shorthand font that sets one property. A value that is not such a shorthand is
// returned as it is.
func longhand(value string, property int) string {
	words := css.Words(value)
	size := slices.IndexFunc(words, isFontSize)
	// In a list of families, a name may end in what looks like a size, as in "gotham medium, serif".
	if property >= inShorthand || size < 0 || size == len(words)-1 || words[size+1] == "," {
		return value
	}
	if textProperties[property].name == "font-family" {
		rest := words[size+1:]
		if rest[0] == "/" && len(rest) > 2 { // The line's height follows.
			rest = rest[2:]
		}
		return strings.Join(rest, " ")
	}
	suits := map[string]func(string) bool{
		"font-weight":       func(word string) bool { return word != "normal" && weightNamed(word, 0) > 0 },
		"font-style":        isSlanted,
		"font-stretch":      func(word string) bool { return word != "normal" && stretchNamed(word) > 0 },
		"font-variant-caps": func(word string) bool { return word == "small-caps" },
	}[textProperties[property].name]
	if suits != nil && slices.ContainsFunc(words[:size], suits) {
		return words[slices.IndexFunc(words, suits)]
	}
	return "normal"
}

func isFontSize(word string) bool {
	_, unit, _ := syntax.Measure([]byte(word))
	return syntax.NamedFontSizes[word] > 0 || unit != "" && property.IsLength([]byte(word))
}

func familiesOf(value string) (families []string) {
	for name := range strings.SplitSeq(value, ",") {
		name = strings.Join(strings.Fields(strings.Trim(name, ` "'`)), " ")
		if name != "" {
			families = append(families, name)
		}
	}
	return families
}

func isSlanted(value string) bool { return value == "italic" || strings.HasPrefix(value, "oblique") }

func (t *Text) setWeight(value string) {
	t.query.Weight = cmp.Or(weightNamed(value, cmp.Or(t.query.Weight, 400)), t.query.Weight)
}

// weightNamed returns 0 for a word that is no weight. The relative ones follow the table in CSS Fonts.
func weightNamed(word string, inherited float64) float64 {
	switch {
	case word == "normal", word == "bolder" && inherited < 350, word == "lighter" && inherited >= 550 && inherited < 750:
		return 400
	case word == "bold", word == "bolder" && inherited < 550, word == "lighter" && inherited >= 750:
		return typeset.Bold
	case word == "bolder":
		return 900
	case word == "lighter":
		return 100
	}
	weight, _ := strconv.ParseFloat(word, 64)
	if weight >= 1 && weight <= 1000 {
		return weight
	}
	return 0
}

// stretchNamed returns 0 for a word that is no width.
func stretchNamed(word string) float64 {
	if share, unit, _ := syntax.Measure([]byte(word)); unit == "%" && share > 0 {
		return share / 100
	}
	return map[string]float64{
		"ultra-condensed": 0.5, "extra-condensed": 0.625, "condensed": 0.75, "narrower": 0.75, "semi-condensed": 0.875, "normal": 1,
		"semi-expanded": 1.125, "expanded": 1.25, "wider": 1.25, "extra-expanded": 1.5, "ultra-expanded": 2,
	}[word]
}

// Font returns the font for text of a size, which matters to a variable font that has optical sizes.
func (t *Text) Font(size float64) *typeset.Font {
	query := t.query
	if query.Families == nil {
		query.Families = []string{typeset.BrowserStandard}
	}
	font := t.fonts.Choose(query)
	if t.noOpticalSizing || !font.HasAxis("opsz") {
		return font
	}
	query.Variations = slices.Concat([]typeset.Variation{typeset.OpticalSize(size)}, query.Variations)
	return t.fonts.Choose(query)
}

// XHeight implements syntax.Font.
func (t *Text) XHeight(size float64) float64 { return size * t.Font(size).XHeight }

// AdjustedSize returns the size of the glyphs for a font-size, after font-size-adjust.
func (t *Text) AdjustedSize(size float64) float64 {
	number, isOfCapitals := strings.CutPrefix(t.sizeAdjust, "cap-height")
	share, unit, ok := syntax.Measure([]byte(strings.TrimSpace(strings.TrimPrefix(number, "ex-height"))))
	switch {
	case !ok || unit != "" || share < 0:
		return size
	case isOfCapitals:
		return size * share / t.Font(size).CapHeight
	}
	return size * share / t.Font(size).XHeight
}

func (t *Text) setSizeAdjust(value string, _ *syntax.Frame) {
	t.sizeAdjust = value
	if strings.HasPrefix(value, "ch-") || strings.HasPrefix(value, "ic-") || value == "from-font" {
		t.Undrawn = append(slices.Clip(t.Undrawn), "font-size-adjust: "+value)
	}
}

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
	if property >= inShorthand || size < 0 || size == len(words)-1 {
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
		"font-weight":  func(word string) bool { return word != "normal" && weightNamed(word, 0) > 0 },
		"font-style":   isSlanted,
		"font-stretch": func(word string) bool { return word != "normal" && stretchNamed(word) > 0 },
		"font-variant": func(word string) bool { return word == "small-caps" },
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
	t.Font.Weight = cmp.Or(weightNamed(value, cmp.Or(t.Font.Weight, 400)), t.Font.Weight)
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

// Features returns the OpenType features that the style asks for.
func (t *Text) Features() (features []typeset.Feature) {
	var names []string
	if t.smallCaps {
		names = append(names, "smcp")
	}
	if t.noKerning {
		names = append(names, "-kern")
	}
	if t.noLigatures || t.LetterSpacing != 0 {
		names = append(names, "-liga", "-clig")
	}
	if t.featureSettings != "normal" {
		names = append(names, strings.Split(t.featureSettings, ",")...)
	}
	for _, name := range names {
		if feature, err := typeset.ParseFeature(name); err == nil && name != "" { // A browser drops the others too.
			features = append(features, feature)
		}
	}
	return features
}

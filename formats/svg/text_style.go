package svg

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

// The properties of text have a cascade of their own, so that a reading that draws no text pays nothing for them.

// textStyle is the properties of text, but for its size. Elements share one until they change something.
type textStyle struct {
	font                       typeset.Query
	smallCaps, noKerning       bool
	noLigatures                bool
	features                   string
	language                   string
	anchor                     float64 // the share of a chunk that lies before its position
	letterSpacing, wordSpacing float64
	rightToLeft, vertical      bool
	keepsSpaces                bool
	casing                     string // as text-transform has it
	dominantBaseline           string
	decorations                []decoration

	// These two are not inherited.
	alignmentBaseline, baselineShift string
}

// decoration is a line along text.
type decoration struct {
	line string
	look *look // of the element that asked for it, or nil if that is no part of the text
}

// textProperty is one of those that textStyle holds.
type textProperty struct {
	name string
	set  func(t *textStyle, value string, f *syntax.Frame) // leaves the style alone if it does not understand the value
}

var textProperties = []textProperty{
	{"font-family", func(t *textStyle, v string, _ *syntax.Frame) { t.font.Families = familiesOf(v) }},
	{"font-weight", func(t *textStyle, v string, _ *syntax.Frame) { t.setWeight(v) }},
	{"font-style", func(t *textStyle, v string, _ *syntax.Frame) { t.font.Italic = isSlanted(v) }},
	{"font-stretch", func(t *textStyle, v string, _ *syntax.Frame) {
		t.font.Stretch = cmp.Or(stretchNamed(v), t.font.Stretch)
	}},
	{"font-variant", func(t *textStyle, v string, _ *syntax.Frame) { t.smallCaps = strings.Contains(v, "small-caps") }},
	{"font-kerning", func(t *textStyle, v string, _ *syntax.Frame) { t.noKerning = v == "none" }},
	{"font-variant-caps", func(t *textStyle, v string, _ *syntax.Frame) { t.smallCaps = strings.Contains(v, "small-caps") }},
	{"font-variant-ligatures", func(t *textStyle, v string, _ *syntax.Frame) {
		t.noLigatures = v == "none" || strings.Contains(v, "no-common")
	}},
	{"font-feature-settings", func(t *textStyle, v string, _ *syntax.Frame) { t.features = v }},
	{"kerning", func(t *textStyle, v string, _ *syntax.Frame) { t.noKerning = v == "0" }},
	{"text-anchor", (*textStyle).setAnchor},
	{"letter-spacing", func(t *textStyle, v string, f *syntax.Frame) { setSpacing(&t.letterSpacing, v, f) }},
	{"word-spacing", func(t *textStyle, v string, f *syntax.Frame) { setSpacing(&t.wordSpacing, v, f) }},
	{"direction", func(t *textStyle, v string, _ *syntax.Frame) { t.rightToLeft = v == "rtl" }},
	{"writing-mode", func(t *textStyle, v string, _ *syntax.Frame) {
		t.vertical = strings.HasPrefix(v, "tb") || strings.HasPrefix(v, "vertical") || strings.HasPrefix(v, "sideways")
	}},
	{"white-space", func(t *textStyle, v string, _ *syntax.Frame) {
		t.keepsSpaces = v == "pre" || v == "pre-wrap" || v == "break-spaces"
	}},
	{"text-transform", func(t *textStyle, v string, _ *syntax.Frame) { t.casing = v }},
	{"dominant-baseline", (*textStyle).setDominantBaseline},
	{"alignment-baseline", func(t *textStyle, v string, _ *syntax.Frame) { t.alignmentBaseline = v }},
	{"baseline-shift", func(t *textStyle, v string, _ *syntax.Frame) { t.baselineShift = v }},
	{"text-decoration", (*textStyle).addDecorations},
}

// inShorthand is how many of the first properties the shorthand font sets.
const inShorthand = 6

func textPropertyNamed(name string) int {
	return slices.IndexFunc(textProperties, func(p textProperty) bool { return p.name == strings.TrimSuffix(name, "-line") })
}

// judgeText is the css.Judge of text. The other cascade has noted whatever is not understood.
func judgeText(name, _ string) (keys []int, understood bool) {
	if name == "font" {
		for k := range inShorthand {
			keys = append(keys, k)
		}
	} else if k := textPropertyNamed(name); k >= 0 {
		keys = []int{k}
	}
	return keys, true
}

// inheritText applies an element's own properties of text.
func (r *styler) inheritText(s *state, e *property.Element) {
	values := make([]string, len(textProperties))
	own := *s.text
	own.alignmentBaseline = ""
	own.baselineShift = ""
	for name, value := range r.document.Attributes(e.Node) {
		switch k := textPropertyNamed(string(name)); {
		case k >= 0:
			values[k] = string(value)
		case string(name) == "xml:space":
			own.keepsSpaces = string(value) == "preserve"
		case string(name) == "xml:lang" || string(name) == "lang":
			own.language = string(value)
		}
	}
	if style := r.textCascade.Style(e.Node, e.Values[property.Style]); style != nil {
		for _, d := range style.Declarations {
			value, _ := e.Variables.Substitute(d.Value)
			values[d.Property] = longhand(string(value), d.Property)
		}
	}
	for k, value := range values {
		own.apply(textProperties[k], strings.TrimSpace(value), s)
	}
	if r.isInText(e.Node) {
		own.decorations = slices.Clone(own.decorations)
		for k := range own.decorations {
			own.decorations[k].look = cmp.Or(own.decorations[k].look, new(s.look))
		}
	}
	s.text = &own
}

func (r *styler) isInText(n int32) bool {
	return slices.Contains([]string{"text", "tspan", "textPath"}, string(r.document.LocalName(n)))
}

// apply sets one property, in an element whose state has its parent's style still.
func (t *textStyle) apply(p textProperty, value string, s *state) {
	if p.name != "font-family" && p.name != "font-feature-settings" {
		value = strings.ToLower(value)
	}
	switch {
	case value == "inherit" && p.name == "alignment-baseline":
		t.alignmentBaseline = s.text.alignmentBaseline
	case value == "initial" && p.name == "font-family":
		t.font.Families = nil
	case value == "initial":
		p.set(t, "normal", &s.Frame)
	case value != "" && !property.IsWide([]byte(value)):
		p.set(t, value, &s.Frame)
	}
}

// longhand returns what the shorthand font says of one of its properties. Any other value is returned as it is.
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

func (t *textStyle) setWeight(value string) {
	t.font.Weight = cmp.Or(weightNamed(value, cmp.Or(t.font.Weight, 400)), t.font.Weight)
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

func (t *textStyle) setAnchor(value string, _ *syntax.Frame) {
	if share, isKnown := map[string]float64{"start": 0, "normal": 0, "middle": 0.5, "end": 1}[value]; isKnown {
		t.anchor = share
	}
}

func setSpacing(spacing *float64, value string, f *syntax.Frame) {
	ofFont := *f
	ofFont.Viewport.X = f.FontSize
	if length, ok := ofFont.Length([]byte(value), syntax.Across); ok || value == "normal" {
		*spacing = length
	}
}

func (t *textStyle) setDominantBaseline(value string, _ *syntax.Frame) {
	if value != "no-change" {
		t.dominantBaseline = value
	}
}

func (t *textStyle) addDecorations(value string, _ *syntax.Frame) {
	words := strings.Fields(value)
	if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, ",") }) && !strings.Contains(value, "(") {
		return
	}
	for _, line := range []string{"underline", "overline", "line-through"} {
		if slices.Contains(words, line) {
			others := slices.DeleteFunc(slices.Clone(t.decorations), func(d decoration) bool { return d.line == line })
			t.decorations = append(others, decoration{line: line})
		}
	}
}

// shaping returns the OpenType features that the style asks for.
func (t *textStyle) shaping() (features []typeset.Feature) {
	var names []string
	if t.smallCaps {
		names = append(names, "smcp")
	}
	if t.noKerning {
		names = append(names, "-kern")
	}
	if t.noLigatures || t.letterSpacing != 0 {
		names = append(names, "-liga", "-clig")
	}
	if t.features != "normal" {
		names = append(names, strings.Split(t.features, ",")...)
	}
	for _, name := range names {
		if feature, err := typeset.ParseFeature(name); err == nil && name != "" { // A browser drops the others too.
			features = append(features, feature)
		}
	}
	return features
}

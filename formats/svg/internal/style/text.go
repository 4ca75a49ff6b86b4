package style

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// The properties of text have a cascade of their own, so that they cost nothing unless text is drawn.

// Text holds the properties of text, except for the font's size, which other lengths need too.
type Text struct {
	Font                       typeset.Query
	smallCaps, noKerning       bool
	noLigatures                bool
	featureSettings            string
	Language                   string
	Anchor                     float64 // the share of a chunk that lies before its position
	LetterSpacing, WordSpacing float64
	RightToLeft, Vertical      bool
	KeepsSpaces                bool
	Casing                     string // as text-transform has it
	DominantBaseline           string
	Decorations                []Decoration

	// These two are not inherited.
	AlignmentBaseline, BaselineShift string
}

// Decoration is an underline, an overline or a line through text.
type Decoration struct {
	Line string
	Look *Look // that of the element that declared it; nil until an element of text is reached
}

// textProperty describes one of the properties that Text holds.
type textProperty struct {
	name string
	set  func(t *Text, value string, f *syntax.Frame) // leaves the style alone if it does not understand the value
}

var textProperties = []textProperty{
	{"font-family", func(t *Text, v string, _ *syntax.Frame) { t.Font.Families = familiesOf(v) }},
	{"font-weight", func(t *Text, v string, _ *syntax.Frame) { t.setWeight(v) }},
	{"font-style", func(t *Text, v string, _ *syntax.Frame) { t.Font.Italic = isSlanted(v) }},
	{"font-stretch", func(t *Text, v string, _ *syntax.Frame) {
		t.Font.Stretch = cmp.Or(stretchNamed(v), t.Font.Stretch)
	}},
	{"font-variant", func(t *Text, v string, _ *syntax.Frame) { t.smallCaps = strings.Contains(v, "small-caps") }},
	{"font-kerning", func(t *Text, v string, _ *syntax.Frame) { t.noKerning = v == "none" }},
	{"font-variant-caps", func(t *Text, v string, _ *syntax.Frame) { t.smallCaps = strings.Contains(v, "small-caps") }},
	{"font-variant-ligatures", func(t *Text, v string, _ *syntax.Frame) {
		t.noLigatures = v == "none" || strings.Contains(v, "no-common")
	}},
	{"font-feature-settings", func(t *Text, v string, _ *syntax.Frame) { t.featureSettings = v }},
	{"kerning", func(t *Text, v string, _ *syntax.Frame) { t.noKerning = v == "0" }},
	{"text-anchor", (*Text).setAnchor},
	{"letter-spacing", func(t *Text, v string, f *syntax.Frame) { SetSpacing(&t.LetterSpacing, v, f) }},
	{"word-spacing", func(t *Text, v string, f *syntax.Frame) { SetSpacing(&t.WordSpacing, v, f) }},
	{"direction", func(t *Text, v string, _ *syntax.Frame) { t.RightToLeft = v == "rtl" }},
	{"writing-mode", func(t *Text, v string, _ *syntax.Frame) {
		t.Vertical = strings.HasPrefix(v, "tb") || strings.HasPrefix(v, "vertical") || strings.HasPrefix(v, "sideways")
	}},
	{"white-space", func(t *Text, v string, _ *syntax.Frame) {
		t.KeepsSpaces = v == "pre" || v == "pre-wrap" || v == "break-spaces"
	}},
	{"text-transform", func(t *Text, v string, _ *syntax.Frame) { t.Casing = v }},
	{"dominant-baseline", (*Text).setDominantBaseline},
	{"alignment-baseline", func(t *Text, v string, _ *syntax.Frame) { t.AlignmentBaseline = v }},
	{"baseline-shift", func(t *Text, v string, _ *syntax.Frame) { t.BaselineShift = v }},
	{"text-decoration", (*Text).addDecorations},
}

// inShorthand is the number of properties, at the start of textProperties, that the shorthand font sets.
const inShorthand = 6

func textPropertyNamed(name string) int {
	return slices.IndexFunc(textProperties, func(p textProperty) bool { return p.name == strings.TrimSuffix(name, "-line") })
}

// judgeText is the css.Judge of the text properties. It accepts everything, since the main cascade has noted whatever
// is not understood.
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
func (r *Resolver) inheritText(s *State, e *property.Element) {
	values := make([]string, len(textProperties))
	own := *s.Text
	own.AlignmentBaseline = ""
	own.BaselineShift = ""
	for name, value := range r.document.Attributes(e.Node) {
		switch k := textPropertyNamed(string(name)); {
		case k >= 0:
			values[k] = string(value)
		case string(name) == "xml:space":
			own.KeepsSpaces = string(value) == "preserve"
		case string(name) == "xml:lang" || string(name) == "lang":
			own.Language = string(value)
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
		own.Decorations = slices.Clone(own.Decorations)
		for k := range own.Decorations {
			own.Decorations[k].Look = cmp.Or(own.Decorations[k].Look, new(s.Look))
		}
	}
	s.Text = &own
}

func (r *Resolver) isInText(n int32) bool {
	return slices.Contains([]string{"text", "tspan", "textPath"}, string(r.document.LocalName(n)))
}

// apply sets one property. The state still has the parent's Text.
func (t *Text) apply(p textProperty, value string, s *State) {
	if p.name != "font-family" && p.name != "font-feature-settings" {
		value = strings.ToLower(value)
	}
	switch {
	case value == "inherit" && p.name == "alignment-baseline":
		t.AlignmentBaseline = s.Text.AlignmentBaseline
	case value == "initial" && p.name == "font-family":
		t.Font.Families = nil
	case value == "initial":
		p.set(t, "normal", &s.Frame)
	case value != "" && !property.IsWide([]byte(value)):
		p.set(t, value, &s.Frame)
	}
}

func (t *Text) setAnchor(value string, _ *syntax.Frame) {
	if share, isKnown := map[string]float64{"start": 0, "normal": 0, "middle": 0.5, "end": 1}[value]; isKnown {
		t.Anchor = share
	}
}

// SetSpacing parses a length whose percentages refer to the font's size. It leaves spacing alone if the value is not
// valid.
func SetSpacing(spacing *float64, value string, f *syntax.Frame) {
	ofFont := *f
	ofFont.Viewport.X = f.FontSize
	if length, ok := ofFont.Length([]byte(value), syntax.Across); ok || value == "normal" {
		*spacing = length
	}
}

func (t *Text) setDominantBaseline(value string, _ *syntax.Frame) {
	if value != "no-change" {
		t.DominantBaseline = value
	}
}

func (t *Text) addDecorations(value string, _ *syntax.Frame) {
	words := strings.Fields(value)
	if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, ",") }) && !strings.Contains(value, "(") {
		return
	}
	for _, line := range []string{"underline", "overline", "line-through"} {
		if slices.Contains(words, line) {
			others := slices.DeleteFunc(slices.Clone(t.Decorations), func(d Decoration) bool { return d.Line == line })
			t.Decorations = append(others, Decoration{Line: line})
		}
	}
}

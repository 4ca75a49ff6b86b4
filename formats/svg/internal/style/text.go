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
	fonts                       *typeset.Library
	query                       typeset.Query
	variants                    [variantCount][]string // as the names of features
	noKerning, noOpticalSizing  bool
	featureSettings, sizeAdjust string

	Language                   string
	Anchor                     float64 // the share of a chunk that lies before its position
	LetterSpacing, WordSpacing float64
	RightToLeft, Vertical      bool
	KeepsSpaces                bool
	Casing                     string // as text-transform has it
	DominantBaseline           string
	Decorations                []Decoration
	LinesCrossInk              bool     // underlines and overlines do not give way to letters
	Undrawn                    []string // declarations that would change the picture, and are not applied

	// These are not inherited.
	AlignmentBaseline, BaselineShift string
	Bidi                             string // as unicode-bidi has it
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
	{"font-family", func(t *Text, v string, _ *syntax.Frame) { t.query.Families = familiesOf(v) }},
	{"font-weight", func(t *Text, v string, _ *syntax.Frame) { t.setWeight(v) }},
	{"font-style", func(t *Text, v string, _ *syntax.Frame) { t.query.Italic = isSlanted(v) }},
	{"font-stretch", func(t *Text, v string, _ *syntax.Frame) {
		t.query.Stretch = cmp.Or(stretchNamed(v), t.query.Stretch)
	}},
	{"font-variant-caps", setVariant(capsVariant)},
	{"font-variant-ligatures", setVariant(ligaturesVariant)},
	{"font-variant-numeric", setVariant(numericVariant)},
	{"font-variant-east-asian", setVariant(eastAsianVariant)},
	{"font-variant-position", setVariant(positionVariant)},
	{"font-kerning", func(t *Text, v string, _ *syntax.Frame) { t.noKerning = v == "none" }},
	{"font-feature-settings", func(t *Text, v string, _ *syntax.Frame) { t.featureSettings = v }},
	{"font-variation-settings", (*Text).setVariations},
	{"font-optical-sizing", func(t *Text, v string, _ *syntax.Frame) { t.noOpticalSizing = v == "none" }},
	{"font-size-adjust", (*Text).setSizeAdjust},
	{"unicode-bidi", func(t *Text, v string, _ *syntax.Frame) { t.Bidi = v }},
	{"text-anchor", (*Text).setAnchor},
	{"letter-spacing", func(t *Text, v string, f *syntax.Frame) { SetSpacing(&t.LetterSpacing, v, f) }},
	{"word-spacing", func(t *Text, v string, f *syntax.Frame) { SetSpacing(&t.WordSpacing, v, f) }},
	{"direction", func(t *Text, v string, _ *syntax.Frame) { t.RightToLeft = v == "rtl" }},
	{"writing-mode", func(t *Text, v string, _ *syntax.Frame) {
		t.Vertical = strings.HasPrefix(v, "tb") || strings.HasPrefix(v, "vertical") || strings.HasPrefix(v, "sideways")
	}},
	{"white-space", func(t *Text, v string, _ *syntax.Frame) {
		t.KeepsSpaces = slices.Contains([]string{"pre", "pre-wrap", "preserve", "break-spaces"}, v)
	}},
	{"text-transform", func(t *Text, v string, _ *syntax.Frame) { t.Casing = v }},
	{"dominant-baseline", (*Text).setDominantBaseline},
	{"alignment-baseline", func(t *Text, v string, _ *syntax.Frame) { t.AlignmentBaseline = v }},
	{"baseline-shift", func(t *Text, v string, _ *syntax.Frame) { t.BaselineShift = v }},
	{"text-decoration", (*Text).addDecorations},
	{"text-decoration-skip-ink", func(t *Text, v string, _ *syntax.Frame) { t.LinesCrossInk = v == "none" }},

	undrawn("text-shadow", "none"),
	undrawn("text-decoration-style", "solid"),
	undrawn("text-decoration-thickness", "auto"),
	undrawn("text-underline-offset", "auto"),
	undrawn("text-underline-position", "auto"),
	undrawn("text-emphasis", "none"),
	undrawn("text-emphasis-style", "none"),
	undrawn("font-variant-alternates", "normal"),
	undrawn("font-language-override", "normal"),
	undrawn("font-synthesis", "weight style small-caps"),
	undrawn("font-synthesis-style", "auto"),
	undrawn("font-synthesis-small-caps", "auto"),
	undrawn("-webkit-text-security", "none"),
}

// undrawn describes a property that is only noted, unless it has the value at which it changes nothing.
func undrawn(name, usual string) textProperty {
	return textProperty{name, func(t *Text, value string, _ *syntax.Frame) {
		t.Undrawn = slices.DeleteFunc(slices.Clone(t.Undrawn), func(old string) bool { return strings.HasPrefix(old, name+":") })
		if value != usual && value != "normal" {
			t.Undrawn = append(t.Undrawn, name+": "+value)
		}
	}}
}

// The properties that the shorthand font sets are at the start of textProperties. Those of font-variant are among them.
const (
	firstVariant = 4
	inShorthand  = 14
)

// textKeys gives the places in textProperties that each name sets.
var textKeys = func() map[string][]int {
	keys := map[string][]int{}
	for k, p := range textProperties {
		keys[p.name] = []int{k}
		if k < inShorthand {
			keys["font"] = append(keys["font"], k)
		}
	}
	keys["font-variant"] = keys["font"][firstVariant : firstVariant+variantCount]
	for alias, name := range map[string]string{
		"text-decoration-line": "text-decoration", "white-space-collapse": "white-space", "font-width": "font-stretch",
		"-webkit-font-feature-settings": "font-feature-settings",
	} {
		keys[alias] = keys[name]
	}
	return keys
}()

// textAttributes lists the properties that may be given as attributes. Browsers ignore the others there.
var textAttributes = strings.Fields(`font-family font-weight font-style font-stretch font-variant font-size-adjust unicode-bidi
	text-anchor letter-spacing word-spacing direction writing-mode dominant-baseline alignment-baseline baseline-shift text-decoration`)

// judgeText is the css.Judge of the text properties. It accepts everything, since the main cascade has noted whatever
// is not understood.
func judgeText(name, _ string) (keys []int, understood bool) { return textKeys[name], true }

// inheritText applies an element's own properties of text.
func (r *Resolver) inheritText(s *State, e *property.Element) {
	values := make([]string, len(textProperties))
	own := *s.Text
	own.AlignmentBaseline = ""
	own.BaselineShift = ""
	own.Bidi = ""
	for name, value := range r.document.Attributes(e.Node) {
		switch {
		case slices.Contains(textAttributes, string(name)):
			for _, k := range textKeys[string(name)] {
				values[k] = string(value)
			}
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
	s.Text = &own
	s.Font = &own
}

// paintDecorations gives an element's look to the decorations that have none yet, if it is a part of a text.
func (r *Resolver) paintDecorations(s *State) {
	if !r.isInText(s.Element.Node) {
		return
	}
	decorations := slices.Clone(s.Text.Decorations)
	for k := range decorations {
		decorations[k].Look = cmp.Or(decorations[k].Look, new(s.Look))
	}
	s.Text.Decorations = decorations
}

// isInText reports whether an element is a text or a part of one. A link may be such a part, or a group.
func (r *Resolver) isInText(n int32) bool {
	name := string(r.document.LocalName(n))
	if parent := r.document.Nodes[n].Parent; name == "a" && parent >= 0 {
		return r.isInText(parent)
	}
	return name == "text" || name == "tspan" || name == "textPath"
}

// apply sets one property. The state still has the parent's Text.
func (t *Text) apply(p textProperty, value string, s *State) {
	if p.name != "font-family" && !strings.HasSuffix(p.name, "-settings") {
		value = strings.ToLower(value)
	}
	switch {
	case value == "inherit" && p.name == "alignment-baseline":
		t.AlignmentBaseline = s.Text.AlignmentBaseline
	case value == "initial" && p.name == "font-family":
		t.query.Families = nil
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
	for _, stroke := range []string{"double", "dotted", "dashed", "wavy"} {
		if slices.Contains(words, stroke) {
			t.Undrawn = append(slices.Clip(t.Undrawn), "text-decoration-style: "+stroke)
		}
	}
	for _, line := range []string{"underline", "overline", "line-through"} {
		if slices.Contains(words, line) {
			others := slices.DeleteFunc(slices.Clone(t.Decorations), func(d Decoration) bool { return d.Line == line })
			t.Decorations = append(others, Decoration{Line: line})
		}
	}
}

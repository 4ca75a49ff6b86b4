package svg

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	cssinput "github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"

	"github.com/mdspline/mdspline/formats"
)

// setting is one declaration of a property that we read.
type setting struct {
	key       key
	value     []byte
	important bool
}

type rule struct {
	selector selector
	settings []setting
	rank     int64 // by specificity, then by order
}

// cascade applies a document's style sheets and style attributes.
type cascade struct {
	*document
	rules   map[string][]*rule // by the id, class or name that their last compound needs
	count   int
	inline  map[string][]setting
	matched []*rule
}

func newCascade(d *document, notes *formats.Notes) *cascade {
	c := &cascade{document: d, rules: map[string][]*rule{}, inline: map[string][]setting{}}
	for n := range d.nodes {
		if d.nodes[n].element == styleElement {
			if kind := d.lookup(int32(n), "type"); len(kind) == 0 || string(kind) == "text/css" {
				c.addSheet(d.content(int32(n)), notes)
			}
		}
	}
	if bytes.Contains(d.text[:d.nodes[0].name], []byte("<?xml-stylesheet")) {
		notes.Add(formats.Skipped, "style sheet outside the file", 1)
	}
	return c
}

// eachGrammar calls visit for each unit of CSS, passing over what is malformed, as CSS requires.
func eachGrammar(text []byte, inline bool, visit func(css.GrammarType, []byte, []css.Token)) {
	p := css.NewParser(cssinput.NewInputBytes(bytes.Clone(text)), inline)
	for range len(text) + 1 {
		grammar, _, data := p.Next()
		if grammar == css.ErrorGrammar && !p.HasParseError() {
			return
		}
		visit(grammar, data, p.Values())
	}
}

func settingOf(name []byte, tokens []css.Token) (s setting, ok bool) {
	for _, t := range tokens {
		s.value = append(s.value, t.Data...)
	}
	if value, flag, found := bytes.Cut(s.value, []byte("!")); found {
		s.value, s.important = value, bytes.EqualFold(bytes.TrimSpace(flag), []byte("important"))
	}
	s.key, s.value = keys[string(name)], bytes.TrimSpace(s.value)
	return s, s.key >= firstProperty && len(s.value) > 0
}

func (c *cascade) addSheet(text []byte, notes *formats.Notes) {
	var selectors []css.Token
	var settings []setting
	inside := 0 // at-rules
	eachGrammar(text, false, func(grammar css.GrammarType, data []byte, tokens []css.Token) {
		switch grammar {
		case css.AtRuleGrammar, css.BeginAtRuleGrammar:
			if name := string(data); name == "@import" || name == "@media" || name == "@supports" {
				notes.Add(formats.Skipped, "CSS "+name+" rule", 1)
			}
			if grammar == css.BeginAtRuleGrammar {
				inside++
			}
		case css.EndAtRuleGrammar:
			inside--
		case css.BeginRulesetGrammar:
			selectors, settings = slices.Clone(tokens), nil
		case css.DeclarationGrammar:
			if s, ok := settingOf(data, tokens); ok {
				settings = append(settings, s)
			}
		case css.EndRulesetGrammar:
			if inside == 0 && len(settings) > 0 {
				c.addRules(selectors, settings, notes)
			}
			settings = nil
		default:
		}
	})
}

func (c *cascade) addRules(tokens []css.Token, settings []setting, notes *formats.Notes) {
	for len(tokens) > 0 {
		end := slices.IndexFunc(tokens, func(t css.Token) bool { return t.TokenType == css.CommaToken })
		if end < 0 {
			end = len(tokens)
		}
		if s, specificity, ok := parseSelector(tokens[:end]); ok {
			c.count++
			index := s[len(s)-1].index()
			c.rules[index] = append(c.rules[index], &rule{s, settings, int64(specificity)<<32 + int64(c.count)})
		} else {
			notes.Add(formats.Skipped, "CSS rule with a selector that is not supported", 1)
		}
		tokens = tokens[min(end+1, len(tokens)):]
	}
}

// resolve sets v for an element.
func (c *cascade) resolve(v *values, n int32) {
	*v = values{}
	for name, value, at := c.attribute(int(c.nodes[n].attributes)); name != nil; name, value, at = c.attribute(at) {
		k := keys[string(name)]
		if k == 0 && bytes.HasSuffix(name, []byte(":href")) {
			k = keyHref
		}
		if v[k] = unescaped(value); k >= firstProperty {
			v[k] = bytes.TrimSpace(v[k])
		}
	}
	var inline []setting
	if v[keyStyle] != nil {
		inline = c.inlineSettings(v[keyStyle])
	}
	c.matched = c.matched[:0]
	if len(c.rules) > 0 {
		c.match(v, n)
	}
	for _, important := range [2]bool{false, true} {
		for _, r := range c.matched {
			v.apply(r.settings, important)
		}
		v.apply(inline, important)
	}
}

func (v *values) apply(settings []setting, important bool) {
	for _, s := range settings {
		if s.important == important {
			v[s.key] = s.value
		}
	}
}

func (c *cascade) match(v *values, n int32) {
	indices := []string{"", string(c.localName(n)), "#" + string(v[keyID])}
	for class := range strings.FieldsSeq(string(v[keyClass])) {
		indices = append(indices, "."+class)
	}
	for _, index := range indices {
		for _, r := range c.rules[index] {
			if r.selector.match(c.document, n) == matches {
				c.matched = append(c.matched, r)
			}
		}
	}
	slices.SortFunc(c.matched, func(a, b *rule) int { return cmp.Compare(a.rank, b.rank) })
}

func (c *cascade) inlineSettings(text []byte) []setting {
	settings, ok := c.inline[string(text)]
	if ok {
		return settings
	}
	eachGrammar(text, true, func(grammar css.GrammarType, data []byte, tokens []css.Token) {
		if s, ok := settingOf(data, tokens); ok && grammar == css.DeclarationGrammar {
			settings = append(settings, s)
		}
	})
	if len(c.inline) > 4096 {
		clear(c.inline)
	}
	c.inline[string(text)] = settings
	return settings
}

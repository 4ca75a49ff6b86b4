package css

import (
	"slices"
	"strings"

	lexer "github.com/tdewolff/parse/v2/css"
)

// scope is where in a sheet a rule stands.
type scope struct {
	layer     *layer
	parent    *selectorList // of the rule that it is nested in
	condition string        // an enclosing at-rule that may or may not apply
	refused   string        // an enclosing selector that is not understood
}

// layer is a cascade layer. Its own rules beat those of the layers inside it.
type layer struct {
	inner []*layer
	named map[string]*layer
	rank  int
}

// enter returns the layer of a dotted name, which it declares if that is new. One without a name is always new.
func (l *layer) enter(name string) *layer {
	for part := range strings.SplitSeq(name, ".") {
		next := l.named[part]
		if next == nil || part == "" {
			if next = new(layer); l.named == nil {
				l.named = map[string]*layer{}
			}
			l.inner, l.named[part] = append(l.inner, next), next
		}
		l = next
	}
	return l
}

// number ranks the layers from the weakest, and returns the next rank.
func (l *layer) number(rank int) int {
	for _, inner := range l.inner {
		rank = inner.number(rank)
	}
	l.rank = rank
	return rank + 1
}

// AddSheet adds a style sheet for the given media. Call it before Match.
func (c *Cascade) AddSheet(text, media []byte) {
	applies, s := mediaApplies(components(media)), newScanner(text)
	var rule []component // one at a time, so that a long sheet is never held whole
	for more := true; more; {
		var next component
		if next, more = s.next("", 0); more {
			rule = append(rule, next)
		}
		if next.kind == lexer.LeftBraceToken || !more {
			c.addConditional(applies, "media="+string(media), rule, scope{layer: &c.unlayered})
			rule = rule[:0]
		}
	}
}

// addBlock reads rules, and within a rule also declarations.
func (c *Cascade) addBlock(list []component, s scope) {
	var own []declaration
	for list = trimmed(list); len(list) > 0; list = trimmed(list) {
		inRule, isCustom := s.parent != nil || s.refused != "", strings.HasPrefix(list[0].text, "--")
		end := slices.IndexFunc(list, func(c component) bool {
			return c.kind == lexer.LeftBraceToken && !isCustom || c.kind == lexer.SemicolonToken && (inRule || list[0].kind == lexer.AtKeywordToken)
		})
		head, body := list, component{}
		if list = nil; end >= 0 {
			head, body, list = head[:end], head[end], head[end+1:]
		}
		switch {
		case len(head) > 0 && head[0].kind == lexer.AtKeywordToken:
			c.addAtRule(strings.ToLower(head[0].text), trimmed(head[1:]), body, s)
		case body.kind == lexer.LeftBraceToken:
			c.addRule(trimmed(head), body.children, s)
		case inRule:
			own = c.appendDeclarations(own, head, s.condition)
		default:
			c.problem(unknownRule, textOf(head))
		}
	}
	if len(own) > 0 && s.refused != "" {
		c.problem(unknownSelector, s.refused)
	} else if len(own) > 0 {
		c.rules = append(c.rules, rule{s.parent, s.layer, own})
	}
}

func (c *Cascade) addRule(selectors, body []component, s scope) {
	if s.refused == "" {
		if s.parent = c.selectors.parseList(selectors, s.parent, true); s.parent == nil {
			s.refused = textOf(selectors) + " {"
		}
	}
	c.addBlock(body, s)
}

// quietRules change no outline by themselves. Keyframes do only through the animation property, which is noted.
var quietRules = []string{
	"@charset", "@namespace", "@font-feature-values", "@font-palette-values", "@counter-style", "@page",
	"@keyframes", "@-webkit-keyframes", "@-moz-keyframes", "@-o-keyframes", "@starting-style", "@view-transition",
}

// fontServices serve sheets that hold nothing but fonts.
var fontServices = []string{"//fonts.googleapis.com/", "//use.typekit.net/"}

func (c *Cascade) addAtRule(name string, prelude []component, body component, s scope) {
	whole := strings.TrimSpace(name + " " + textOf(prelude))
	switch {
	case name == "@layer" && body.kind == lexer.LeftBraceToken && len(prelude) < deepest:
		s.layer = s.layer.enter(textOf(prelude))
		c.addBlock(body.children, s)
	case name == "@layer" && body.kind != lexer.LeftBraceToken:
		for _, part := range splitAtCommas(prelude) {
			s.layer.enter(textOf(part[:min(len(part), deepest)]))
		}
	case name == "@media":
		c.addConditional(mediaApplies(prelude), whole, body.children, s)
	case name == "@supports":
		c.addConditional(holds(withoutSpace(prelude), c.supports), whole, body.children, s)
	case name == "@container":
		c.addConditional(maybe, whole, body.children, s)
	case name == "@font-face":
		c.fontFaces = append(c.fontFaces, body.children)
	case name == "@import":
		if !slices.ContainsFunc(fontServices, func(host string) bool { return strings.Contains(whole, host) }) {
			c.problem(OutsideSheet, whole)
		}
	case !slices.Contains(quietRules, name):
		c.problem(unknownRule, whole)
	}
}

func (c *Cascade) addConditional(applies truth, condition string, body []component, s scope) {
	if applies == maybe {
		s.condition = condition
	}
	if applies != no {
		c.addBlock(body, s)
	}
}

// splitDeclaration reads name: value, with or without !important.
func splitDeclaration(list []component) (name, value string, important, ok bool) {
	if list = trimmed(list); len(list) < 2 || !list[0].isName() {
		return "", "", false, false
	}
	if name, list = Unquoted(list[0].text), trimmed(list[1:]); !list[0].is(":") {
		return "", "", false, false
	}
	list = trimmed(list[1:])
	if last := len(list) - 1; last > 0 && list[last].is("important") {
		if before := trimmed(list[:last]); before[len(before)-1].is("!") {
			list, important = trimmed(before[:len(before)-1]), true
		}
	}
	if !strings.HasPrefix(name, "--") {
		name = strings.ToLower(name)
	}
	return name, textOf(list), important, true
}

// appendDeclarations appends what one declaration sets, or a doubt in its place.
func (c *Cascade) appendDeclarations(list []declaration, text []component, condition string) []declaration {
	name, value, important, wellFormed := splitDeclaration(text)
	c.declarations++
	d := declaration{Declaration: Declaration{Property: noProperty, Value: []byte(value)}, rank: rank{important: important, order: c.declarations}}
	properties, understood := []int{noProperty}, wellFormed
	if strings.HasPrefix(name, "--") {
		d.custom = name
	} else if wellFormed {
		if properties, understood = c.judge(name, value); !understood && properties == nil {
			properties = []int{noProperty}
		}
	} else if len(trimmed(text)) == 0 {
		return list
	}
	if condition != "" {
		d.doubt = Problem{conditionalRule, condition}
	} else if !understood {
		d.doubt = Problem{UnknownDeclaration, textOf(trimmed(text))}
	}
	for _, d.Property = range properties {
		list = append(list, d)
	}
	return list
}

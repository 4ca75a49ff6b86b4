package css

import (
	"slices"
	"strconv"
	"strings"

	lexer "github.com/tdewolff/parse/v2/css"

	"github.com/mdspline/mdspline/formats/internal/text"
)

// Specificity is packed into one number.
const (
	byName  = 1
	byClass = 1 << 10
	byID    = 1 << 20
)

// selectorList is the selectors of one rule, or the argument of :is or :not.
type selectorList struct {
	selectors []selector
	level     int  // the highest of theirs
	mark      test // passed by what matches any of them, once another selector refers to the list
}

// selector is simple selectors and combinators, from left to right.
type selector struct {
	tests       []test
	specificity int
	level       int // one more than that of any list that it refers to
}

// test is a simple selector or a combinator. It is comparable, so that equal ones can be shared.
type test struct {
	kind        testKind
	name, value string // of an attribute; an element's name is a value
	operator    string // of an attribute, with an i after it if case is ignored; or the combinator
	step, first int    // of :nth-child(step·n + first) and its kin; first is also a mark's number
	position    position
}

type testKind int

const (
	combinator testKind = iota + 1
	isNamed
	hasAttribute
	isAt
	isMarked
	isNotMarked
	isRoot
	never // a state that a still picture is not in
)

// position says which way siblings are counted.
type position int

const (
	fromStart position = iota
	fromEnd
	ofTypeFromStart
	ofTypeFromEnd
)

// parseList returns nil if any selector is not understood. A nested rule's selectors are relative to its parent's.
func (m *matcher) parseList(list []component, parent *selectorList, isRule bool) *selectorList {
	const mostLevels = 16
	result := new(selectorList)
	for _, part := range splitAtCommas(list) {
		if isRule && parent != nil && !mentionsParent(part) {
			part = slices.Concat([]component{{text: "&"}, {kind: lexer.WhitespaceToken}}, part)
		}
		p := selectorParser{matcher: m, rest: part, parent: parent}
		if !p.parse() || p.level > mostLevels {
			return nil
		}
		result.selectors, result.level = append(result.selectors, p.selector), max(result.level, p.level)
	}
	return result
}

func mentionsParent(list []component) bool {
	return slices.ContainsFunc(list, func(c component) bool { return c.is("&") || mentionsParent(c.children) })
}

type selectorParser struct {
	selector
	matcher *matcher
	rest    []component
	parent  *selectorList
}

func (p *selectorParser) next() (c component) {
	if len(p.rest) > 0 {
		c, p.rest = p.rest[0], p.rest[1:]
	}
	return c
}

func (p *selectorParser) add(t test, specificity int) {
	p.tests, p.specificity = append(p.tests, t), p.specificity+specificity
}

func isCombinator(c component) bool { return c.isSpace() || c.is(">") || c.is("+") || c.is("~") }

func (p *selectorParser) parse() bool {
	const longest = 256
	for len(p.rest) > 0 && !isCombinator(p.rest[0]) && len(p.tests) < longest {
		if !p.simple() {
			return false
		}
		if len(p.rest) == 0 {
			return true
		}
		if isCombinator(p.rest[0]) {
			operator := " "
			if p.rest = trimmed(p.rest); len(p.rest) > 0 && isCombinator(p.rest[0]) {
				operator, p.rest = p.rest[0].text, trimmed(p.rest[1:])
			}
			p.add(test{kind: combinator, operator: operator}, 0)
		}
	}
	return false
}

func (p *selectorParser) simple() bool {
	switch c := p.next(); {
	case c.is("*") || c.isName():
		if len(p.rest) > 0 && p.rest[0].is("|") { // only SVG's namespace is drawn, so the prefix says nothing
			p.next()
			c = p.next()
		}
		if c.isName() {
			p.add(test{kind: isNamed, value: Unquoted(c.text)}, byName)
		}
		return c.is("*") || c.isName()
	case c.kind == lexer.HashToken:
		p.add(test{kind: hasAttribute, name: "id", operator: "=", value: Unquoted(c.text[1:])}, byID)
	case c.is("."):
		c = p.next()
		p.add(test{kind: hasAttribute, name: "class", operator: "~=", value: Unquoted(c.text)}, byClass)
		return c.isName()
	case c.kind == lexer.LeftBracketToken:
		return p.attribute(withoutSpace(c.children))
	case c.is(":"):
		return p.pseudo(p.next())
	case c.is("&") && p.parent != nil:
		p.refer(p.parent, isMarked, true)
	default:
		return false
	}
	return true
}

func (p *selectorParser) attribute(parts []component) bool {
	if len(parts) == 0 || len(parts) == 2 || len(parts) > 4 || !parts[0].isName() {
		return false
	}
	t := test{kind: hasAttribute, name: Unquoted(parts[0].text)}
	if len(parts) > 1 {
		t.operator, t.value = parts[1].text, Unquoted(parts[2].text)
		known := slices.Contains([]string{"=", "~=", "|=", "^=", "$=", "*="}, t.operator)
		if !known || !parts[2].isName() && parts[2].kind != lexer.StringToken {
			return false
		}
	}
	if len(parts) == 4 && parts[3].is("i") {
		t.operator, t.value = t.operator+"i", strings.ToLower(t.value)
	}
	p.add(t, byClass)
	return len(parts) < 4 || parts[3].is("i") || parts[3].is("s")
}

var (
	positions = map[string][]position{
		"first-child": {fromStart}, "last-child": {fromEnd}, "only-child": {fromStart, fromEnd},
		"first-of-type": {ofTypeFromStart}, "last-of-type": {ofTypeFromEnd}, "only-of-type": {ofTypeFromStart, ofTypeFromEnd},
	}
	counted = map[string]position{
		"nth-child(": fromStart, "nth-last-child(": fromEnd, "nth-of-type(": ofTypeFromStart, "nth-last-of-type(": ofTypeFromEnd,
	}
	passingStates = []string{"hover", "active", "focus", "focus-within", "focus-visible", "visited", "target", "host", "before", "after"}
)

func (p *selectorParser) pseudo(c component) bool {
	name := strings.ToLower(c.text)
	from, isCounted := counted[name]
	switch {
	case name == ":": // a pseudo-element is no shape
		p.add(test{kind: never}, byName)
		return p.next().isName()
	case name == "root":
		p.add(test{kind: isRoot}, byClass)
	case slices.Contains(passingStates, name):
		p.add(test{kind: never}, byClass)
	case positions[name] != nil:
		for _, from := range positions[name] {
			p.add(test{kind: isAt, position: from, first: 1}, 0)
		}
		p.specificity += byClass
	case isCounted:
		step, first, ok := parseSeries(textOf(withoutSpace(c.children)))
		p.add(test{kind: isAt, position: from, step: step, first: first}, byClass)
		return ok
	case name == "is(" || name == "where(" || name == "not(":
		list, kind := p.matcher.parseList(c.children, p.parent, false), isMarked
		if list == nil {
			return false
		}
		if name == "not(" {
			kind = isNotMarked
		}
		p.refer(list, kind, name != "where(")
	default:
		return false
	}
	return true
}

func (p *selectorParser) refer(list *selectorList, kind testKind, counts bool) {
	specificity := 0
	for i := 0; counts && i < len(list.selectors); i++ {
		specificity = max(specificity, list.selectors[i].specificity)
	}
	t := p.matcher.markOf(list)
	t.kind, p.level = kind, max(p.level, list.level+1)
	p.add(t, specificity)
}

var series = text.Pattern(`^(?:([-+]?)(\d{0,9})n([-+]\d{1,9})?|([-+]?\d{1,9}))$`)

// parseSeries reads the step and the first of An+B.
func parseSeries(text string) (step, first int, ok bool) {
	text = strings.NewReplacer("odd", "2n+1", "even", "2n").Replace(strings.ToLower(text))
	match := series().FindStringSubmatch(text)
	if match == nil {
		return 0, 0, false
	}
	first, _ = strconv.Atoi(match[3] + match[4]) // the pattern admits only digits, and none means 0
	if match[4] != "" {
		return 0, first, true
	}
	if match[2] == "" {
		match[2] = "1"
	}
	step, _ = strconv.Atoi(match[1] + match[2])
	return step, first, true
}

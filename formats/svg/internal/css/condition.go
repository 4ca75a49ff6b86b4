package css

import (
	"strings"

	lexer "github.com/tdewolff/parse/v2/css"
)

// truth is Kleene's logic: "and" is the least of its operands, and "or" the greatest.
type truth int

const (
	no truth = iota - 1
	maybe
	yes
)

// holds evaluates terms joined by and, or and not, without spaces.
func holds(list []component, term func(component) truth) truth {
	if len(list) > 1 && (list[0].is("not") || list[0].is("only")) {
		if list[1].is("not") || list[1].is("only") {
			return maybe
		} else if list[0].is("not") {
			return -holds(list[1:], term)
		}
		list = list[1:]
	}
	if len(list)%2 == 0 {
		return maybe
	}
	value := func(c component) truth {
		inner := withoutSpace(c.children)
		if c.kind == lexer.LeftParenthesisToken && len(inner) > 0 && (inner[0].is("not") || inner[0].kind == lexer.LeftParenthesisToken) {
			return holds(inner, term)
		}
		return term(c)
	}
	result := value(list[0])
	for i := 1; i < len(list); i += 2 {
		switch {
		case list[i].is("and"):
			result = min(result, value(list[i+1]))
		case list[i].is("or"):
			result = max(result, value(list[i+1]))
		default:
			return maybe
		}
	}
	return result
}

// medium is a screen with the default settings. Its size is not known, and the drawing may yet be printed.
var medium = map[string]truth{
	"all": yes, "screen": yes, "speech": no, "(color)": yes,
	"(prefers-color-scheme:light)": yes, "(prefers-color-scheme:dark)": no,
	"(prefers-reduced-motion:no-preference)": yes, "(prefers-reduced-motion:reduce)": no, "(prefers-reduced-motion)": no,
	"(forced-colors:none)": yes, "(forced-colors:active)": no,
}

func mediaApplies(queries []component) truth {
	if len(trimmed(queries)) == 0 {
		return yes
	}
	result := no
	for _, query := range splitAtCommas(queries) {
		result = max(result, holds(withoutSpace(query), func(c component) truth {
			return medium[strings.ToLower(strings.ReplaceAll(textOf([]component{c}), " ", ""))]
		}))
	}
	return result
}

// supports is sure only of what it understands: a browser may know more.
func (c *Cascade) supports(term component) truth {
	name, value, _, ok := splitDeclaration(term.children)
	if !ok || term.kind != lexer.LeftParenthesisToken {
		return maybe
	}
	if properties, understood := c.judge(name, value); understood && properties != nil || strings.HasPrefix(name, "--") {
		return yes
	}
	return maybe
}

package svg

import (
	"bytes"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2/css"
)

// selector is compounds from left to right.
type selector []compound

// compound is what one element must be.
type compound struct {
	combinator byte // how it stands to the one before: ' ', '>', '+' or '~'
	name       string
	tests      []attributeTest
	pseudo     []string
}

type attributeTest struct {
	name, operator, value string
}

// index returns the most telling thing that an element must have to match.
func (c compound) index() string {
	for _, t := range c.tests {
		if t.name == "id" && t.operator == "=" {
			return "#" + t.value
		}
		if t.name == "class" && t.operator == "~=" {
			return "." + t.value
		}
	}
	return c.name
}

func parseSelector(tokens []css.Token) (s selector, specificity int, ok bool) {
	const byID, byClass, byName = 1 << 20, 1 << 10, 1
	s = selector{{}}
	for i := 0; i < len(tokens); i++ {
		t, last, next := tokens[i], &s[len(s)-1], ""
		if i+1 < len(tokens) && tokens[i+1].TokenType == css.IdentToken {
			next = string(tokens[i+1].Data)
		}
		switch data := string(t.Data); {
		case t.TokenType == css.WhitespaceToken || data == ">" || data == "+" || data == "~":
			s = append(s, compound{combinator: data[0]})
		case data == "*":
		case t.TokenType == css.IdentToken:
			last.name, specificity = data, specificity+byName
		case t.TokenType == css.HashToken:
			last.tests, specificity = append(last.tests, attributeTest{"id", "=", data[1:]}), specificity+byID
		case data == "." && next != "":
			last.tests, specificity, i = append(last.tests, attributeTest{"class", "~=", next}), specificity+byClass, i+1
		case data == ":" && slices.Contains([]string{"first-child", "last-child", "root", "hover", "active", "focus"}, next):
			last.pseudo, specificity, i = append(last.pseudo, next), specificity+byClass, i+1
		case data == "[" && next != "" && i+2 < len(tokens) && string(tokens[i+2].Data) == "]":
			last.tests, specificity, i = append(last.tests, attributeTest{name: next}), specificity+byClass, i+2
		case data == "[" && next != "" && i+4 < len(tokens) && string(tokens[i+4].Data) == "]":
			test := attributeTest{next, string(tokens[i+2].Data), strings.Trim(string(tokens[i+3].Data), `"'`)}
			last.tests, specificity, i = append(last.tests, test), specificity+byClass, i+4
		default:
			return nil, 0, false
		}
	}
	return s, specificity, len(tokens) > 0 && len(s) <= 32
}

// outcome tells a failed match how far back to give up, which keeps matching from going exponential.
type outcome int

const (
	matches outcome = iota
	failsHere
	failsForSiblings
	failsForAncestors
)

func (s selector) match(d *document, n int32) outcome {
	last, rest := &s[len(s)-1], s[:len(s)-1]
	if !last.match(d, n) {
		return failsHere
	}
	if len(rest) == 0 {
		return matches
	}
	if last.combinator == '+' || last.combinator == '~' {
		for n = d.nodes[n].previous; n >= 0; n = d.nodes[n].previous {
			if result := rest.match(d, n); result != failsHere || last.combinator == '+' {
				return result
			}
		}
		return failsForSiblings
	}
	for n = d.nodes[n].parent; n >= 0; n = d.nodes[n].parent {
		if result := rest.match(d, n); result == matches || result == failsForAncestors {
			return result
		} else if last.combinator == '>' {
			return failsForSiblings
		}
	}
	return failsForAncestors
}

func (d *document) localName(n int32) []byte {
	name := d.name(n)
	return name[bytes.IndexByte(name, ':')+1:]
}

func (c *compound) match(d *document, n int32) bool {
	if c.name != "" && c.name != string(d.localName(n)) {
		return false
	}
	for _, t := range c.tests {
		if value := d.lookup(n, t.name); value == nil || !t.passes(string(value)) {
			return false
		}
	}
	node := d.nodes[n]
	for _, pseudo := range c.pseudo {
		if holds := pseudo == "first-child" && node.previous < 0 || pseudo == "root" && n == 0 ||
			pseudo == "last-child" && (n == 0 || node.end == d.nodes[node.parent].end); !holds {
			return false
		}
	}
	return true
}

func (t attributeTest) passes(value string) bool {
	switch t.operator {
	case "=":
		return value == t.value
	case "~=":
		return slices.Contains(strings.Fields(value), t.value)
	case "|=":
		return value == t.value || strings.HasPrefix(value, t.value+"-")
	case "^=":
		return strings.HasPrefix(value, t.value)
	case "$=":
		return strings.HasSuffix(value, t.value)
	case "*=":
		return strings.Contains(value, t.value)
	}
	return t.operator == ""
}

package css

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2"
	lexer "github.com/tdewolff/parse/v2/css"

	"github.com/mdspline/mdspline/formats/internal/text"
)

// component is a token, or a function or a bracket with what it holds.
type component struct {
	kind     lexer.TokenType
	text     string // for a function, with its opening parenthesis
	children []component
}

// deepest bounds the nesting of brackets, and so every recursion over components.
const deepest = 64

var closers = map[lexer.TokenType]string{
	lexer.FunctionToken: ")", lexer.LeftParenthesisToken: ")", lexer.LeftBracketToken: "]", lexer.LeftBraceToken: "}",
}

// components parses any text. The end of the text closes what is open, as CSS requires.
func components(text []byte) []component { return newScanner(text).until("", 0) }

// scanner reads components. It gathers each list on one stack, and allocates it once it is complete.
type scanner struct {
	lexer *lexer.Lexer
	input *parse.Input
	text  string
	stack []component
}

func newScanner(text []byte) *scanner {
	input := parse.NewInputBytes(bytes.Clone(text))
	return &scanner{lexer: lexer.NewLexer(input), input: input, text: string(text)}
}

// next returns false at the closer or the end of the text.
func (s *scanner) next(closer string, depth int) (c component, ok bool) {
	for {
		kind, data := s.lexer.Next()
		switch {
		case kind == lexer.ErrorToken || string(data) == closer:
			return c, false
		case kind == lexer.CommentToken || kind == lexer.CDOToken || kind == lexer.CDCToken:
			continue
		case kind == lexer.WhitespaceToken:
			return component{kind: kind, text: " "}, true
		}
		c = component{kind: kind, text: s.text[s.input.Offset()-len(data) : s.input.Offset()]}
		if closers[kind] != "" && depth < deepest {
			c.children = s.until(closers[kind], depth+1)
		}
		return c, true
	}
}

func (s *scanner) until(closer string, depth int) (list []component) {
	start := len(s.stack)
	for c, ok := s.next(closer, depth); ok; c, ok = s.next(closer, depth) {
		s.stack = append(s.stack, c)
	}
	list, s.stack = append(list, s.stack[start:]...), s.stack[:start]
	return list
}

func (c component) isSpace() bool { return c.kind == lexer.WhitespaceToken }
func (c component) isName() bool {
	return c.kind == lexer.IdentToken || c.kind == lexer.CustomPropertyNameToken
}

// is reports whether the component is a keyword, a sign or the start of a function, in any case.
func (c component) is(text string) bool { return strings.EqualFold(c.text, text) }

func trimmed(list []component) []component {
	for len(list) > 0 && list[0].isSpace() {
		list = list[1:]
	}
	for len(list) > 0 && list[len(list)-1].isSpace() {
		list = list[:len(list)-1]
	}
	return list
}

func withoutSpace(list []component) []component {
	return slices.DeleteFunc(slices.Clone(list), component.isSpace)
}

func splitAtCommas(list []component) [][]component { return splitAt(lexer.CommaToken, list) }

// splitAt returns the parts of a list between tokens of one kind, without the spaces around them.
func splitAt(separator lexer.TokenType, list []component) (parts [][]component) {
	for {
		i := slices.IndexFunc(list, func(c component) bool { return c.kind == separator })
		if i < 0 {
			return append(parts, trimmed(list))
		}
		parts = append(parts, trimmed(list[:i]))
		list = list[i+1:]
	}
}

func textOf(list []component) string { return string(appendText(nil, list)) }

func appendText(text []byte, list []component) []byte {
	for _, c := range list {
		text = append(appendText(append(text, c.text...), c.children), closers[c.kind]...)
	}
	return text
}

var escapes = text.Pattern(`(?s)\\([0-9a-fA-F]{1,6}\s?|.)`)

// Unquoted returns the text that a name or a quoted string stands for.
func Unquoted(text string) string {
	if len(text) >= 2 && (text[0] == '"' || text[0] == '\'') && text[len(text)-1] == text[0] {
		text = text[1 : len(text)-1]
	}
	if !strings.Contains(text, `\`) {
		return text
	}
	return escapes().ReplaceAllStringFunc(text, func(escape string) string {
		if code, err := strconv.ParseUint(strings.TrimSpace(escape[1:]), 16, 32); err == nil {
			return string(rune(code))
		}
		return strings.TrimPrefix(escape[1:], "\n")
	})
}

// Words splits a value at the spaces and commas that are outside any brackets. A comma or a slash is a word too.
func Words(value string) (words []string) {
	for _, c := range withoutSpace(components([]byte(value))) {
		words = append(words, textOf([]component{c}))
	}
	return words
}

// Call splits a word such as rgb(1, 2, 3) into the function's name, in lower case, and the words inside.
func Call(word string) (name string, arguments []string, ok bool) {
	name, rest, ok := strings.Cut(word, "(")
	inside, closed := strings.CutSuffix(rest, ")")
	if !ok || !closed {
		return "", nil, false
	}
	return strings.ToLower(name), Words(inside), true
}

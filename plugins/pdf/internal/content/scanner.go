// Package content splits PDF's streams of operators into tokens. Character maps, calculator functions and Type 1 fonts
// have the same syntax, which is PostScript's.
package content

import (
	"bytes"
	"errors"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// Kind is the type of a token.
type Kind uint8

// The kinds.
const (
	End Kind = iota
	Number
	Name
	String
	Array
	Dictionary // Its items are keys and values in turn.
	Operator   // Braces, booleans and null are among these.
)

// Token is an operand or an operator.
type Token struct {
	Kind   Kind
	Number float64
	Text   []byte // of a name, a string or an operator; it may share the scanner's data
	Items  []Token
}

// Is reports whether the token is some operator.
func (t Token) Is(operator string) bool { return t.Kind == Operator && string(t.Text) == operator }

// mostItems bounds an array with all that is in it, since a token takes far more memory than its text.
const mostItems = 1 << 18

// Scanner reads tokens from some data. After an error it gives only End.
type Scanner struct {
	data  []byte
	at    int
	items int // of the token that is being read
	err   error
}

// NewScanner returns a scanner at the start of some data.
func NewScanner(data []byte) *Scanner { return &Scanner{data: data} }

// Offset returns how many bytes have been read.
func (s *Scanner) Offset() int { return s.at }

// Err reports why the tokens ended before the data did.
func (s *Scanner) Err() error { return s.err }

// Next returns the next token.
func (s *Scanner) Next() Token {
	s.items = 0
	return s.token(0)
}

// Binary returns the bytes that follow the one space after the last token. It fails if there are too few.
func (s *Scanner) Binary(length int) ([]byte, bool) {
	if length < 0 || length >= len(s.data)-s.at {
		return nil, false
	}
	s.at += 1 + length
	return s.data[s.at-length : s.at], true
}

func (s *Scanner) fail(cause string) Token {
	if s.err == nil {
		s.err = errors.New(cause)
	}
	return Token{}
}

func isSpace(c byte) bool {
	return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0
}

var endsWord = func() (ends [256]bool) {
	for c := range ends {
		ends[c] = isSpace(byte(c)) || strings.IndexByte("()<>[]{}/%", byte(c)) >= 0
	}
	return ends
}()

func (s *Scanner) skipSpace() {
	for inComment := false; s.at < len(s.data); s.at++ {
		c := s.data[s.at]
		inComment = c == '%' || inComment && c != '\n' && c != '\r'
		if !inComment && !isSpace(c) {
			return
		}
	}
}

func (s *Scanner) takes(text string) bool {
	found := bytes.HasPrefix(s.data[s.at:], []byte(text))
	if found {
		s.at += len(text)
	}
	return found
}

func (s *Scanner) token(depth int) Token {
	s.skipSpace()
	if s.at == len(s.data) || s.err != nil {
		return Token{}
	}
	if !endsWord[s.data[s.at]] {
		word := s.word()
		if number, isNumber := parseNumber(word); isNumber {
			return Token{Kind: Number, Number: number}
		}
		return Token{Kind: Operator, Text: word}
	}
	switch {
	case s.takes("/"):
		return Token{Kind: Name, Text: unescapeName(s.word())}
	case s.takes("("):
		return s.literalString()
	case s.takes("["):
		return s.list(Array, "]", depth)
	case s.takes("<<"):
		return s.list(Dictionary, ">>", depth)
	case s.takes("<"):
		return s.hexString()
	}
	s.at++
	return Token{Kind: Operator, Text: s.data[s.at-1 : s.at]}
}

func (s *Scanner) word() []byte {
	start := s.at
	for s.at < len(s.data) && !endsWord[s.data[s.at]] {
		s.at++
	}
	return s.data[start:s.at]
}

func parseNumber(word []byte) (float64, bool) {
	if bytes.HasPrefix(word, []byte("--")) { // Some programs double the sign, and viewers take it as one.
		word = word[1:]
	}
	for _, c := range word {
		if (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' {
			return 0, false
		}
	}
	number, err := strconv.ParseFloat(string(word), 64)
	return number, err == nil
}

func (s *Scanner) list(kind Kind, closing string, depth int) Token {
	if depth > formats.MaxNesting {
		return s.fail("arrays are nested too deeply")
	}
	list := Token{Kind: kind}
	for s.skipSpace(); !s.takes(closing); s.skipSpace() {
		item := s.token(depth + 1)
		if item.Kind == End {
			return s.fail("an array or a dictionary is not closed")
		}
		s.items++
		if s.items > mostItems {
			return s.fail("an array is too long")
		}
		list.Items = append(list.Items, item)
	}
	return list
}

// namesASCII85 reports whether a token is that filter, or a list of filters that starts with it.
func namesASCII85(t Token) bool {
	if len(t.Items) > 0 {
		t = t.Items[0]
	}
	return t.Kind == Name && (string(t.Text) == "A85" || string(t.Text) == "ASCII85Decode")
}

// SkipImage passes over an inline image, whose BI was the last token. Its data has no stated length,
// so its end is the first EI that text follows.
func (s *Scanner) SkipImage() {
	isText := false
	for t := s.Next(); t.Kind != End && !t.Is("ID"); t = s.Next() {
		isText = isText || namesASCII85(t)
	}
	if isText { // Any of its lines may end in EI, but it has an end mark of its own.
		s.at += max(bytes.Index(s.data[s.at:], []byte("~>")), 0)
	}
	const lookAhead = 10
	isBinary := func(r rune) bool { return r > '~' || r < ' ' && r != '\n' && r != '\r' && r != '\t' }
	for {
		found := bytes.Index(s.data[s.at:], []byte("EI"))
		if found < 0 {
			s.fail("an inline image has no end")
			return
		}
		s.at += found + len("EI")
		after := s.data[s.at:min(s.at+lookAhead, len(s.data))]
		if len(after) == 0 || isSpace(after[0]) && !bytes.ContainsFunc(after, isBinary) {
			return
		}
	}
}

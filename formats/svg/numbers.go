package svg

import (
	"strings"

	"github.com/mdspline/mdspline/formats/internal/digits"
)

// numbers scans a list of numbers apart by white space or one comma.
type numbers struct {
	text []byte
	at   int
}

func (s *numbers) skipSpace() {
	for s.at < len(s.text) && s.text[s.at] <= ' ' {
		s.at++
	}
}

func (s *numbers) skipSeparator() {
	s.skipSpace()
	if s.at < len(s.text) && s.text[s.at] == ',' {
		s.at++
		s.skipSpace()
	}
}

func (s *numbers) next() (float64, bool) {
	s.skipSpace()
	value, n := digits.Scan(s.text[s.at:])
	s.at += n
	if n > 0 {
		s.skipSeparator()
	}
	return value, n > 0
}

// withUnit scans a number and the letters or per cent sign after it.
func (s *numbers) withUnit() (value float64, unit string, ok bool) {
	s.skipSpace()
	value, n := digits.Scan(s.text[s.at:])
	if n == 0 {
		return 0, "", false
	}
	s.at += n
	start := s.at
	for s.at < len(s.text) && (s.text[s.at]|0x20-'a' < 26 || s.text[s.at] == '%') {
		s.at++
	}
	if s.at > start {
		unit = strings.ToLower(string(s.text[start:s.at]))
	}
	s.skipSeparator()
	return value, unit, true
}

func (s *numbers) done() bool { return s.at == len(s.text) }

// measure reads a whole value that is one number with a unit.
func measure(text []byte) (value float64, unit string, ok bool) {
	s := numbers{text: text}
	value, unit, ok = s.withUnit()
	return value, unit, ok && s.done()
}

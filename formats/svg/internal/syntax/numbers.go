// Package syntax parses the values of SVG attributes and properties: numbers, lengths, transforms, view boxes and
// references. It knows nothing of elements. A relative length is resolved against a Frame that the caller supplies.
package syntax

import (
	"strings"

	"github.com/mdspline/mdspline/formats/internal/digits"
)

// Numbers scans a list of numbers that are separated by white space or by one comma. At is the offset reached so far.
type Numbers struct {
	Text []byte
	At   int
}

// SkipSpace moves past any white space.
func (s *Numbers) SkipSpace() {
	for s.At < len(s.Text) && s.Text[s.At] <= ' ' {
		s.At++
	}
}

func (s *Numbers) skipSeparator() {
	s.SkipSpace()
	if s.At < len(s.Text) && s.Text[s.At] == ',' {
		s.At++
		s.SkipSpace()
	}
}

// Next scans a number, and the separator after it.
func (s *Numbers) Next() (float64, bool) {
	s.SkipSpace()
	value, n := digits.Scan(s.Text[s.At:])
	s.At += n
	if n > 0 {
		s.skipSeparator()
	}
	return value, n > 0
}

// withUnit scans a number and the letters or per cent sign after it.
func (s *Numbers) withUnit() (value float64, unit string, ok bool) {
	s.SkipSpace()
	value, n := digits.Scan(s.Text[s.At:])
	if n == 0 {
		return 0, "", false
	}
	s.At += n
	start := s.At
	for s.At < len(s.Text) && (s.Text[s.At]|0x20-'a' < 26 || s.Text[s.At] == '%') {
		s.At++
	}
	if s.At > start {
		unit = strings.ToLower(string(s.Text[start:s.At]))
	}
	s.skipSeparator()
	return value, unit, true
}

// Flag scans a flag of an arc command: the single digit 0 or 1, which needs no separator after it.
func (s *Numbers) Flag() (float64, bool) {
	if s.Done() || s.Text[s.At]-'0' > 1 {
		return 0, false
	}
	value := float64(s.Text[s.At] - '0')
	s.At++
	s.skipSeparator()
	return value, true
}

// Done reports whether the whole text has been scanned.
func (s *Numbers) Done() bool { return s.At == len(s.Text) }

// Measure parses a value that consists of one number and an optional unit. The unit is returned in lower case.
func Measure(text []byte) (value float64, unit string, ok bool) {
	s := Numbers{Text: text}
	value, unit, ok = s.withUnit()
	return value, unit, ok && s.Done()
}

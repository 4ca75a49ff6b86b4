// Package tag reads and writes the tags of a DXF file, in its text and its binary form. A tag is a group code and a
// value. The package also holds lists of tags, and finds values in them by their codes.
package tag

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
)

// Scanner reads a file's tags one at a time, as a bufio.Scanner reads lines.
type Scanner struct {
	Code   int
	Value  []byte  // valid until the next Scan; nil for a number in a binary file
	Number float64 // the value, if Value is nil

	// Start is the offset of the present tag, and LastEnd that of the end of the one before. Comments may lie between.
	Start, LastEnd int64
	Consumed       int64 // the bytes that have been read and dropped from the buffer
	Transcoded     bool  // the file is in UTF-16 or UTF-32, and values are given in UTF-8

	reader    io.Reader
	buffer    []byte
	next      int // the index in buffer of the first unread byte
	readErr   error
	newline   byte
	binary    bool
	wideCodes bool // binary codes take two bytes, as from R13 on
	line      int64
	untrimmed []byte // the value with the spaces around it, in a text file
}

// NewScanner returns a scanner for a file, whose first bytes show whether it is binary and how it is encoded.
func NewScanner(r io.Reader) (*Scanner, error) {
	raw := bufio.NewReader(r)
	head, _ := raw.Peek(1024) // an error comes again on the first read
	s := &Scanner{reader: raw, buffer: make([]byte, 0, 1<<12), newline: '\n'}
	decoded := text.Head(head)
	switch {
	case dwgStart().Match(head):
		return nil, errors.New("this is a DWG file, not a DXF; save it as DXF from the CAD program")
	case bytes.HasPrefix(head, []byte(binarySentinel)):
		s.binary = true
		s.wideCodes = len(head) > len(binarySentinel)+1 && head[len(binarySentinel)+1] < ' '
		s.take(len(binarySentinel))
		return s, nil
	case bytes.IndexByte(decoded, '\n') < 0 && bytes.IndexByte(decoded, '\r') >= 0:
		s.newline = '\r'
	}
	s.reader, s.Transcoded = text.NewReader(raw)
	return s, nil
}

// Position returns the line of the last value, or in a binary file the offset after it.
func (s *Scanner) Position() int64 {
	if s.binary {
		return s.Offset()
	}
	return s.line
}

// Offset returns the number of bytes up to the end of the present tag.
func (s *Scanner) Offset() int64 { return s.Consumed + int64(s.next) }

// Describe spells a Position for a message.
func (s *Scanner) Describe(position int64) string {
	if s.binary {
		return fmt.Sprintf("offset %d", position)
	}
	return fmt.Sprintf("line %d", position)
}

// fill reads more of the file into the buffer, and reports whether there was any.
func (s *Scanner) fill() bool {
	const longestValue = 1 << 20
	s.Consumed += int64(s.next)
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.next:])]
	s.next = 0
	if len(s.buffer) > longestValue {
		s.readErr = errors.New("a value is longer than a megabyte; this is no DXF")
	}
	if s.readErr != nil {
		return false
	}
	// The buffer grows with the file, so that a small file needs only a small one.
	if len(s.buffer) == cap(s.buffer) || cap(s.buffer) < 1<<16 && s.Consumed > int64(cap(s.buffer)) {
		s.buffer = slices.Grow(s.buffer, 2*cap(s.buffer))
	}
	var n int
	n, s.readErr = io.ReadAtLeast(s.reader, s.buffer[len(s.buffer):cap(s.buffer)], 1)
	s.buffer = s.buffer[:len(s.buffer)+n]
	return n > 0
}

// take returns the next n bytes, or nil if the file ends before them.
func (s *Scanner) take(n int) []byte {
	for len(s.buffer)-s.next < n {
		if !s.fill() {
			return nil
		}
	}
	s.next += n
	return s.buffer[s.next-n : s.next]
}

// until returns the bytes before the next delimiter, or before the end of a text file. It returns nil if none are left.
func (s *Scanner) until(delimiter byte) []byte {
	for {
		rest := s.buffer[s.next:]
		if i := bytes.IndexByte(rest, delimiter); i >= 0 {
			s.next += i + 1
			return rest[:i]
		}
		if !s.fill() {
			if s.binary || len(s.buffer) == 0 || !errors.Is(s.readErr, io.EOF) {
				return nil
			}
			return s.take(len(s.buffer))
		}
	}
}

// trim removes spaces and control characters from both ends.
func trim(b []byte) []byte {
	for len(b) > 0 && b[len(b)-1] <= ' ' {
		b = b[:len(b)-1]
	}
	for len(b) > 0 && b[0] <= ' ' {
		b = b[1:]
	}
	return b
}

// Scan reads the next tag that is not a comment. At the end of the input it returns io.EOF.
func (s *Scanner) Scan() error {
	s.LastEnd = s.Offset()
	s.Start = s.LastEnd
	if s.binary {
		return s.scanBinary()
	}
	for ; ; s.Start = s.Offset() {
		line := s.until(s.newline)
		if line == nil {
			return s.readErr
		}
		s.line++
		line = trim(line)
		if len(line) == 0 {
			continue // no code is empty, so a blank line here is only spacing
		}
		s.Code = 0
		for _, c := range line {
			if c-'0' > 9 || len(line) > 5 {
				if code, err := strconv.Atoi(string(line)); err == nil {
					s.Code = code
					break
				}
				return fmt.Errorf("line %d: expected a group code, found %s; this is no DXF, or a damaged one", s.line, text.Quote(line))
			}
			s.Code = s.Code*10 + int(c-'0')
		}
		s.Value = s.until(s.newline)
		if s.Value == nil {
			return s.readErr
		}
		s.line++
		if s.Code != group.Comment {
			s.untrimmed = s.Value
			s.Value = trim(s.Value)
			return nil
		}
	}
}

// spelled returns a text value with its spaces, which are part of what a TEXT says.
func (s *Scanner) spelled() []byte {
	if s.binary {
		return s.Value
	}
	return bytes.TrimRight(s.untrimmed, "\r\n")
}

// Float returns the tag's value as a number. It accepts a decimal comma.
func (s *Scanner) Float() (value float64, ok bool) {
	if s.Value == nil {
		return s.Number, true
	}
	value, n := digits.Scan(s.Value)
	if n > 0 && n == len(s.Value) {
		return value, true
	}
	if bytes.Contains(s.Value, []byte(".#")) { // how old Windows programs print infinity and NaN
		return math.NaN(), true
	}
	magnitude, isNegative := bytes.CutPrefix(s.Value, []byte("-"))
	value, err := strconv.ParseFloat(strings.Replace(string(magnitude), ",", ".", 1), 64)
	if isNegative {
		value = -value
	}
	return value, err == nil
}

// Rescan returns a scanner for some whole tags that were taken from the same file.
func (s *Scanner) Rescan(tags []byte) *Scanner {
	return &Scanner{
		reader: bytes.NewReader(tags), buffer: make([]byte, 0, min(len(tags)+1, 1<<16)),
		newline: s.newline, binary: s.binary, wideCodes: s.wideCodes,
	}
}

// Here describes the present position, for a message.
func (s *Scanner) Here() string { return s.Describe(s.Position()) }

package dxf

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
)

// scanner reads a DXF's tags: pairs of a group code and a value.
type scanner struct {
	reader     io.Reader
	buffer     []byte
	next       int   // in buffer
	dropped    int64 // bytes before buffer
	readErr    error
	newline    byte
	binary     bool
	wideCodes  bool // binary codes take two bytes, as from R13 on
	transcoded bool

	start, lastEnd int64 // the offsets of the present tag and of the end of the one before, between which comments may lie
	line           int64
	code           int
	value          []byte  // valid until the next tag
	untrimmed      []byte  // the value with the spaces around it, in a text file
	number         float64 // a binary tag's, if value is nil
}

// wideCodeEscape precedes a code that does not fit in the one byte that binary R12 has for it.
const wideCodeEscape = 255

var errTruncated = errors.New("the file is truncated")

func newScanner(r io.Reader) (*scanner, error) {
	raw := bufio.NewReader(r)
	head, _ := raw.Peek(1024) // an error comes again on the first read
	s := &scanner{reader: raw, buffer: make([]byte, 0, 1<<12), newline: '\n'}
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
	s.reader, s.transcoded = text.NewReader(raw)
	return s, nil
}

// position is the line of the last value, or in a binary file the offset after it.
func (s *scanner) position() int64 {
	if s.binary {
		return s.offset()
	}
	return s.line
}

func (s *scanner) offset() int64 { return s.dropped + int64(s.next) }

func (s *scanner) describe(position int64) string {
	if s.binary {
		return fmt.Sprintf("offset %d", position)
	}
	return fmt.Sprintf("line %d", position)
}

// fill reads more, and reports whether there was any.
func (s *scanner) fill() bool {
	const longestValue = 1 << 20
	s.dropped += int64(s.next)
	s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.next:])]
	s.next = 0
	if len(s.buffer) > longestValue {
		s.readErr = errors.New("a value is longer than a megabyte; this is no DXF")
	}
	if s.readErr != nil {
		return false
	}
	if len(s.buffer) == cap(s.buffer) || cap(s.buffer) < 1<<16 && s.dropped > int64(cap(s.buffer)) { // a small file gets a small buffer
		s.buffer = slices.Grow(s.buffer, 2*cap(s.buffer))
	}
	var n int
	n, s.readErr = io.ReadAtLeast(s.reader, s.buffer[len(s.buffer):cap(s.buffer)], 1)
	s.buffer = s.buffer[:len(s.buffer)+n]
	return n > 0
}

// take returns the next n bytes, or nil.
func (s *scanner) take(n int) []byte {
	for len(s.buffer)-s.next < n {
		if !s.fill() {
			return nil
		}
	}
	s.next += n
	return s.buffer[s.next-n : s.next]
}

// until returns the bytes before the next delimiter, or before the end of a text file, or nil.
func (s *scanner) until(delimiter byte) []byte {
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

func trim(b []byte) []byte {
	for len(b) > 0 && b[len(b)-1] <= ' ' {
		b = b[:len(b)-1]
	}
	for len(b) > 0 && b[0] <= ' ' {
		b = b[1:]
	}
	return b
}

// scan reads the next tag that is not a comment. At the end of the input it returns io.EOF.
func (s *scanner) scan() error {
	s.lastEnd = s.offset()
	s.start = s.lastEnd
	if s.binary {
		return s.scanBinary()
	}
	for ; ; s.start = s.offset() {
		line := s.until(s.newline)
		if line == nil {
			return s.readErr
		}
		s.line++
		line = trim(line)
		if len(line) == 0 {
			continue // no code is empty, so a blank line here is only spacing
		}
		s.code = 0
		for _, c := range line {
			if c-'0' > 9 || len(line) > 5 {
				if code, err := strconv.Atoi(string(line)); err == nil {
					s.code = code
					break
				}
				return fmt.Errorf("line %d: expected a group code, found %s; this is no DXF, or a damaged one", s.line, text.Quote(line))
			}
			s.code = s.code*10 + int(c-'0')
		}
		s.value = s.until(s.newline)
		if s.value == nil {
			return s.readErr
		}
		s.line++
		if s.code != group.Comment {
			s.untrimmed = s.value
			s.value = trim(s.value)
			return nil
		}
	}
}

// spelled returns a text value with its spaces, which are part of what a TEXT says.
func (s *scanner) spelled() []byte {
	if s.binary {
		return s.value
	}
	return bytes.TrimRight(s.untrimmed, "\r\n")
}

func (s *scanner) scanBinary() error {
	code := s.take(1)
	if code == nil {
		return s.readErr
	}
	s.code = int(code[0])
	if s.wideCodes || s.code == wideCodeEscape {
		if !s.wideCodes {
			code = s.take(1)
			if code == nil {
				return s.readErr
			}
			s.code = int(code[0])
		}
		code = s.take(1)
		if code == nil {
			return s.readErr
		}
		s.code |= int(code[0]) << 8
	}
	size, float := group.BinarySize(s.code)
	switch {
	case size == 0:
		s.value = s.until(0)
	case size < 0:
		s.value = s.take(1)
		if s.value != nil {
			s.value = s.take(int(s.value[0]))
		}
	default:
		s.value = s.take(size)
	}
	if s.value == nil {
		return s.readErr
	}
	if size > 0 {
		var padded [8]byte
		copy(padded[:], s.value)
		bits := binary.LittleEndian.Uint64(padded[:])
		s.value = nil
		s.number = float64(int64(bits<<(64-8*size)) >> (64 - 8*size))
		if float {
			s.number = math.Float64frombits(bits)
		}
	}
	return nil
}

// float returns the tag's value as a number. It accepts a decimal comma.
func (s *scanner) float() (value float64, ok bool) {
	if s.value == nil {
		return s.number, true
	}
	value, n := digits.Scan(s.value)
	if n > 0 && n == len(s.value) {
		return value, true
	}
	if bytes.Contains(s.value, []byte(".#")) { // how old Windows programs print infinity and NaN
		return math.NaN(), true
	}
	value, err := strconv.ParseFloat(string(bytes.Replace(bytes.TrimPrefix(s.value, []byte("-")), []byte(","), []byte("."), 1)), 64)
	if bytes.HasPrefix(s.value, []byte("-")) {
		value = -value
	}
	return value, err == nil
}

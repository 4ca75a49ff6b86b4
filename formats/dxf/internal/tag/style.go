package tag

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/internal/digits"
)

// Style is the way in which a file writes its tags, which new tags in that file should follow.
type Style struct {
	binary, wideCodes bool
	padded            bool // codes take three columns
	newline           string
}

// StyleOf returns the style of the first of some tags that were taken from the scanner's file.
func (s *Scanner) StyleOf(tags []byte) Style {
	line, _, _ := bytes.Cut(tags, []byte{s.newline})
	style := Style{
		binary:    s.binary,
		wideCodes: s.wideCodes,
		padded:    bytes.HasPrefix(line, []byte(" ")),
		newline:   string(s.newline),
	}
	if bytes.HasSuffix(line, []byte("\r")) {
		style.newline = "\r\n"
	}
	return style
}

// Append appends a tag. Its value is given as text, and converted if the file is binary.
func (t Style) Append(data []byte, code int, value []byte) []byte {
	if !t.binary {
		for width := 100; t.padded && width > max(code, 1); width /= 10 {
			data = append(data, ' ')
		}
		data = append(strconv.AppendInt(data, int64(code), 10), t.newline...)
		return append(append(data, value...), t.newline...)
	}
	switch {
	case t.wideCodes:
		data = binary.LittleEndian.AppendUint16(data, uint16(code))
	case code >= wideCodeEscape:
		data = binary.LittleEndian.AppendUint16(append(data, wideCodeEscape), uint16(code))
	default:
		data = append(data, byte(code))
	}
	size, float := group.BinarySize(code)
	if size <= 0 {
		return append(append(data, value...), 0)
	}
	number, _ := digits.Scan(value)
	bits := uint64(int64(number))
	if float {
		bits = math.Float64bits(number)
	}
	return binary.LittleEndian.AppendUint64(data, bits)[:len(data)+size]
}

package tag

import (
	"encoding/binary"
	"math"

	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

// wideCodeEscape precedes a code that does not fit in the one byte that binary R12 has for it.
const wideCodeEscape = 255

// scanBinary reads a code of one or two bytes, and then a value whose size follows from the code.
func (s *Scanner) scanBinary() error {
	code := s.take(1)
	if code == nil {
		return s.readErr
	}
	s.Code = int(code[0])
	if s.wideCodes || s.Code == wideCodeEscape {
		if !s.wideCodes {
			code = s.take(1)
			if code == nil {
				return s.readErr
			}
			s.Code = int(code[0])
		}
		code = s.take(1)
		if code == nil {
			return s.readErr
		}
		s.Code |= int(code[0]) << 8
	}
	size, float := group.BinarySize(s.Code)
	switch {
	case size == 0:
		s.Value = s.until(0)
	case size < 0:
		s.Value = s.take(1)
		if s.Value != nil {
			s.Value = s.take(int(s.Value[0]))
		}
	default:
		s.Value = s.take(size)
	}
	if s.Value == nil {
		return s.readErr
	}
	if size > 0 {
		var padded [8]byte
		copy(padded[:], s.Value)
		bits := binary.LittleEndian.Uint64(padded[:])
		s.Value = nil
		s.Number = float64(int64(bits<<(64-8*size)) >> (64 - 8*size)) // The shifts extend the sign.
		if float {
			s.Number = math.Float64frombits(bits)
		}
	}
	return nil
}

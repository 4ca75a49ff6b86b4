package fonts

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// mostRanges is more than a font has glyphs.
const mostRanges = 1 << 17

// characterMap splits strings into codes, and maps those to identifiers or to Unicode.
type characterMap struct {
	isIdentity bool        // codes that no range has stand for themselves
	spaces     [][2][]byte // the lowest and the highest bytes of each kind of code
	ranges     []codeRange
}

type codeRange struct{ first, last, target uint32 }

func bigEndian(data []byte) (value uint32) {
	for _, b := range data {
		value = value<<8 | uint32(b)
	}
	return value
}

// codeLength returns the bytes in the first code of a string.
func (m *characterMap) codeLength(text []byte) int {
	if m == nil {
		return 1
	}
	for _, space := range m.spaces {
		low, high := space[0], space[1]
		matched := 0
		for matched < min(len(low), len(high), len(text)) && text[matched] >= low[matched] && text[matched] <= high[matched] {
			matched++
		}
		if matched > 0 && matched == len(low) {
			return matched
		}
	}
	return 2
}

// lookUp returns 0 for a code that is not mapped.
func (m *characterMap) lookUp(code uint32) uint32 {
	for _, r := range slices.Backward(m.ranges) {
		if code >= r.first && code <= r.last {
			return r.target + code - r.first
		}
	}
	if m.isIdentity {
		return code
	}
	return 0
}

func parseCharacterMap(v object.Value) (*characterMap, error) {
	const mostSpaces = 100
	data, err := v.Data()
	if err != nil {
		return nil, err
	}
	m := &characterMap{}
	var operands []content.Token
	scanner := content.NewScanner(data)
	for t := scanner.Next(); t.Kind != content.End; t = scanner.Next() {
		if len(operands) > 3*mostRanges || len(m.ranges) > mostRanges || len(m.spaces) > mostSpaces {
			return nil, errors.New("its character map is too long")
		}
		if t.Kind != content.Operator {
			operands = append(operands, t)
			continue
		}
		if err := m.apply(string(t.Text), operands); err != nil {
			return nil, err
		}
		operands = operands[:0]
	}
	return m, scanner.Err()
}

func (m *characterMap) apply(operator string, operands []content.Token) error {
	switch operator {
	case "usecmap":
		if len(operands) > 0 && !strings.HasPrefix(string(operands[0].Text), "Identity-") {
			return fmt.Errorf("its encoding %q is not in the file", operands[0].Text)
		}
		m.isIdentity = true
	case "endcodespacerange":
		for ; len(operands) >= 2; operands = operands[2:] {
			m.spaces = append(m.spaces, [2][]byte{operands[0].Text, operands[1].Text})
		}
	case "endcidchar", "endbfchar":
		for ; len(operands) >= 2; operands = operands[2:] {
			m.add(operands[0], operands[0], operands[1])
		}
	case "endcidrange", "endbfrange":
		for ; len(operands) >= 3; operands = operands[3:] {
			m.add(operands[0], operands[1], operands[2])
		}
	}
	return nil
}

func (m *characterMap) add(first, last, target content.Token) {
	start := bigEndian(first.Text)
	if target.Kind != content.Array {
		m.ranges = append(m.ranges, codeRange{start, bigEndian(last.Text), targetOf(target)})
	}
	for i, item := range target.Items {
		m.ranges = append(m.ranges, codeRange{start + uint32(i), start + uint32(i), targetOf(item)})
	}
}

// targetOf returns an identifier, or the one character that a string in UTF-16 stands for. It gives 0 if there is none.
func targetOf(t content.Token) uint32 {
	if t.Kind == content.Number {
		return uint32(min(max(t.Number, 0), 0xffff))
	}
	var units []uint16
	for pair := range slices.Chunk(t.Text, 2) {
		units = append(units, uint16(bigEndian(pair)))
	}
	characters := utf16.Decode(units)
	if len(characters) == 1 {
		return uint32(characters[0])
	}
	return uint32(characterOf(string(characters))) // A ligature's name is its letters.
}

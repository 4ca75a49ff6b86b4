package fonts

import (
	"strconv"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/cff"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// The keys of a CFF font's dictionaries.
const (
	escapeKey   = 12
	charsetKey  = 15
	encodingKey = 16
	matrixKey   = escapeKey<<8 | 7
	registryKey = escapeKey<<8 | 30 // Only a font whose glyphs have identifiers has it.
	subfontsKey = escapeKey<<8 | 36
)

// parseCompact reads a CFF font. The library gives its outlines and names, but not its matrix, encoding or identifiers.
func parseCompact(data []byte) (*program, error) {
	parsed, err := cff.Parse(data)
	if err != nil {
		return nil, err
	}
	p := newProgram()
	p.outline = func(id int) ([]md.Curve, error) {
		segments, _, err := parsed.LoadGlyph(tables.GlyphID(id))
		return typeset.CurvesOf(font.GlyphOutline{Segments: segments}), err
	}
	_, afterNames := firstOfIndex(data[data[2]:])
	entry, _ := firstOfIndex(afterNames)
	top := parseDictionary(entry)
	var ofSubfont []float64
	if top[registryKey] != nil {
		p.byIdentifier = parseIdentifiers(data, top.offset(charsetKey), len(parsed.Charstrings))
		entry, _ = firstOfIndex(data[top.offset(subfontsKey):])
		ofSubfont = parseDictionary(entry)[matrixKey]
	} else {
		for id := range parsed.Charstrings {
			p.name(id, parsed.GlyphName(font.GID(id)))
		}
		p.readOwnEncoding(data, top.offset(encodingKey))
	}
	if top[matrixKey] != nil || ofSubfont != nil {
		p.toEms = object.Matrix(ofSubfont).Then(object.Matrix(top[matrixKey]))
	}
	return p, nil
}

// firstOfIndex returns the first entry of the list that some data starts with, and what follows the list.
func firstOfIndex(data []byte) (first, rest []byte) {
	count, size := int(bigEndian(data[:2])), int(data[2])
	offset := func(i int) int { return int(bigEndian(data[3+i*size:][:size])) }
	entries := data[2+(count+1)*size:] // Offsets count from 1.
	return entries[offset(0):offset(1)], entries[offset(count):]
}

type dictionary map[int][]float64

func (d dictionary) offset(key int) int {
	if len(d[key]) == 0 {
		return 0
	}
	return int(d[key][0])
}

func parseDictionary(data []byte) dictionary {
	const lastKey, shortMark, longMark, realMark = 21, 28, 29, 30
	d := dictionary{}
	var operands []float64
	for len(data) > 0 {
		var number float64
		switch first := int(data[0]); {
		case first == escapeKey:
			d[first<<8|int(data[1])] = operands
			operands, data = nil, data[2:]
			continue
		case first <= lastKey:
			d[first] = operands
			operands, data = nil, data[1:]
			continue
		case first == shortMark:
			number, data = float64(int16(bigEndian(data[1:3]))), data[3:]
		case first == longMark:
			number, data = float64(int32(bigEndian(data[1:5]))), data[5:]
		case first == realMark:
			number, data = parseReal(data[1:])
		default:
			number, data = parseInteger(data)
		}
		operands = append(operands, number)
	}
	return d
}

// parseInteger reads a number in the form that CFF and Type 1 share, whose first byte is 32 or more.
func parseInteger(data []byte) (float64, []byte) {
	switch first := float64(data[0]); {
	case first <= 246:
		return first - 139, data[1:]
	case first <= 250:
		return (first-247)*256 + float64(data[1]) + 108, data[2:]
	case first <= 254:
		return -(first-251)*256 - float64(data[1]) - 108, data[2:]
	}
	return float64(int32(bigEndian(data[1:5]))), data[5:]
}

// parseReal reads a number that has a character in each half of a byte.
func parseReal(data []byte) (float64, []byte) {
	characters := [...]string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "e", "e-", "", "-"}
	var text []byte
	for i := 0; ; i++ {
		half := int(data[i/2] >> (4 - i%2*4) & 15)
		if half == len(characters) {
			number, _ := strconv.ParseFloat(string(text), 64) // A wrong one counts as 0.
			return number, data[i/2+1:]
		}
		text = append(text, characters[half]...)
	}
}

// parseIdentifiers returns the glyph of each identifier, or nil if the two are the same.
func parseIdentifiers(data []byte, offset, glyphs int) map[uint32]int {
	const lastPredefined = 2
	if offset <= lastPredefined {
		return nil
	}
	countSize := int(data[offset]) // The format's number is the size of a range's count.
	data = data[offset+1:]
	identifiers := map[uint32]int{}
	for id := 1; id < glyphs; data = data[2+countSize:] {
		first := bigEndian(data[:2])
		more := bigEndian(data[2 : 2+countSize])
		for k := uint32(0); k <= more && id < glyphs; k++ {
			identifiers[first+k] = id
			id++
		}
	}
	return identifiers
}

func (p *program) readOwnEncoding(data []byte, offset int) {
	const lastPredefined = 1
	if offset <= lastPredefined {
		return
	}
	countSize := int(data[offset] & 1) // The format's number is the size of a range's count.
	entries := data[offset+2:]
	id := 1
	for range data[offset+1] {
		for k := range bigEndian(entries[1:1+countSize]) + 1 {
			p.byCode[entries[0]+byte(k)] = id
			id++
		}
		entries = entries[1+countSize:]
	}
}

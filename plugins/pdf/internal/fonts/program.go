package fonts

import (
	"bytes"
	"fmt"

	"github.com/go-text/typesetting/font"
	"golang.org/x/text/encoding/charmap"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// program is an embedded font file. Its glyphs are numbered, and any of the ways to find one may be missing.
type program struct {
	outline func(id int) ([]md.Curve, error) // in the font's unit
	toEms   geom.Transform

	byName       map[string]int
	byCharacter  map[rune]int // by what the names stand for
	byCode       map[byte]int // the program's own encoding
	byIdentifier map[uint32]int

	unicode, symbol, macintosh font.Cmap
}

func newProgram() *program {
	return &program{
		toEms:  geom.Scaling(1.0/perEm, 1.0/perEm, 1),
		byName: map[string]int{}, byCharacter: map[rune]int{}, byCode: map[byte]int{},
	}
}

// catchDamage is deferred wherever a font's bytes are read, since the parsers trust the offsets in them.
func catchDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("it is damaged (%v)", cause)
	}
}

func openProgram(file object.Value) (*program, error) {
	data, err := file.Data()
	if err != nil {
		return nil, err
	}
	return parseProgram(data)
}

// parseProgram goes by the first bytes, since files often name the wrong type.
func parseProgram(data []byte) (_ *program, err error) {
	defer catchDamage(&err)
	data = data[:len(data):len(data)]
	switch {
	case bytes.HasPrefix(data, []byte{1, 0}):
		return parseCompact(data)
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("%!")), bytes.HasPrefix(data, []byte{segmentMark}):
		return parseType1(data)
	}
	return parseTrueType(data)
}

func (p *program) name(id int, name string) {
	if name == "" || name == ".notdef" {
		return
	}
	p.byName[name] = id
	if character := characterOf(name); character != 0 {
		p.byCharacter[character] = id
	}
}

func (p *program) glyph(id int) Glyph {
	curves, err := p.curves(id)
	return Glyph{Curves: curves, IsMissing: err != nil}
}

func (p *program) curves(id int) (_ []md.Curve, err error) {
	defer catchDamage(&err)
	curves, err := p.outline(id)
	return md.Transformed(curves, p.toEms), err
}

// find returns the glyph for a code of a simple font.
func (p *program) find(code byte, e encoding, isSymbolic bool) (id int, isFound bool) {
	if id, isFound = p.byName[e.names[code]]; isFound {
		return id, true
	}
	isEncoded := e.base != nil || e.names[code] != ""
	prefersOwn := !isEncoded || isSymbolic && (p.symbol != nil || p.macintosh != nil && p.unicode == nil)
	own, hasOwn := p.findByCode(code)
	if prefersOwn && hasOwn {
		return own, true
	}
	if id, isFound = p.findByCharacter(e.character(code)); isFound {
		return id, true
	}
	return own, hasOwn
}

func (p *program) findByCode(code byte) (int, bool) {
	const symbolPage = 0xf000
	for _, id := range [...]int{lookUp(p.symbol, symbolPage+rune(code)), lookUp(p.symbol, rune(code)), lookUp(p.macintosh, rune(code))} {
		if id != 0 {
			return id, true
		}
	}
	id, isFound := p.byCode[code]
	return id, isFound
}

func (p *program) findByCharacter(character rune) (int, bool) {
	if id := lookUp(p.unicode, character); id != 0 {
		return id, true
	}
	if code, isRoman := charmap.Macintosh.EncodeRune(character); isRoman && code != 0 && lookUp(p.macintosh, rune(code)) != 0 {
		return lookUp(p.macintosh, rune(code)), true
	}
	id, isFound := p.byCharacter[character]
	return id, isFound
}

// lookUp returns 0 if the table is missing or damaged, or lacks the key.
func lookUp(table font.Cmap, key rune) int {
	if table == nil {
		return 0
	}
	var damage error
	defer catchDamage(&damage)
	id, _ := table.Lookup(key)
	return int(id)
}

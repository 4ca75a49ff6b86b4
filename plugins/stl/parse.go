package stl

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"golang.org/x/text/encoding/unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// triangle has the single precision of the file. Its normal is not read: the order of the vertices
// says the same, and many programs write none, or NaN.
type triangle [3][3]float32

func (t *triangle) vertex(i int) geom.Point {
	return geom.Point{X: float64(t[i][0]), Y: float64(t[i][1]), Z: float64(t[i][2])}
}

// A binary solid is a header that ends with a count, and then records of a normal, three vertices and two spare bytes.
const headerSize, recordSize, vectorSize = 84, 50, 12

func countOf(solid []byte) int64 { return int64(binary.LittleEndian.Uint32(solid[headerSize-4:])) }

// textStart is looked for beyond a header, since many binary ones begin with "solid" too.
var textStart = regexp.MustCompile(`(?i)^[^\x00]*?\b(facet|vertex|endsolid)\b[^\x00]*$`)

// parse reads every solid of a file.
func parse(ctx context.Context, data []byte, notes *formats.Notes) ([]triangle, error) {
	const enough = 1024
	text := data
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		text, _ = unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(data) // it replaces what it cannot read
	}
	text = bytes.TrimRight(bytes.TrimPrefix(text, []byte("\xef\xbb\xbf")), "\x00\x1a")
	fits := len(data) >= headerSize && int64(len(data)) == headerSize+recordSize*countOf(data)
	if !fits && textStart.Match(text[:min(len(text), enough)]) {
		return parseText(ctx, text, notes)
	}
	return parseBinary(data, notes)
}

func parseBinary(data []byte, notes *formats.Notes) (triangles []triangle, err error) {
	holds := func(solid []byte) bool {
		return len(solid) >= headerSize && int64(len(solid)) >= headerSize+recordSize*countOf(solid)
	}
	if !holds(data) {
		return nil, errors.New("the file's size does not match its count of triangles: it is truncated, or no STL")
	}
	for first := true; first || holds(data) && countOf(data) > 0; first = false {
		count := countOf(data)
		if data = data[headerSize:]; count == 0 && len(data)%recordSize == 0 { // a program that streams never fills it in
			count = int64(len(data) / recordSize)
		}
		for ; count > 0; count, data = count-1, data[recordSize:] {
			var t triangle
			for k := range 9 {
				t[k/3][k%3] = math.Float32frombits(binary.LittleEndian.Uint32(data[vectorSize+4*k:]))
			}
			triangles = append(triangles, t)
		}
	}
	if len(bytes.Trim(data, "\x00")) >= recordSize {
		notes.Put(extraDataNote, 1, fmt.Sprintf("%d bytes", len(data)))
	}
	return triangles, nil
}

// textParser goes by the keywords that matter, in any case and however the lines are broken.
type textParser struct {
	rest      []byte
	line      int
	loop      [][3]float32
	triangles []triangle
}

func (p *textParser) word() []byte {
	start := 0
	for ; start < len(p.rest) && p.rest[start] <= ' '; start++ {
		if c := p.rest[start]; c == '\n' || c == '\r' && !bytes.HasPrefix(p.rest[start:], []byte("\r\n")) {
			p.line++
		}
	}
	end := start
	for end < len(p.rest) && p.rest[end] > ' ' {
		end++
	}
	word := p.rest[start:end]
	p.rest = p.rest[end:]
	return word
}

var firstFacet = regexp.MustCompile(`(?i)[\r\n]|\sfacet\s+normal\s`)

// skipName passes over a solid's name, which may hold any word.
func (p *textParser) skipName() {
	if at := firstFacet.FindIndex(p.rest); at != nil {
		p.rest = p.rest[at[0]:]
	} else {
		p.rest = nil
	}
}

func (p *textParser) vertex() error {
	var v [3]float32
	for i := range v {
		word := p.word()
		value, err := strconv.ParseFloat(string(bytes.Replace(word, []byte(","), []byte("."), 1)), 32)
		if len(word) == 0 {
			return errors.New("the file is truncated")
		} else if err != nil {
			return fmt.Errorf("expected a coordinate, found %.40q", word)
		}
		v[i] = float32(value)
	}
	p.loop = append(p.loop, v)
	return nil
}

// endFacet cuts a loop into a fan, as some programs write quadrilaterals.
func (p *textParser) endFacet() error {
	if n := len(p.loop); n == 1 || n == 2 {
		return fmt.Errorf("a facet has %d vertices", n)
	}
	for i := 2; i < len(p.loop); i++ {
		p.triangles = append(p.triangles, triangle{p.loop[0], p.loop[i-1], p.loop[i]})
	}
	p.loop = p.loop[:0]
	return nil
}

func parseText(ctx context.Context, text []byte, notes *formats.Notes) ([]triangle, error) {
	p, ended := textParser{rest: text, line: 1}, false
	for word := p.word(); len(word) > 0; word = p.word() {
		var err error
		switch is := func(keyword string) bool { return bytes.EqualFold(word, []byte(keyword)) }; {
		case is("vertex"):
			ended, err = false, p.vertex()
		case is("facet") || is("endfacet") || is("endloop"):
			err = errors.Join(p.endFacet(), ctx.Err())
		case is("solid") || is("endsolid"):
			ended, err = true, p.endFacet()
			p.skipName()
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", p.line, err)
		}
	}
	if len(p.loop) > 0 {
		return nil, fmt.Errorf("line %d: the file is truncated", p.line)
	}
	if !ended {
		notes.Put(noEndNote, 1)
	}
	return p.triangles, nil
}

package mdjson

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// decoder pulls values from a JSON stream. After an error every read returns a zero value, so that
// callers need check only once.
type decoder struct {
	json    *jsontext.Decoder
	lines   *lineCounter
	err     error
	points  int
	scratch []float64
}

func newDecoder(r io.Reader) *decoder {
	lines := &lineCounter{reader: r}
	return &decoder{json: jsontext.NewDecoder(lines), lines: lines}
}

// lineCounter remembers where the recent lines began.
type lineCounter struct {
	reader    io.Reader
	offset    int64
	forgotten int
	starts    []int64
}

func (c *lineCounter) Read(p []byte) (int, error) {
	const most = 1 << 16
	n, err := c.reader.Read(p[:min(len(p), most)])
	if len(c.starts) > 2*most {
		c.forgotten += len(c.starts) - most
		c.starts = slices.Delete(c.starts, 0, len(c.starts)-most)
	}
	for at := 0; ; {
		i := bytes.IndexByte(p[at:n], '\n')
		if i < 0 {
			break
		}
		at += i + 1
		c.starts = append(c.starts, c.offset+int64(at))
	}
	c.offset += int64(n)
	return n, err
}

func (c *lineCounter) line(offset int64) int {
	return 1 + c.forgotten + sort.Search(len(c.starts), func(i int) bool { return c.starts[i] > offset })
}

// fail records the first error, with its line and its path in the document.
func (d *decoder) fail(err error) {
	if d.err != nil || err == nil {
		return
	}
	offset, path := d.json.InputOffset(), ""
	for token := range d.json.StackPointer().Tokens() {
		if token != "" && token[0]-'0' <= 9 {
			path += "[" + token + "]"
		} else {
			path += "." + token
		}
	}
	if syntax := (*jsontext.SyntacticError)(nil); errors.As(err, &syntax) {
		offset, err = syntax.ByteOffset, fmt.Errorf("the JSON is malformed: %w", syntax.Err)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		err = errors.New("the file is truncated")
	}
	if path != "" {
		path = ", " + strings.TrimPrefix(path[:min(len(path), 200)], ".")
	}
	d.err = fmt.Errorf("line %d%s: %w", d.lines.line(offset), path, err)
}

var kindNames = map[jsontext.Kind]string{'{': "an object", '[': "an array", '"': "a string", '0': "a number", 't': "true or false", 'f': "true or false", 'n': "null"}

// expect reports whether the next value is of a kind, and fails if not.
func (d *decoder) expect(kind jsontext.Kind) bool {
	if d.err != nil {
		return false
	}
	found := d.json.PeekKind()
	if found != kind && (found != 'f' || kind != 't') {
		d.fail(d.json.SkipValue())
		d.fail(fmt.Errorf("expected %s, found %s", kindNames[kind], kindNames[found]))
	}
	return d.err == nil
}

func (d *decoder) token() jsontext.Token {
	token, err := d.json.ReadToken()
	d.fail(err)
	return token
}

// object calls member for each key whose value is not null. It skips the value if member does not know the key.
func (d *decoder) object(member func(key string) (known bool)) {
	if !d.expect('{') {
		return
	}
	for d.token(); d.err == nil && d.json.PeekKind() != '}'; {
		if key := d.token().String(); d.err == nil && (d.json.PeekKind() == 'n' || !member(key)) {
			d.fail(d.json.SkipValue())
		}
	}
	d.token()
}

func (d *decoder) array(element func()) {
	if !d.expect('[') {
		return
	}
	for d.token(); d.err == nil && d.json.PeekKind() != ']'; {
		element()
	}
	d.token()
}

func (d *decoder) string() string {
	if !d.expect('"') {
		return ""
	}
	return d.token().String()
}

func (d *decoder) bool() bool { return d.expect('t') && d.token().Kind() == 't' }

func (d *decoder) number() float64 {
	if !d.expect('0') {
		return 0
	}
	raw, err := d.json.ReadValue()
	d.fail(err)
	value, _ := digits.Scan(raw)
	if math.Abs(value) > geom.MaxCoordinate {
		d.fail(fmt.Errorf("the number is infinite or beyond %g", geom.MaxCoordinate))
	}
	return value
}

func (d *decoder) integer() int {
	value := d.number()
	if value != math.Trunc(value) || math.Abs(value) > math.MaxInt32 {
		d.fail(fmt.Errorf("expected a whole number, found %g", value))
	}
	return int(value)
}

// list reads an array; an empty one counts as absent.
func list[T any](d *decoder, element func() T) (values []T) {
	d.array(func() { values = append(values, element()) })
	if cap(values) > 16 {
		return slices.Clone(values)
	}
	return values
}

func (d *decoder) point() geom.Point {
	d.scratch = append(d.scratch[:0], 0, 0, 0)[:0]
	d.array(func() { d.scratch = append(d.scratch, d.number()) })
	if n := len(d.scratch); n != 2 && n != 3 {
		d.fail(fmt.Errorf("a point has 2 or 3 coordinates, not %d", n))
	}
	if d.points++; d.points > formats.MaxPoints {
		d.fail(formats.ErrTooManyPoints)
	}
	xyz := d.scratch[:3]
	return geom.Point{X: xyz[0], Y: xyz[1], Z: xyz[2]}
}

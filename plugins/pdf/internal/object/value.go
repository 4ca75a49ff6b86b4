package object

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Value is an object, with references followed. The zero value is null. Asking a value for what its type does not
// have gives null or zero, so that a chain of questions needs one test at its end.
type Value struct {
	ID       int // the object's number, or 0 if it is written in place
	document *Document
	object   types.Object
}

func (d *Document) resolve(o types.Object) Value {
	reference, isReference := o.(types.IndirectRef)
	if !isReference {
		return Value{0, d, o}
	}
	target, err := d.dereference(reference)
	if err != nil {
		d.err = cmp.Or(d.err, fmt.Errorf("object %d: %w", reference.ObjectNumber, err))
	}
	return Value{int(reference.ObjectNumber), d, target}
}

func (d *Document) dereference(reference types.IndirectRef) (_ types.Object, err error) {
	defer catchDamage(&err)
	return d.table.Dereference(reference)
}

func (v Value) dictionary() types.Dict {
	if stream, isStream := v.object.(types.StreamDict); isStream {
		return stream.Dict
	}
	dictionary, _ := v.object.(types.Dict)
	return dictionary
}

// IsNull reports whether the value is null or missing.
func (v Value) IsNull() bool { return v.object == nil }

// IsDictionary reports whether the value has keys, as a stream does too.
func (v Value) IsDictionary() bool { return v.dictionary() != nil }

// IsStream reports whether the value has data.
func (v Value) IsStream() bool {
	_, isStream := v.object.(types.StreamDict)
	return isStream
}

// IsTrue reports whether the value is the boolean true.
func (v Value) IsTrue() bool {
	truth, _ := v.object.(types.Boolean)
	return bool(truth)
}

// Get returns an entry of a dictionary or a stream.
func (v Value) Get(key string) Value { return v.document.resolve(v.dictionary()[key]) }

// Len returns the length of an array.
func (v Value) Len() int {
	array, _ := v.object.(types.Array)
	return len(array)
}

// At returns an item of an array.
func (v Value) At(i int) Value {
	array, _ := v.object.(types.Array)
	if i >= len(array) {
		return Value{}
	}
	return v.document.resolve(array[i])
}

// Items returns those of an array. Any other value but null stands for an array of itself, as PDF often allows.
func (v Value) Items() []Value {
	if _, isArray := v.object.(types.Array); !isArray && !v.IsNull() {
		return []Value{v}
	}
	items := make([]Value, v.Len())
	for i := range items {
		items[i] = v.At(i)
	}
	return items
}

// Name returns a name without its slash.
func (v Value) Name() string {
	name, _ := v.object.(types.Name)
	return string(name)
}

// Number returns a number, and whether the value is one.
func (v Value) Number() (float64, bool) {
	switch number := v.object.(type) {
	case types.Integer:
		return float64(number), true
	case types.Float:
		return float64(number), true
	}
	return 0, false
}

// NumberOr returns a number, or a default if the value is none.
func (v Value) NumberOr(missing float64) float64 {
	if number, isNumber := v.Number(); isNumber {
		return number
	}
	return missing
}

// Int returns a whole number that is small enough to calculate with, or else 0.
func (v Value) Int() int {
	const limit = 1 << 30
	if number := v.NumberOr(0); number > -limit && number < limit {
		return int(number)
	}
	return 0
}

// Numbers returns an array of numbers, or nil if the value is anything else.
func (v Value) Numbers() (numbers []float64) {
	for i := range v.Len() {
		number, isNumber := v.At(i).Number()
		if !isNumber {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// Box returns a rectangle, and whether the value is one.
func (v Value) Box() (geom.Box, bool) {
	n := v.Numbers()
	if len(n) != 4 {
		return geom.Box{}, false
	}
	return geom.BoxOf(geom.Pt(n[0], n[1]), geom.Pt(n[2], n[3])), true
}

// Matrix returns the transform that six numbers give, or the identity for any other count.
func Matrix(n []float64) geom.Transform {
	if len(n) != 6 {
		return geom.Identity()
	}
	return geom.Transform{X: geom.Pt(n[0], n[1]), Y: geom.Pt(n[2], n[3]), Z: geom.Point{Z: 1}, Origin: geom.Pt(n[4], n[5])}
}

// Bytes returns those of a string.
func (v Value) Bytes() (data []byte) {
	switch text := v.object.(type) { // A string with a wrong escape counts as empty.
	case types.StringLiteral:
		data, _ = types.Unescape(string(text))
	case types.HexLiteral:
		data, _ = text.Bytes()
	}
	return data
}

// Text returns a string that is meant for people, in UTF-8.
func (v Value) Text() string {
	data := v.Bytes()
	switch { // These decoders replace what is wrong, and so never fail.
	case bytes.HasPrefix(data, []byte("\xfe\xff")), bytes.HasPrefix(data, []byte("\xff\xfe")):
		data, _ = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case !utf8.Valid(data):
		data, _ = charmap.ISO8859_1.NewDecoder().Bytes(data)
	}
	return string(bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), "\x00"))
}

// Data returns a stream's bytes, decoded. They are not to be changed.
func (v Value) Data() ([]byte, error) {
	stream, isStream := v.object.(types.StreamDict)
	if !isStream {
		return nil, fmt.Errorf("object %d is missing, or is no stream", v.ID)
	}
	if !v.Get("F").IsNull() {
		return nil, fmt.Errorf("object %d keeps its data in another file, which is never opened", v.ID)
	}
	if data, isKnown := v.document.streams[v.ID]; isKnown {
		return data, nil
	}
	err := v.document.decode(&stream)
	if errors.Is(err, filter.ErrDecodeLimitExceeded) {
		return nil, fmt.Errorf("object %d expands past the limit of %d MiB for one stream, or 1 GiB for all", v.ID, mostStreamBytes>>20)
	}
	if err != nil {
		return nil, fmt.Errorf("object %d is damaged: %w", v.ID, err)
	}
	if isCutShort(&stream) {
		v.document.cutShort = append(v.document.cutShort, v.ID)
	}
	v.document.streams[v.ID] = stream.Content
	return stream.Content, nil
}

func (d *Document) decode(stream *types.StreamDict) (err error) {
	defer catchDamage(&err)
	if len(stream.Raw) == 0 {
		return nil
	}
	return d.table.DecodeStream(stream)
}

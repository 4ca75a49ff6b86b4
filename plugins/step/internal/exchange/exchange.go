// Package exchange writes the clear text of ISO 10303-21, in which a STEP file is a list of numbered entities.
package exchange

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
)

// Ref is the number of an entity that has been written.
type Ref int

// Word is a parameter that is written as it is.
type Word string

// The parameters that have no value.
const (
	Absent  Word = "$"
	Derived Word = "*"
)

// Record is a name with parameters. Each of those is a Ref, a Word, a Record, a string, a bool, an int, a float64, or a list.
type Record struct {
	name       string
	parameters []any
}

// Of returns a Record.
func Of(name string, parameters ...any) Record { return Record{name, parameters} }

// File is a STEP file that is being written. Close reports the first error.
type File struct {
	out  *bufio.Writer
	last Ref
	text []byte
	// lineStart is where the last line of the text starts.
	lineStart int
}

// New starts a file with the records of its header.
func New(w io.Writer, header ...Record) *File {
	f := &File{out: bufio.NewWriter(w)}
	f.statement("ISO-10303-21")
	f.statement("HEADER")
	for _, r := range header {
		f.value(r)
		f.statement("")
	}
	f.statement("ENDSEC")
	f.statement("DATA")
	return f
}

// Add writes an entity.
func (f *File) Add(name string, parameters ...any) Ref {
	f.number()
	f.value(Record{name, parameters})
	f.statement("")
	return f.last
}

// AddComplex writes an entity that is of several types at once. The standard wants them in alphabetical order.
func (f *File) AddComplex(records ...Record) Ref {
	f.number()
	f.text = append(f.text, '(')
	for _, r := range records {
		f.value(r)
	}
	f.statement(")")
	return f.last
}

// Close ends the file.
func (f *File) Close() error {
	f.statement("ENDSEC")
	f.statement("END-ISO-10303-21")
	return f.out.Flush()
}

func (f *File) number() {
	f.last++
	f.value(f.last)
	f.text = append(f.text, '=')
}

// statement writes the text so far, and its end.
func (f *File) statement(end string) {
	f.text = append(f.text, end+";\n"...)
	_, _ = f.out.Write(f.text) // The buffer keeps an error for Flush.
	f.text = f.text[:0]
	f.lineStart = 0
}

func (f *File) value(value any) {
	switch v := value.(type) {
	case Ref:
		f.text = strconv.AppendInt(append(f.text, '#'), int64(v), 10)
	case Word:
		f.text = append(f.text, v...)
	case Record:
		f.text = append(f.text, v.name...)
		list(f, v.parameters)
	case string:
		f.text = appendString(f.text, v)
	case bool:
		f.text = appendBool(f.text, v)
	case int:
		f.text = strconv.AppendInt(f.text, int64(v), 10)
	case float64:
		f.text = appendReal(f.text, v)
	case []Ref:
		list(f, v)
	case []int:
		list(f, v)
	case []float64:
		list(f, v)
	case []any:
		list(f, v)
	default:
		panic(fmt.Sprintf("STEP has no parameter of the type %T", value))
	}
}

// list breaks long lines, since some readers have a buffer of a fixed size.
func list[T any](f *File, values []T) {
	const width = 100
	f.text = append(f.text, '(')
	for i, v := range values {
		if i > 0 {
			f.text = append(f.text, ',')
		}
		if i > 0 && len(f.text)-f.lineStart > width {
			f.text = append(f.text, '\n')
			f.lineStart = len(f.text)
		}
		f.value(v)
	}
	f.text = append(f.text, ')')
}

func appendBool(text []byte, b bool) []byte {
	if b {
		return append(text, ".T."...)
	}
	return append(text, ".F."...)
}

// appendReal writes the shortest digits that read back as a number. Without a point they would be an integer.
func appendReal(text []byte, x float64) []byte {
	if x == 0 {
		return append(text, "0."...)
	}
	var buffer [32]byte
	digits, exponent, hasExponent := bytes.Cut(strconv.AppendFloat(buffer[:0], x, 'G', -1, 64), []byte("E"))
	text = append(text, digits...)
	if !bytes.ContainsRune(digits, '.') {
		text = append(text, '.')
	}
	if hasExponent {
		text = append(append(text, 'E'), exponent...)
	}
	return text
}

// appendString writes all but printable ASCII by its code point, which every edition of the standard allows.
func appendString(text []byte, s string) []byte {
	text = append(text, '\'')
	for _, r := range s {
		switch {
		case r == '\'' || r == '\\':
			text = append(text, byte(r), byte(r))
		case r >= ' ' && r <= '~':
			text = append(text, byte(r))
		case r <= 0xffff:
			text = fmt.Appendf(text, `\X2\%04X\X0\`, r)
		default:
			text = fmt.Appendf(text, `\X4\%08X\X0\`, r)
		}
	}
	return append(text, '\'')
}

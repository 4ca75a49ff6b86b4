package write

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

// reference is the number of an object.
type reference int

func (r reference) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

// file is the objects of a PDF. It has no date and no identifier, so that one drawing always gives the same bytes.
type file struct {
	objects []string
	known   map[string]reference
	packer  *zlib.Writer
}

// reserve returns the number of an object that is set later.
func (f *file) reserve() reference {
	f.objects = append(f.objects, "")
	return reference(len(f.objects))
}

func (f *file) set(r reference, format string, values ...any) {
	f.objects[r-1] = fmt.Sprintf(format, values...)
}

// add returns one number for equal objects.
func (f *file) add(format string, values ...any) reference {
	text := fmt.Sprintf(format, values...)
	if f.known[text] == 0 {
		f.objects = append(f.objects, text)
		f.known[text] = reference(len(f.objects))
	}
	return f.known[text]
}

func (f *file) addStream(entries string, data []byte) reference {
	var packed bytes.Buffer
	f.packer.Reset(&packed)
	_, _ = f.packer.Write(data) // A buffer does not fail.
	_ = f.packer.Close()
	return f.add("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

func newFile() *file { return &file{known: map[string]reference{}, packer: zlib.NewWriter(nil)} }

func (f *file) writeTo(w io.Writer, catalogue reference) error {
	var body, table bytes.Buffer
	body.WriteString("%PDF-1.6\n%\xb5\xb5\xb5\xb5\n") // The second line tells programs that the file is binary.
	for i, text := range f.objects {
		fmt.Fprintf(&table, "%010d 00000 n \n", body.Len())
		fmt.Fprintf(&body, "%d 0 obj\n%s\nendobj\n", i+1, text)
	}
	size := len(f.objects) + 1
	const ending = "xref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %d/Root %v>>\nstartxref\n%d\n%%%%EOF\n"
	fmt.Fprintf(&body, ending, size, table.Bytes(), size, catalogue, body.Len())
	_, err := body.WriteTo(w)
	return err
}

// appendNumber writes a number and a space. PDF has no exponents.
func appendNumber(text []byte, x float64, decimals int) []byte {
	text = strconv.AppendFloat(text, x, 'f', decimals, 64)
	text = bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte("."))
	return append(text, ' ')
}

// numbers spells what is no point of a curve, with enough decimals for any use.
func numbers(all ...float64) string {
	const decimals = 6
	var text []byte
	for _, x := range all {
		text = appendNumber(text, x, decimals)
	}
	return string(bytes.TrimSpace(text))
}

// textString spells a string for people, in UTF-16.
func textString(text string) string {
	var digits strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&digits, "%04X", unit)
	}
	return "<FEFF" + digits.String() + ">"
}

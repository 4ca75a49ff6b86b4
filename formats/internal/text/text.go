// Package text undoes the ways in which a text file may have been saved.
package text

import (
	"bufio"
	"bytes"
	"io"
	"strconv"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Marked returns the Unicode encoding that the first bytes of a file give away, by a byte-order mark
// or by the zeros in UTF-16's ASCII, or nil. Its decoder drops the mark and its encoder writes it again.
func Marked(head []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	switch {
	case has("\xef\xbb\xbf"):
		return unicode.UTF8BOM
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case has("\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case has("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case len(head) < 4:
		return nil
	case head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// NewReader returns r without its mark and, if it was UTF-16 or UTF-32, as UTF-8. It reports the latter.
func NewReader(r io.Reader) (reader *bufio.Reader, transcoded bool) {
	reader = bufio.NewReader(r)
	head, _ := reader.Peek(4) // an error comes again on the first read
	switch e := Marked(head); e {
	case nil:
	case unicode.UTF8BOM:
		_, _ = reader.Discard(3) // peeked, so it cannot fail
	default:
		return bufio.NewReader(e.NewDecoder().Reader(reader)), true
	}
	return reader, false
}

// Head returns the start of a file as text, without leading white space, for recognising its format.
func Head(head []byte) []byte {
	if e := Marked(head); e != nil {
		head, _ = e.NewDecoder().Bytes(head) // these decoders replace what they cannot read
	}
	return bytes.TrimLeft(head, " \t\r\n")
}

// Quote shows a value from a file in a message.
func Quote(value []byte) string {
	if len(value) > 40 {
		return strconv.Quote(string(value[:40])) + "…"
	}
	return strconv.Quote(string(value))
}

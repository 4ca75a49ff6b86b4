package svg

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
)

// source is a file's text in UTF-8, and how it was stored.
type source struct {
	text       []byte
	encoding   encoding.Encoding // nil for plain UTF-8
	compressed bool
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

func load(r io.Reader, notes *formats.Notes) (s source, err error) {
	size := int64(0)
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	if s.text, err = readAll(r, size, formats.MaxInputBytes); err != nil {
		return s, err
	}
	if s.compressed = bytes.HasPrefix(s.text, []byte(gzipMagic)); s.compressed {
		if s.text, err = inflate(s.text); err != nil {
			return s, err
		}
	}
	s.encoding = text.Marked(s.text)
	// Text that is valid UTF-8 beyond ASCII is UTF-8, whatever the declaration says: it was saved again.
	if s.encoding == nil && !utf8.Valid(s.text) {
		s.encoding = charmap.Windows1252
		name := "UTF-8"
		if match := declaredEncoding.FindSubmatch(s.text[:min(len(s.text), 256)]); match != nil {
			name = string(match[1])
		}
		declared, err := htmlindex.Get(name)
		if err != nil {
			return s, fmt.Errorf("line 1: the encoding %q is unknown; save the file as UTF-8", name)
		}
		if canonical, _ := htmlindex.Name(declared); canonical[:min(3, len(canonical))] != "utf" {
			s.encoding = declared
		} else {
			notes.Add(formats.Warning, "the file is not UTF-8 and names no other encoding, so its text was read as Windows-1252", 1)
		}
	}
	if s.encoding != nil {
		s.text, err = s.encoding.NewDecoder().Bytes(s.text)
	}
	return s, err
}

// readAll reads at most limit bytes, into one allocation if size is right.
func readAll(r io.Reader, size, limit int64) ([]byte, error) {
	if size > limit {
		return nil, formats.ErrTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if n, err := buffer.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, err
	} else if n > limit {
		return nil, formats.ErrTooLarge
	}
	return buffer.Bytes(), nil
}

// inflate trusts the size in the gzip trailer only as a limit, so a bomb is refused before it is unpacked.
func inflate(packed []byte) ([]byte, error) {
	z, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("the compressed data is damaged: %w", err)
	}
	const bestRatio = 1032 // of deflate
	size := int64(binary.LittleEndian.Uint32(packed[len(packed)-4:]))
	if size > bestRatio*int64(len(packed)) {
		return nil, errors.New("the compressed data is truncated, or damaged")
	}
	if size > formats.MaxInputBytes {
		return nil, fmt.Errorf("unpacked, %w", formats.ErrTooLarge)
	}
	const grace = 32 << 20 // for a file in several parts, whose trailer gives only the last
	unpacked, err := readAll(z, min(size, 16*int64(len(packed))), min(size+grace, formats.MaxInputBytes))
	if errors.Is(err, formats.ErrTooLarge) {
		return nil, errors.New("the compressed data unpacks to more than it declares, and perhaps to more than the limit of 1 GiB")
	} else if err != nil {
		return nil, fmt.Errorf("the compressed data is truncated, or damaged: %w", err)
	}
	return unpacked, nil
}

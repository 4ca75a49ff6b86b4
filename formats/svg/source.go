package svg

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
)

// source is a file's text in UTF-8, and how it was stored.
type source struct {
	text, stored []byte
	encoding     encoding.Encoding // nil for plain UTF-8
	compressed   bool
}

var declaredEncoding = text.Pattern(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

func load(r io.Reader, notes *formats.Notes) (s source, err error) {
	s.text, err = text.ReadFile(r)
	if err != nil {
		return s, err
	}
	s.stored = s.text
	s.compressed = bytes.HasPrefix(s.text, []byte(gzipMagic))
	if s.compressed {
		s.text, err = inflate(s.text)
		if err != nil {
			return s, err
		}
	}
	s.encoding = text.Marked(s.text)
	// Text that is valid UTF-8 beyond ASCII is UTF-8, whatever the declaration says: it was saved again.
	if s.encoding == nil && !utf8.Valid(s.text) {
		s.encoding = charmap.Windows1252
		name := "UTF-8"
		if match := declaredEncoding().FindSubmatch(s.text[:min(len(s.text), 256)]); match != nil {
			name = string(match[1])
		}
		declared, err := htmlindex.Get(name)
		if err != nil {
			return s, fmt.Errorf("line 1: the encoding %q is unknown; save the file as UTF-8", name)
		}
		if canonical, _ := htmlindex.Name(declared); canonical[:min(3, len(canonical))] != "utf" {
			s.encoding = declared
		} else {
			notes.Put(report.Encoding, 1)
		}
	}
	if s.encoding != nil {
		s.text, err = s.encoding.NewDecoder().Bytes(s.text)
	}
	return s, err
}

// store writes a text as the source's was stored.
func (s *source) store(w io.Writer, text []byte) (err error) {
	if s.encoding != nil {
		text, err = s.encoding.NewEncoder().Bytes(text)
		if err != nil {
			return err
		}
	}
	if !s.compressed {
		_, err = w.Write(text)
		return err
	}
	z, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // the level is valid
	_, err = z.Write(text)
	return errors.Join(err, z.Close())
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
	unpacked, err := text.ReadAll(z, min(size, 16*int64(len(packed))), min(size+grace, formats.MaxInputBytes))
	if errors.Is(err, formats.ErrTooLarge) {
		return nil, errors.New("the compressed data unpacks to more than it declares, and perhaps to more than the limit of 1 GiB")
	} else if err != nil {
		return nil, fmt.Errorf("the compressed data is truncated, or damaged: %w", err)
	}
	return unpacked, nil
}

const gzipMagic = "\x1f\x8b"

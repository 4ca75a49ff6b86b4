// Package storage undoes the compression and the character encoding of an SVG file, and applies them again when the
// file is written back.
package storage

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

// File is the text of a file, and how it was stored.
type File struct {
	Text   []byte // in UTF-8
	Stored []byte // the bytes as they were read

	encoding   encoding.Encoding // nil for plain UTF-8
	compressed bool
}

// IsPlain reports whether the file was stored as uncompressed UTF-8, so that Text and Stored are the same.
func (s *File) IsPlain() bool { return s.encoding == nil && !s.compressed }

// IsCompressed reports whether the first bytes of a file are those of gzip.
func IsCompressed(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b")) }

var declaredEncoding = text.Pattern(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// Load reads a whole file, and decodes it.
func Load(r io.Reader, notes *formats.Notes) (s File, err error) {
	s.Text, err = text.ReadFile(r)
	if err != nil {
		return s, err
	}
	s.Stored = s.Text
	s.compressed = IsCompressed(s.Text)
	if s.compressed {
		s.Text, err = inflate(s.Text)
		if err != nil {
			return s, err
		}
	}
	s.encoding = text.Marked(s.Text)
	// Valid UTF-8 is read as such whatever the declaration says, since editors often convert a file and leave that alone.
	if s.encoding == nil && !utf8.Valid(s.Text) {
		s.encoding = charmap.Windows1252
		name := "UTF-8"
		if match := declaredEncoding().FindSubmatch(s.Text[:min(len(s.Text), 256)]); match != nil {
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
		s.Text, err = s.encoding.NewDecoder().Bytes(s.Text)
	}
	return s, err
}

// Store writes a new text with the file's encoding and compression.
func (s *File) Store(w io.Writer, text []byte) (err error) {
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

// inflate unpacks gzip. It uses the size in the trailer as a limit, so that a decompression bomb is refused before it
// is unpacked.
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
	const grace = 32 << 20 // In a file of several gzip members, the trailer has only the last one's size.
	unpacked, err := text.ReadAll(z, min(size, 16*int64(len(packed))), min(size+grace, formats.MaxInputBytes))
	if errors.Is(err, formats.ErrTooLarge) {
		return nil, errors.New("the compressed data unpacks to more than it declares, and perhaps to more than the limit of 1 GiB")
	} else if err != nil {
		return nil, fmt.Errorf("the compressed data is truncated, or damaged: %w", err)
	}
	return unpacked, nil
}

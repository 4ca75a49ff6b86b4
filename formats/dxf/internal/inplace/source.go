package inplace

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// source is the bytes of the file that is being edited.
type source struct {
	stored   *io.SectionReader // the file
	text     *io.SectionReader // the same without a byte-order mark, and as UTF-8 if it was in UTF-16 or UTF-32
	encoding encoding.Encoding // of a file in UTF-16 or UTF-32
	failure  error             // from reading a part of the text again
}

const byteOrderMark = "\xef\xbb\xbf"

// load takes the input. If that is a file, it is left on the disk and read again in parts, since a copy would take a
// third of all the memory.
func (s *source) load(r io.Reader) error {
	if file, ok := r.(edit.Stored); ok {
		s.stored = file.Stored()
	}
	if s.stored == nil {
		data, err := text.ReadFile(r)
		if err != nil {
			return err
		}
		s.stored = edit.InMemory(data)
	}
	const headSize = 4
	s.text = s.stored
	head := s.bytesAt(0, min(headSize, int(s.text.Size())))
	if bytes.HasPrefix(head, []byte(byteOrderMark)) {
		s.text = io.NewSectionReader(s.stored, int64(len(byteOrderMark)), s.stored.Size()-int64(len(byteOrderMark)))
	} else if marked := text.Marked(head); marked != nil {
		s.encoding = marked
		decoded, err := s.encoding.NewDecoder().Bytes(s.bytesAt(0, int(s.text.Size())))
		if err != nil {
			return err
		}
		s.text = edit.InMemory(decoded)
	}
	if text.Marked(s.bytesAt(0, min(headSize, int(s.text.Size())))) != nil {
		return errors.New("line 1: the file starts with bytes of another encoding than its byte-order mark says")
	}
	return s.failure
}

// bytesAt returns a part of the text. An error is kept in failure.
func (s *source) bytesAt(from, to int) []byte {
	data := make([]byte, to-from)
	if n, err := s.text.ReadAt(data, int64(from)); n < len(data) {
		s.failure = fmt.Errorf("reading the input again: %w", err)
	}
	return data
}

// write writes the file with some replacements, in the encoding that it had.
func (s *source) write(w io.Writer, replacements []edit.Replacement) error {
	if s.encoding == nil {
		_, err := io.WriteString(w, byteOrderMark[:s.stored.Size()-s.text.Size()])
		return errors.Join(err, edit.Splice(w, s.text, replacements))
	}
	encoded := transform.NewWriter(w, s.encoding.NewEncoder())
	return errors.Join(edit.Splice(encoded, s.text, replacements), encoded.Close())
}

package mdpack

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/internal/document/collection"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	members, err := reader{}.ReadAll(ctx, r, options)
	if err != nil {
		return nil, err
	}
	chosen, err := collection.Choose(members, options)
	return chosen.Drawing, err
}

// ReadPack returns all the drawings of a .mdpack file, in the order in which they were written. An ordinary file has
// one, without a name. A file does not store the entries' Options, so those are zero.
func ReadPack(ctx context.Context, r io.Reader) (entries []Entry, err error) {
	members, err := reader{}.ReadAll(ctx, r, formats.ReadOptions{})
	for _, m := range members {
		entries = append(entries, Entry{Name: m.Name, Drawing: m.Drawing})
	}
	return entries, err
}

// ReadAll implements collection.Reader.
func (reader) ReadAll(ctx context.Context, r io.Reader, options formats.ReadOptions) (members []collection.Member, err error) {
	data, err := text.ReadFile(r)
	if err != nil {
		return nil, err
	}
	body, err := bodyOf(data)
	if err != nil {
		return nil, err
	}
	s := newStream(ctx, bits.NewReader(body), int(data[len(magic)]))
	count := s.contents(1, 0)
	taken := map[string]bool{"": count > 1}
	for len(members) < count {
		name := s.name("")
		if taken[name] || !utf8.ValidString(name) {
			s.fail("the drawing has no name of its own, in UTF-8")
		}
		taken[name] = true
		d, err := s.readDrawing(options, len(members) == count-1, len(body))
		if err != nil && name != "" {
			err = fmt.Errorf("drawing %s: %w", text.Quote([]byte(name)), err)
		}
		if err != nil {
			return nil, err
		}
		members = append(members, collection.Member{Name: name, Drawing: d})
	}
	return members, nil
}

// readDrawing reads what follows a name. The last drawing must reach the end of the body, which has some size.
func (s *stream) readDrawing(options formats.ReadOptions, isLast bool, size int) (*formats.Drawing, error) {
	head := s.head("")
	if !s.ok() {
		return nil, fmt.Errorf("in the head: %w", s.err)
	}
	d, err := mdjson.Format().Reader.Read(s.ctx, strings.NewReader(headStart+head), options)
	if err != nil {
		return nil, fmt.Errorf("in the head: %w", err)
	}
	templates := d.Shapes
	d.Shapes = s.readShapes(templates)
	if s.ok() && isLast && s.Offset() < size {
		s.fail("there is more after the last shape")
	}
	if s.err != nil {
		return nil, fmt.Errorf("shapes[%d], near byte %d: %w", max(len(d.Shapes)-1, 0), len(magic)+1+s.Offset(), s.err)
	}
	return d, d.Validate()
}

// bodyOf checks what surrounds the coded body.
func bodyOf(data []byte) ([]byte, error) {
	end := len(data) - checksumSize
	switch {
	case !bytes.HasPrefix(data, []byte(magic[:min(len(magic), len(data))])):
		return nil, errors.New("this is no .mdpack file: its first four bytes are not the format's")
	case end <= len(magic):
		return nil, fmt.Errorf("the file is cut short after %d bytes", len(data))
	case crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]):
		return nil, fmt.Errorf("the file is damaged or cut short: the checksum at byte %d does not match", end)
	case data[len(magic)] < firstVersion || data[len(magic)] > latestVersion:
		return nil, fmt.Errorf("the file is of version %d, but this mdspline reads up to version %d: upgrade mdspline", data[len(magic)], latestVersion)
	}
	return data[len(magic)+1 : end], nil
}

func (s *stream) readShapes(templates []formats.Shape) (shapes []formats.Shape) {
	count := s.counts(0, 0, 0)
	shapes = make([]formats.Shape, 0, count)
	var none plan
	for number, used := 0, 0; len(shapes) < count && s.ok(); used = max(used, number+1) {
		if number = s.template(0, number, used); number >= len(templates) {
			s.fail("its layer and style are not in the head")
			break
		}
		shape := templates[number]
		shape.ID, shape.Curves = strings.ToValidUTF8(s.id(""), "\uFFFD"), nil
		if curves := s.Count(&s.odds.curves, 0); curves > 0 && s.admits(curves, 0) {
			shape.Curves = make([]md.Curve, curves)
		}
		for k := 0; k < len(shape.Curves) && s.ok(); k++ {
			s.curve(&shape.Curves[k], &none)
		}
		shapes = append(shapes, shape)
	}
	return shapes
}

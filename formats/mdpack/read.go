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

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	data, err := text.ReadFile(r)
	if err != nil {
		return nil, err
	}
	body, err := bodyOf(data)
	if err != nil {
		return nil, err
	}
	s := &stream{Coder: bits.NewReader(body), ctx: ctx}
	head := s.text("")
	if !s.ok() {
		return nil, fmt.Errorf("in the head: %w", s.err)
	}
	d, err := mdjson.Format().Reader.Read(ctx, strings.NewReader(headStart+head), options)
	if err != nil {
		return nil, fmt.Errorf("in the head: %w", err)
	}
	templates := d.Shapes
	if d.Shapes = s.readShapes(templates); s.ok() && s.Offset() < len(body) {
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
	case data[len(magic)] != version:
		return nil, fmt.Errorf("the file is of version %d, but this mdspline reads version %d: upgrade mdspline", data[len(magic)], version)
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
		shape := formats.Shape{ID: strings.ToValidUTF8(s.text(""), "\uFFFD"), Layer: templates[number].Layer, Style: templates[number].Style}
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

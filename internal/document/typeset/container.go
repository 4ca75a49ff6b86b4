package typeset

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/go-text/typesetting/font/opentype"

	"github.com/mdspline/mdspline/internal/system/memory"
)

// The parser allocates whatever length a file claims for a table, so the claims are checked here first.

// The first bytes of the kinds of file.
const (
	collectionSignature = "ttcf"
	woffSignature       = "wOFF"
)

// mostUnpacked bounds the bytes that a compressed font may grow to. The largest fonts, for Chinese, have a fifth of it.
const mostUnpacked = 256 << 20

var errCutShort = errors.New("its list of tables is cut short")

// directory says where the numbers lie in the header and in each entry of a list of tables.
type directory struct {
	headerSize, countAt                       int64
	entrySize, offsetAt, lengthAt, unpackedAt int64
}

var (
	plainDirectory = directory{headerSize: 12, countAt: 4, entrySize: 16, offsetAt: 8, lengthAt: 12, unpackedAt: 12}
	woffDirectory  = directory{headerSize: 44, countAt: 12, entrySize: 20, offsetAt: 4, lengthAt: 8, unpackedAt: 12}
)

// loadersOf returns a loader for each face of a file whose tables all lie inside it.
func loadersOf(file *io.SectionReader) ([]*opentype.Loader, error) {
	file, err := unpacked(file)
	if err != nil {
		return nil, err
	}
	c := container{file: file, unlisted: file.Size()}
	if err := c.check(); err != nil {
		return nil, damaged(err)
	}
	loaders, err := opentype.NewLoaders(file)
	if err != nil {
		return nil, damaged(err)
	}
	return loaders, nil
}

func inMemory(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

// container is a font file that is being checked.
type container struct {
	file     *io.SectionReader
	unlisted int64 // the bytes that no list of tables has taken yet; faces that shared a list could multiply it
}

func (c *container) read(at, length int64) ([]byte, error) {
	if at+length > c.file.Size() {
		return nil, errCutShort
	}
	data := make([]byte, length)
	_, err := io.ReadFull(io.NewSectionReader(c.file, at, length), data)
	return data, err
}

func uint32At(data []byte, at int64) int64 { return int64(binary.BigEndian.Uint32(data[at:])) }

func (c *container) check() error {
	const headerSize, countAt, offsetSize = 12, 8, 4 // of a collection
	header, err := c.read(0, headerSize)
	if err != nil {
		return err
	}
	if string(header[:4]) != collectionSignature {
		return c.checkFace(0)
	}
	offsets, err := c.read(headerSize, offsetSize*uint32At(header, countAt))
	for at := int64(0); at < int64(len(offsets)) && err == nil; at += offsetSize {
		err = c.checkFace(uint32At(offsets, at))
	}
	return err
}

func (c *container) checkFace(at int64) error {
	header, err := c.read(at, woffDirectory.countAt+2)
	if err != nil {
		return err
	}
	d := plainDirectory
	switch opentype.Tag(binary.BigEndian.Uint32(header)) {
	case opentype.TrueType, opentype.AppleTrueType, opentype.OpenType, opentype.PostScript1:
	case opentype.MustNewTag(woffSignature):
		d = woffDirectory
	default:
		return fmt.Errorf("it starts with %q", header[:4])
	}
	length := d.entrySize * int64(binary.BigEndian.Uint16(header[d.countAt:]))
	c.unlisted -= length
	if c.unlisted < 0 {
		return errCutShort
	}
	entries, err := c.read(at+d.headerSize, length)
	if err != nil {
		return err
	}
	return c.checkTables(d, entries)
}

func (c *container) checkTables(d directory, entries []byte) error {
	const bestDeflation = 1032 // No deflated byte stands for more.
	var total int64
	for ; len(entries) > 0; entries = entries[d.entrySize:] {
		length := uint32At(entries, d.lengthAt)
		unpacked := uint32At(entries, d.unpackedAt)
		if uint32At(entries, d.offsetAt)+length > c.file.Size() || unpacked > bestDeflation*length {
			return fmt.Errorf("its table %q is cut short", entries[:4])
		}
		total += max(length, unpacked)
	}
	if total <= c.file.Size() {
		return nil
	}
	return checkUnpacked(total)
}

func checkUnpacked(size int64) error {
	if size > mostUnpacked {
		return fmt.Errorf("its tables claim %d bytes", size)
	}
	return memory.Check(float64(size), "unpacking it")
}

const woff2Signature = "wOF2"

// unpacked returns the plain font in a WOFF2 file, and any other file as it is.
func unpacked(file *io.SectionReader) (*io.SectionReader, error) {
	c := container{file: file}
	if signature, _ := c.read(0, int64(len(woff2Signature))); string(signature) != woff2Signature {
		return file, nil
	}
	data, err := c.read(0, file.Size())
	if err != nil {
		return nil, damaged(err)
	}
	data, err = decodeWOFF2(data)
	return inMemory(data), err
}

//go:build !js

package typeset

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"github.com/andybalholm/brotli"
	webfont "github.com/tdewolff/font"
)

// decodeWOFF2 returns the plain font in such a file.
func decodeWOFF2(data []byte) ([]byte, error) {
	if err := checkWOFF2(data); err != nil {
		return nil, damaged(err)
	}
	plain, err := webfont.ParseWOFF2(data)
	if err != nil {
		return nil, damaged(err)
	}
	return plain, nil
}

// checkWOFF2 measures the compressed stream. The decoder bounds the size that a file claims, but not the true one.
func checkWOFF2(data []byte) error {
	const headerSize, countAt, streamLengthAt = 48, 12, 20
	if len(data) < headerSize {
		return errCutShort
	}
	rest := data[headerSize:]
	for range binary.BigEndian.Uint16(data[countAt:]) {
		if len(rest) == 0 {
			return errCutShort
		}
		rest = afterWOFF2Entry(rest)
	}
	stream := io.LimitReader(bytes.NewReader(rest), uint32At(data, streamLengthAt))
	limit := int64(webfont.MaxMemory)
	size, err := io.Copy(io.Discard, io.LimitReader(brotli.NewReader(stream), limit+1))
	if size > limit {
		return fmt.Errorf("it unpacks to more than %d bytes", limit)
	}
	return err
}

// afterWOFF2Entry passes one entry in the list of tables: flags, a tag unless they name it, and one or two lengths.
func afterWOFF2Entry(data []byte) []byte {
	const ownTag, tagBits, continues = 63, 6, 0x80
	index, version := data[0]&ownTag, data[0]>>tagBits
	tag := map[byte]string{10: "glyf", 11: "loca"}[index]
	data = data[1:]
	if index == ownTag {
		tag = string(data[:min(4, len(data))])
		data = data[len(tag):]
	}
	lengths := 1
	if isOutlines := tag == "glyf" || tag == "loca"; isOutlines == (version == 0) { // The table is transformed.
		lengths = 2
	}
	for ; lengths > 0 && len(data) > 0; data = data[1:] {
		if data[0] < continues {
			lengths--
		}
	}
	return data
}

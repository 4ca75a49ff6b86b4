package main

import (
	"bytes"
	"compress/gzip"
	"io"
)

// A pair of digits in base 91 holds 13 bits, which makes the page half a megabyte smaller than base 64 does.
// The function unpacked in page/elements.js is the inverse.
const (
	base     = 91
	pairBits = 13
)

// packed returns data gzipped and in base 91.
func packed(data string) string {
	var zipped bytes.Buffer
	w, _ := gzip.NewWriterLevel(&zipped, gzip.BestCompression) // the level is valid, and a buffer takes all
	_, _ = io.WriteString(w, data)
	_ = w.Close()
	return inBase91(zipped.Bytes())
}

// inBase91 takes the lowest bits first. Its first digit is 1 if the padding of the last pair makes a whole byte, and otherwise 0.
func inBase91(data []byte) string {
	text := []byte{digit(0)}
	var bits, count int
	addPair := func() {
		pair := bits % (1 << pairBits)
		text = append(text, digit(pair%base), digit(pair/base))
		bits >>= pairBits
		count -= pairBits
	}
	for _, b := range data {
		bits |= int(b) << count
		count += 8
		if count >= pairBits {
			addPair()
		}
	}
	if count > 0 {
		text[0] = digit((pairBits - count) / 8)
		addPair()
	}
	return string(text)
}

// digit returns a character from # to ~, but never <, which could end the element that holds the text.
func digit(value int) byte {
	character := byte('#' + value)
	if character >= '<' {
		character++
	}
	return character
}

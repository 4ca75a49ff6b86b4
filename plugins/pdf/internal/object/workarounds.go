package object

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/pdfcpu/pdfcpu/pkg/filter"
	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
)

var (
	tableOffset       = regexp.MustCompile(`^startxref\s+(\d+)`)
	encryptionInPlace = regexp.MustCompile(`/Encrypt\s*<<`)
	sizeEntry         = regexp.MustCompile(`/Size\s+(\d+)`)
	keptEntries       = regexp.MustCompile(`/Root\s+\d+\s+\d+\s+R|/ID\s*\[[^\]]*\]`)
)

// numberIn returns the number that a pattern finds, or 0.
func numberIn(data []byte, pattern *regexp.Regexp) (number int) {
	if match := pattern.FindSubmatch(data); match != nil {
		if parsed, err := strconv.ParseInt(string(match[1]), 10, 32); err == nil {
			number = int(parsed)
		}
	}
	return number
}

// withEncryptionApart appends an update that makes the dictionary of encryption an object of its own, if it is written
// in the trailer, as MuPDF writes it. The library would take that file for one that is not encrypted.
func withEncryptionApart(data []byte) []byte {
	table := numberIn(data[max(bytes.LastIndex(data, []byte("startxref")), 0):], tableOffset)
	if table == 0 || table >= len(data) {
		return data
	}
	trailer, _, _ := bytes.Cut(data[table:], []byte("startxref"))
	found := encryptionInPlace.FindIndex(trailer)
	if found == nil {
		return data
	}
	dictionary := trailer[found[1]-len("<<"):]
	scanner := content.NewScanner(dictionary)
	scanner.Next()
	number := numberIn(trailer, sizeEntry)
	updated := fmt.Appendf(slices.Clip(data), "\n%d 0 obj\n%s\nendobj\n", number, dictionary[:scanner.Offset()])
	const ending = "xref\n%d 1\n%010d 00000 n \ntrailer\n<</Size %d/Prev %d/Encrypt %d 0 R%s>>\nstartxref\n%d\n%%%%EOF\n"
	kept := bytes.Join(keptEntries.FindAll(trailer, 2), nil)
	return fmt.Appendf(updated, ending, number, len(data)+1, number+1, table, number, kept, len(updated))
}

// isCutShort reports whether a deflated stream ends before its last block, which the library accepts in silence.
func isCutShort(stream *types.StreamDict) bool {
	const header = 2
	if len(stream.FilterPipeline) == 0 || stream.FilterPipeline[0].Name != filter.Flate || len(stream.Raw) < header {
		return false
	}
	_, err := io.Copy(io.Discard, io.LimitReader(flate.NewReader(bytes.NewReader(stream.Raw[header:])), mostStreamBytes))
	return err != nil
}

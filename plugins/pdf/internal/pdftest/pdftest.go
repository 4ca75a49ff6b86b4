// Package pdftest makes small PDF files for tests.
package pdftest

import (
	"bytes"
	"fmt"
)

// Stream returns a stream object that is not compressed.
func Stream(entries, data string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}

// File returns a file of some objects, which are numbered from 1. The first is the catalogue.
func File(objects ...string) []byte {
	var body, table bytes.Buffer
	body.WriteString("%PDF-1.7\n")
	for i, text := range objects {
		fmt.Fprintf(&table, "%010d 00000 n \n", body.Len())
		fmt.Fprintf(&body, "%d 0 obj\n%s\nendobj\n", i+1, text)
	}
	size := len(objects) + 1
	const ending = "xref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
	return fmt.Appendf(body.Bytes(), ending, size, &table, size, body.Len())
}

// Page describes a file of one page, which is 10 inches square unless its entries say otherwise.
type Page struct {
	Content, Resources string
	Entries, Catalogue string   // more entries of the page and of the catalogue
	Objects            []string // These are numbered from 5.
}

// File returns the file.
func (p Page) File() []byte {
	return File(append([]string{
		"<</Type/Catalog/Pages 2 0 R" + p.Catalogue + ">>",
		"<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 720 720]>>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<" + p.Resources + ">>" + p.Entries + ">>",
		Stream("", p.Content),
	}, p.Objects...)...)
}

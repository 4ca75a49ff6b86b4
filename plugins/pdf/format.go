// Package pdf reads a page of a PDF file, or of an Illustrator file that holds one, and writes a drawing as PDF, both at true size.
// It starts no process and opens no file but fonts, so any program can link it.
package pdf

import "github.com/mdspline/mdspline/formats"

// Format returns the PDF format.
func Format() formats.Format {
	return formats.Format{
		Name: "pdf", Description: "a page of a PDF or Illustrator file", Extensions: []string{".pdf", ".ai"},
		Options: []formats.Option{
			{Name: "page", Default: "1", Description: "which page or artboard to read"},
			{Name: "password", Description: "of a file that needs one"},
			{Name: "hairline", Default: defaultHairline, Description: "the width written for lines that have none, such as cuts"},
		},
		Reader: reader{},
		Writer: writer{},
	}
}

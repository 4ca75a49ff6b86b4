// Package svg reads the outlines and solid colours in SVG and .svgz files, writes them, and replaces
// the paths of a document in place.
package svg

import (
	"bytes"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
)

const (
	svgNamespace      = "http://www.w3.org/2000/svg"
	inkscapeNamespace = "http://www.inkscape.org/namespaces/inkscape"
	gzipMagic         = "\x1f\x8b"
	// originAttribute, on the root of our own files, holds where the page's lower left corner lies
	// in the drawing, so that a trip through SVG moves nothing.
	originAttribute = "data-mdspline-origin"
)

// Format returns the SVG format. Its reader also reads compressed files.
func Format() formats.Format {
	return formats.Format{
		Name: "svg", Description: "Scalable Vector Graphics", Extensions: []string{".svg"},
		Detect: func(head []byte) bool {
			return bytes.HasPrefix(head, []byte(gzipMagic)) || bytes.HasPrefix(text.Head(head), []byte("<"))
		},
		Reader: reader{}, Writer: writer{},
	}
}

// CompressedFormat returns the .svgz format.
func CompressedFormat() formats.Format {
	return formats.Format{
		Name: "svgz", Description: "SVG, compressed", Extensions: []string{".svgz"},
		Reader: reader{}, Writer: writer{compressed: true},
	}
}

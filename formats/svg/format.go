// Package svg reads the outlines and solid colours in SVG and .svgz files, writes them, and replaces
// the paths of a document in place.
package svg

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
)

const (
	svgNamespace      = "http://www.w3.org/2000/svg"
	inkscapeNamespace = "http://www.inkscape.org/namespaces/inkscape"
	gzipMagic         = "\x1f\x8b"
	// originAttribute, on the root of our own files, holds where the page's lower left corner lies
	// in the drawing, so that a trip through SVG moves nothing.
	originAttribute = "data-mdspline-origin"
)

// ParseColor reads an opaque colour as CSS writes it, such as white, #fff or rgb(255 255 255).
func ParseColor(text string) (formats.Color, error) {
	p, ok := color.Parse([]byte(strings.TrimSpace(text)))
	if !ok || p.Opacity < 1 {
		return formats.Color{}, fmt.Errorf("%q is no opaque colour; write it as white or #ffffff", text)
	}
	return p.Color, nil
}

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
		Name: "svgz", Description: "SVG, compressed", Extensions: []string{".svgz"}, Compresses: "svg",
		Reader: reader{}, Writer: writer{compressed: true},
	}
}

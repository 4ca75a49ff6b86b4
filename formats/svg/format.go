// Package svg reads the outlines, colours and gradients in SVG and .svgz files, writes them, and replaces
// the paths of a document in place.
package svg

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/write"
	"github.com/mdspline/mdspline/kernel/compact"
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
			return storage.IsCompressed(head) || bytes.HasPrefix(text.Head(head), []byte("<"))
		},
		Options: spriteOptions(), Reader: reader{}, Writer: writer{},
	}
}

// CompressedFormat returns the .svgz format.
func CompressedFormat() formats.Format {
	return formats.Format{
		Name: "svgz", Description: "SVG, compressed", Extensions: []string{".svgz"}, Compresses: "svg",
		Options: spriteOptions(), Reader: reader{}, Writer: writer{compressed: true},
	}
}

type writer struct{ compressed bool }

// Capabilities implements formats.Writer.
func (writer) Capabilities(map[string]string) (formats.Capabilities, error) {
	return formats.Capabilities{
		WholePaint: true,
		Target:     compact.Beziers, Form: compact.Elliptic, MaxDegree: 3, Flat: true, Slack: 0.01, Grid: write.Grid, PrintsAll: true,
	}, nil
}

// Write implements formats.Writer.
func (w writer) Write(ctx context.Context, out io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	if !w.compressed {
		return write.File(ctx, out, d, options)
	}
	z := gzip.NewWriter(out)
	deviation, err := write.File(ctx, z, d, options)
	return deviation, errors.Join(err, z.Close())
}

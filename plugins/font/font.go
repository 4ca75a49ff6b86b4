// Package font reads a TrueType or OpenType font as the outlines of a text set in it.
package font

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

const defaultSize = "10mm"

// Format returns the font format.
func Format() formats.Format {
	return formats.Format{
		Name: "font", Description: "a text set in a TrueType or OpenType font", Extensions: []string{".ttf", ".otf", ".ttc"},
		Options: []formats.Option{
			{Name: "text", Description: `the text to set; \n starts a new line`},
			{Name: "size", Default: defaultSize, Description: "the height of the em, such as 10mm, 0.5in or 12pt"},
			{Name: "index", Default: "0", Description: "which font of a collection"},
			{Name: "axes", Description: "a place on a variable font's axes, such as wght=700,wdth=80"},
			{Name: "features", Description: "OpenType features to switch on or off, such as smcp,-liga"},
			{Name: "language", Description: "a tag such as sr or tr, for the letters of that language"},
		},
		Reader: reader{},
	}
}

type reader struct{}

// parseSize returns the em in millimetres.
func parseSize(text string) (float64, error) {
	if text == "" {
		text = defaultSize
	}
	number, points := strings.CutSuffix(text, "pt")
	size, err := formats.ParseLength(number)
	if err != nil || size.Percent || size.Value == 0 || points && size.Unit != formats.Unitless {
		return 0, fmt.Errorf("%w: the size %q is no length above 0, such as 10mm or 12pt", formats.ErrOption, text)
	}
	if points {
		return size.Value * 25.4 / 72, nil
	}
	return size.In(formats.Millimetre, 0), nil
}

// Read implements formats.Reader. The first baseline starts at the origin.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (d *formats.Drawing, err error) {
	text := strings.NewReplacer(`\n`, "\n", `\\`, `\`, "\r", "", "\t", " ").Replace(options.Options["text"])
	if text == "" {
		return nil, fmt.Errorf("%w: say what to set, with --option text=Hello", formats.ErrOption)
	}
	size, err := parseSize(options.Options["size"])
	if err != nil {
		return nil, err
	}
	span := typeset.Span{Language: options.Options["language"]}
	if span.Features, err = parseFeatures(options.Options["features"]); err != nil {
		return nil, err
	}
	face, err := open(r, options.Options)
	if err != nil {
		return nil, err
	}
	span.Font = face.Alone()
	d = &formats.Drawing{Units: formats.Millimetre}
	if d.Shapes, err = set(ctx, text, span, size, options.Notes); err != nil {
		return nil, err
	}
	return d, d.Validate()
}

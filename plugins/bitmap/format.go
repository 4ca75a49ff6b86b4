// Package bitmap traces a PNG, JPEG, GIF, BMP, TIFF or WebP image of a logo, an icon, lettering or a scan.
//
// It finds each edge from the anti-aliasing, to a fraction of a pixel, and returns fine polylines with sharp corners.
// A conversion then compacts those into lines, arcs and curves.
package bitmap

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/palette"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

// Format returns the format named "image".
func Format() formats.Format {
	return formats.Format{
		Name: "image", Description: "a bitmap of a logo, an icon, lettering or a scan, which is traced",
		Extensions: []string{".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp"},
		Options: []formats.Option{
			{Name: "colours", Default: "auto", Description: "how many colours there are, the paper's included, or which, such as black,white,#c00"},
			{Name: "colors", Description: "the same as colours"},
			{Name: "specks", Default: "auto", Description: "leave out patches of up to this many pixels"},
			{Name: "background", Default: "auto", Description: "keep paints the colour round the edge, and drop does not; auto drops it if it is white"},
			{Name: "edges", Default: "auto", Description: "square keeps the pixels' steps, and smooth does not; auto keeps those of pixel art"},
		},
		Reader: reader{},
	}
}

type reader struct{}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := parseSettings(options.Options)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	m, err := raster.Decode(data)
	if err != nil {
		return nil, err
	}
	return trace(ctx, m, s, options)
}

// Trace is the format's reader for an image in memory.
func Trace(ctx context.Context, m image.Image, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := parseSettings(options.Options)
	if err != nil {
		return nil, err
	}
	if m.Bounds().Empty() {
		return &formats.Drawing{Units: formats.Pixel}, nil
	}
	return trace(ctx, raster.Of(m), s, options)
}

const auto = "auto"

// settings is the format's options.
type settings struct {
	count             int // of colours, or 0 for as many as are found
	colours           []raster.Pixel
	specks            int // pixels, or −1 for what suits the image
	background, edges string
}

func parseSettings(options map[string]string) (s settings, err error) {
	s.background, s.edges = cmp.Or(options["background"], auto), cmp.Or(options["edges"], auto)
	if s.background != auto && s.background != "keep" && s.background != "drop" {
		return s, fmt.Errorf("%w: the background is %q, but must be auto, keep or drop", formats.ErrOption, s.background)
	}
	if s.edges != auto && s.edges != "square" && s.edges != "smooth" {
		return s, fmt.Errorf("%w: edges is %q, but must be auto, square or smooth", formats.ErrOption, s.edges)
	}
	s.specks = -1
	if text := cmp.Or(options["specks"], auto); text != auto {
		if s.specks, err = strconv.Atoi(text); err != nil || s.specks < 0 {
			return s, fmt.Errorf("%w: specks is %q, but must be auto or a number of pixels", formats.ErrOption, text)
		}
	}
	return s, s.parseColours(cmp.Or(options["colours"], options["colors"], auto))
}

func (s *settings) parseColours(text string) error {
	if text == auto {
		return nil
	}
	if count, err := strconv.Atoi(text); err == nil {
		if count < 2 || count > palette.Most {
			return fmt.Errorf("%w: colours is %d, but must be 2 to %d, the paper's included", formats.ErrOption, count, palette.Most)
		}
		s.count = count
		return nil
	}
	for name := range strings.SplitSeq(text, ",") {
		colour, err := svg.ParseColor(strings.TrimSpace(name))
		if err != nil {
			return fmt.Errorf("%w: %q is no colour such as black or #c00", formats.ErrOption, name)
		}
		s.colours = append(s.colours, raster.Pixel{colour.R, colour.G, colour.B, 255})
	}
	if len(s.colours) >= palette.Most {
		return fmt.Errorf("%w: %d colours are named, and the limit is %d", formats.ErrOption, len(s.colours), palette.Most-1)
	}
	return nil
}

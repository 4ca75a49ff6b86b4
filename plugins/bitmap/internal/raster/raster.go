// Package raster decodes a bitmap into upright pixels, and evens out the paper of a scan.
package raster

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"

	// These register their decoders.
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"

	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/tiff"
	_ "golang.org/x/image/webp"

	"github.com/mdspline/mdspline/internal/system/memory"
)

// MostPixels is the limit on an image's size. It allows an A3 sheet at 600 dpi.
const MostPixels = 80_000_000

// Pixel is red, green, blue and alpha, with the colours multiplied by the alpha. An edge's pixel is then a linear mixture.
type Pixel [4]uint8

// Image is rows of pixels, from the top down.
type Image struct {
	Width, Height int
	pixels        []uint8
	// DPI is the pixels to the inch across and down, or zero if the file does not say.
	DPI [2]float64
	// IsLossy says that its compression has rung and blurred the colours.
	IsLossy bool
	// LaterPages counts the pages or frames that its file holds after it.
	LaterPages int
}

// At returns the pixel at an index, which is y·Width + x.
func (m *Image) At(i int) Pixel { return Pixel(m.pixels[4*i:]) }

func (m *Image) set(i int, p Pixel) { copy(m.pixels[4*i:], p[:]) }

// Decode reads a PNG, JPEG, GIF, BMP, TIFF or WebP file. It judges the size by the header, before it decodes anything.
func Decode(data []byte) (m *Image, err error) {
	const bytesPerPixel = 24 // for the decoded image, its labels and its patches
	config, kind, err := image.DecodeConfig(bytes.NewReader(data))
	if errors.Is(err, image.ErrFormat) {
		return nil, errors.New("the content is not a PNG, JPEG, GIF, BMP, TIFF or WebP image")
	}
	if err != nil {
		return nil, fmt.Errorf("the header of the %s image is damaged: %w", kind, err)
	}
	count := float64(config.Width) * float64(config.Height)
	if count > MostPixels {
		return nil, fmt.Errorf("the image has %d × %d pixels, and the limit is %d million; scale it down first",
			config.Width, config.Height, MostPixels/1_000_000)
	}
	if count == 0 {
		return nil, errors.New("the image has no pixels")
	}
	if err := memory.Check(bytesPerPixel*count, fmt.Sprintf("tracing %d × %d pixels", config.Width, config.Height)); err != nil {
		return nil, err
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the %s image is damaged, or of a kind that is not read: %w", kind, err)
	}
	if decoded.Bounds().Empty() {
		return nil, errors.New("the image has no pixels")
	}
	m = Of(decoded)
	facts := metadataOf(kind, data)
	m.DPI = facts.dpi
	m.LaterPages = laterPagesOf(kind, data)
	return m.upright(facts.orientation), nil
}

// Of returns an image's pixels.
func Of(source image.Image) *Image {
	size := source.Bounds().Size()
	rgba := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(rgba, rgba.Rect, source, source.Bounds().Min, draw.Src)
	m := &Image{Width: size.X, Height: size.Y, pixels: rgba.Pix}
	switch source.(type) {
	case *image.YCbCr, *image.NYCbCrA:
		m.IsLossy = true
	default:
		m.IsLossy = m.isRough()
	}
	return m
}

// Difference returns the largest of two pixels' differences in any channel.
func Difference(a, b Pixel) (most int) {
	for k := range a {
		most = max(most, int(a[k])-int(b[k]), int(b[k])-int(a[k]))
	}
	return most
}

// isRough reports whether slight steps far outnumber edges, as in a scan or in what once was a JPEG.
func (m *Image) isRough() bool {
	const slight, steep, outnumber = 10, 40, 2
	var slightSteps, edges int
	for i := 1; i < m.Width*m.Height; i++ {
		if a, b := m.At(i-1), m.At(i); a != b {
			if step := Difference(a, b); step <= slight {
				slightSteps++
			} else if step >= steep {
				edges++
			}
		}
	}
	return slightSteps > outnumber*edges
}

// upright applies one of EXIF's eight orientations.
func (m *Image) upright(orientation int) *Image {
	if orientation < 2 || orientation > 8 {
		return m
	}
	transposes := orientation >= 5
	mirrorsX := orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7
	mirrorsY := orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8
	turned := *m
	turned.pixels = make([]uint8, len(m.pixels))
	if transposes {
		turned.Width, turned.Height = m.Height, m.Width
		turned.DPI = [2]float64{m.DPI[1], m.DPI[0]}
	}
	for i := range m.Width * m.Height {
		x, y := i%m.Width, i/m.Width
		if transposes {
			x, y = y, x
		}
		if mirrorsX {
			x = turned.Width - 1 - x
		}
		if mirrorsY {
			y = turned.Height - 1 - y
		}
		turned.set(y*turned.Width+x, m.At(i))
	}
	return &turned
}

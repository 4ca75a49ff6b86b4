// Package palette finds the few colours that an image was painted in, and gives each pixel the one that covers most of it.
//
// The colours come from flat areas, since an edge's pixels are mixtures. Mixing is linear in the stored values, as it is
// in the programs that make such images.
package palette

import (
	"math"

	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

// Colour is luma, two colour differences and alpha, scaled so that distances compare. It mixes as pixels do.
type Colour [4]float32

// Space measures the colours of one image.
type Space struct {
	chroma float32 // the weight of the colour differences
	// Near is the distance within which two colours are taken for one.
	Near float32
	flat int // the most that a flat area's neighbouring pixels differ
}

// SpaceOf returns the space for an image. Lossy compression blurs and rings in colour far more than in brightness.
func SpaceOf(m *raster.Image) Space {
	if m.IsLossy {
		return Space{chroma: 0.45, Near: 11, flat: 5}
	}
	return Space{chroma: 0.6, Near: 4, flat: 2}
}

// The shares of red and blue in luma, as in JPEG.
const redShare, blueShare = 0.299, 0.114

// Of returns a pixel's colour.
func (s Space) Of(p raster.Pixel) Colour {
	red, green, blue := float32(p[0]), float32(p[1]), float32(p[2])
	luma := redShare*red + (1-redShare-blueShare)*green + blueShare*blue
	return Colour{luma, s.chroma * (blue - luma), s.chroma * (red - luma), float32(p[3])}
}

// Pixel is the inverse of Of.
func (s Space) Pixel(c Colour) raster.Pixel {
	red, blue := c[0]+c[2]/s.chroma, c[0]+c[1]/s.chroma
	green := (c[0] - redShare*red - blueShare*blue) / (1 - redShare - blueShare)
	level := func(x float32) uint8 { return uint8(min(max(x, 0), c[3], math.MaxUint8) + 0.5) }
	return raster.Pixel{level(red), level(green), level(blue), level(c[3])}
}

func (c Colour) minus(d Colour) Colour {
	return Colour{c[0] - d[0], c[1] - d[1], c[2] - d[2], c[3] - d[3]}
}
func (c Colour) dot(d Colour) float32 { return c[0]*d[0] + c[1]*d[1] + c[2]*d[2] + c[3]*d[3] }

func (c Colour) towards(d Colour, share float32) Colour {
	return Colour{c[0] + share*(d[0]-c[0]), c[1] + share*(d[1]-c[1]), c[2] + share*(d[2]-c[2]), c[3] + share*(d[3]-c[3])}
}

// Distance returns that between two colours.
func (c Colour) Distance(d Colour) float32 {
	difference := c.minus(d)
	return float32(math.Sqrt(float64(difference.dot(difference))))
}

// Coverage returns the share of a, from 0 to 1, in the mixture of a and b that is nearest to the colour.
func (c Colour) Coverage(a, b Colour) float32 {
	axis := a.minus(b)
	if axis == (Colour{}) {
		return 1
	}
	return min(max(c.minus(b).dot(axis)/axis.dot(axis), 0), 1)
}

// misfit returns the colour's distance from the mixtures of two.
func (c Colour) misfit(a, b Colour) float32 { return c.Distance(b.towards(a, c.Coverage(a, b))) }

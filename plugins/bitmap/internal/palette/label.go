package palette

import (
	"context"
	"math"

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

// An edge's pixel may happen to have a third colour, as grey lies between black and white. So it is not matched by itself.
// It is taken as a mixture of two colours that are pure near it, and gets the one that has the larger share.

// rowsPerBatch are labelled by one goroutine.
const rowsPerBatch = 32

// impure stands for the label of a pixel that has no pure colour.
const impure = math.MaxUint8

// Labels returns each pixel's colour. With exact, each gets its nearest.
func (p *Palette) Labels(ctx context.Context, m *raster.Image, exact bool) []uint8 {
	labels := make([]uint8, m.Width*m.Height)
	matches := make([]uint8, len(labels))
	eachPixel(ctx, m, func(i int) {
		if i%m.Width > 0 && m.At(i) == m.At(i-1) {
			labels[i], matches[i] = labels[i-1], matches[i-1]
			return
		}
		nearest, distance := p.Nearest(p.Of(m.At(i)))
		labels[i], matches[i] = uint8(nearest), uint8(nearest)
		if distance > p.Near {
			matches[i] = impure
		}
	})
	if exact {
		return labels
	}
	pure := inBlocks(matches, m.Width)
	eachPixel(ctx, m, func(i int) {
		if pure[i] == impure {
			distances := p.pureAbout(pure, m.Width, i)
			p.addThinInk(&distances, m, i)
			labels[i] = p.dominant(p.Of(m.At(i)), distances)
		}
	})
	return labels
}

func eachPixel(ctx context.Context, m *raster.Image, visit func(i int)) {
	parallel.Batches(ctx, m.Height, rowsPerBatch, func(from, to int) {
		for i := from * m.Width; i < to*m.Width; i++ {
			visit(i)
		}
	})
}

// inBlocks keeps the matches that fill a block of two by two. An edge makes no such block of a mixture.
func inBlocks(matches []uint8, width int) []uint8 {
	pure := make([]uint8, len(matches))
	for i := range pure {
		pure[i] = impure
	}
	for i := 0; i+width+1 < len(matches); i++ {
		own := matches[i]
		if matches[i+1] == own && matches[i+width] == own && matches[i+width+1] == own && (i+1)%width > 0 && own != impure {
			pure[i], pure[i+1], pure[i+width], pure[i+width+1] = own, own, own, own
		}
	}
	return pure
}

// reach is how far from a pixel its colours are looked for, in pixels.
const reach = 3

// pureAbout returns, for each colour, how far from a pixel it is pure. Beyond the reach it is twice that.
func (p *Palette) pureAbout(pure []uint8, width, i int) (distances [Most]float32) {
	for k := range p.Colours {
		distances[k] = 4 * reach * reach
	}
	x, y, height := i%width, i/width, len(pure)/width
	for v := max(y-reach, 0); v <= min(y+reach, height-1); v++ {
		for u := max(x-reach, 0); u <= min(x+reach, width-1); u++ {
			if label := pure[v*width+u]; label != impure {
				distances[label] = min(distances[label], float32((u-x)*(u-x)+(v-y)*(v-y)))
			}
		}
	}
	for k := range p.Colours {
		distances[k] = float32(math.Sqrt(float64(distances[k])))
	}
	return distances
}

// addThinInk counts one more colour as near, if a pixel has only one that is. It belongs to a stroke that is too thin to
// be pure anywhere. That colour is the nearest one at or beyond the boldest pixel around.
func (p *Palette) addThinInk(distances *[Most]float32, m *raster.Image, i int) {
	var ground Colour
	count := 0
	for k, colour := range p.Colours {
		if distances[k] < 2*reach {
			ground = colour
			count++
		}
	}
	if count != 1 || len(p.Colours) <= 2 {
		return
	}
	boldest := ground
	x, y := i%m.Width, i/m.Width
	for v := max(y-reach, 0); v <= min(y+reach, m.Height-1); v++ {
		for u := max(x-reach, 0); u <= min(x+reach, m.Width-1); u++ {
			if c := p.Of(m.At(v*m.Width + u)); c.minus(ground).dot(c.minus(ground)) > boldest.minus(ground).dot(boldest.minus(ground)) {
				boldest = c
			}
		}
	}
	const perDistance = 0.02 // Of two colours that both explain it, the nearer wins.
	ink, least := 0, float32(math.Inf(1))
	for k, colour := range p.Colours {
		if cost := boldest.misfit(colour, ground) + perDistance*boldest.Distance(colour); cost < least {
			ink, least = k, cost
		}
	}
	distances[ink] = min(distances[ink], 1)
}

// IsMixture reports whether a colour lies between two of some others, which have a bit each.
func (p *Palette) IsMixture(label uint8, others uint32) bool {
	for i, a := range p.Colours {
		for k, b := range p.Colours[:i] {
			if others&(1<<i) != 0 && others&(1<<k) != 0 && p.Colours[label].misfit(a, b) <= 2*p.Near {
				return true
			}
		}
	}
	return false
}

// dominant returns the larger part of the likeliest mixture: one that is near the colour, of colours that are near the pixel.
func (p *Palette) dominant(c Colour, distances [Most]float32) (label uint8) {
	perPixel := p.Near / 2
	least := float32(math.Inf(1))
	for i, a := range p.Colours {
		for k, b := range p.Colours[:i+1] {
			cost := perPixel * (distances[i] + distances[k])
			if cost >= least {
				continue
			}
			cost += c.misfit(a, b)
			if cost < least {
				label, least = uint8(k), cost
				if c.Coverage(a, b) >= 0.5 {
					label = uint8(i)
				}
			}
		}
	}
	return label
}

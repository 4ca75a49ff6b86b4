package raster

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// A scan's or a photograph's paper is lit unevenly. Its brightness changes slowly, so a cubic in x and y is fitted to the
// lightest pixels of some blocks, leaving out the blocks that are all ink. Dividing by it makes the paper one colour.

const (
	blocksAcross = 16
	paperTerms   = 10 // of a cubic in two variables
)

// block is the paper's colour at a place, whose coordinates run from −1 to 1.
type block struct {
	x, y   float64
	colour [3]float64
}

// cubic has the coefficients of each term, for red, green and blue in turn.
type cubic [3 * paperTerms]float64

func termsAt(x, y float64) []float64 {
	return []float64{1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y}
}

// EvenPaper makes uneven paper white, and reports whether there was any.
func (m *Image) EvenPaper() bool {
	const leastSpread, darkest = 8, 90 // levels
	if !m.IsLossy || min(m.Width, m.Height) < 8*blocksAcross {
		return false
	}
	blocks := m.lightestOfBlocks()
	surface, inliers := fitPaper(blocks)
	if 2*len(inliers) < blocksAcross*blocksAcross {
		return false
	}
	low, high := math.Inf(1), 0.0
	for _, b := range inliers {
		level := brightness(surface.at(b.x, b.y))
		low, high = min(low, level), max(high, level)
	}
	if high-low < leastSpread || low < darkest {
		return false
	}
	m.divideBy(surface, low/2)
	return true
}

func brightness(colour [3]float64) float64 { return (colour[0] + colour[1] + colour[2]) / 3 }

// lightestOfBlocks returns, for each opaque block, the mean of its pixels that are lighter than most.
func (m *Image) lightestOfBlocks() (blocks []block) {
	const samplesAcross = 12
	for k := range blocksAcross * blocksAcross {
		column, row := k%blocksAcross, k/blocksAcross
		var colours [][3]float64
		for s := range samplesAcross * samplesAcross {
			x := (column*samplesAcross + s%samplesAcross) * m.Width / (blocksAcross * samplesAcross)
			y := (row*samplesAcross + s/samplesAcross) * m.Height / (blocksAcross * samplesAcross)
			if p := m.At(y*m.Width + x); p[3] == math.MaxUint8 {
				colours = append(colours, [3]float64{float64(p[0]), float64(p[1]), float64(p[2])})
			}
		}
		if len(colours) < samplesAcross*samplesAcross {
			continue
		}
		slices.SortFunc(colours, func(a, b [3]float64) int { return int(3*brightness(b) - 3*brightness(a)) })
		b := block{x: float64(2*column+1)/blocksAcross - 1, y: float64(2*row+1)/blocksAcross - 1}
		lighter := colours[len(colours)/10 : len(colours)/3]
		for _, colour := range lighter {
			for c := range colour {
				b.colour[c] += colour[c] / float64(len(lighter))
			}
		}
		blocks = append(blocks, b)
	}
	return blocks
}

// fitPaper returns the paper's cubic, and the blocks that agree with it.
// Each round leaves out those that are darker than it by less than before.
func fitPaper(blocks []block) (surface *cubic, inliers []block) {
	inliers = blocks
	for _, margin := range [...]float64{40, 20, 10, 6, 4, 4} { // levels
		if len(inliers) < 2*paperTerms {
			return nil, nil
		}
		surface = nearestCubic(inliers)
		if surface == nil {
			return nil, nil
		}
		shortfall := func(b block) float64 { return brightness(surface.at(b.x, b.y)) - brightness(b.colour) }
		inliers = slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return shortfall(b) > margin })
	}
	const mostScatter = 4 // levels; flat colours of a design, which no cubic follows, scatter more
	return surface, slices.DeleteFunc(inliers, func(b block) bool {
		return brightness(b.colour)-brightness(surface.at(b.x, b.y)) > mostScatter
	})
}

// nearestCubic solves the normal equations of least squares. It returns nil if the blocks do not settle a cubic.
// Package mat would do that in one call, but would make the browser page larger.
func nearestCubic(blocks []block) *cubic {
	normal := blas64.Symmetric{N: paperTerms, Stride: paperTerms, Uplo: blas.Upper, Data: make([]float64, paperTerms*paperTerms)}
	var surface cubic // It holds the right sides until they are solved in place.
	for _, b := range blocks {
		terms := termsAt(b.x, b.y)
		for i, term := range terms {
			for k, other := range terms {
				normal.Data[i*paperTerms+k] += term * other
			}
			for c, level := range b.colour {
				surface[3*i+c] += term * level
			}
		}
	}
	factor, ok := lapack64.Potrf(normal)
	if !ok {
		return nil
	}
	lapack64.Potrs(factor, blas64.General{Rows: paperTerms, Cols: 3, Stride: 3, Data: surface[:]})
	return &surface
}

func (surface *cubic) at(x, y float64) (colour [3]float64) {
	for k, term := range termsAt(x, y) {
		for c := range colour {
			colour[c] += term * surface[3*k+c]
		}
	}
	return colour
}

// divideBy scales each pixel so that the paper there is white. Floor bounds the paper where no block has vouched for it.
func (m *Image) divideBy(surface *cubic, floor float64) {
	const run = 8 // pixels that share one value of the paper
	for y := range m.Height {
		var paper [3]float64
		for x := range m.Width {
			if x%run == 0 {
				paper = surface.at(float64(2*x+run)/float64(m.Width)-1, float64(2*y+1)/float64(m.Height)-1)
			}
			p := m.At(y*m.Width + x)
			for c, level := range paper {
				p[c] = uint8(min(float64(p[c])*math.MaxUint8/max(level, floor), float64(p[3])))
			}
			m.set(y*m.Width+x, p)
		}
	}
}

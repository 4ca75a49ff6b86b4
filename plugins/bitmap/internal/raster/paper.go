package raster

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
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
		level := brightness(paperAt(surface, b.x, b.y))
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

// fitPaper returns the cubic's coefficients for each channel, and the blocks that agree with it. Each round leaves
// out those that are darker than it by less than before.
func fitPaper(blocks []block) (surface *mat.Dense, inliers []block) {
	inliers = blocks
	for _, margin := range [...]float64{40, 20, 10, 6, 4, 4} { // levels
		if len(inliers) < 2*paperTerms {
			return nil, nil
		}
		terms, colours := mat.NewDense(len(inliers), paperTerms, nil), mat.NewDense(len(inliers), 3, nil)
		for i, b := range inliers {
			terms.SetRow(i, termsAt(b.x, b.y))
			colours.SetRow(i, b.colour[:])
		}
		surface = new(mat.Dense)
		if surface.Solve(terms, colours) != nil {
			return nil, nil
		}
		shortfall := func(b block) float64 { return brightness(paperAt(surface, b.x, b.y)) - brightness(b.colour) }
		inliers = slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return shortfall(b) > margin })
	}
	const mostScatter = 4 // levels; flat colours of a design, which no cubic follows, scatter more
	return surface, slices.DeleteFunc(inliers, func(b block) bool {
		return brightness(b.colour)-brightness(paperAt(surface, b.x, b.y)) > mostScatter
	})
}

func paperAt(surface *mat.Dense, x, y float64) (colour [3]float64) {
	for k, term := range termsAt(x, y) {
		for c := range colour {
			colour[c] += term * surface.At(k, c)
		}
	}
	return colour
}

// divideBy scales each pixel so that the paper there is white. Floor bounds the paper where no block has vouched for it.
func (m *Image) divideBy(surface *mat.Dense, floor float64) {
	const run = 8 // pixels that share one value of the paper
	for y := range m.Height {
		var paper [3]float64
		for x := range m.Width {
			if x%run == 0 {
				paper = paperAt(surface, float64(2*x+run)/float64(m.Width)-1, float64(2*y+1)/float64(m.Height)-1)
			}
			p := m.At(y*m.Width + x)
			for c, level := range paper {
				p[c] = uint8(min(float64(p[c])*math.MaxUint8/max(level, floor), float64(p[3])))
			}
			m.set(y*m.Width+x, p)
		}
	}
}

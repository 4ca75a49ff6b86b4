package palette

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/mdspline/mdspline/plugins/bitmap/internal/raster"
)

// Most is the largest number of colours.
const Most = 32

// Palette is an image's colours.
type Palette struct {
	Space
	Colours []Colour
}

// cluster is some pixels of about one colour.
type cluster struct {
	mean  Colour
	count float32
}

func (c *cluster) add(other cluster) {
	c.count += other.count
	c.mean = c.mean.towards(other.mean, other.count/c.count)
}

// histogram gathers pixels in cells of four levels.
type histogram map[raster.Pixel]*cluster

func (h histogram) add(p raster.Pixel, colour Colour, count int) {
	key := raster.Pixel{p[0] >> 2, p[1] >> 2, p[2] >> 2, p[3] >> 2}
	if h[key] == nil {
		h[key] = new(cluster)
	}
	h[key].add(cluster{colour, float32(count)})
}

// sorted returns the cells, the fullest first.
func (h histogram) sorted() (cells []cluster) {
	for _, key := range slices.SortedFunc(maps.Keys(h), func(a, b raster.Pixel) int { return slices.Compare(a[:], b[:]) }) {
		cells = append(cells, *h[key])
	}
	slices.SortStableFunc(cells, func(a, b cluster) int { return cmp.Compare(b.count, a.count) })
	return cells
}

// Find returns an image's palette, of no more than a count of colours.
// With exact, every pixel is taken to be of a pure colour.
func Find(m *raster.Image, count int, exact bool) (p Palette) {
	p.Space = SpaceOf(m)
	cells := p.flatCells(m, exact)
	if cells == nil {
		cells = p.flatCells(m, true)
	}
	var clusters []cluster
	for apart := p.Near; clusters == nil || len(clusters) > Most; apart *= 1.25 {
		clusters = peaks(cells, apart)
		if !exact {
			clusters = p.withoutAccidents(clusters, m.IsLossy)
		}
	}
	p.setColours(clusters)
	if !exact {
		clusters = p.withThinColours(m, clusters)
	}
	p.setColours(merged(clusters, count))
	return p
}

func (p *Palette) setColours(clusters []cluster) {
	p.Colours = nil
	for _, c := range clusters {
		p.Colours = append(p.Colours, c.mean)
	}
}

// Nearest returns the index of the colour that is nearest to another, and their distance.
func (p *Palette) Nearest(c Colour) (index int, distance float32) {
	least := float32(math.Inf(1))
	for k, own := range p.Colours {
		if difference := c.minus(own); difference.dot(difference) < least {
			index, least = k, difference.dot(difference)
		}
	}
	return index, float32(math.Sqrt(float64(least)))
}

// flatCells gathers the pixels that are like their four neighbours, or all pixels.
func (p *Palette) flatCells(m *raster.Image, all bool) []cluster {
	h := histogram{}
	var last raster.Pixel
	run := 0
	for i := range m.Width * m.Height {
		pixel := m.At(i)
		if !all && !p.isFlat(m, i) {
			continue
		}
		if pixel != last && run > 0 {
			h.add(last, p.Of(last), run)
			run = 0
		}
		last = pixel
		run++
	}
	if run > 0 {
		h.add(last, p.Of(last), run)
	}
	return h.sorted()
}

func (p *Palette) isFlat(m *raster.Image, i int) bool {
	own := m.At(i)
	for _, k := range [...]int{i - 1, i + 1, i - m.Width, i + m.Width} {
		if k >= 0 && k < m.Width*m.Height && m.At(k) != own && raster.Difference(m.At(k), own) > p.flat {
			return false
		}
	}
	return true
}

// peaks returns the fullest cells that are some distance apart. Each takes in the count of the cells near it, but only the
// colour of the very nearest, so that a skirt of noise on one side does not shift it.
func peaks(cells []cluster, apart float32) (found []cluster) {
	var counts []float32
	for _, cell := range cells {
		nearest, least := -1, apart
		for k, peak := range found {
			if distance := peak.mean.Distance(cell.mean); distance < least {
				nearest, least = k, distance
			}
		}
		switch {
		case nearest < 0 && len(found) <= 8*Most:
			found = append(found, cell)
			counts = append(counts, cell.count)
		case nearest >= 0 && least < apart/2:
			found[nearest].add(cell)
			fallthrough
		case nearest >= 0:
			counts[nearest] += cell.count
		}
	}
	for k := range found {
		found[k].count = counts[k]
	}
	return found
}

// withoutAccidents leaves out the clusters that noise may have made: tiny ones, and small ones near a far larger one.
func (p *Palette) withoutAccidents(clusters []cluster, isLossy bool) (kept []cluster) {
	const (
		reach, smallReach = 1.4, 2.2 // times Near
		small             = 150      // pixels
		outweighs         = 12
	)
	fewest := float32(2)
	if isLossy {
		fewest = 12
	}
	for k, c := range clusters {
		overshadows := func(other cluster) bool {
			distance := other.mean.Distance(c.mean) / p.Near
			return isLossy && other.count > outweighs*c.count && (distance < reach || distance < smallReach && c.count < small)
		}
		if k == 0 || c.count >= fewest && !slices.ContainsFunc(clusters, overshadows) {
			kept = append(kept, c)
		}
	}
	return kept
}

// withThinColours adds those of lines that are too thin to have a flat middle. No mixture of the others explains them.
func (p *Palette) withThinColours(m *raster.Image, clusters []cluster) []cluster {
	const mostAdded, fewestPixels = 6, 16
	unexplained := max(3*p.Near, 20)
	cells := p.ridgeCells(m)
	for added := 0; added < mostAdded && len(clusters) < Most; added++ {
		cells = slices.DeleteFunc(cells, func(c cluster) bool { return p.misfitOfBest(c.mean) <= unexplained })
		found := peaks(cells, unexplained)
		found = slices.DeleteFunc(found, func(c cluster) bool { return c.count < fewestPixels })
		if len(found) == 0 {
			break
		}
		// A thin line's pixels are mixtures too, so its own colour is the one that stands out most.
		boldest := slices.MaxFunc(found, func(a, b cluster) int { return cmp.Compare(p.misfitOfBest(a.mean), p.misfitOfBest(b.mean)) })
		clusters = append(clusters, boldest)
		p.Colours = append(p.Colours, boldest.mean)
	}
	return clusters
}

// ridgeCells gathers the pixels that stand out from what lies a little to both sides, in a row or in a column.
func (p *Palette) ridgeCells(m *raster.Image) []cluster {
	h := histogram{}
	const near, far = 2, 9 // pixels; anything wider than the second has a flat middle, even in a JPEG
	count := m.Width * m.Height
	for i := 1; i < count; i++ {
		if m.At(i) == m.At(i-1) && m.At(i) == m.At(max(i-m.Width, 0)) {
			continue
		}
		for _, step := range [...]int{near, near * m.Width, far} {
			if i < step || i+step >= count {
				continue
			}
			own, before, after := m.At(i), m.At(i-step), m.At(i+step)
			if own != before && own != after && p.Of(own).misfit(p.Of(before), p.Of(after)) > 3*p.Near {
				h.add(own, p.Of(own), 1)
				break
			}
		}
	}
	return h.sorted()
}

// misfitOfBest returns a colour's distance from all mixtures of two of the palette's.
func (p *Palette) misfitOfBest(c Colour) float32 {
	least := float32(math.Inf(1))
	for k, a := range p.Colours {
		for _, b := range p.Colours[:k+1] {
			least = min(least, c.misfit(a, b))
		}
	}
	return least
}

// merged unites clusters until a count is left, always the two whose union changes the picture least. The larger of the two
// keeps its colour, which is one that was painted.
func merged(clusters []cluster, count int) []cluster {
	for len(clusters) > count {
		gone, stays, least := 0, 0, float32(math.Inf(1))
		for i, a := range clusters {
			for k, b := range clusters {
				distance := a.mean.Distance(b.mean)
				if change := a.count * distance * distance; i != k && a.count <= b.count && change < least {
					gone, stays, least = i, k, change
				}
			}
		}
		clusters[stays].count += clusters[gone].count
		clusters = slices.Delete(clusters, gone, gone+1)
	}
	return clusters
}

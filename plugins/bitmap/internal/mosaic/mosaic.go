// Package mosaic takes a label for each pixel, and gives the patches of one label and the borders between them.
// A border runs along the pixels' sides, and is there once for the two patches that it parts.
package mosaic

import (
	"github.com/mdspline/mdspline/internal/system/disjoint"
)

// Outside stands for the patch beyond the image.
const Outside = -1

// Mosaic is an image's patches, in the order of their first pixels. So a patch comes after any that encloses it.
type Mosaic struct {
	Width, Height int
	Patches       []Patch
	labels        []uint8
	patchOf       []int32 // by pixel
}

// Patch is pixels of one label that are joined by their sides.
type Patch struct {
	Label  uint8
	Pixels int
	First  int // the index of its first pixel
}

// New finds the patches. It keeps the labels, and changes them where specks are removed.
func New(labels []uint8, width int) *Mosaic {
	m := &Mosaic{Width: width, Height: len(labels) / width, labels: labels, patchOf: make([]int32, len(labels))}
	m.findPatches()
	return m
}

// findPatches numbers the runs of each row, and unites those that touch.
func (m *Mosaic) findPatches() {
	runs := int32(0)
	for y := range m.Height {
		for i := y * m.Width; i < (y+1)*m.Width; i++ {
			if i == y*m.Width || m.labels[i] != m.labels[i-1] {
				runs++
			}
			m.patchOf[i] = runs - 1
		}
	}
	sets := disjoint.New(int(runs))
	for i := m.Width; i < len(m.labels); i++ {
		above := i - m.Width
		isNewPair := above == 0 || m.patchOf[i] != m.patchOf[i-1] || m.patchOf[above] != m.patchOf[above-1]
		if isNewPair && m.labels[i] == m.labels[above] {
			sets.Unite(m.patchOf[i], m.patchOf[above])
		}
	}
	m.Patches = m.Patches[:0]
	numbers := make([]int32, runs) // from 1
	for i, run := 0, int32(0); run < runs; run++ {
		number := &numbers[sets.First(run)]
		if *number == 0 {
			m.Patches = append(m.Patches, Patch{Label: m.labels[i], First: i})
			*number = int32(len(m.Patches))
		}
		for start := i; i < len(m.labels) && m.patchOf[i] == run && (i == start || i%m.Width > 0); i++ {
			m.patchOf[i] = *number - 1
			m.Patches[*number-1].Pixels++
		}
	}
}

// patchAt returns the patch of a pixel, which may lie outside.
func (m *Mosaic) patchAt(x, y int) int32 {
	if x < 0 || y < 0 || x >= m.Width || y >= m.Height {
		return Outside
	}
	return m.patchOf[y*m.Width+x]
}

// LabelOf returns that of the pixel at an index.
func (m *Mosaic) LabelOf(i int) uint8 { return m.labels[i] }

// HasBorderWithin reports whether a pixel has another label no farther than a reach across and down.
func (m *Mosaic) HasBorderWithin(i, reach int) bool {
	x, y := i%m.Width, i/m.Width
	for v := max(y-reach, 0); v <= min(y+reach, m.Height-1); v++ {
		for u := max(x-reach, 0); u <= min(x+reach, m.Width-1); u++ {
			if m.labels[v*m.Width+u] != m.labels[i] {
				return true
			}
		}
	}
	return false
}

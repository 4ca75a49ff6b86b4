package mosaic

// JoinDiagonals closes each place where two labels touch only at a corner, by changing the one pixel that minds least.
// Regret says how much a pixel minds taking another label.
func (m *Mosaic) JoinDiagonals(regret func(pixel int, own, other uint8) float32) {
	for i := 0; i+m.Width+1 < len(m.labels); i++ {
		a, b := m.labels[i], m.labels[i+1]
		if a == b || (i+1)%m.Width == 0 || m.labels[i+m.Width] != b && m.labels[i+m.Width+1] != a {
			continue
		}
		block := [4]int{i, i + 1, i + m.Width + 1, i + m.Width}
		pixel, label, least := -1, uint8(0), float32(0)
		for k, own := range block {
			other := m.labels[block[(k+1)%4]]
			isBetween := m.labels[block[(k+3)%4]] == other && m.labels[own] != other && m.labels[block[(k+2)%4]] != other
			if !isBetween {
				continue
			}
			if r := regret(own, m.labels[own], other); pixel < 0 || r < least {
				pixel, label, least = own, other, r
			}
		}
		if pixel >= 0 {
			m.labels[pixel] = label
		}
	}
	m.findPatches()
}

// RemoveSpecks gives each pixel of a speck the label of the neighbour that it minds least. It returns the specks' first pixels.
func (m *Mosaic) RemoveSpecks(isSpeck func(patch int) bool, regret func(pixel int, own, other uint8) float32) (firsts []int) {
	specks := make([]bool, len(m.Patches))
	for k, p := range m.Patches {
		specks[k] = isSpeck(k)
		if specks[k] {
			firsts = append(firsts, p.First)
		}
	}
	if firsts == nil {
		return nil
	}
	var waiting []int
	for i, patch := range m.patchOf {
		if specks[patch] {
			waiting = append(waiting, i)
		}
	}
	// The patches around grow into the specks, a pixel deep in each round.
	for changed := true; changed; {
		type change struct{ pixel, from int }
		var changes []change
		left := waiting[:0]
		for _, i := range waiting {
			if from := m.likeliestNeighbour(i, specks, regret); from >= 0 {
				changes = append(changes, change{i, from})
			} else {
				left = append(left, i)
			}
		}
		for _, c := range changes {
			m.labels[c.pixel], m.patchOf[c.pixel] = m.labels[c.from], m.patchOf[c.from]
		}
		waiting, changed = left, changes != nil
	}
	m.findPatches()
	return firsts
}

// likeliestNeighbour returns the pixel beside another whose label suits that best, of those in no speck, or −1.
func (m *Mosaic) likeliestNeighbour(i int, specks []bool, regret func(pixel int, own, other uint8) float32) (best int) {
	best = -1
	var least float32
	for _, step := range steps {
		x, y := i%m.Width+step.X, i/m.Width+step.Y
		if patch := m.patchAt(x, y); patch == Outside || specks[patch] {
			continue
		}
		if r := regret(i, m.labels[i], m.labels[y*m.Width+x]); best < 0 || r < least {
			best, least = y*m.Width+x, r
		}
	}
	return best
}

// Surroundings is how a patch lies among the others.
type Surroundings struct {
	Labels  uint32 // a bit for each that it touches
	HasCore bool   // some pixel has it on all four sides
}

// Survey returns each patch's surroundings.
func (m *Mosaic) Survey() []Surroundings {
	all := make([]Surroundings, len(m.Patches))
	for i, patch := range m.patchOf {
		var touched uint32
		for _, k := range [...]int{i - 1, i + 1, i - m.Width, i + m.Width} {
			if k >= 0 && k < len(m.labels) && m.labels[k] != m.labels[i] && (k/m.Width == i/m.Width || k%m.Width == i%m.Width) {
				touched |= 1 << m.labels[k]
			}
		}
		all[patch].Labels |= touched
		all[patch].HasCore = all[patch].HasCore || touched == 0
	}
	return all
}

package raster

// HasNoAntiAliasing reports whether the image goes from one colour to another in a single step, nearly everywhere.
// An anti-aliased edge leaves a pixel that lies between its neighbours on either side.
func (m *Image) HasNoAntiAliasing() bool {
	const mostRamps = 0.06 // of the steps; pixel art shades by hand here and there
	var steps, ramps int
	for i := m.Width; i < m.Width*(m.Height-1); i++ {
		for _, stride := range [2]int{1, m.Width} {
			before, own, after := m.At(i-stride), m.At(i), m.At(i+stride)
			if own == before {
				continue
			}
			steps++
			if own != after && isBetween(before, own, after) {
				ramps++
			}
		}
	}
	return float64(ramps) <= mostRamps*float64(steps)
}

// isBetween reports whether a pixel is a mixture of two others, to within rounding.
func isBetween(a, p, b Pixel) bool {
	const rounding = 3 // levels
	var along, length int
	for k := range p {
		along += (int(p[k]) - int(a[k])) * (int(b[k]) - int(a[k]))
		length += (int(b[k]) - int(a[k])) * (int(b[k]) - int(a[k]))
	}
	if along <= 0 || along >= length {
		return false
	}
	for k := range p {
		if off := int(p[k]) - int(a[k]) - (int(b[k])-int(a[k]))*along/length; off > rounding || off < -rounding {
			return false
		}
	}
	return true
}

// IsBlocky reports whether the pixels are meant to be seen: the image is tiny, or an enlargement by a whole factor.
func (m *Image) IsBlocky() bool {
	const tiny = 96 // pixels
	if max(m.Width, m.Height) <= tiny {
		return true
	}
	// The factor divides the distance between any two rows, or any two columns, at which the image changes.
	factor := 0
	first := [2]int{-1, -1}
	note := func(axis, at int) {
		if first[axis] < 0 {
			first[axis] = at
		}
		for rest := max(at-first[axis], first[axis]-at); rest > 0; {
			factor, rest = rest, factor%rest
		}
	}
	for i := 0; i < m.Width*m.Height && factor != 1; i++ {
		if i%m.Width > 0 && m.At(i) != m.At(i-1) {
			note(0, i%m.Width)
		}
		if i >= m.Width && m.At(i) != m.At(i-m.Width) {
			note(1, i/m.Width)
		}
	}
	return factor != 1
}

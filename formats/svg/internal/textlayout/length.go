package textlayout

// textLength is the length to which an element's characters are stretched or spaced.
type textLength struct {
	length       float64
	scalesGlyphs bool
}

// lengthAt returns the textLength that lies within so many others round a cluster, or nil.
func (c *cluster) lengthAt(depth int) *textLength {
	if depth < len(c.span.lengths) {
		return c.span.lengths[depth]
	}
	return nil
}

// fitLengths gives each run of clusters its textLength at a depth, after those within it.
func fitLengths(clusters []cluster, depth int) {
	for len(clusters) > 0 {
		wanted := clusters[0].lengthAt(depth)
		count := 1
		for count < len(clusters) && clusters[count].lengthAt(depth) == wanted {
			count++
		}
		if wanted != nil {
			fitLengths(clusters[:count], depth+1)
			wanted.fit(clusters[:count], depth)
		}
		clusters = clusters[count:]
	}
}

func (t *textLength) fit(clusters []cluster, depth int) {
	left, right := extent(clusters)
	if !(right > left) {
		return
	}
	if t.scalesGlyphs {
		for k := range clusters {
			clusters[k].scale(t.length/(right-left), k > 0)
		}
		return
	}
	// A run with a length of its own counts as one character. As in Chromium, its room comes after its first cluster,
	// and the last character gets room too, which moves whatever follows.
	var spaced []*cluster
	for k := range clusters {
		inner := clusters[k].lengthAt(depth + 1)
		if inner == nil || k == 0 || inner != clusters[k-1].lengthAt(depth+1) {
			spaced = append(spaced, &clusters[k])
		}
	}
	for k := 0; k < len(spaced) && len(spaced) > 1; k++ {
		spaced[k].gap += (t.length - (right - left)) / float64(len(spaced)-1)
	}
}

func (c *cluster) scale(factor float64, withShift bool) {
	c.stretch *= factor
	c.width *= factor
	c.advance *= factor
	c.gap *= factor
	if withShift {
		c.step.X *= factor
	}
}

// extent returns how far some clusters reach along their line, from the start of the first.
func extent(clusters []cluster) (left, right float64) {
	at := -clusters[0].step.X
	for _, c := range clusters {
		at += c.step.X
		left = min(left, at, at+c.advance)
		right = max(right, at, at+c.advance)
		at += c.advance + c.gap
	}
	return left, right
}

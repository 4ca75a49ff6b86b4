package textlayout

import (
	"math"
	"slices"
	"unicode"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// cluster is the glyphs of a letter with its accents, or of a ligature, which are placed as one.
type cluster struct {
	*character // the first
	glyphs     []typeset.Glyph
	step       geom.Point // how far dx and dy move it, beyond the cluster on its left
	width      float64    // of its glyphs
	advance    float64    // with any spacing
	gap        float64    // the room that textLength adds after it
	stretch    float64    // of its glyphs, along the line

	// placement maps the cluster's own coordinates, whose origin is its start on the baseline, to user space.
	placement geom.Transform
	isOffPath bool
	followsOn bool // its baseline continues that of the one before
}

// chunk is the clusters that one position and one anchor place, from left to right.
type chunk struct {
	first    *character // in the order of reading
	clusters []cluster
	lastStep geom.Point // the dx and dy that the rightmost cluster does not have, which move what follows
}

// layOut returns the clusters of some characters, chunk by chunk and from left to right. A text chunk starts at each
// character that has an absolute position, and wherever text enters or leaves a path.
func (l *layout) layOut(characters []character, isRightToLeft bool) (all []cluster, err error) {
	direction := typeset.LeftToRight
	if isRightToLeft {
		direction = typeset.RightToLeft
	}
	var chunks []chunk
	for start := 0; start < len(characters); {
		end := start + 1
		for end < len(characters) && !startsChunk(&characters[end], &characters[end-1]) {
			end++
		}
		own, err := l.shapeChunk(characters[start:end], direction)
		if err != nil {
			return nil, err
		}
		all = append(all, own.clusters...)
		chunks = append(chunks, own)
		start = end
	}
	fitLengths(all, 0)
	var pen geom.Point
	rest := all
	for _, own := range chunks {
		own.clusters, rest = rest[:len(own.clusters)], rest[len(own.clusters):]
		pen = own.place(pen)
	}
	return all, nil
}

func startsChunk(c, before *character) bool {
	hasPosition := !math.IsNaN(c.x) || !math.IsNaN(c.y) && c.span.path == nil
	return hasPosition && !unicode.IsMark(c.value) || c.span.path != before.span.path
}

// isShapedLike reports whether kerning and ligatures may reach from one span into another.
func (s *span) isShapedLike(other *span) bool {
	return s == other || s.font == other.font && s.size == other.size && s.shift == other.shift &&
		s.Text.Language == other.Text.Language && slices.Equal(s.Text.Features(), other.Text.Features())
}

// lineOf returns what the shaper is given for a chunk, and for each of its runes the index of the character. That is −1
// for the controls that stand for unicode-bidi.
func lineOf(characters []character) (line []rune, sources []int, spans []typeset.Span) {
	var embeddings []*embedding
	for i, c := range characters {
		for _, control := range controlsBetween(embeddings, c.span.embeddings) {
			line = append(line, control)
			sources = append(sources, -1)
		}
		embeddings = c.span.embeddings
		line = append(line, c.value)
		sources = append(sources, i)
		if i == 0 || !c.span.isShapedLike(characters[i-1].span) || c.isReduced != characters[i-1].isReduced {
			spans = append(spans, typeset.Span{Font: c.span.font, Features: c.span.Text.Features(), Language: c.span.Text.Language})
		}
		spans[len(spans)-1].End = len(line)
	}
	return line, sources, spans
}

// shiftsOf returns how far dx and dy move each character. They add up in the order of reading, whichever way that runs.
func shiftsOf(characters []character) (shifts []geom.Point) {
	var sum geom.Point
	for _, c := range characters {
		sum = sum.Add(geom.Pt(c.dx, c.dy))
		shifts = append(shifts, sum)
	}
	return shifts
}

func (l *layout) shapeChunk(characters []character, direction typeset.Direction) (chunk, error) {
	line, sources, spans := lineOf(characters)
	glyphs, err := typeset.Shape(l.ctx, line, spans, direction, l.fontNotes)
	glyphs = slices.DeleteFunc(glyphs, func(g typeset.Glyph) bool { return sources[g.Cluster] < 0 && g.IsBlank })
	shifts := shiftsOf(characters)
	var clusters []cluster
	var shift geom.Point // of the latest cluster
	for i, g := range glyphs {
		if i == 0 || g.Cluster != glyphs[i-1].Cluster {
			// An accent may have joined the control before it.
			source := sources[g.Cluster+slices.IndexFunc(sources[g.Cluster:], func(k int) bool { return k >= 0 })]
			clusters = append(clusters, cluster{character: &characters[source], step: shifts[source].Sub(shift), stretch: 1})
			shift = shifts[source]
		}
		c := &clusters[len(clusters)-1]
		c.glyphs = glyphs[i-len(c.glyphs) : i+1]
		c.width += g.Advance * c.size()
		c.advance = c.width + c.spacing()
	}
	return chunk{&characters[0], clusters, shifts[len(shifts)-1].Sub(shift)}, err
}

// spacing returns what the style adds after a character. Letters that join are not spaced.
func (c *character) spacing() (extra float64) {
	if !unicode.In(c.value, unicode.Arabic, unicode.Syriac, unicode.Nko, unicode.Mongolian) {
		extra = c.span.Text.LetterSpacing
	}
	if c.value == ' ' || c.value == '\u00a0' {
		extra += c.span.Text.WordSpacing
	}
	return extra
}

// place sets the placement of each cluster of a chunk. The pen is the current text position, which a chunk without an
// absolute position starts from, and its new value is returned.
func (own chunk) place(pen geom.Point) geom.Point {
	first, clusters := own.first, own.clusters
	if len(clusters) == 0 {
		return pen
	}
	path := first.span.path
	at := pen // On a path, x is the distance along it, and y the distance from it.
	if path != nil {
		at = geom.Point{}
	}
	if !math.IsNaN(first.x) {
		at.X = first.x
	}
	if !math.IsNaN(first.y) && path == nil {
		at.Y = first.y
	}
	anchored := own.anchoredLength()
	at.X -= anchored
	for k := range clusters {
		c := &clusters[k]
		at = at.Add(c.step)
		turn := geom.Rotation(c.rotate * math.Pi / 180)
		origin := geom.Pt(at.X, at.Y+c.span.baselineDrop())
		c.followsOn = k > 0 && path == nil && c.step == (geom.Point{}) && c.rotate == 0 && clusters[k-1].rotate == 0
		if path == nil {
			c.placement = turn.Then(geom.Translation(origin))
			pen = at.Add(geom.Pt(c.advance+anchored, 0)).Add(own.lastStep) // An anchor moves only its own chunk.
		} else if frame, isOnPath := path.frameAt(at.X + c.width/2); isOnPath {
			c.placement = geom.Translation(geom.Pt(-c.width/2, origin.Y)).Then(turn).Then(frame)
			pen = frame.Apply(geom.Pt(c.advance-c.width/2, 0))
		} else {
			c.isOffPath = true
		}
		at.X += c.advance + c.gap
	}
	if path == nil && first.span.Text.RightToLeft { // What follows stands on its left.
		for _, c := range clusters {
			pen.X -= 2 * (c.advance + c.gap)
		}
	}
	return pen
}

// anchoredLength returns how much of a chunk lies to the left of its position.
func (own chunk) anchoredLength() float64 {
	text := own.first.span.Text
	share := text.Anchor
	if text.RightToLeft {
		share = 1 - share
	} else if share == 0 {
		return 0
	}
	left, right := extent(own.clusters)
	return own.clusters[0].step.X - own.first.dx + left + share*(right-left)
}

// baselineDrop returns how far the span's alphabetic baseline lies below the text position.
func (s *span) baselineDrop() float64 {
	const hanging = 0.8 // of the ascent, as browsers take it for a font that does not say
	baseline := s.Text.AlignmentBaseline
	if baseline == "" || baseline == "auto" || baseline == "baseline" {
		baseline = s.Text.DominantBaseline
	}
	height := 0.0
	switch f := s.font; baseline {
	case "before-edge", "text-before-edge", "text-top":
		height = f.Ascent
	case "after-edge", "text-after-edge", "text-bottom", "ideographic":
		height = f.Descent
	case "middle":
		height = f.XHeight / 2
	case "central":
		height = (f.Ascent + f.Descent) / 2
	case "hanging":
		height = hanging * f.Ascent
	case "mathematical":
		height = f.Ascent / 2
	}
	return height*s.size - s.shift
}
